// SPDX-License-Identifier: GPL-2.0-or-later

#include "transmitters.h"

#include "model/routing/flows/assemble.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// @return the least rate at which a transmitter carries these flows, which are by position
double
GetLeastRate(const Transmitter& transmitter, const std::vector<double>& flows)
{
    double least = 0;
    double sum = 0;
    double missed = 1;
    for (const uint32_t position : transmitter.Rank(flows))
    {
        sum += flows[position];
        missed *= transmitter.losses[position];
        least = std::max(least, sum / (1 - missed));
    }
    return least;
}

} // namespace

void
Transmitter::Add(const Network& network, ArcIndex arc)
{
    node = network.GetTail(arc);
    channel = network.GetChannel(arc);
    arcs.push_back(arc);
    hearers.push_back(network.GetHead(arc));
    losses.push_back(network.GetLoss(arc));
}

std::vector<uint32_t>
Transmitter::Rank(const std::vector<double>& flows) const
{
    std::vector<double> keys(flows.size());
    for (size_t i = 0; i < keys.size(); ++i)
    {
        keys[i] = losses[i] > 0 && flows[i] > 0 ? flows[i] / -std::log(losses[i]) : 0;
    }
    std::vector<uint32_t> order(keys.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
        return std::pair(keys[a], flows[a]) > std::pair(keys[b], flows[b]);
    });
    return order;
}

std::vector<Transmitter>
ListTransmitters(const Network& network)
{
    std::vector<Transmitter> transmitters;
    std::map<std::pair<ChannelIndex, NodeIndex>, Transmitter> onChannels;
    for (ArcIndex arc = 0; arc < 2 * network.GetLinks().size(); ++arc)
    {
        if (const auto channel = network.GetChannel(arc))
        {
            onChannels[{*channel, network.GetTail(arc)}].Add(network, arc);
        }
        else if (IsOpen(network, arc))
        {
            transmitters.emplace_back().Add(network, arc);
        }
    }
    for (auto& [place, transmitter] : onChannels)
    {
        transmitters.push_back(std::move(transmitter));
    }
    return transmitters;
}

SessionRouting
RouteOverTransmitters(const Graph& graph,
                      const std::vector<Transmitter>& transmitters,
                      double rate,
                      std::vector<Flow> flows)
{
    CycleRemover cycles(graph);
    std::vector<double> sent(transmitters.size());
    for (Flow& flow : flows)
    {
        cycles.Clean(flow, DUST * rate);
        std::vector<double> byArc(graph.ArcCount());
        for (const auto& [arc, part] : flow)
        {
            byArc[arc] = part;
        }
        for (size_t i = 0; i < transmitters.size(); ++i)
        {
            std::vector<double> parts;
            for (const ArcIndex arc : transmitters[i].arcs)
            {
                parts.push_back(byArc[arc]);
            }
            sent[i] = std::max(sent[i], GetLeastRate(transmitters[i], parts));
        }
    }
    SessionRouting routing = MakeRouting(rate, std::move(flows));
    for (size_t i = 0; i < transmitters.size(); ++i)
    {
        if (const auto channel = transmitters[i].channel; channel && sent[i] > 0)
        {
            routing.broadcasts.push_back({*channel, transmitters[i].node, sent[i]});
        }
    }
    return routing;
}

void
SeparateBroadcasts(const Network& network, bool overheard, SessionRouting& routing)
{
    std::map<std::pair<ChannelIndex, NodeIndex>, double> sums;
    for (const ArcRate& load : std::exchange(routing.arcs, {}))
    {
        if (const auto channel = network.GetChannel(load.arc))
        {
            sums[{*channel, network.GetTail(load.arc)}] += load.rate;
        }
        else
        {
            routing.arcs.push_back(load);
        }
    }
    if (!overheard)
    {
        routing.broadcasts.clear();
        for (const auto& [place, rate] : sums)
        {
            routing.broadcasts.push_back({place.first, place.second, rate});
        }
    }
}

} // namespace ns3::cflow::detail
