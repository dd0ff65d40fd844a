// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_GRAPH_H
#define CFLOW_DETAIL_GRAPH_H

#include "ns3/cflow-session.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>
#include <utility>

namespace ns3::cflow::detail
{

constexpr double INFINITE = std::numeric_limits<double>::infinity();
constexpr uint32_t NONE = std::numeric_limits<uint32_t>::max(); ///< No node, arc or position.

using Path = std::vector<ArcIndex>;

/// For each arc of a path, how much is sent on it for each unit that arrives at the far end.
std::vector<double> GetExpansions(const Network& network, const std::vector<ArcIndex>& arcs);

/// @return the sum of the propagation delays along a path
double GetDelay(const Network& network, const std::vector<ArcIndex>& arcs);

/// Adjacency lists in one array. As in a Network, link i is the arcs 2i and 2i + 1.
class Graph
{
  public:
    /// An arc seen from its tail.
    struct Exit
    {
        ArcIndex arc;
        NodeIndex head;
    };

    /// The arcs that leave one node.
    struct Exits
    {
        const Exit* first;
        const Exit* last;

        const Exit* begin() const
        {
            return first;
        }

        const Exit* end() const
        {
            return last;
        }
    };

    /// Takes the tail of each arc: the source and then the target of each link.
    Graph(size_t nodes, std::vector<NodeIndex> tails);
    explicit Graph(const Network& network);
    /// Makes a link from the first node of each path through `underlay` to its last.
    Graph(const Graph& underlay, const std::vector<Path>& paths);

    size_t NodeCount() const
    {
        return m_first.size() - 1;
    }

    size_t ArcCount() const
    {
        return m_tails.size();
    }

    NodeIndex Tail(ArcIndex arc) const
    {
        return m_tails[arc];
    }

    NodeIndex Head(ArcIndex arc) const
    {
        return m_tails[OppositeArc(arc)];
    }

    Exits From(NodeIndex node) const
    {
        return {m_exits.data() + m_first[node], m_exits.data() + m_first[node + 1]};
    }

    size_t Degree(NodeIndex node) const
    {
        return m_first[node + 1] - m_first[node];
    }

  private:
    std::vector<NodeIndex> m_tails;
    std::vector<uint32_t> m_first;
    std::vector<Exit> m_exits;
};

/// Marks the nodes that `start` reaches over the arcs for which `isOpen(arc)` holds.
template <typename IsOpen>
std::vector<bool>
Reach(const Graph& graph, NodeIndex start, IsOpen isOpen)
{
    std::vector<bool> reached(graph.NodeCount());
    std::vector<NodeIndex> queue{start};
    reached[start] = true;
    for (size_t next = 0; next < queue.size(); ++next)
    {
        for (const auto& [arc, head] : graph.From(queue[next]))
        {
            if (!reached[head] && isOpen(arc))
            {
                reached[head] = true;
                queue.push_back(head);
            }
        }
    }
    return reached;
}

/// @return those of a session's receivers that all its sources reach, likewise
template <typename IsOpen>
std::vector<NodeIndex>
FindReached(const Graph& graph, const Session& session, IsOpen isOpen)
{
    auto receivers = session.receivers;
    for (const NodeIndex source : session.sources)
    {
        const auto reached = Reach(graph, source, isOpen);
        const auto unreached = [&](NodeIndex node) { return !reached[node]; };
        receivers.erase(std::remove_if(receivers.begin(), receivers.end(), unreached),
                        receivers.end());
    }
    return receivers;
}

/// Nodes with their distances, the nearest on top.
using NodeHeap = std::priority_queue<std::pair<double, NodeIndex>,
                                     std::vector<std::pair<double, NodeIndex>>,
                                     std::greater<>>;

/// The best paths from one node.
struct PathTree
{
    std::vector<double> distance; ///< By node; INFINITE where there is no path.
    std::vector<ArcIndex> entry;  ///< By node: the last arc of its path, or NONE.

    Path PathTo(const Graph& graph, NodeIndex node) const;
};

/**
 * Dijkstra's algorithm, in O(m log n), for any measure that never falls along a path:
 * `extend(distance, arc)` is the distance at an arc's head, or INFINITE if the arc is closed.
 */
template <typename Extend>
PathTree
FindPaths(const Graph& graph, NodeIndex start, Extend extend)
{
    PathTree tree{std::vector(graph.NodeCount(), INFINITE), std::vector(graph.NodeCount(), NONE)};
    NodeHeap heap;
    heap.emplace(tree.distance[start] = 0, start);
    while (!heap.empty())
    {
        const auto [distance, node] = heap.top();
        heap.pop();
        if (distance > tree.distance[node])
        {
            continue;
        }
        for (const auto& [arc, head] : graph.From(node))
        {
            if (const double further = extend(distance, arc); further < tree.distance[head])
            {
                tree.entry[head] = arc;
                heap.emplace(tree.distance[head] = further, head);
            }
        }
    }
    return tree;
}

/// The same for the sum of the arcs' lengths.
PathTree FindShortestPaths(const Graph& graph, NodeIndex start, const std::vector<double>& lengths);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_GRAPH_H
