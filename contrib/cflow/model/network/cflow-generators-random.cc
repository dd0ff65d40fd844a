// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-error.h"
#include "cflow-generators.h"
#include "generated.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::cflow
{

using namespace detail;

namespace
{

constexpr double SIDE_KM = 1000;
constexpr uint32_t MOST_DEGREE = 100;

/// Nodes at random places in the square, to the metre.
Sketch
Scatter(uint32_t nodes, double links, UniformRandomVariable& random)
{
    CheckGeneratedSize(nodes, links);
    Sketch sketch{{}, {}, true};
    const auto draw = [&] { return std::round(random.GetValue(0, SIDE_KM * 1e3)) / 1e3; };
    for (uint32_t node = 0; node < nodes; ++node)
    {
        sketch.nodes.push_back({std::to_string(node), "", Position{draw(), draw()}});
    }
    return sketch;
}

/**
 * Draws from `first` up to `last` in proportion to weights of at most 1, not all 0.
 * Rejection is quick unless all weights are tiny; then one pass over them is.
 */
template <typename Weight>
NodeIndex
DrawWeighted(NodeIndex first, NodeIndex last, const Weight& weight, UniformRandomVariable& random)
{
    for (NodeIndex tries = last - first; tries > 0; --tries)
    {
        const NodeIndex node = first + DrawBelow(last - first, random);
        if (random.GetValue(0, 1) < weight(node))
        {
            return node;
        }
    }
    NodeIndex chosen = first;
    double sum = 0;
    for (NodeIndex node = first; node < last; ++node)
    {
        const double own = weight(node);
        sum += own;
        chosen = random.GetValue(0, 1) * sum < own ? node : chosen;
    }
    return chosen;
}

using Neighbours = std::vector<std::vector<NodeIndex>>;

bool
IsConnected(const Neighbours& neighbours)
{
    std::vector<bool> seen(neighbours.size());
    std::vector<NodeIndex> reached{0};
    seen[0] = true;
    for (size_t i = 0; i < reached.size(); ++i)
    {
        for (const NodeIndex next : neighbours[reached[i]])
        {
            if (!seen[next])
            {
                seen[next] = true;
                reached.push_back(next);
            }
        }
    }
    return reached.size() == neighbours.size();
}

/// Turns random links a-b and c-d into a-c and b-d, unless that makes a loop or a parallel link.
void
SwitchLinks(Neighbours& neighbours, UniformRandomVariable& random)
{
    const auto find = [&](NodeIndex at, NodeIndex other) {
        return std::find(neighbours[at].begin(), neighbours[at].end(), other);
    };
    const NodeIndex a = DrawBelow(neighbours.size(), random);
    const NodeIndex b = neighbours[a][DrawBelow(neighbours[a].size(), random)];
    const NodeIndex c = DrawBelow(neighbours.size(), random);
    const NodeIndex d = neighbours[c][DrawBelow(neighbours[c].size(), random)];
    if (a != c && b != d && find(a, c) == neighbours[a].end() && find(b, d) == neighbours[b].end())
    {
        *find(a, b) = c;
        *find(b, a) = d;
        *find(c, d) = a;
        *find(d, c) = b;
    }
}

} // namespace

Network
GenerateWaxman(uint32_t nodes,
               uint32_t linksPerNode,
               const LinkOptions& links,
               const Ptr<UniformRandomVariable>& random,
               double beta)
{
    CheckBetween("linksPerNode", linksPerNode, 1, MOST_DEGREE);
    CheckBetween("nodes", nodes, 2 * linksPerNode, 1e6);
    CheckBetween("beta", beta, 0.01, 1000);
    Sketch sketch = Scatter(nodes, 1.0 * nodes * linksPerNode, *random);

    const double reach = beta * std::sqrt(2.0) * SIDE_KM;
    std::vector<NodeIndex> linkedTo(nodes, nodes);
    const auto connect = [&](NodeIndex node, NodeIndex first, NodeIndex last, uint32_t count) {
        const auto weight = [&](NodeIndex other) {
            return linkedTo[other] == node
                       ? 0
                       : std::exp(-PlaneDistance(sketch.nodes[node], sketch.nodes[other]) / reach);
        };
        for (; count > 0; --count)
        {
            const NodeIndex other = DrawWeighted(first, last, weight, *random);
            linkedTo[other] = node;
            sketch.links.emplace_back(node, other);
        }
    };
    for (NodeIndex node = linksPerNode; node < nodes; ++node)
    {
        connect(node, 0, node, linksPerNode);
    }
    for (NodeIndex node = 0; node < linksPerNode; ++node)
    {
        uint32_t free = nodes - linksPerNode;
        for (const auto& [later, earlier] : sketch.links)
        {
            if (earlier == node)
            {
                linkedTo[later] = node;
                --free;
            }
        }
        connect(node, linksPerNode, nodes, std::min(free, linksPerNode));
    }
    return ToNetwork(std::move(sketch), links, *random);
}

Network
GenerateBarabasiAlbert(uint32_t nodes,
                       uint32_t linksPerNode,
                       const LinkOptions& links,
                       const Ptr<UniformRandomVariable>& random)
{
    CheckBetween("linksPerNode", linksPerNode, 1, MOST_DEGREE);
    CheckBetween("nodes", nodes, linksPerNode + 1, 1e6);
    Sketch sketch = Scatter(nodes, 1.0 * nodes * linksPerNode, *random);
    for (NodeIndex node = 1; node <= linksPerNode; ++node)
    {
        for (NodeIndex other = 0; other < node; ++other)
        {
            sketch.links.emplace_back(node, other);
        }
    }
    std::vector<NodeIndex> linkedTo(nodes, nodes);
    for (NodeIndex node = linksPerNode + 1; node < nodes; ++node)
    {
        // A random end of a random link is a node drawn in proportion to its degree.
        const uint32_t before = sketch.links.size();
        while (sketch.links.size() < before + linksPerNode)
        {
            const uint32_t end = DrawBelow(2 * before, *random);
            const auto [later, earlier] = sketch.links[end / 2];
            const NodeIndex other = end % 2 == 0 ? later : earlier;
            if (std::exchange(linkedTo[other], node) != node)
            {
                sketch.links.emplace_back(node, other);
            }
        }
    }
    return ToNetwork(std::move(sketch), links, *random);
}

Network
GenerateRegular(uint32_t nodes,
                uint32_t degree,
                const LinkOptions& links,
                const Ptr<UniformRandomVariable>& random)
{
    CheckBetween("degree", degree, 3, MOST_DEGREE);
    CheckBetween("nodes", nodes, degree + 1, 1e6);
    if (nodes % 2 == 1 && degree % 2 == 1)
    {
        throw Error("a regular network with an odd degree needs an even number of nodes.");
    }
    Sketch sketch = Scatter(nodes, 0.5 * nodes * degree, *random);

    // A circulant graph, mixed by ten switches a link. Unlike pairing, this cannot get stuck.
    Neighbours neighbours(nodes);
    for (NodeIndex node = 0; node < nodes; ++node)
    {
        for (uint32_t step = 1; step <= degree / 2; ++step)
        {
            neighbours[node].push_back((node + step) % nodes);
            neighbours[node].push_back((node + nodes - step) % nodes);
        }
        if (degree % 2 == 1)
        {
            neighbours[node].push_back((node + nodes / 2) % nodes);
        }
    }
    do
    {
        for (uint32_t i = 0; i < 5 * nodes * degree; ++i)
        {
            SwitchLinks(neighbours, *random);
        }
    } while (!IsConnected(neighbours));

    for (NodeIndex node = 0; node < nodes; ++node)
    {
        for (const NodeIndex other : neighbours[node])
        {
            if (node < other)
            {
                sketch.links.emplace_back(node, other);
            }
        }
    }
    return ToNetwork(std::move(sketch), links, *random);
}

} // namespace ns3::cflow
