// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NETWORK_BUILDER_H
#define CFLOW_DETAIL_NETWORK_BUILDER_H

#include "model/node/links/device-map.h"

#include "ns3/cflow-scenario.h"

#include <set>

namespace ns3::cflow::detail
{

struct BuildOptions
{
    Transport transport = Transport::UDP;
    double burstLength = 1;
    /// Every node, with ns-3's usual stack and devices. Otherwise only what cflow needs.
    bool forScripts = false;
    QueueDiscipline queueDisc = QueueDiscipline::NONE;
};

/// The seconds between frames of the devices that are built, by ns-3's defaults.
double GetDefaultGap();

/// The links that have a capacity.
std::set<LinkIndex> GetLinksThatAreUp(const Network& network);

/// Begins a map: builds all channels, each with a /23 from 172.16.0.0 on, or a /64.
DeviceMap BuildChannels(const Network& network, const BuildOptions& options);

/**
 * Builds the wires among these links as point-to-point ones, each direction at the full capacity,
 * with a free /30 from 10.0.0.0/8 or a /64 from fd00::/32. Linear in their number, which ns-3's
 * address helpers are not.
 */
void BuildWires(const Network& network,
                const std::set<LinkIndex>& links,
                const BuildOptions& options,
                DeviceMap& map);

/// Gives the wires' error models their streams. @return how many were set aside
int64_t AssignLossStreams(const DeviceMap& map, int64_t stream);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NETWORK_BUILDER_H
