// SPDX-License-Identifier: GPL-2.0-or-later

#include "complete.h"

#include "assemble.h"
#include "model/network/text.h"
#include "model/routing/channels/transmitters.h"
#include "model/routing/lp/proof.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

void
CheckArrivals(const Graph& graph, const Commodity& commodity, const SessionRouting& routing)
{
    for (size_t i = 0; i < commodity.receivers.size(); ++i)
    {
        const NodeIndex receiver = commodity.receivers[i];
        double arrived = commodity.ShareOf(receiver) * routing.rate;
        for (const auto& [hop, rate] : routing.flows[i])
        {
            arrived += graph.Head(routing.hops[hop].arcs.back()) == receiver ? rate : 0;
        }
        if (!(arrived >= routing.rate * (1 - EXACT)))
        {
            throw Error(Text("rounding errors leave a receiver ",
                             arrived,
                             " of ",
                             routing.rate,
                             " bit/s. Narrow the range of the capacities, weights or shares."));
        }
    }
}

/// The LP's tolerance is a share of the rate, which can be much for a link far thinner than that.
void
FitLinks(const Problem& problem, std::vector<SessionRouting>& sessions)
{
    const auto loads = SumPerResource(problem, sessions);
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        const auto parts = GetFittingParts(problem, loads, sessions[i].hops);
        if (std::any_of(parts.begin(), parts.end(), [](double part) {
                return part < 1 - EXACT / 5;
            }))
        {
            sessions[i] = ScaleHops(problem, problem.commodities[i], sessions[i], parts);
        }
    }
}

} // namespace

void
Complete(const Problem& problem, Routing& routing)
{
    if (!problem.Overhears())
    {
        FitLinks(problem, routing.sessions);
    }
    const Network& network = problem.network;
    routing.bandwidth = routing.cost = 0;
    std::vector<double> rates;
    std::vector<double> sent(problem.graph.ArcCount());
    for (size_t i = 0; i < routing.sessions.size(); ++i)
    {
        SessionRouting& session = routing.sessions[i];
        session.flows.resize(problem.commodities[i].receivers.size());
        CheckArrivals(problem.graph, problem.commodities[i], session);
        session.arcs = SumPerArc(problem.network, session.hops);
        SeparateBroadcasts(network, problem.Overhears(), session);
        for (const BroadcastRate& broadcast : session.broadcasts)
        {
            routing.bandwidth += broadcast.rate;
            routing.cost += broadcast.rate / COST_UNIT;
        }
        for (const auto& [arc, rate] : session.arcs)
        {
            sent[arc] += rate;
            routing.bandwidth += rate;
            routing.cost += network.GetLinks()[LinkOf(arc)].cost * rate / COST_UNIT;
        }
        rates.push_back(session.rate);
    }
    routing.objective = GetObjective(problem, rates);

    routing.orientation.resize(sent.size());
    for (ArcIndex arc = 0; arc < sent.size(); ++arc)
    {
        const double capacity = network.GetCapacity(arc);
        const double load = sent[arc] + (problem.shared ? sent[OppositeArc(arc)] : 0);
        // The directions of a shared link divide it in proportion to what they send.
        const double part = !problem.shared ? 1 : load > 0 ? sent[arc] / load : 0.5;
        routing.orientation[arc] = network.GetChannel(arc) ? 0 : part * capacity;
    }
    const auto meets = [](double value, double bound) {
        return std::abs(bound - value) <= EXACT * value;
    };
    routing.proven = meets(routing.objective, routing.upperBound) &&
                     meets(routing.cost, routing.costBound.value_or(routing.cost));
}

} // namespace ns3::cflow::detail
