// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-routing-algorithm.h"

#include "cflow-solve.h"
#include "check-arguments.h"
#include "model/network/options.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "model/routing/columns/timely-paths.h"
#include "model/routing/flows/assemble.h"
#include "model/routing/flows/complete.h"

#include "ns3/cflow-error.h"

#include <algorithm>

namespace ns3::cflow
{

using namespace detail;

namespace
{

std::string
Name(const Network& network, NodeIndex node)
{
    return Quote(network.GetNodes()[node].id);
}

std::string
NameEnds(const Problem& problem, const Path& path)
{
    return Name(problem.network, problem.graph.Tail(path.front())) +
           (problem.shared ? " - " : " -> ") +
           Name(problem.network, problem.graph.Head(path.back()));
}

/// Makes the hops and the arcs say the same. Where they do not, the arcs decide.
void
Reconcile(const Network& network, const Problem& problem, SessionRouting& routing)
{
    if (!routing.arcs.empty() && !AgreeOnArcs(network, routing))
    {
        std::map<ArcIndex, double> sums;
        for (const auto& [arc, rate] : routing.arcs)
        {
            sums[arc] += rate;
        }
        routing = {routing.rate};
        for (const auto& [arc, rate] : sums)
        {
            routing.hops.push_back({{arc}, rate * problem.delivery[arc]});
        }
    }
    routing.arcs = SumPerArc(problem.network, routing.hops);
}

void
CheckCapacities(const Problem& problem, const Routing& routing)
{
    using Kind = CapacityPrice::Kind;
    const Network& network = problem.network;
    const auto loads = SumPerResource(problem, routing.sessions);
    for (Resource resource = 0; resource < loads.size(); ++resource)
    {
        const auto [kind, index, capacity, price] = DescribeResource(network, resource);
        if (loads[resource] <= capacity * (1 + EXACT))
        {
            continue;
        }
        const bool both = kind == Kind::LINK && problem.shared;
        const std::string where =
            kind == Kind::UPLINK     ? " from " + Name(network, index) + ", whose uplink is "
            : kind == Kind::DOWNLINK ? " to " + Name(network, index) + ", whose downlink is "
                                     : Text(" on link ",
                                            LinkOf(index),
                                            ", ",
                                            NameEnds(problem, {index}),
                                            ", whose capacity is ");
        throw Error("the routing sends " + FormatRate(loads[resource]) + where +
                    FormatRate(capacity) + (both ? " for both directions together." : "."));
    }
}

/// Throws for a hop that ends at a router, or a receiver that the hops do not reach.
void
CheckHops(const Network& network,
          const Problem& problem,
          const Commodity& commodity,
          const std::vector<Hop>& hops)
{
    for (const Hop& hop : hops)
    {
        const NodeIndex head = network.GetHead(hop.arcs.back());
        if (hop.rate > 0 && problem.IsRouter(head))
        {
            throw Error("the routing lets " + Name(network, head) +
                        " copy or code, but it is no host. Give hops from host to host.");
        }
    }
    const auto reached = FindReached(problem.graph, commodity, hops);
    for (const NodeIndex receiver : commodity.receivers)
    {
        if (std::find(reached.begin(), reached.end(), receiver) == reached.end())
        {
            throw Error("the routing does not lead from every source to receiver " +
                        Name(network, receiver) + ".");
        }
    }
}

/// Finds the best paths within the delay bound, by solving a network whose links are the hops.
SessionRouting
RouteInTime(const Problem& problem, const Commodity& commodity, const SessionRouting& given)
{
    Network overlay(LinkModel::DIRECTED);
    for (const NetworkNode& node : problem.network.GetNodes())
    {
        overlay.AddNode({node.id});
    }
    std::vector<Path> paths;
    for (const auto& [arcs, rate] : given.hops)
    {
        const Link link{problem.graph.Tail(arcs.front()),
                        problem.graph.Head(arcs.back()),
                        rate,
                        GetDelay(problem.network, arcs)};
        paths.insert(paths.end(), rate > 0 && overlay.AddLink(link) ? 1 : 0, arcs);
    }
    const Session session{commodity.sources,
                          commodity.receivers,
                          1,
                          commodity.shares,
                          0, // the caller caps the rate at a demand
                          commodity.delayBound};
    const Problem within(overlay, {session}, {});
    const std::string refusal =
        "the routing exceeds the delayBound of " + FormatTime(session.delayBound) + ": ";
    if (const auto late = FindLate(within, within.commodities[0]))
    {
        throw Error(refusal + "its quickest path to " + Name(overlay, late->receiver) + " takes " +
                    FormatTime(late->delay) + ".");
    }
    std::vector<bool> timely(paths.size());
    for (const Path& hop : ListTimelyHops(within, within.commodities[0]))
    {
        timely[LinkOf(hop[0])] = true;
    }
    if (const auto hop = std::find(timely.begin(), timely.end(), false); hop != timely.end())
    {
        throw Error(refusal + "no path over " + NameEnds(problem, paths[hop - timely.begin()]) +
                    " is that quick.");
    }
    SessionRouting routing = std::move(Solve(overlay, {session}).sessions[0]);
    if (routing.rate < given.rate * (1 - EXACT))
    {
        throw Error(refusal + "within it, only " + FormatRate(routing.rate) + " of its " +
                    FormatRate(given.rate) + " arrive.");
    }
    for (Hop& hop : routing.hops)
    {
        hop.arcs = paths[LinkOf(hop.arcs[0])];
    }
    return routing;
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(RoutingAlgorithm);

TypeId
RoutingAlgorithm::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::cflow::RoutingAlgorithm")
                                  .SetParent<Object>()
                                  .SetGroupName("Cflow")
                                  .AddConstructor<RoutingAlgorithm>();
    return tid;
}

Routing
RoutingAlgorithm::Route(const Network& network,
                        const std::vector<Session>& sessions,
                        const SolveOptions& options)
{
    SolveOptions own = options;
    own.routingAlgorithm.clear();
    return Solve(network, sessions, own);
}

Routing
CompleteRouting(const Network& network,
                const std::vector<Session>& sessions,
                Routing given,
                const SolveOptions& options)
{
    RefuseWithChannels(network, true, "a given routing");
    CheckRouting(network, sessions, given);
    Routing routing = CreateObject<RoutingAlgorithm>()->Route(network, sessions, options);
    Problem problem(network, sessions, options);
    problem.options.strategy = Strategy::CODING; // whatever the hops are, they may be coded over
    for (SessionRouting& session : given.sessions)
    {
        Reconcile(network, problem, session);
    }
    CheckCapacities(problem, given);

    for (size_t i = 0; i < sessions.size(); ++i)
    {
        SessionRouting& session = given.sessions[i];
        const Commodity& commodity = problem.commodities[i];
        if (std::none_of(session.hops.begin(), session.hops.end(), [](const Hop& hop) {
                return hop.rate > 0;
            }))
        {
            session = {};
        }
        else if (!IsComplete(network, commodity, session) ||
                 !KeepsLimits(network, commodity, session))
        {
            CheckHops(network, problem, commodity, session.hops);
            session = commodity.delayBound > 0
                          ? RouteInTime(problem, commodity, session)
                          : RouteOverHops(problem, commodity, INFINITE, session.hops);
            if (commodity.demand > 0 && session.rate > commodity.demand)
            {
                session.rate = commodity.demand;
                session =
                    ScaleHops(problem, commodity, session, std::vector(session.hops.size(), 1.0));
            }
        }
    }
    routing.sessions = std::move(given.sessions);
    routing.origin = given.origin.empty() ? "given" : given.origin;
    Complete(problem, routing);
    return routing;
}

} // namespace ns3::cflow
