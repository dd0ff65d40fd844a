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

/// Results are exact to this share.
constexpr double EXACT = 1e-6;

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

/// Routes a session again, on hops or trees that are scaled by `parts`, which is by hop.
SessionRouting
Trim(const Problem& problem,
     const Demand& demand,
     SessionRouting routing,
     const std::vector<double>& parts)
{
    std::vector<Path> paths;
    for (size_t hop = 0; hop < parts.size(); ++hop)
    {
        routing.hops[hop].rate *= parts[hop];
        paths.push_back(routing.hops[hop].arcs);
    }
    if (!routing.trees.empty())
    {
        for (Tree& tree : routing.trees)
        {
            double part = 1;
            for (const uint32_t hop : tree.hops)
            {
                part = std::min(part, parts[hop]);
            }
            tree.rate *= part;
        }
        return RouteOverTrees(problem.graph, demand, routing.rate, paths, routing.trees);
    }
    if (problem.options.strategy != Strategy::UNICAST)
    {
        return RouteOverHops(problem, demand, routing.rate, routing.hops);
    }
    PathsByPair byPair;
    const auto& sources = demand.sources;
    for (size_t receiver = 0; receiver < routing.flows.size(); ++receiver)
    {
        for (const HopFlow& part : routing.flows[receiver])
        {
            const NodeIndex from = problem.graph.Tail(paths[part.hop].front());
            const size_t source = std::find(sources.begin(), sources.end(), from) - sources.begin();
            byPair[{receiver, source}].push_back(routing.hops[part.hop]);
        }
    }
    return RouteOverPaths(demand, routing.rate, std::move(byPair));
}

/// The LP's tolerance is a share of the rate, which can be much for a link far thinner than that.
void
FitLinks(const Network& network, const Problem& problem, std::vector<SessionRouting>& sessions)
{
    std::vector<double> loads(problem.graph.ArcCount());
    for (const SessionRouting& session : sessions)
    {
        for (const ArcRate& sent : SumPerArc(problem, session.hops))
        {
            loads[problem.Resource(sent.arc)] += sent.rate;
        }
    }
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        std::vector<double> parts;
        bool overloads = false;
        for (const Hop& hop : sessions[i].hops)
        {
            double& part = parts.emplace_back(1);
            for (const ArcIndex arc : hop.arcs)
            {
                part = std::min(part, network.GetCapacity(arc) / loads[problem.Resource(arc)]);
            }
            overloads |= part < 1 - EXACT / 5;
        }
        if (overloads)
        {
            sessions[i] = Trim(problem, problem.demands[i], sessions[i], parts);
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
