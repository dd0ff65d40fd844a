// SPDX-License-Identifier: GPL-2.0-or-later

#include "tree-packets.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

/// Adds (or with a negative count, removes) symbols on a tree. Says whether its links hold them.
bool
Load(const HopGraph& graph, const Tree& tree, double count, std::vector<double>& room)
{
    bool fits = true;
    for (const uint32_t hop : tree.hops)
    {
        for (const auto& [budget, amount] : graph.hops[hop].draws)
        {
            room[budget] -= amount * count;
            fits = fits && room[budget] > -1e-6;
        }
    }
    return fits;
}

std::optional<std::vector<uint32_t>>
CountSymbols(const HopGraph& graph, const std::vector<uint32_t>& symbols, double period)
{
    const auto& trees = graph.routing.trees;
    const auto& sources = graph.session.sources;
    const auto shares = GetShares(graph.session);
    std::vector<double> room;
    for (const double budget : graph.budgets)
    {
        room.push_back(budget * period);
    }
    std::vector<uint32_t> left = symbols;
    std::vector<uint32_t> counts;
    std::vector<size_t> owners;
    std::vector<double> rests;
    for (const Tree& tree : trees)
    {
        const size_t owner =
            std::find(sources.begin(), sources.end(), tree.source) - sources.begin();
        const double exact = tree.rate / (graph.routing.rate * shares[owner]) * symbols[owner];
        counts.push_back(std::min<double>(left[owner], std::floor(exact + 1e-6)));
        owners.push_back(owner);
        rests.push_back(exact - counts.back());
        left[owner] -= counts.back();
        if (!Load(graph, tree, counts.back(), room))
        {
            return std::nullopt;
        }
    }
    std::vector<size_t> order(trees.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return rests[a] > rests[b];
    });
    for (bool added = true; added;)
    {
        added = false;
        for (const size_t tree : order)
        {
            if (left[owners[tree]] == 0)
            {
                continue;
            }
            if (!Load(graph, trees[tree], 1, room))
            {
                Load(graph, trees[tree], -1, room);
                continue;
            }
            ++counts[tree];
            --left[owners[tree]];
            added = true;
        }
    }
    if (std::accumulate(left.begin(), left.end(), 0U) > 0)
    {
        return std::nullopt;
    }
    return counts;
}

} // namespace

std::optional<PacketGraph>
ArrangeTrees(const HopGraph& graph, const std::vector<uint32_t>& symbols, double period)
{
    const auto counts = CountSymbols(graph, symbols, period);
    return counts ? std::optional(CopyAlongTrees(graph, symbols, *counts)) : std::nullopt;
}

PacketGraph
CopyAlongTrees(const HopGraph& graph,
               const std::vector<uint32_t>& symbols,
               const std::vector<uint32_t>& counts)
{
    const auto& trees = graph.routing.trees;
    const auto& receivers = graph.session.receivers;
    PacketGraph packetGraph{symbols, {}, std::vector<std::vector<SymbolId>>(receivers.size())};
    const uint32_t size = packetGraph.GetSize();
    SymbolId original = 0;
    for (const NodeIndex source : graph.session.sources)
    {
        // The trees take turns, so that no link sees one tree's symbols in a burst.
        std::vector<std::pair<double, size_t>> turns;
        for (size_t tree = 0; tree < trees.size(); ++tree)
        {
            for (uint32_t i = 0; trees[tree].source == source && i < counts[tree]; ++i)
            {
                turns.emplace_back((i + 0.5) / counts[tree], tree);
            }
        }
        std::sort(turns.begin(), turns.end());
        std::map<NodeIndex, SymbolId> held;
        for (const auto& [time, tree] : turns)
        {
            held[source] = original++;
            for (const uint32_t hop : trees[tree].hops)
            {
                packetGraph.packets.push_back({hop, {held.at(graph.hops[hop].tail)}, {}});
                held[graph.hops[hop].head] = size + packetGraph.packets.size() - 1;
            }
            for (size_t receiver = 0; receiver < receivers.size(); ++receiver)
            {
                packetGraph.received[receiver].push_back(held.at(receivers[receiver]));
            }
        }
    }
    return packetGraph;
}

} // namespace ns3::cflow::detail
