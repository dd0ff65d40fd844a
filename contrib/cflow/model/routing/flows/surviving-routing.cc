// SPDX-License-Identifier: GPL-2.0-or-later

#include "surviving-routing.h"

#include "assemble.h"
#include "complete.h"
#include "model/network/text.h"
#include "model/routing/lp/fairness.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace ns3::cflow::detail
{
namespace
{

/// Rates that differ by less than this share are the same.
constexpr double SAME = 1e-7;

/// @return the receiver to which a flow brings every other source's share, or NONE
NodeIndex
FindReceiver(const Graph& graph,
             const Demand& demand,
             const SessionRouting& routing,
             const Flow& flow)
{
    std::map<NodeIndex, double> surplus;
    for (size_t i = 0; i < demand.sources.size(); ++i)
    {
        surplus[demand.sources[i]] = demand.shares[i] * routing.rate;
    }
    for (const auto& [hop, rate] : flow)
    {
        surplus[graph.Tail(routing.hops[hop].arcs.front())] -= rate;
        surplus[graph.Head(routing.hops[hop].arcs.back())] += rate;
    }
    NodeIndex receiver = NONE;
    for (const auto& [node, rate] : surplus)
    {
        if (rate < -SAME * routing.rate)
        {
            return NONE;
        }
        receiver = rate > (1 - SAME) * routing.rate ? node : receiver;
    }
    return receiver;
}

/// @return what serves the present receivers; some flow is empty if a receiver has joined
SessionRouting
KeepUseful(const Graph& graph, const Demand& demand, const SessionRouting& old)
{
    std::map<NodeIndex, Flow> byReceiver;
    for (const Flow& flow : old.flows)
    {
        byReceiver[FindReceiver(graph, demand, old, flow)] = flow;
    }
    std::vector<Flow> flows;
    for (const NodeIndex receiver : demand.receivers)
    {
        flows.push_back(byReceiver[receiver]);
    }
    std::vector<Path> paths;
    for (const Hop& hop : old.hops)
    {
        paths.push_back(hop.arcs);
    }
    SessionRouting kept =
        MakeRouting(old.rate, std::move(flows), [&](uint32_t hop) { return paths[hop]; });
    if (old.trees.empty() || kept.hops.empty())
    {
        return kept;
    }
    Demand served = demand;
    served.receivers.clear();
    for (size_t i = 0; i < kept.flows.size(); ++i)
    {
        if (!kept.flows[i].empty())
        {
            served.receivers.push_back(demand.receivers[i]);
        }
    }
    kept = RouteOverTrees(graph, served, old.rate, paths, old.trees);
    kept.flows.resize(demand.receivers.size());
    return kept;
}

/// @return the rate that a session reaches on what it owns
double
SolveAlone(Problem problem, size_t session)
{
    problem.demands = {problem.demands[session]};
    problem.capacity.assign(problem.capacity.size(), 0);
    problem.options.leastBandwidth = false;
    return Optimize(std::move(problem)).sessions.front().rate;
}

} // namespace

void
Keep(Problem& problem, const std::vector<SessionRouting>& earlier)
{
    if (earlier.size() > problem.demands.size())
    {
        throw Error(Text("the routing to keep has ",
                         earlier.size(),
                         " sessions, but only ",
                         problem.demands.size(),
                         " are given."));
    }
    std::vector<SessionRouting> kept(problem.demands.size());
    std::vector<double> load(problem.capacity.size());
    for (size_t i = 0; i < earlier.size(); ++i)
    {
        kept[i] = KeepUseful(problem.graph, problem.demands[i], earlier[i]);
        for (const auto& [arc, sent] : kept[i].arcs = SumPerArc(problem, kept[i].hops))
        {
            load[problem.Resource(arc)] += sent;
        }
    }

    // On a link that has become too slow, all sessions give way in proportion.
    std::vector<bool> intact(kept.size());
    for (size_t i = 0; i < kept.size(); ++i)
    {
        const auto& flows = kept[i].flows;
        intact[i] =
            !flows.empty() && std::none_of(flows.begin(), flows.end(), std::mem_fn(&Flow::empty));
        problem.demands[i].owned.resize(kept[i].arcs.empty() ? 0 : load.size());
        for (const auto& [arc, sent] : kept[i].arcs)
        {
            const double fits =
                problem.capacity[problem.Resource(arc)] / load[problem.Resource(arc)];
            problem.demands[i].owned[arc] = fits < 1 - SAME ? sent * fits : sent;
            intact[i] = intact[i] && fits >= 1 - SAME;
        }
    }
    for (ArcIndex resource = 0; resource < load.size(); ++resource)
    {
        double& capacity = problem.capacity[resource];
        capacity = load[resource] < capacity * (1 - SAME) ? capacity - load[resource] : 0;
    }
    for (size_t i = 0; i < kept.size(); ++i)
    {
        Demand& demand = problem.demands[i];
        if (intact[i])
        {
            demand.floor = kept[i].rate;
            demand.intact = std::move(kept[i]);
        }
        else if (!demand.owned.empty() && problem.options.strategy != Strategy::WIDEST_TREE)
        {
            demand.floor = std::min(kept[i].rate, SolveAlone(problem, i));
        }
    }
}

Routing
Survive(const Network& network,
        std::vector<Session>& sessions,
        Routing routing,
        SolveOptions options)
{
    options.strategy = routing.origin.empty() ? options.strategy : Strategy::CODING;
    Problem problem(network, sessions, options);
    const auto loads = SumPerResource(problem, routing.sessions);
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        Demand& demand = problem.demands[i];
        SessionRouting& kept = routing.sessions[i];
        // The routing has no room for a receiver that has joined, even if its hops pass by.
        std::set<NodeIndex> served;
        for (const Flow& flow : kept.flows)
        {
            served.insert(FindReceiver(problem.graph, demand, kept, flow));
        }
        auto& receivers = demand.receivers;
        const auto isNew = [&](NodeIndex node) { return served.count(node) == 0; };
        receivers.erase(std::remove_if(receivers.begin(), receivers.end(), isNew), receivers.end());

        auto hops = kept.hops;
        auto parts = GetFittingParts(network, problem, loads, hops);
        for (size_t hop = 0; hop < hops.size(); ++hop)
        {
            hops[hop].rate *= parts[hop];
        }
        receivers = FindReached(problem.graph, demand, hops);
        // Trees and paths that only copy lose their branches to the others. A code uses any hop.
        if (!kept.trees.empty() || options.strategy == Strategy::UNICAST)
        {
            kept = KeepUseful(problem.graph, demand, kept);
            parts = GetFittingParts(network, problem, loads, kept.hops);
        }
        kept = receivers.empty() ? SessionRouting() : ScaleHops(problem, demand, kept, parts);
        if (kept.rate == 0)
        {
            kept = {};
            receivers.clear();
        }
        sessions[i].receivers = receivers;
    }
    Complete(network, problem, routing);
    return routing;
}

} // namespace ns3::cflow::detail
