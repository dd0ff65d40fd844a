// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TOPOLOGY_DISCOVERY_H
#define CFLOW_DETAIL_TOPOLOGY_DISCOVERY_H

#include "model/node/links/device-map.h"
#include "model/node/links/link-adapter.h"
#include "planner.h"

#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

namespace ns3::cflow::detail
{

/// UDP over IPv4, unless one of the sessions' members has only IPv6 addresses.
Transport ChooseTransport(const NodeContainer& members);

/// A script's nodes and links as a Network. Each device that is left out has a notice.
struct TopologyDiscovery
{
    /// Finds the links among these nodes, which are named as in ns3::Names or by id.
    TopologyDiscovery(const NodeContainer& nodes, LinkModel model, Transport over);
    /// Keeps the names, costs and link model of a network that was built.
    TopologyDiscovery(Network planned, DeviceMap built, Transport over);

    /// For a transport that was not asked for: adds a notice if there was a choice.
    void ExplainTransport();
    /// Reads the links' devices. Loss per bit or byte is figured for frames of this size.
    Circumstances ReadLinks(double lossBytes);
    /// Lets these devices, which share a channel, hear each other. Throws for any other.
    void SetReach(const NetDeviceContainer& devices, double loss);
    /**
     * Adds the channels whose reach was stated and, if a receiver needs more, the others too.
     * @return those others, which have no pairs yet
     */
    std::vector<ChannelIndex> AddChannels(const Scenario& scenario);

    /// Throws if it is not one of the nodes.
    NodeIndex GetIndex(const Ptr<Node>& node) const;
    /// Throws if it is not on one of the links.
    LinkIndex GetLink(const Ptr<NetDevice>& device) const;

    Network network;
    DeviceMap map;
    Transport transport; ///< The links are those that have addresses for it.
    std::vector<std::string> notices;

  private:
    /// Devices that take turns.
    struct Medium
    {
        std::vector<Ptr<NetDevice>> devices{};
        std::map<std::pair<NodeIndex, NodeIndex>, double> stated{}; ///< Losses, by pair.
    };

    /// Gives a device a notice that it is not used.
    void LeaveOut(const Ptr<NetDevice>& device, const std::string& reason);
    ChannelIndex AddChannel(const Medium& medium);
    /// Adds the links of the nodes' devices, other than those that it has.
    void FindLinks();
    void Examine(const Ptr<NetDevice>& device);
    double ReadLoss(const LinkAdapter& receiver, double lossBytes, Circumstances& circumstances);

    std::map<uint32_t, NodeIndex> m_indices;               ///< By the simulator's id.
    std::map<std::pair<uint32_t, double>, Medium> m_media; ///< That are not yet in the network.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TOPOLOGY_DISCOVERY_H
