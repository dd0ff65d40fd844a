// SPDX-License-Identifier: GPL-2.0-or-later

#include "cheapest-code.h"

#include "model/routing/cuts/min-cuts.h"
#include "model/routing/lp/linear-program.h"
#include "steiner-tree.h"

#include <set>

namespace ns3::cflow::detail
{
namespace
{

/// A code must save this share to be of interest: well above the LP's tolerance, and below EXACT.
constexpr double SAVING = 3e-8;

/// The LP of the cheapest code: a row for each cut so far, and a column for each arc across one.
class CutCover
{
  public:
    CutCover(const Graph& graph, const std::vector<double>& lengths, const Commodity& commodity)
        : m_graph(graph),
          m_lengths(lengths),
          m_commodity(commodity),
          m_columns(lengths.size())
    {
    }

    /// Adds the cuts that the solution breaks, until there are none or its cost reaches `enough`.
    CheapCode Solve(double enough, Deadline& deadline)
    {
        CheapCode code;
        std::vector<std::vector<NodeIndex>> sets;
        for (const NodeIndex source : m_commodity.sources)
        {
            if (BoundTree({m_graph, m_lengths, source, m_commodity.receivers}, &sets) == INFINITE)
            {
                return code;
            }
        }
        for (auto& set : sets)
        {
            Add(CutAround(m_graph, m_commodity, std::move(set)));
        }
        while (!deadline.HasPassed() && (m_cuts.empty() || m_lp.Solve(deadline.GetLeft())))
        {
            code.bound = 0;
            for (ArcIndex arc = 0; arc < m_columns.size(); ++arc)
            {
                code.bound += GetRate(arc) > 0 ? m_lengths[arc] * GetRate(arc) : 0;
            }
            if (code.bound >= enough)
            {
                break;
            }
            if (!Separate(CREEP) && !Separate(0))
            {
                for (ArcIndex arc = 0; arc < m_columns.size(); ++arc)
                {
                    code.arcs.insert(code.arcs.end(), m_used[arc] > 0 ? 1 : 0, {arc, m_used[arc]});
                }
                break;
            }
        }
        return code;
    }

  private:
    double GetRate(ArcIndex arc) const
    {
        return m_columns[arc] != 0 ? m_lp.GetValue(m_columns[arc]) : 0;
    }

    /// Adds the cuts that are thin though each open arc has `extra` more. @return whether any
    bool Separate(double extra)
    {
        std::vector<double> rates(m_columns.size());
        for (ArcIndex arc = 0; arc < rates.size(); ++arc)
        {
            const double length = m_lengths[arc];
            rates[arc] = length == 0 ? 1 : length < INFINITE ? GetRate(arc) + extra : 0;
        }
        Separation separation =
            FindThinCuts(m_graph, rates, m_commodity, 1, FRUGAL_CUTS_PER_RECEIVER);
        m_used = std::move(separation.used);
        const size_t known = m_cuts.size();
        for (const Cut& cut : separation.cuts)
        {
            Add(cut);
        }
        return m_cuts.size() > known;
    }

    void Add(const Cut& cut)
    {
        if (!m_cuts.insert(cut).second)
        {
            return;
        }
        LinearProgram::Terms terms;
        for (const ArcIndex arc : cut.arcs)
        {
            if (m_lengths[arc] < INFINITE && m_columns[arc] == 0)
            {
                m_columns[arc] = m_lp.AddColumn(1);
                m_lp.SetGain(m_columns[arc], -m_lengths[arc]);
            }
            terms.insert(terms.end(), m_columns[arc] != 0 ? 1 : 0, {m_columns[arc], -1});
        }
        m_lp.AddRow(cut.share, terms, LinearProgram::Sense::AT_MOST, -cut.share);
    }

