// SPDX-License-Identifier: GPL-2.0-or-later

#include "cheapest-code.h"
#include "model/routing/flows/assemble.h"
#include "steiner-tree.h"
#include "tree-columns.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

/// The graph in which trees are sought: the network, or the cheapest paths between its hosts.
class PricedHops
{
  public:
    PricedHops(const Problem& problem, const std::vector<double>& prices)
        : m_problem(problem)
    {
        if (problem.isRouter.empty())
        {
            for (ArcIndex arc = 0; arc < prices.size(); ++arc)
            {
                m_lengths.push_back(prices[arc] / problem.delivery[arc]);
            }
            return;
        }
        const std::vector<NodeIndex> hosts = problem.Hosts();
        for (const NodeIndex from : hosts)
        {
            const PathTree tree = problem.FindCheapestPaths(from, prices, false);
            for (const NodeIndex to : hosts)
            {
                if (tree.entry[to] != NONE)
                {
                    m_paths.push_back(tree.PathTo(problem.graph, to));
                    m_lengths.insert(m_lengths.end(), {tree.distance[to], INFINITE});
                }
            }
        }
        m_overlay.emplace(problem.graph, m_paths);
    }

    SteinerProblem Ask(const Commodity& commodity, size_t source) const
    {
        const Graph& graph = m_overlay ? *m_overlay : m_problem.graph;
        return {graph, m_lengths, commodity.sources[source], commodity.receivers};
    }

    Path GetHop(ArcIndex arc) const
    {
        return m_overlay ? m_paths[LinkOf(arc)] : Path{arc};
    }

    std::vector<Path> GetHops(const SteinerTree& tree) const
    {
        std::vector<Path> hops;
        for (const ArcIndex arc : tree.arcs)
        {
            hops.push_back(GetHop(arc));
        }
        return hops;
    }

  private:
    const Problem& m_problem;
    std::vector<double> m_lengths;
    std::vector<Path> m_paths;
    std::optional<Graph> m_overlay;
};

/// Column generation. A heuristic prices the trees, and the exact search runs only when it fails.
class TreePacking : public TreeColumns
{
  public:
    using TreeColumns::TreeColumns;

    bool Generate(Goal goal, double /*rate*/, std::vector<double>& spare) override
    {
        bool grown = false;
        for (size_t source = 0; source < m_commodity.sources.size(); ++source)
        {
            if (Sends(source) && !HasTree(source))
            {
                const std::vector<double> prices(m_problem.graph.ArcCount());
                const PricedHops graph(m_problem, BreakTies(prices, 1, spare));
                grown |=
                    AddTree(source, graph.GetHops(FindShortTree(graph.Ask(m_commodity, source))));
            }
            else if (IsWanted(source) && goal != Goal::TIDINESS)
            {
                grown |= AddShortTree(source, spare);
            }
        }
        return grown;
    }

    bool Search(double slack) override
    {
        const auto stop = [&](bool found) { return found || m_problem.deadline->HasPassed(); };
        bool grown = false;
        for (size_t source = 0; source < m_commodity.sources.size(); ++source)
        {
            if (IsWanted(source))
            {
                const PricedHops graph(m_problem, GetPrices());
                const double cutoff = GetWorth(source) * (1 - slack);
                const SteinerTree tree =
                    FindShortestTree(graph.Ask(m_commodity, source), cutoff, stop).tree;
                grown |= !tree.arcs.empty() && AddTree(source, graph.GetHops(tree));
            }
        }
        return grown;
    }

    LeastCost Appraise(const std::vector<double>& prices, double slack) override
    {
        const PricedHops graph(m_problem, prices);
        const auto stop = [&](bool) { return m_problem.deadline->HasPassed(); };
        LeastCost cost;
        for (size_t source = 0; source < m_commodity.sources.size(); ++source)
        {
            const double cutoff = Sends(source) ? GetWorth(source) * (1 - slack) : 0;
            cost.perRate += m_commodity.shares[source] *
                            FindShortestTree(graph.Ask(m_commodity, source), cutoff, stop).bound;
        }
        return cost;
    }

