// SPDX-License-Identifier: GPL-2.0-or-later

#include "topology-discovery.h"

#include "link-control.h"
#include "model/network/text.h"
#include "model/node/links/channel-adapter.h"
#include "model/node/links/error-models.h"

#include "ns3/cflow-error.h"
#include "ns3/channel.h"
#include "ns3/ipv4.h"
#include "ns3/loopback-net-device.h"
#include "ns3/names.h"
#include "ns3/udp-l4-protocol.h"

#include <algorithm>

namespace ns3::cflow::detail
{

namespace
{

constexpr auto NO_KNOWN_KIND =
#ifdef CFLOW_WIFI
    "it is not on a point-to-point link, a CSMA channel, or ad hoc Wi-Fi that broadcasts in an "
    "802.11a/b/g mode";
#else
    "it is not on a point-to-point link or a CSMA channel, and this cflow was built without Wi-Fi";
#endif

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
    return interface >= 0 && ip->GetNAddresses(interface) > 0 &&
           device->GetNode()->GetObject<UdpL4Protocol>();
}

} // namespace

bool
IsUp(const Ptr<NetDevice>& device)
{
    const auto ip = device->GetNode()->GetObject<Ipv4>();
    const int32_t interface = ip ? ip->GetInterfaceForDevice(device) : -1;
    return device->IsLinkUp() && (interface < 0 || ip->IsUp(interface));
}

TopologyDiscovery::TopologyDiscovery(const NodeContainer& nodes, LinkModel model)
    : network(model)
{
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (!*node)
        {
            throw Error("a node is null.");
        }
        if (m_indices.try_emplace((*node)->GetId(), map.nodes.size()).second)
        {
            network.AddNode({std::to_string((*node)->GetId()), ns3::Names::FindName(*node)});
            map.nodes.push_back(*node);
        }
    }
    FindLinks();
}

TopologyDiscovery::TopologyDiscovery(Network planned, DeviceMap built)
    : network(std::move(planned)),
      map(std::move(built))
{
    for (NodeIndex index = 0; index < map.nodes.size(); ++index)
    {
        m_indices[map.nodes[index]->GetId()] = index;
    }
    FindLinks();
}

void
TopologyDiscovery::FindLinks()
{
    std::set<Ptr<NetDevice>> known(map.devices.begin(), map.devices.end());
    for (const auto& devices : map.channels)
    {
        known.insert(devices.begin(), devices.end());
    }
    for (const auto& node : map.nodes)
    {
        for (uint32_t i = 0; i < node->GetNDevices(); ++i)
        {
            if (known.count(node->GetDevice(i)) == 0 &&
                !DynamicCast<LoopbackNetDevice>(node->GetDevice(i)))
            {
                Examine(node->GetDevice(i));
            }
        }
    }
}

void
TopologyDiscovery::LeaveOut(const Ptr<NetDevice>& device, const std::string& reason)
{
    notices.push_back(Describe(device) + " is not used: " + reason + ".");
}

void
TopologyDiscovery::Examine(const Ptr<NetDevice>& device)
{
    const auto leaveOut = [&](const std::string& reason) { LeaveOut(device, reason); };
    if (const auto shared = MakeChannelAdapter(device))
    {
        auto& devices = m_media[shared->GetMedium()].devices;
        if (!CanCarryUdp(device) || !IsUp(device))
        {
            return leaveOut(CanCarryUdp(device) ? "its interface is down"
                                                : "it has no IPv4 address");
        }
        return !devices.empty() && devices.back()->GetNode() == device->GetNode()
                   ? leaveOut("its node has another device on that channel")
                   : devices.push_back(device);
    }
    const auto adapter = MakeLinkAdapter(device);
    const Ptr<NetDevice> far = adapter ? adapter->GetPeer() : nullptr;
    if (!far || !MakeLinkAdapter(far))
    {
        return leaveOut(NO_KNOWN_KIND);
    }
    if (m_indices.count(far->GetNode()->GetId()) == 0)
    {
        return leaveOut("its peer is not among the nodes given");
    }
    if (!CanCarryUdp(device))
    {
        return leaveOut("it has no IPv4 address");
    }
    if (device->GetChannel()->GetDevice(0) == device && CanCarryUdp(far) &&
        far->GetNode() != device->GetNode())
    {
        map.devices.insert(map.devices.end(), {device, far});
        network.AddLink({GetIndex(device->GetNode()), GetIndex(far->GetNode())});
    }
}

Circumstances
TopologyDiscovery::ReadLinks(double lossBytes)
{
    map.devices.resize(2 * network.GetLinks().size());
    Circumstances circumstances{std::vector<double>(map.devices.size())};
    for (LinkIndex index = 0; index < network.GetLinks().size(); ++index)
    {
        if (!map.devices[ForwardArc(index)])
        {
            continue;
        }
        const auto near = MakeLinkAdapter(map.devices[ForwardArc(index)]);
        const auto far = MakeLinkAdapter(map.devices[BackwardArc(index)]);
        circumstances.gaps[ForwardArc(index)] = near->GetGap();
        circumstances.gaps[BackwardArc(index)] = far->GetGap();

        Link link = network.GetLinks()[index];
        const double back = GetNominalRate(*far);
        link.delay = near->GetDelay();
        link.capacity = std::min(GetNominalRate(*near),
                                 network.GetLinkModel() == LinkModel::SHARED ? back : 1e18);
        const bool differs = network.GetLinkModel() == LinkModel::DUPLEX && back != link.capacity;
        link.backwardCapacity = differs ? std::optional(back) : std::nullopt;

        const double loss = ReadLoss(*far, lossBytes, circumstances);
        const double backwardLoss = ReadLoss(*near, lossBytes, circumstances);
        const bool cut = loss >= 1 || backwardLoss >= 1;
        link.loss = cut ? 0 : loss;
        link.backwardLoss =
            cut || backwardLoss == loss ? std::nullopt : std::optional(backwardLoss);
        network.SetLink(index, link);
        if (cut || !IsUp(near->GetDevice()) || !IsUp(far->GetDevice()))
        {
            circumstances.down.insert(index);
            notices.push_back(
                Describe(near->GetDevice()) + " is not used while " +
                (cut ? "its link loses every packet." : "an interface of its link is down."));
        }
    }
    return circumstances;
}

double
TopologyDiscovery::ReadLoss(const LinkAdapter& receiver,
                            double lossBytes,
                            Circumstances& circumstances)
{
    const auto model = receiver.GetErrorModel();
    const auto loss = detail::ReadLoss(model, lossBytes);
    if (!loss)
    {
        notices.push_back(Describe(receiver.GetDevice()) + " has a " +
                          model->GetInstanceTypeId().GetName() +
                          ", whose loss the prediction leaves out until it has been measured.");
        circumstances.unknownLoss = true;
        return 0;
    }
    circumstances.burstLength =
        std::max(circumstances.burstLength, loss->share > 0 ? loss->burstLength : 1);
    return loss->share;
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
