// SPDX-License-Identifier: GPL-2.0-or-later

#include "subgradient.h"

#include "min-cuts.h"
#include "model/routing/flows/assemble.h"
#include "model/routing/lp/proof.h"

#include <algorithm>
#include <set>

namespace ns3::cflow::detail
{
namespace
{

/// Unless another is asked for: far less than a run can measure, and the last digits come slowly.
constexpr double USUAL_GAP = 1e-3;
/// The sweeps grow with the rounds, so this allows a million of them.
constexpr unsigned MOST_ROUNDS = 400;

/// An orientation, and the cuts that have been thin in it.
class Orientation
{
  public:
    explicit Orientation(const Problem& problem)
        : m_problem(problem),
          m_full(problem.Widths(problem.commodities[0])),
          m_widths(m_full)
    {
        for (double& width : m_widths)
        {
            width /= problem.shared ? 2 : 1;
        }
    }

    /// @return by arc, what can arrive
    const std::vector<double>& GetWidths() const
    {
        return m_widths;
    }

    void Note(const Cut& cut)
    {
        m_cuts.insert(cut);
    }

    /// Steps towards carrying `target` over every known cut. @return the bound from those steps
    Proof Refine(double target, unsigned sweeps)
    {
        std::vector<double> rewards(m_widths.size());
        double perRate = 0;
        for (unsigned sweep = 0; sweep < sweeps; ++sweep)
        {
            for (const Cut& cut : m_cuts)
            {
                const double step = Step(cut, target);
                // The first steps only undo the last target; the later ones show what binds.
                if (step > 0 && sweep >= sweeps / 2)
                {
                    perRate += step * cut.share;
                    for (const ArcIndex arc : cut.arcs)
                    {
                        rewards[arc] += step;
                    }
                }
            }
        }
        return Prove(rewards, perRate);
    }

    /// @return the bound from one cut
    Proof Prove(const Cut& cut) const
    {
        std::vector<double> rewards(m_widths.size());
        for (const ArcIndex arc : cut.arcs)
        {
            rewards[arc] = 1;
        }
        return Prove(rewards, cut.share);
    }

  private:
    /// Each link gives its capacity to the direction that the multipliers reward more.
    Proof Prove(const std::vector<double>& rewards, double perRate) const
    {
        std::vector<double> prices(rewards.size());
        for (ArcIndex arc = 0; arc < rewards.size(); ++arc)
        {
            double& price = prices[m_problem.LinkResource(arc)];
            price = std::max(price, rewards[arc] * m_problem.delivery[arc]);
        }
        const double worth = GetWorth(m_problem, prices);
        return perRate > 0 ? Proof{worth / perRate, std::move(prices)} : Proof{};
    }

    /// Turns links into a cut, each in proportion to its capacity. @return the step's length
    double Step(const Cut& cut, double target)
    {
        const auto slope = [&](ArcIndex arc) {
            const double delivery = m_problem.delivery[arc];
            return delivery * std::min(m_full[arc], delivery * target);
        };
        double missing = target * cut.share;
        double slopes = 0;
        for (const ArcIndex arc : cut.arcs)
        {
            missing -= m_widths[arc];
            slopes += m_widths[arc] < m_full[arc] ? slope(arc) : 0;
        }
        if (missing <= DUST * target || slopes == 0)
        {
            return 0;
        }
        const double step = missing / slopes;
        for (const ArcIndex arc : cut.arcs)
        {
            if (m_full[arc] > 0)
            {
                m_widths[arc] = std::min(m_full[arc], m_widths[arc] + step * slope(arc));
                m_widths[OppositeArc(arc)] =
                    m_full[OppositeArc(arc)] * (1 - m_widths[arc] / m_full[arc]);
            }
        }
        return step;
    }

    const Problem& m_problem;
    std::vector<double> m_full; ///< By arc: what arrives if it has the whole link.
    std::vector<double> m_widths;
    std::set<Cut> m_cuts;
};

} // namespace

Routing
SolveBySubgradient(const Problem& problem, const SolveProgress& progress)
{
    const Graph& graph = problem.graph;
    const Commodity& commodity = problem.commodities[0];
    Orientation orientation(problem);
    Proof proof = orientation.Prove(FindThinnestCut(graph, problem.Widths(commodity), commodity));
    const double gap = problem.options.gap > 0 ? problem.options.gap : USUAL_GAP;
    double rate = 0;
    std::vector<double> best;
    for (unsigned round = 0; round < MOST_ROUNDS; ++round)
    {
        const std::vector<double>& widths = orientation.GetWidths();
        if (const double reached = FindThinnestCut(graph, widths, commodity).GetRate(widths);
            reached > rate)
        {
            rate = reached;
            best = widths;
        }
        if (progress)
        {
            progress(rate, proof.bound);
        }
        if (rate >= proof.bound * (1 - gap) || problem.deadline->HasPassed())
        {
            break;
        }
        // A target that is too high lowers the bound, and one that is not raises the rate.
        const double target = round % 2 == 0 ? proof.bound : (rate + proof.bound) / 2;
        for (const Cut& cut :
             FindThinCuts(graph, widths, commodity, target, CUTS_PER_RECEIVER).cuts)
        {
            orientation.Note(cut);
        }
        // Steps on known cuts cost far less than flows, and a small gap needs many.
        if (Proof found = orientation.Refine(target, 40 + 10 * round); found.bound < proof.bound)
        {
            proof = std::move(found);
        }
    }
    Routing routing{{MakeRouting(rate, FindFlows(graph, {best, problem.length}, commodity, rate))}};
    Attach(problem, proof, routing);
    return routing;
}

} // namespace ns3::cflow::detail