  private:
    bool IsWanted(size_t source) const
    {
        return Sends(source) && GetWorth(source) > 0;
    }

    /// Adds to each arc's price so much that a whole tree costs about `worth` more.
    std::vector<double> AddLengths(std::vector<double> prices, double worth) const
    {
        // A tree has some three arcs for each receiver, and a narrow arc is the dearer to fill.
        const double perArc = worth / (3 * m_commodity.receivers.size());
        for (ArcIndex arc = 0; arc < prices.size(); ++arc)
        {
            prices[arc] += perArc * m_commodity.ceiling / m_problem.Room(m_commodity, arc);
        }
        return prices;
    }

    bool AddShortTree(size_t source, const std::vector<double>& spare)
    {
        const double worth = GetWorth(source);
        const std::vector<double> prices = GetPrices();
        const double thrift = m_master.GetThrift().value_or(0);
        const PricedHops graph(m_problem,
                               thrift > 0 ? AddLengths(prices, thrift * worth)
                                          : BreakTies(prices, worth, spare));
        const SteinerProblem request = graph.Ask(m_commodity, source);
        SteinerTree tree = FindShortTree(request);
        // The heuristic is off by some percent, which matters once the prices are better than that.
        if (m_master.GetThrift() && thrift < 0.1 && request.terminals.size() <= FEW_TERMINALS)
        {
            tree = ShortenTree(request, std::move(tree));
        }
        const std::vector<Path> hops = graph.GetHops(tree);
        double cost = 0;
        for (const Path& hop : hops)
        {
            cost += std::accumulate(hop.begin(), hop.end(), 0.0, [&](double sum, ArcIndex arc) {
                return (sum + prices[arc]) / m_problem.delivery[arc];
            });
        }
        return !hops.empty() && cost < worth * (1 - 10 * DUST) && AddTree(source, hops);
    }
};

/**
 * Coding, decomposed by session: a column is a subgraph that carries a unit of the rate. Nearly all
 * are trees. Only when no tree is found is a code sought that is cheaper. The bound on that is
 * the proof.
 */
class CodePacking : public TreePacking
{
  public:
    using TreePacking::TreePacking;

    bool Search(double slack) override
    {
        if (GetUnitWorth() == 0)
        {
            return false;
        }
        const PricedHops graph(m_problem, m_searched = GetPrices());
        const CheapCode code = FindCode(graph, slack);
        m_bound = code.bound;
        std::vector<Hop> hops;
        for (const auto& [arc, rate] : code.arcs)
        {
            hops.push_back({graph.GetHop(arc), rate});
        }
        return !hops.empty() && AddCode(std::move(hops));
    }

    LeastCost Appraise(const std::vector<double>& prices, double slack) override
    {
        return {prices == m_searched ? m_bound
                                     : FindCode(PricedHops(m_problem, prices), slack).bound};
    }

    SessionRouting Route(double rate, std::vector<double>& /*spare*/) override
    {
        std::map<Path, double> sums = ReadHops();
        for (const auto& [column, hops] : m_codes)
        {
            for (const Hop& hop : hops)
            {
                sums[hop.arcs] += hop.rate * m_lp.GetValue(column);
            }
        }
        std::vector<Hop> hops;
        hops.reserve(sums.size());
        for (const auto& [path, sum] : sums)
        {
            hops.push_back({path, sum});
        }
        return RouteOverHops(m_problem, m_commodity, rate, hops);
    }

  private:
    /// @return what a unit of the session's rate is worth in the last solution
    double GetUnitWorth() const
    {
        double worth = 0;
        for (size_t source = 0; source < m_commodity.sources.size(); ++source)
        {
            worth += Sends(source) ? m_commodity.shares[source] * GetWorth(source) : 0;
        }
        return worth;
    }

    CheapCode FindCode(const PricedHops& hops, double slack)
    {
        const SteinerProblem request = hops.Ask(m_commodity, 0);
        return FindCheapCode({request.graph,
                              request.lengths,
                              m_commodity,
                              GetUnitWorth(),
                              slack,
                              *m_problem.deadline},
                             m_potentials);
    }

