// SPDX-License-Identifier: GPL-2.0-or-later

#include "steiner-tree.h"

#include <utility>

namespace ns3::cflow::detail
{
namespace
{

using Subset = uint32_t; ///< One bit for each terminal.

/**
 * For each subset of the terminals and each node, the shortest branch from that node to those
 * terminals. It either forks there into the branches of two smaller subsets, or starts with an arc.
 */
class Branches
{
  public:
    /// Leaves out the branches that are in no tree below `cutoff`.
    Branches(const SteinerProblem& problem, double cutoff)
        : m_problem(problem),
          m_graph(problem.graph),
          m_all((1U << problem.terminals.size()) - 1),
          m_stems(FindShortestPaths(m_graph, problem.root, problem.lengths)),
          m_lengths(m_all + 1, std::vector(m_graph.NodeCount(), INFINITE)),
          m_firsts(m_all + 1, std::vector(m_graph.NodeCount(), NONE))
    {
        for (size_t i = 0; i < problem.terminals.size(); ++i)
        {
            m_lengths[1U << i][problem.terminals[i]] = 0;
        }
        for (Subset set = 1; set <= m_all; ++set)
        {
            std::vector<double>& own = m_lengths[set];
            for (Subset part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set)
            {
                for (NodeIndex node = 0; node < own.size(); ++node)
                {
                    own[node] = std::min(own[node], GetForkLength(set, part, node));
                }
            }
            if (set != m_all)
            {
                Extend(set, cutoff);
            }
        }
    }

    /// @return the node where the shortest tree first forks, and that tree's length
    std::pair<NodeIndex, double> FindFork() const
    {
        std::pair<NodeIndex, double> best{NONE, INFINITE};
        for (NodeIndex node = 0; node < m_graph.NodeCount(); ++node)
        {
            const double length = m_stems.distance[node] + m_lengths[m_all][node];
            best = length < best.second ? std::pair{node, length} : best;
        }
        return best;
    }

    /// @return that tree's arcs, each after its parent. Arcs of length 0 may enter a node twice.
    std::vector<ArcIndex> Trace(NodeIndex fork) const
    {
        std::vector<ArcIndex> arcs = m_stems.PathTo(m_graph, fork);
        for (std::vector<std::pair<Subset, NodeIndex>> open{{m_all, fork}}; !open.empty();)
        {
            auto [set, node] = open.back();
            open.pop_back();
            for (; m_firsts[set][node] != NONE; node = m_graph.Head(arcs.back()))
            {
                arcs.push_back(m_firsts[set][node]);
            }
            Subset part = (set - 1) & set;
            while (part != 0 && GetForkLength(set, part, node) > m_lengths[set][node])
            {
                part = (part - 1) & set;
            }
            if (part != 0)
            {
                open.insert(open.end(), {{part, node}, {set ^ part, node}});
            }
        }
        return arcs;
    }

  private:
    double GetForkLength(Subset set, Subset part, NodeIndex node) const
    {
        return m_lengths[part][node] + m_lengths[set ^ part][node];
    }

    /// Lengthens a subset's branches backwards. Few nodes improve twice, so a queue beats a heap.
    void Extend(Subset set, double cutoff)
    {
        std::vector<double>& own = m_lengths[set];
        std::vector<NodeIndex> queue;
        std::vector<uint8_t> queued(own.size());
        for (NodeIndex node = 0; node < own.size(); ++node)
        {
            if (own[node] + m_stems.distance[node] < cutoff)
            {
                queue.push_back(node);
                queued[node] = 1;
            }
        }
        for (size_t next = 0; next < queue.size(); ++next)
        {
            const NodeIndex node = queue[next];
            queued[node] = 0;
            for (const auto& [exit, tail] : m_graph.From(node))
            {
                const double length = own[node] + m_problem.lengths[OppositeArc(exit)];
                if (length < own[tail] && length + m_stems.distance[tail] < cutoff)
                {
                    own[tail] = length;
                    m_firsts[set][tail] = OppositeArc(exit);
                    if (std::exchange(queued[tail], 1) == 0)
                    {
                        queue.push_back(tail);
                    }
                }
            }
        }
    }

    const SteinerProblem& m_problem;
    const Graph& m_graph;
    Subset m_all;
    PathTree m_stems;                            ///< From the root.
    std::vector<std::vector<double>> m_lengths;  ///< By subset and node.
    std::vector<std::vector<ArcIndex>> m_firsts; ///< Likewise; NONE where the branch forks or ends.
};

} // namespace

SteinerTree
ShortenTree(const SteinerProblem& problem, SteinerTree known)
{
    const Branches branches(problem, known.length);
    const auto [fork, length] = branches.FindFork();
    if (!(length < known.length))
    {
        return known;
    }
    std::vector<bool> entered(problem.graph.NodeCount());
    entered[problem.root] = true;
    std::vector<ArcIndex> arcs;
    for (const ArcIndex arc : branches.Trace(fork))
    {
        if (!entered[problem.graph.Head(arc)])
        {
            entered[problem.graph.Head(arc)] = true;
            arcs.push_back(arc);
        }
    }
    return {PruneTree(problem.graph, arcs, problem.terminals), length};
}

} // namespace ns3::cflow::detail