    const Graph& m_graph;
    const std::vector<double>& m_lengths;
    const Commodity& m_commodity;
    LinearProgram m_lp;
    std::vector<int> m_columns; ///< By arc; 0 where there is none.
    std::set<Cut> m_cuts;
    std::vector<double> m_used; ///< By arc, in the last separation.
};

/// The search of FindCheapCode(), in which lengths are shares of the cutoff.
class CodeSearch
{
  public:
    CodeSearch(const CodeRequest& request, double bound)
        : m_request(request),
          m_lengths(request.lengths)
    {
        for (double& length : m_lengths)
        {
            length /= request.cutoff;
            m_priced += length > 0 && length < INFINITE ? 1 : 0;
        }
        m_best.bound = bound / request.cutoff;
    }

    CheapCode Run(std::optional<Potentials>& potentials)
    {
        const Graph& graph = m_request.graph;
        // With fewer arcs that cost anything, the whole LP is quicker than the first steps.
        constexpr size_t MANY_ARCS = 500;
        // Enough for a potential to cross a network. Longer runs give better means.
        unsigned steps = 50;
        // After three steps for each arc, they have taken about as long as the whole LP does.
        for (size_t taken = 0; m_priced > MANY_ARCS && taken < 3 * m_priced && !IsSettled();
             taken += steps, steps += steps / 5)
        {
            if (!potentials)
            {
                potentials.emplace(graph, m_request.commodity);
            }
            potentials->Step(graph, m_lengths, steps);
            SolveOnUsed(potentials->GetRates());
            if (!IsSettled())
            {
                m_best.bound = std::max(m_best.bound,
                                        potentials->Bound(graph, m_lengths, m_request.commodity));
            }
        }
        if (!IsSettled())
        {
            m_best.bound = std::max(m_best.bound, Solve(m_lengths, 1 - m_request.slack));
        }
        m_best.bound *= m_request.cutoff;
        return std::move(m_best);
    }

  private:
    bool IsSettled() const
    {
        return m_best.bound >= m_cost * (1 - SAVING) * (1 - m_request.slack) ||
               (m_request.slack == 0 && !m_best.arcs.empty()) || m_request.deadline.HasPassed();
    }

    /// Keeps the cheapest code at some lengths, if it is below `cutoff`. @return a bound on it
    double Solve(const std::vector<double>& lengths, double cutoff)
    {
        CheapCode code = CutCover(m_request.graph, lengths, m_request.commodity)
                             .Solve(cutoff * (1 - SAVING), m_request.deadline);
        if (!code.arcs.empty() && code.bound < m_cost)
        {
            m_cost = code.bound;
            m_best.arcs = std::move(code.arcs);
        }
        return code.bound;
    }

    /// Makes an exact code of the arcs that rough rates use, if those look cheap enough.
    void SolveOnUsed(const std::vector<double>& rates)
    {
        // Codes have rates such as 1/2 or 1/7. Far less is a trace of earlier steps.
        constexpr double TRACE = 0.01;
        std::vector<double> used = m_lengths;
        double cost = 0;
        for (ArcIndex arc = 0; arc < used.size(); ++arc)
        {
            cost += rates[arc] > 0 ? rates[arc] * used[arc] : 0;
            used[arc] = rates[arc] > TRACE ? used[arc] : INFINITE;
        }
        if (cost < 1)
        {
            Solve(used, m_cost);
        }
    }

    const CodeRequest& m_request;
    std::vector<double> m_lengths;
    size_t m_priced = 0; ///< How many arcs are neither free nor closed.
    CheapCode m_best;
    double m_cost = 1; ///< Of the best code, or else the cutoff.
};

} // namespace

CheapCode
FindCheapCode(const CodeRequest& request, std::optional<Potentials>& potentials)
{
    // Sources' data may be combined, so their trees' costs do not add up.
    const Commodity& commodity = request.commodity;
    double bound = 0;
    for (size_t i = 0; i < commodity.sources.size(); ++i)
    {
        const SteinerProblem tree{request.graph,
                                  request.lengths,
                                  commodity.sources[i],
                                  commodity.receivers};
        bound = std::max(bound, commodity.shares[i] * BoundTree(tree));
    }
    return bound >= request.cutoff * (1 - request.slack)
               ? CheapCode{{}, bound}
               : CodeSearch(request, bound).Run(potentials);
}

} // namespace ns3::cflow::detail