    /// @return whether it is new. The simplex method may have passed over it for gaining too
    /// little.
    bool AddCode(std::vector<Hop> hops)
    {
        const auto same = [](const Hop& a, const Hop& b) {
            return a.arcs == b.arcs && std::abs(a.rate - b.rate) < 10 * DUST;
        };
        for (const auto& [column, known] : m_codes)
        {
            if (std::equal(hops.begin(), hops.end(), known.begin(), known.end(), same))
            {
                return false;
            }
        }
        LinearProgram::Terms rows;
        for (size_t source = 0; source < m_commodity.sources.size(); ++source)
        {
            if (Sends(source))
            {
                rows.push_back({GetRow(source), -m_commodity.shares[source]});
            }
        }
        const int column = m_master.AddColumn(m_session, SumPerArc(m_problem.network, hops), rows);
        m_codes.emplace(column, std::move(hops));
        return true;
    }

    std::map<int, std::vector<Hop>> m_codes; ///< By column.
    std::vector<double> m_searched;          ///< The prices at which a code was last sought.
    std::optional<Potentials> m_potentials;
    double m_bound = 0; ///< The least that one can cost at those.
};

/// Each source has one column: a short tree among the widest that it could have alone.
class WidestTree : public TreeColumns
{
  public:
    WidestTree(Master& master, size_t session)
        : TreeColumns(master, session)
    {
        for (size_t source = 0; source < m_commodity.sources.size(); ++source)
        {
            if (Sends(source) && !KeepTree(source))
            {
                AddWidestTree(source);
            }
        }
    }

  private:
    bool KeepTree(size_t source)
    {
        for (const Tree& tree : m_commodity.intact.trees)
        {
            if (tree.source == m_commodity.sources[source])
            {
                std::vector<Path> hops;
                for (const uint32_t hop : tree.hops)
                {
                    hops.push_back(m_commodity.intact.hops[hop].arcs);
                }
                return AddTree(source, hops);
            }
        }
        return false;
    }

    void AddWidestTree(size_t source)
    {
        const std::vector<double> widths = m_problem.Widths(m_commodity);
        const PathTree widest = FindPaths(
            m_problem.graph,
            m_commodity.sources[source],
            [&](double narrow, ArcIndex arc) { return std::max(narrow, 1 / widths[arc]); });
        double narrowest = 1 / GetUsefulWidth(source);
        for (const NodeIndex receiver : m_commodity.receivers)
        {
            narrowest = std::max(narrowest, widest.distance[receiver]);
        }
        const bool frugal = m_problem.IsFrugal();
        std::vector<double> prices(widths.size());
        for (ArcIndex arc = 0; arc < prices.size(); ++arc)
        {
            const double length = m_commodity.Owned(arc) > 0 ? DUST : m_problem.length[arc];
            prices[arc] = 1 / widths[arc] > narrowest ? INFINITE
                          : frugal                    ? m_problem.Tariff(arc)
                                                      : length;
        }
        const PricedHops graph(m_problem, prices);
        const SteinerProblem request = graph.Ask(m_commodity, source);
        const auto stop = [&](bool) { return m_problem.deadline->HasPassed(); };
        AddTree(source,
                graph.GetHops(frugal ? FindShortestTree(request, INFINITE, stop).tree
                                     : FindShortTree(request)));
    }
};

} // namespace

std::unique_ptr<SessionFormulation>
MakeCodePacking(Master& master, size_t session)
{
    return std::make_unique<CodePacking>(master, session);
}

std::unique_ptr<SessionFormulation>
MakeTreePacking(Master& master, size_t session)
{
    if (master.GetProblem().options.strategy == Strategy::WIDEST_TREE)
    {
        return std::make_unique<WidestTree>(master, session);
    }
    return std::make_unique<TreePacking>(master, session);
}

} // namespace ns3::cflow::detail
