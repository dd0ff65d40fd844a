// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOPOLOGY_HELPER_H
#define CFLOW_TOPOLOGY_HELPER_H

#include "ns3/cflow-scenario.h"
#include "ns3/cflow-topology-file.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

#include <memory>

namespace ns3::cflow
{

namespace detail
{
struct DeviceMap;
}

/**
 * Turns a topology into nodes, links and channels that a script reaches by name.
 *
 * Nodes get an IPv4 stack, and each link a free /30 from 10.0.0.0/8; or, with Transport::UDP6, an
 * IPv6 stack that forwards, and a /64 from fd00::/32. A link has the topology's delay and loss, its
 * full capacity in each direction, and no queue disc. A channel has a /23 from 172.16.0.0
 * on, or a /64. Routes for other traffic are the script's to add.
 */
class TopologyHelper
{
  public:
    /// Reads a topology file and builds it, writing the reader's notices to std::clog.
    explicit TopologyHelper(const std::string& path,
                            const ReadOptions& options = {},
                            Transport transport = Transport::UDP);
    /// Builds a network.
    explicit TopologyHelper(Network network, Transport transport = Transport::UDP);

    /// @return what was built
    const Network& GetNetwork() const;
    /// @return all nodes, by NodeIndex
    NodeContainer GetNodes() const;
    /// @return the nodes with these ids or labels
    NodeContainer GetNodes(const std::vector<std::string>& names) const;
    /// @return the node with this id or label
    Ptr<Node> GetNode(const std::string& name) const;
    /// @return the devices at `from` and `to` of the link between them; `index` counts parallel
    /// ones
    NetDeviceContainer GetDevices(const std::string& from,
                                  const std::string& to,
                                  uint32_t index = 0) const;

    /// Fixes the streams of the links' losses and the channels' backoffs.
    /// @return the number of streams used
    int64_t AssignStreams(int64_t stream);

  private:
    friend class CflowHelper;

    Network m_network;                        ///< What was built.
    std::shared_ptr<detail::DeviceMap> m_map; ///< Its nodes and devices.
};

} // namespace ns3::cflow

#endif // CFLOW_TOPOLOGY_HELPER_H
