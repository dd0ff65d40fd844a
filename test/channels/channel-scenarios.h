// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHANNEL_SCENARIOS_H
#define CFLOW_DETAIL_CHANNEL_SCENARIOS_H

#include "ns3/cflow-scenario.h"

namespace ns3::cflow::test
{

using Medium = BroadcastChannel::Type;

constexpr double CAPACITY = 6e6;

struct Pair
{
    NodeIndex source;
    NodeIndex target;
    double loss = 0;
};

/// Nodes that are named by their indices, all on one channel, where only `pairs` hear each other.
inline Network
OneChannel(uint32_t nodes, const std::vector<Pair>& pairs, Medium type = Medium::CSMA)
{
    Network network;
    BroadcastChannel channel{type, {}, CAPACITY};
    while (channel.nodes.size() < nodes)
    {
        channel.nodes.push_back(network.AddNode({std::to_string(channel.nodes.size())}));
    }
    network.AddChannel(channel, std::nullopt);
    for (const auto& [source, target, loss] : pairs)
    {
        network.AddReach(0, source, target, loss);
    }
    return network;
}

/// Node 0 sends to three others, each of which loses 30%.
inline Scenario
Star(Medium type = Medium::CSMA)
{
    return {OneChannel(4, {{0, 1, 0.3}, {0, 2, 0.3}, {0, 3, 0.3}}, type), {{{0}, {1, 2, 3}}}};
}

/// Node 0 sends to node 2, which hears half of it, and node 1 helps.
inline Scenario
Relay(Medium type = Medium::CSMA)
{
    return {OneChannel(3, {{0, 1, 0.2}, {1, 2, 0.2}, {0, 2, 0.5}}, type), {{{0}, {2}}}};
}

/// Nodes 0 and 2 want each other's data, and hear only node 1.
inline Scenario
Exchange(Medium type = Medium::CSMA)
{
    return {OneChannel(3, {{0, 1}, {1, 2}}, type), {{{0, 2}, {0, 2}}}};
}

} // namespace ns3::cflow::test

#endif // CFLOW_DETAIL_CHANNEL_SCENARIOS_H
