// SPDX-License-Identifier: GPL-2.0-or-later

#include "complete.h"

#include "assemble.h"
#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

void
CheckArrivals(const Graph& graph, const Demand& demand, const SessionRouting& routing)
{
    for (size_t i = 0; i < demand.receivers.size(); ++i)
    {
        const NodeIndex receiver = demand.receivers[i];
        double arrived = demand.ShareOf(receiver) * routing.rate;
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
FitLinks(const Network& network, const Problem& problem, std::vector<SessionRouting>& sessions)
{
    const auto loads = SumPerResource(problem, sessions);
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        const auto parts = GetFittingParts(network, problem, loads, sessions[i].hops);
        if (std::any_of(parts.begin(), parts.end(), [](double part) {
                return part < 1 - EXACT / 5;
            }))
        {
            sessions[i] = ScaleHops(problem, problem.demands[i], sessions[i], parts);
        }
    }
}

} // namespace

void
Complete(const Network& network, const Problem& problem, Routing& routing)
{
    FitLinks(network, problem, routing.sessions);
    const bool lowest = problem.options.fairness == Fairness::MAX_MIN;
    routing.objective = lowest ? INFINITE : 0;
    routing.bandwidth = 0;
    std::vector<double> sent(problem.graph.ArcCount());
    for (size_t i = 0; i < routing.sessions.size(); ++i)
    {
        SessionRouting& session = routing.sessions[i];
        session.flows.resize(problem.demands[i].receivers.size());
        CheckArrivals(problem.graph, problem.demands[i], session);
        session.arcs = SumPerArc(problem, session.hops);
        for (const auto& [arc, rate] : session.arcs)
        {
            sent[arc] += rate;
            routing.bandwidth += rate;
        }
        routing.objective =
            lowest ? std::min(routing.objective, session.rate) : routing.objective + session.rate;
    }

    routing.orientation.resize(sent.size());
    for (ArcIndex arc = 0; arc < sent.size(); ++arc)
    {
        const double capacity = network.GetCapacity(arc);
        const double load = sent[arc] + (problem.shared ? sent[OppositeArc(arc)] : 0);
        // The directions of a shared link divide it in proportion to what they send.
        const double part = !problem.shared ? 1 : load > 0 ? sent[arc] / load : 0.5;
        routing.orientation[arc] = part * capacity;
    }
    routing.proven = std::abs(routing.upperBound - routing.objective) <= EXACT * routing.objective;
}

} // namespace ns3::cflow::detail
