// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RESOURCES_H
#define CFLOW_DETAIL_RESOURCES_H

#include "ns3/cflow-routing.h"

#include <array>

namespace ns3::cflow::detail
{

/**
 * Whatever has a capacity. The arcs come first, by their indices; a shared link's forward arc
 * stands for both directions, and that of a channel's first pair for the whole channel. Each node's
 * uplink and downlink follow.
 */
using Resource = uint32_t;

/// The resources that whatever is sent on one arc takes: its link's, and up to two of its ends'.
struct ArcResources
{
    std::array<Resource, 3> all;
    uint32_t count = 1;

    const Resource* begin() const
    {
        return all.data();
    }

    const Resource* end() const
    {
        return all.data() + count;
    }
};

/// @return the node of an uplink or downlink, in a network of so many arcs
constexpr NodeIndex
GetNode(size_t arcs, Resource resource)
{
    return (resource - arcs) / 2;
}

/// @return whether any node has an uplink or a downlink
bool HasNodeCapacities(const Network& network);

ArcResources GetResources(const Network& network, ArcIndex arc);

/// @return whose a resource is, with its capacity; 0 for an uplink or downlink that is not set
CapacityPrice DescribeResource(const Network& network, Resource resource, double price = 0);

/// @return whether an arc can carry anything: its link is up, and neither end has capacity 0
bool IsOpen(const Network& network, ArcIndex arc);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RESOURCES_H
