// SPDX-License-Identifier: GPL-2.0-or-later

#include "surviving-routing.h"

#include "assemble.h"
#include "complete.h"
#include "model/network/options.h"
#include "model/network/text.h"
#include "model/routing/check-arguments.h"
#include "model/routing/lp/fairness.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <functional>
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
             const Commodity& commodity,
             const SessionRouting& routing,
             const Flow& flow)
{
    std::map<NodeIndex, double> surplus;
    for (size_t i = 0; i < commodity.sources.size(); ++i)
    {
        surplus[commodity.sources[i]] = commodity.shares[i] * routing.rate;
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
KeepUseful(const Graph& graph, const Commodity& commodity, const SessionRouting& old)
{
    std::map<NodeIndex, Flow> byReceiver;
    for (const Flow& flow : old.flows)
    {
        byReceiver[FindReceiver(graph, commodity, old, flow)] = flow;
    }
    std::vector<Flow> flows;
    for (const NodeIndex receiver : commodity.receivers)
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
    if ((old.trees.empty() && old.paths.empty()) || kept.hops.empty())
    {
        return kept;
    }
    Commodity served = commodity;
    served.receivers.clear();
    for (size_t i = 0; i < kept.flows.size(); ++i)
    {
        if (!kept.flows[i].empty())
        {
            served.receivers.push_back(commodity.receivers[i]);
        }
    }
    kept = old.trees.empty() ? RouteOverCodedPaths(graph, served, old.rate, paths, old.paths)
                             : RouteOverTrees(graph, served, old.rate, paths, old.trees);
    kept.flows.resize(commodity.receivers.size());
    return kept;
}

/// @return the receivers to which each source still has one of its `paths`, if it has those
std::vector<NodeIndex>
FindServed(const Graph& graph,
           const Commodity& commodity,
           const SessionRouting& routing,
           const std::vector<double>& parts)
{
    std::set<std::pair<NodeIndex, NodeIndex>> joined;
    for (const Tree& path : routing.paths)
    {
        const auto works = [&](uint32_t hop) { return parts[hop] > 0; };
        if (std::all_of(path.hops.begin(), path.hops.end(), works))
        {
            joined.emplace(path.source, graph.Head(routing.hops[path.hops.back()].arcs.back()));
        }
    }
    std::vector<NodeIndex> served;
    for (const NodeIndex receiver : commodity.receivers)
    {
        const auto reaches = [&](NodeIndex source) {
            return routing.paths.empty() || source == receiver ||
                   joined.count({source, receiver}) > 0;
        };
        if (std::all_of(commodity.sources.begin(), commodity.sources.end(), reaches))
        {
            served.push_back(receiver);
        }
    }
    return served;
}

/// @return the rate that a session reaches on what it owns
double
SolveAlone(Problem problem, size_t session)
{
    problem.commodities = {problem.commodities[session]};
    problem.capacity.assign(problem.capacity.size(), 0);
    problem.options.leastBandwidth = problem.options.leastCost = false;
    problem.options.gap = 0;
    return Optimize(std::move(problem)).sessions.front().rate;
}

} // namespace

void
Keep(Problem& problem, const std::vector<SessionRouting>& earlier)
{
    if (earlier.size() > problem.commodities.size())
    {
        throw Error(Text("the routing to keep has ",
                         earlier.size(),
                         " sessions, but only ",
                         problem.commodities.size(),
                         " are given."));
    }
    problem.extends = true;
    std::vector<SessionRouting> kept(problem.commodities.size());
    for (size_t i = 0; i < earlier.size(); ++i)
    {
        kept[i] = KeepUseful(problem.graph, problem.commodities[i], earlier[i]);
    }

    // Where a capacity has become too small, all sessions give way in proportion.
    const std::vector<double> loads = SumPerResource(problem, kept);
    std::vector<double> held(loads.size());
    std::vector<bool> intact(kept.size());
    for (size_t i = 0; i < kept.size(); ++i)
    {
        Commodity& commodity = problem.commodities[i];
        const auto& flows = kept[i].flows;
        intact[i] = !flows.empty() &&
                    std::none_of(flows.begin(), flows.end(), std::mem_fn(&Flow::empty)) &&
                    KeepsLimits(problem.network, commodity, kept[i]);
        commodity.owned.resize(kept[i].hops.empty() ? 0 : problem.graph.ArcCount());
        for (const auto& [arc, sent] : SumPerArc(problem.network, kept[i].hops))
        {
            const double fits = GetFittingPart(problem, loads, arc);
            commodity.owned[arc] = fits < 1 - SAME ? sent * fits : sent;
            intact[i] = intact[i] && fits >= 1 - SAME;
            for (const Resource resource : problem.Resources(arc))
            {
                held[resource] += commodity.owned[arc];
            }
        }
    }
    for (Resource resource = 0; resource < held.size(); ++resource)
    {
        double& capacity = problem.capacity[resource];
        capacity = held[resource] < capacity * (1 - SAME) ? capacity - held[resource] : 0;
    }
    for (size_t i = 0; i < kept.size(); ++i)
    {
        Commodity& commodity = problem.commodities[i];
        if (intact[i])
        {
            commodity.floor = kept[i].rate;
            commodity.intact = std::move(kept[i]);
        }
        else if (!commodity.owned.empty() && problem.options.strategy != Strategy::WIDEST_TREE)
        {
            commodity.floor = std::min(kept[i].rate, SolveAlone(problem, i));
        }
    }
}

Routing
Survive(const Network& network,
        std::vector<Session>& sessions,
        Routing routing,
        SolveOptions options)
{
    RefuseWithChannels(network, true, "keeping a routing after an event");
    options.strategy = routing.origin.empty() ? options.strategy : Strategy::CODING;
    Problem problem(network, sessions, options);
    const auto loads = SumPerResource(problem, routing.sessions);
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        Commodity& commodity = problem.commodities[i];
        SessionRouting& kept = routing.sessions[i];
        // The routing has no room for a receiver that has joined, even if its hops pass by.
        std::set<NodeIndex> served;
        for (const Flow& flow : kept.flows)
        {
            served.insert(FindReceiver(problem.graph, commodity, kept, flow));
        }
        auto& receivers = commodity.receivers;
        const auto isNew = [&](NodeIndex node) { return served.count(node) == 0; };
        receivers.erase(std::remove_if(receivers.begin(), receivers.end(), isNew), receivers.end());

        auto hops = kept.hops;
        auto parts = GetFittingParts(problem, loads, hops);
        for (size_t hop = 0; hop < hops.size(); ++hop)
        {
            hops[hop].rate *= parts[hop];
        }
        receivers = FindReached(problem.graph, commodity, hops);
        // Trees and paths lose their branches to the others. A code without them uses any hop.
        if (!kept.trees.empty() || !kept.paths.empty() || options.strategy == Strategy::UNICAST)
        {
            receivers = FindServed(problem.graph, commodity, kept, parts);
            kept = KeepUseful(problem.graph, commodity, kept);
            parts = GetFittingParts(problem, loads, kept.hops);
        }
        kept = receivers.empty() ? SessionRouting() : ScaleHops(problem, commodity, kept, parts);
        if (kept.rate == 0)
        {
            kept = {};
            receivers.clear();
        }
        sessions[i].receivers = receivers;
    }
    Complete(problem, routing);
    return routing;
}

} // namespace ns3::cflow::detail
