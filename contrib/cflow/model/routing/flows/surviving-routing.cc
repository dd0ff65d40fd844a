// SPDX-License-Identifier: GPL-2.0-or-later

#include "surviving-routing.h"

#include "assemble.h"
#include "model/network/text.h"
#include "model/routing/lp/fairness.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::cflow::detail
{
namespace
{

/// Rates that differ by less than this share are the same.
constexpr double SAME = 1e-7;

void
CheckIndices(const Graph& graph, const SessionRouting& routing)
{
    bool valid = true;
    for (const Hop& hop : routing.hops)
    {
        valid &= !hop.arcs.empty() &&
                 *std::max_element(hop.arcs.begin(), hop.arcs.end()) < graph.ArcCount();
    }
    for (const Flow& flow : routing.flows)
    {
        for (const auto& [hop, rate] : flow)
        {
            valid &= hop < routing.hops.size() && rate >= 0 && std::isfinite(rate);
        }
    }
    for (const Tree& tree : routing.trees)
    {
        for (const uint32_t hop : tree.hops)
        {
            valid &= hop < routing.hops.size();
        }
    }
    if (!valid)
    {
        throw Error("the routing to keep does not belong to this network.");
    }
}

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
    CheckIndices(graph, old);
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

} // namespace ns3::cflow::detail
