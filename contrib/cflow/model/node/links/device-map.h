// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DEVICE_MAP_H
#define CFLOW_DETAIL_DEVICE_MAP_H

#include "ns3/cflow-scenario.h"
#include "ns3/node.h"
#include "ns3/point-to-point-net-device.h"

#include <set>

namespace ns3::cflow::detail
{

/// The simulator's objects that stand for a Network. Those that were not built are null.
struct DeviceMap
{
    std::vector<Ptr<Node>> nodes;                    ///< By NodeIndex.
    std::vector<Ptr<PointToPointNetDevice>> devices; ///< By ArcIndex: the one that sends.
};

struct BuildOptions
{
    Transport transport = Transport::UDP;
    double burstLength = 1;
    /// Every node, with ns-3's usual stack and devices. Otherwise only what cflow needs.
    bool forScripts = false;
};

/**
 * Builds these links, each direction at the full capacity, with a /30 from 10.0.0.0/8 under UDP
 * and no queue disc. Linear in their number, which ns-3's address helper is not.
 */
DeviceMap BuildDevices(const Network& network,
                       const std::set<LinkIndex>& links,
                       const BuildOptions& options);

/// Gives the error models their streams. @return how many were set aside
int64_t AssignLossStreams(const DeviceMap& map, int64_t stream);

double GetDataRate(const Ptr<PointToPointNetDevice>& device);

/// Rounds down to whole bit/s, but not to 0.
void SetDataRate(const Ptr<PointToPointNetDevice>& device, double rate);

Ptr<ErrorModel> GetErrorModel(const Ptr<PointToPointNetDevice>& device);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DEVICE_MAP_H
