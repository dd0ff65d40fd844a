// SPDX-License-Identifier: GPL-2.0-or-later

#include "steiner-tree.h"
#include "tree-columns.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// The graph in which trees are sought: the network, or the cheapest paths between its hosts.
class HopGraph
{
  public:
    HopGraph(const Problem& problem, const std::vector<double>& prices)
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

    SteinerProblem Ask(const Demand& demand, size_t source) const
    {
        const Graph& graph = m_overlay ? *m_overlay : m_problem.graph;
        return {graph, m_lengths, demand.sources[source], demand.receivers};
    }

    std::vector<Path> GetHops(const SteinerTree& tree) const
    {
        std::vector<Path> hops;
        for (const ArcIndex arc : tree.arcs)
        {
            hops.push_back(m_overlay ? m_paths[LinkOf(arc)] : Path{arc});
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
        for (size_t source = 0; source < m_demand.sources.size(); ++source)
        {
            if (Sends(source) && !HasTree(source))
            {
                const std::vector<double> prices(m_problem.graph.ArcCount());
                const HopGraph graph(m_problem, BreakTies(prices, 1, spare));
                grown |= AddTree(source, graph.GetHops(FindShortTree(graph.Ask(m_demand, source))));
            }
            else if (Sends(source) && GetWorth(source) > 0 && goal != Goal::TIDINESS &&
                     !m_problem.IsOutOfTime())
            {
                grown |= AddShortTree(source, GetPrices(goal), spare) ||
                         AddShortestTree(source, GetPrices(goal));
            }
        }
        return grown;
    }

    LeastCost Appraise(const std::vector<double>& prices) override
    {
        const HopGraph graph(m_problem, prices);
        const auto stop = [&](bool) { return m_problem.IsOutOfTime(); };
        LeastCost cost;
        for (size_t source = 0; source < m_demand.sources.size(); ++source)
        {
            if (Sends(source))
            {
                cost.perRate +=
                    m_demand.shares[source] *
                    FindShortestTree(graph.Ask(m_demand, source), GetWorth(source), stop).bound;
            }
        }
        return cost;
    }

  private:
    bool AddShortTree(size_t source,
                      const std::vector<double>& prices,
                      const std::vector<double>& spare)
    {
        const double worth = GetWorth(source);
        const HopGraph graph(m_problem, BreakTies(prices, worth, spare));
        const SteinerTree tree = FindShortTree(graph.Ask(m_demand, source));
        return tree.length < worth * (1 - 10 * DUST) && AddTree(source, graph.GetHops(tree));
    }

    bool AddShortestTree(size_t source, const std::vector<double>& prices)
    {
        const HopGraph graph(m_problem, prices);
        const auto stop = [&](bool found) { return found || m_problem.IsOutOfTime(); };
        const SteinerTree tree =
            FindShortestTree(graph.Ask(m_demand, source), GetWorth(source), stop).tree;
        return !tree.arcs.empty() && AddTree(source, graph.GetHops(tree));
    }
};

/// Each source has one column: a short tree among the widest that it could have alone.
class WidestTree : public TreeColumns
{
  public:
    WidestTree(Master& master, size_t session)
        : TreeColumns(master, session)
    {
        for (size_t source = 0; source < m_demand.sources.size(); ++source)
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
        for (const Tree& tree : m_demand.intact.trees)
        {
            if (tree.source == m_demand.sources[source])
            {
                std::vector<Path> hops;
                for (const uint32_t hop : tree.hops)
                {
                    hops.push_back(m_demand.intact.hops[hop].arcs);
                }
                return AddTree(source, hops);
            }
        }
        return false;
    }

    void AddWidestTree(size_t source)
    {
        const std::vector<double> widths = m_problem.Widths(m_demand);
        const PathTree widest =
            FindPaths(m_problem.graph, m_demand.sources[source], [&](double narrow, ArcIndex arc) {
                return std::max(narrow, 1 / widths[arc]);
            });
        double narrowest = 0;
        for (const NodeIndex receiver : m_demand.receivers)
        {
            narrowest = std::max(narrowest, widest.distance[receiver]);
        }
        const bool frugal = m_problem.options.leastBandwidth;
        std::vector<double> prices(widths.size());
        for (ArcIndex arc = 0; arc < prices.size(); ++arc)
        {
            const double length = m_demand.Owned(arc) > 0 ? DUST : m_problem.length[arc];
            prices[arc] = 1 / widths[arc] > narrowest ? INFINITE : frugal ? 1 : length;
        }
        const HopGraph graph(m_problem, prices);
        const SteinerProblem request = graph.Ask(m_demand, source);
        const auto stop = [&](bool) { return m_problem.IsOutOfTime(); };
        AddTree(source,
                graph.GetHops(frugal ? FindShortestTree(request, INFINITE, stop).tree
                                     : FindShortTree(request)));
    }
};

} // namespace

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
