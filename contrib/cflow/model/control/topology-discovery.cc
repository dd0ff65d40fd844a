// SPDX-License-Identifier: GPL-2.0-or-later

#include "topology-discovery.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"
#include "ns3/error-model.h"
#include "ns3/ipv4.h"
#include "ns3/loopback-net-device.h"
#include "ns3/names.h"
#include "ns3/point-to-point-channel.h"
#include "ns3/udp-l4-protocol.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

std::string
Describe(const Ptr<NetDevice>& device)
{
    return Text("device ",
                device->GetIfIndex(),
                " of node ",
                device->GetNode()->GetId(),
                " (",
                device->GetInstanceTypeId().GetName(),
                ")");
}

bool
CanCarryUdp(const Ptr<NetDevice>& device)
{
    const auto ip = device->GetNode()->GetObject<Ipv4>();
    const int32_t interface = ip ? ip->GetInterfaceForDevice(device) : -1;
    return interface >= 0 && ip->GetNAddresses(interface) > 0 && ip->IsUp(interface) &&
           device->GetNode()->GetObject<UdpL4Protocol>();
}

} // namespace

TopologyDiscovery::TopologyDiscovery(const NodeContainer& nodes,
                                     LinkModel model,
                                     double packetBytes)
    : network(model),
      m_packetBytes(packetBytes)
{
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (m_indices.try_emplace((*node)->GetId(), map.nodes.size()).second)
        {
            network.AddNode({std::to_string((*node)->GetId()), Names::FindName(*node)});
            map.nodes.push_back(*node);
        }
    }
    for (const auto& node : map.nodes)
    {
        for (uint32_t i = 0; i < node->GetNDevices(); ++i)
        {
            Examine(node->GetDevice(i));
        }
    }
}

TopologyDiscovery::TopologyDiscovery(const Network& planned, DeviceMap built, double packetBytes)
    : network(planned),
      map(std::move(built)),
      m_packetBytes(packetBytes)
{
    for (NodeIndex index = 0; index < map.nodes.size(); ++index)
    {
        m_indices[map.nodes[index]->GetId()] = index;
    }
    for (LinkIndex link = 0; link < network.GetLinks().size(); ++link)
    {
        if (map.devices[ForwardArc(link)])
        {
            network.SetLink(link, Read(ForwardArc(link)));
        }
    }
    const std::set<Ptr<NetDevice>> known(map.devices.begin(), map.devices.end());
    for (const auto& node : map.nodes)
    {
        for (uint32_t i = 0; i < node->GetNDevices(); ++i)
        {
            if (known.count(node->GetDevice(i)) == 0)
            {
                Examine(node->GetDevice(i));
            }
        }
    }
}

void
TopologyDiscovery::Examine(const Ptr<NetDevice>& device)
{
    const auto leaveOut = [&](const std::string& reason) {
        notices.push_back(Describe(device) + " is not used: " + reason + ".");
    };
    if (DynamicCast<LoopbackNetDevice>(device))
    {
        return;
    }
    const auto near = DynamicCast<PointToPointNetDevice>(device);
    const auto channel = DynamicCast<PointToPointChannel>(device->GetChannel());
    if (!near || !channel || channel->GetNDevices() != 2)
    {
        return leaveOut("it is not on a point-to-point link");
    }
    const bool first = channel->GetDevice(0) == device;
    const auto far = channel->GetPointToPointDevice(first ? 1 : 0);
    if (m_indices.count(far->GetNode()->GetId()) == 0)
    {
        return leaveOut("its peer is not among the nodes given");
    }
    if (!CanCarryUdp(near))
    {
        return leaveOut("it has no IPv4 address, or its interface is down");
    }
    if (first && CanCarryUdp(far) && far->GetNode() != near->GetNode())
    {
        map.devices.insert(map.devices.end(), {near, far});
        network.AddLink(Read(map.devices.size() - 2));
    }
}

Link
TopologyDiscovery::Read(ArcIndex forward)
{
    const auto& near = map.devices[forward];
    const auto& far = map.devices[OppositeArc(forward)];
    TimeValue delay;
    near->GetChannel()->GetAttribute("Delay", delay);
    Link link{GetIndex(near->GetNode()), GetIndex(far->GetNode()), 0, delay.Get().GetSeconds()};
    const auto getCapacity = [&](const Ptr<PointToPointNetDevice>& device) {
        TimeValue gap;
        device->GetAttribute("InterframeGap", gap);
        const double rate = GetDataRate(device);
        return rate / (1 + rate * gap.Get().GetSeconds() / (8 * m_packetBytes));
    };
    link.capacity = getCapacity(near);
    if (network.GetLinkModel() == LinkModel::SHARED)
    {
        link.capacity = std::min(link.capacity, getCapacity(far));
    }
    else if (network.GetLinkModel() == LinkModel::DUPLEX && getCapacity(far) != link.capacity)
    {
        link.backwardCapacity = getCapacity(far);
    }
    link.loss = ReadLoss(far);
    const double backwardLoss = ReadLoss(near);
    if (link.loss >= 1 || backwardLoss >= 1)
    {
        notices.push_back(Describe(near) + " is not used: its link loses every packet.");
        return {link.source, link.target, 0, link.delay};
    }
    if (backwardLoss != link.loss)
    {
        link.backwardLoss = backwardLoss;
    }
    return link;
}

double
TopologyDiscovery::ReadLoss(const Ptr<PointToPointNetDevice>& receiver)
{
    const auto model = GetErrorModel(receiver);
    if (!model || !model->IsEnabled())
    {
        return 0;
    }
    const auto rated = DynamicCast<RateErrorModel>(model);
    if (!rated)
    {
        notices.push_back(Describe(receiver) + " has a " + model->GetInstanceTypeId().GetName() +
                          ", whose loss the prediction leaves out. Adaptive codes will repair it.");
        unknownLoss = true;
        return 0;
    }
    const double units = rated->GetUnit() == RateErrorModel::ERROR_UNIT_PACKET ? 1
                         : rated->GetUnit() == RateErrorModel::ERROR_UNIT_BYTE ? m_packetBytes
                                                                               : 8 * m_packetBytes;
    return units == 1 ? rated->GetRate() : 1 - std::pow(1 - std::min(1.0, rated->GetRate()), units);
}

NodeIndex
TopologyDiscovery::GetIndex(const Ptr<Node>& node) const
{
    const auto found = node ? m_indices.find(node->GetId()) : m_indices.end();
    if (found == m_indices.end())
    {
        throw Error(node ? Text("node ", node->GetId(), " is not among those given to Install().")
                         : "a node is null.");
    }
    return found->second;
}

LinkIndex
TopologyDiscovery::GetLink(const Ptr<NetDevice>& device) const
{
    const auto found = std::find(map.devices.begin(), map.devices.end(), device);
    if (!device || found == map.devices.end())
    {
        throw Error(device ? Describe(device) + " is not on a link that cflow uses."
                           : "a device is null.");
    }
    return LinkOf(found - map.devices.begin());
}

} // namespace ns3::cflow::detail
