// SPDX-License-Identifier: GPL-2.0-or-later

#include "epoch.h"

#include "model/routing/graph.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Epoch::Epoch(Phase phase)
    : Phase(std::move(phase))
{
}

std::set<LinkIndex>
Epoch::GetLinksInUse() const
{
    std::set<LinkIndex> links;
    for (const auto& [arc, load] : loads)
    {
        links.insert(LinkOf(arc));
    }
    return links;
}

bool
Epoch::IsDivided(ArcIndex arc) const
{
    const auto& nodes = network.GetNodes();
    return network.GetLinkModel() == LinkModel::SHARED || nodes[network.GetTail(arc)].uplink ||
           nodes[network.GetHead(arc)].downlink;
}

void
Epoch::DivideCapacities()
{
    rates.clear(); // a code that is drawn anew must not see the last one's express lanes
    std::map<NodeIndex, double> sent;
    std::map<NodeIndex, double> received;
    for (const auto& [arc, load] : loads)
    {
        sent[network.GetTail(arc)] += load;
        received[network.GetHead(arc)] += load;
    }
    for (const auto& [arc, load] : loads)
    {
        const auto opposite = loads.find(OppositeArc(arc));
        const bool split = network.GetLinkModel() == LinkModel::SHARED && opposite != loads.end() &&
                           !network.GetChannel(arc);
        const NodeIndex tail = network.GetTail(arc);
        const NodeIndex head = network.GetHead(arc);
        rates[arc] = std::min(
            {network.GetCapacity(arc) * (split ? load / (load + opposite->second) : 1),
             network.GetNodes()[tail].uplink.value_or(INFINITE) * load / sent[tail],
             network.GetNodes()[head].downlink.value_or(INFINITE) * load / received[head]});
    }
}

void
Epoch::AssignHop(SessionPlan& plan, uint32_t hop) const
{
    const auto getPlace = [&](NodeIndex node) -> CoderPlace& {
        Role& role = plan.EnsureRole(node);
        return plan.express && hop >= plan.express->firstHop ? role.express : role;
    };
    const auto& out = plan.hops[hop].out;
    // A hop that is only overheard has no legs of its own.
    const auto getArc = [&](bool last) {
        return out.empty() ? routing.sessions[plan.id].hops[hop].arcs.front()
                           : (last ? out.back() : out.front()).arc;
    };
    getPlace(network.GetTail(getArc(false))).out.push_back(hop);
    getPlace(network.GetHead(getArc(true))).in.push_back(hop);
    for (const bool feedback : {false, true})
    {
        const auto& legs = feedback ? plan.hops[hop].back : out;
        for (size_t i = 1; i < legs.size(); ++i)
        {
            plan.EnsureRole(network.GetTail(legs[i].arc))
                .transits.push_back({hop, feedback, legs[i]});
        }
    }
}

const Routing&
Epoch::GetOptimum() const
{
    return nominal ? *nominal : routing;
}

uint32_t
GetWireBytes(const CodingScheme& scheme, const Session& session, const RunOptions& options)
{
    return GetTransportOverhead(options.transport) + HEADER_SIZE +
           scheme.GetHeaderBytes(session, options) + options.symbolSize;
}

} // namespace ns3::cflow::detail
