// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHANNEL_DEVICES_H
#define CFLOW_DETAIL_CHANNEL_DEVICES_H

#include "model/node/links/device-map.h"

#include "ns3/cflow-network.h"
#include "ns3/node-container.h"

namespace ns3::cflow::detail
{

/// Puts a channel's devices on its nodes, where all sense each other. Throws if it cannot be built.
std::vector<Ptr<NetDevice>> InstallChannel(const BroadcastChannel& channel,
                                           const NodeContainer& nodes);

/**
 * Gives the channels' devices their reach and losses anew and, from `stream` on if there is one,
 * fixes the streams of those and of their backoffs. @return how many that takes
 */
int64_t AssignChannelStreams(const Network& network,
                             const DeviceMap& map,
                             double burstLength,
                             std::optional<int64_t> stream);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHANNEL_DEVICES_H
