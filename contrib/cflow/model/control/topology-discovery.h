// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TOPOLOGY_DISCOVERY_H
#define CFLOW_DETAIL_TOPOLOGY_DISCOVERY_H

#include "model/node/links/device-map.h"

#include "ns3/node-container.h"

#include <map>

namespace ns3::cflow::detail
{

/// A script's nodes and links as a Network. Each device that is left out has a notice.
struct TopologyDiscovery
{
    /// Finds the point-to-point links among these nodes, which are named as in ns3::Names or by id.
    TopologyDiscovery(const NodeContainer& nodes, LinkModel model, double packetBytes);

    /// Keeps the names and link model of a network that was built, and reads its devices anew.
    TopologyDiscovery(const Network& planned, DeviceMap built, double packetBytes);

    /// Throws if it is not one of the nodes.
    NodeIndex GetIndex(const Ptr<Node>& node) const;

    /// Throws if it is not on one of the links.
    LinkIndex GetLink(const Ptr<NetDevice>& device) const;

    Network network;
    DeviceMap map;
    std::vector<std::string> notices;
    bool unknownLoss = false; ///< Whether some error model could not be read.

  private:
    void Examine(const Ptr<NetDevice>& device);
    /// A link with its devices' rates, delay and loss.
    Link Read(ArcIndex forward);
    double ReadLoss(const Ptr<PointToPointNetDevice>& receiver);

    double m_packetBytes; ///< On the wire, for loss per bit or byte and for gaps between frames.
    std::map<uint32_t, NodeIndex> m_indices; ///< By the simulator's id.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TOPOLOGY_DISCOVERY_H
