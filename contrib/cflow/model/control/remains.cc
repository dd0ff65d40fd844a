// SPDX-License-Identifier: GPL-2.0-or-later

#include "remains.h"

#include "model/codes/packets/hop-graph.h"
#include "model/routing/graph.h"

#include "ns3/cflow-solve.h"

#include <algorithm>

namespace ns3::cflow::detail
{

std::vector<NodeIndex>
FindConnected(const Network& network, const Session& session)
{
    const Graph graph(network);
    auto connected = session.receivers;
    for (const NodeIndex source : session.sources)
    {
        const auto reached =
            Reach(graph, source, [&](ArcIndex arc) { return network.GetCapacity(arc) > 0; });
        const auto unreached = [&](NodeIndex node) { return !reached[node]; };
        connected.erase(std::remove_if(connected.begin(), connected.end(), unreached),
                        connected.end());
    }
    return connected;
}

SessionRouting
GetRemains(const Network& network, const Routing& routing, size_t index, Session& session)
{
    Budgets loads;
    for (const auto& routed : routing.sessions)
    {
        for (const auto& [arc, rate] : routed.arcs)
        {
            loads[BudgetOf(network, arc)] += rate;
        }
    }
    // Each hop becomes a directed link, slowed as much as the slowest link under it was.
    const SessionRouting& before = routing.sessions[index];
    Network hops(LinkModel::DIRECTED);
    for (const NetworkNode& node : network.GetNodes())
    {
        hops.AddNode({node.id});
    }
    for (const auto& [arcs, rate] : before.hops)
    {
        double kept = 1;
        for (const ArcIndex arc : arcs)
        {
            kept = std::min(kept, network.GetCapacity(arc) / loads[BudgetOf(network, arc)]);
        }
        hops.AddLink({network.GetTail(arcs.front()), network.GetHead(arcs.back()), rate * kept});
    }
    session.receivers = FindConnected(hops, session);
    if (session.receivers.empty())
    {
        return {};
    }
    SessionRouting after = Solve(hops, {session}).sessions.front();
    const double scale = std::min(1.0, before.rate / after.rate);
    after.rate *= scale;
    std::map<ArcIndex, double> sent;
    for (Hop& hop : after.hops)
    {
        hop = {before.hops[LinkOf(hop.arcs.front())].arcs, hop.rate * scale};
        const auto expansions = GetExpansions(network, hop.arcs);
        for (size_t i = 0; i < hop.arcs.size(); ++i)
        {
            sent[hop.arcs[i]] += hop.rate * expansions[i];
        }
    }
    after.arcs.clear();
    for (const auto& [arc, rate] : sent)
    {
        after.arcs.push_back({arc, rate});
    }
    for (auto& flow : after.flows)
    {
        for (HopFlow& part : flow)
        {
            part.rate *= scale;
        }
    }
    return after;
}

} // namespace ns3::cflow::detail
