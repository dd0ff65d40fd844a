// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DEVICE_MAP_H
#define CFLOW_DETAIL_DEVICE_MAP_H

#include "ns3/net-device.h"
#include "ns3/node.h"

#include <vector>

namespace ns3::cflow::detail
{

/// The simulator's objects that stand for a Network. Those that were not built are null.
struct DeviceMap
{
    std::vector<Ptr<Node>> nodes;        ///< By NodeIndex.
    std::vector<Ptr<NetDevice>> devices; ///< By ArcIndex: the one that sends on a wire.
    /// By ChannelIndex, and then as in BroadcastChannel::nodes.
    std::vector<std::vector<Ptr<NetDevice>>> channels{};
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DEVICE_MAP_H
