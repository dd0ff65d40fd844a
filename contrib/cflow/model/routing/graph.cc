// SPDX-License-Identifier: GPL-2.0-or-later

#include "graph.h"

#include <algorithm>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

std::vector<NodeIndex>
TailsOf(const Network& network)
{
    std::vector<NodeIndex> tails;
    tails.reserve(2 * network.GetLinks().size());
    for (const Link& link : network.GetLinks())
    {
        tails.push_back(link.source);
        tails.push_back(link.target);
    }
    return tails;
}

std::vector<NodeIndex>
EndsOf(const Graph& underlay, const std::vector<Path>& paths)
{
    std::vector<NodeIndex> ends;
    for (const Path& path : paths)
    {
        ends.push_back(underlay.Tail(path.front()));
        ends.push_back(underlay.Head(path.back()));
    }
    return ends;
}

} // namespace

Graph::Graph(size_t nodes, std::vector<NodeIndex> tails)
    : m_tails(std::move(tails)),
      m_first(nodes + 1),
      m_exits(m_tails.size())
{
    for (const NodeIndex tail : m_tails)
    {
        ++m_first[tail];
    }
    std::partial_sum(m_first.begin(), m_first.end(), m_first.begin());
    for (ArcIndex arc = m_tails.size(); arc-- > 0;)
    {
        m_exits[--m_first[Tail(arc)]] = {arc, Head(arc)};
    }
}

Graph::Graph(const Network& network)
    : Graph(network.GetNodes().size(), TailsOf(network))
{
}

Graph::Graph(const Graph& underlay, const std::vector<Path>& paths)
    : Graph(underlay.NodeCount(), EndsOf(underlay, paths))
{
}

Path
PathTree::PathTo(const Graph& graph, NodeIndex node) const
{
    Path path;
    for (; entry[node] != NONE; node = graph.Tail(entry[node]))
    {
        path.push_back(entry[node]);
    }
    std::reverse(path.begin(), path.end());
    return path;
}

PathTree
FindShortestPaths(const Graph& graph, NodeIndex start, const std::vector<double>& lengths)
{
    return FindPaths(graph, start, [&](double far, ArcIndex arc) { return far + lengths[arc]; });
}

double
GetDelay(const Network& network, const std::vector<ArcIndex>& arcs)
{
    double delay = 0;
    for (const ArcIndex arc : arcs)
    {
        delay += network.GetLinks()[LinkOf(arc)].delay;
    }
    return delay;
}

std::vector<double>
GetExpansions(const Network& network, const std::vector<ArcIndex>& arcs)
{
    std::vector<double> expansions(arcs.size());
    double expansion = 1;
    for (size_t i = arcs.size(); i-- > 0;)
    {
        expansion /= 1 - network.GetLoss(arcs[i]);
        expansions[i] = expansion;
    }
    return expansions;
}

} // namespace ns3::cflow::detail
