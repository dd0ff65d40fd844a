// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-routing-algorithm.h"

#include "cflow-solve.h"
#include "check-arguments.h"
#include "model/network/text.h"
#include "model/network/units.h"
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
        routing = {};
        for (const auto& [arc, rate] : sums)
        {
            routing.hops.push_back({{arc}, rate * problem.delivery[arc]});
        }
    }
    routing.arcs = SumPerArc(problem, routing.hops);
}

void
CheckCapacities(const Network& network, const Problem& problem, const Routing& routing)
{
    const auto loads = SumPerResource(problem, routing.sessions);
    for (ArcIndex arc = 0; arc < loads.size(); ++arc)
    {
        if (loads[arc] > network.GetCapacity(arc) * (1 + EXACT))
        {
            throw Error(Text("the routing sends ",
                             FormatRate(loads[arc]),
                             " on link ",
                             LinkOf(arc),
                             ", ",
                             Name(network, network.GetTail(arc)),
                             problem.shared ? " - " : " -> ",
                             Name(network, network.GetHead(arc)),
                             ", whose capacity is ",
                             FormatRate(network.GetCapacity(arc)),
                             problem.shared ? " for both directions together." : "."));
        }
    }
}

/// Throws for a hop that ends at a router, or a receiver that the hops do not reach.
void
CheckHops(const Network& network,
          const Problem& problem,
          const Demand& demand,
          const std::vector<Hop>& hops)
{
    for (const Hop& hop : hops)
    {
        const NodeIndex head = network.GetHead(hop.arcs.back());
        if (hop.rate > 0 && !problem.isRouter.empty() && problem.isRouter[head])
        {
            throw Error("the routing lets " + Name(network, head) +
                        " copy or code, but it is no host. Give hops from host to host.");
        }
    }
    const auto reached = FindReached(problem.graph, demand, hops);
    for (const NodeIndex receiver : demand.receivers)
    {
        if (std::find(reached.begin(), reached.end(), receiver) == reached.end())
        {
            throw Error("the routing does not lead from every source to receiver " +
                        Name(network, receiver) + ".");
        }
    }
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
    CheckRouting(network, sessions, given);
    Routing routing = CreateObject<RoutingAlgorithm>()->Route(network, sessions, options);
    Problem problem(network, sessions, options);
    problem.options.strategy = Strategy::CODING; // whatever the hops are, they may be coded over
    for (SessionRouting& session : given.sessions)
    {
        Reconcile(network, problem, session);
    }
    CheckCapacities(network, problem, given);

    for (size_t i = 0; i < sessions.size(); ++i)
    {
        SessionRouting& session = given.sessions[i];
        if (std::none_of(session.hops.begin(), session.hops.end(), [](const Hop& hop) {
                return hop.rate > 0;
            }))
        {
            session = {};
        }
        else if (!IsComplete(network, sessions[i], session))
        {
            CheckHops(network, problem, problem.demands[i], session.hops);
            session = RouteOverHops(problem, problem.demands[i], INFINITE, session.hops);
        }
    }
    routing.sessions = std::move(given.sessions);
    routing.origin = given.origin.empty() ? "given" : given.origin;
    Complete(network, problem, routing);
    return routing;
}

} // namespace ns3::cflow
