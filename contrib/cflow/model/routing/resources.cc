// SPDX-License-Identifier: GPL-2.0-or-later

#include "resources.h"

#include <algorithm>

namespace ns3::cflow::detail
{

bool
HasNodeCapacities(const Network& network)
{
    const auto& nodes = network.GetNodes();
    return std::any_of(nodes.begin(), nodes.end(), [](const NetworkNode& node) {
        return node.uplink || node.downlink;
    });
}

ArcResources
GetResources(const Network& network, ArcIndex arc)
{
    if (const auto channel = network.GetChannel(arc))
    {
        return {{ForwardArc(network.GetChannels()[*channel].pairs.front())}};
    }
    const bool shared = network.GetLinkModel() == LinkModel::SHARED;
    ArcResources resources{{shared ? ForwardArc(LinkOf(arc)) : arc}};
    const Resource arcs = 2 * network.GetLinks().size();
    if (const NodeIndex tail = network.GetTail(arc); network.GetNodes()[tail].uplink)
    {
        resources.all[resources.count++] = arcs + 2 * tail;
    }
    if (const NodeIndex head = network.GetHead(arc); network.GetNodes()[head].downlink)
    {
        resources.all[resources.count++] = arcs + 2 * head + 1;
    }
    return resources;
}

CapacityPrice
DescribeResource(const Network& network, Resource resource, double price)
{
    using Kind = CapacityPrice::Kind;
    const Resource arcs = 2 * network.GetLinks().size();
    if (resource < arcs)
    {
        return {Kind::LINK, resource, network.GetCapacity(resource), price};
    }
    const NodeIndex index = GetNode(arcs, resource);
    const NetworkNode& node = network.GetNodes()[index];
    return resource % 2 == 0
               ? CapacityPrice{Kind::UPLINK, index, node.uplink.value_or(0), price}
               : CapacityPrice{Kind::DOWNLINK, index, node.downlink.value_or(0), price};
}

bool
IsOpen(const Network& network, ArcIndex arc)
{
    const auto& nodes = network.GetNodes();
    return network.GetCapacity(arc) > 0 && nodes[network.GetTail(arc)].uplink != 0.0 &&
           nodes[network.GetHead(arc)].downlink != 0.0;
}

} // namespace ns3::cflow::detail
