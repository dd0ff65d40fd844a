// SPDX-License-Identifier: GPL-2.0-or-later

#include "topology-discovery.h"

#include "link-control.h"
#include "model/network/text.h"
#include "model/node/links/channel-adapter.h"
#include "model/node/links/error-models.h"
#include "model/node/links/ip-layer.h"

#include "ns3/cflow-error.h"
#include "ns3/channel.h"
#include "ns3/loopback-net-device.h"
#include "ns3/names.h"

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
HasAddress(const Ptr<Node>& node, Transport transport)
{
    for (uint32_t i = 0; node && i < node->GetNDevices(); ++i)
    {
        if (!DynamicCast<LoopbackNetDevice>(node->GetDevice(i)) &&
            IpLayer::Of(transport)->HasAddress(node->GetDevice(i)))
        {
            return true;
        }
    }
    return false;
}

/// Those of the wires that were built, and of the channels.
std::set<Ptr<NetDevice>>
ListDevices(const DeviceMap& map)
{
    std::set<Ptr<NetDevice>> all(map.devices.begin(), map.devices.end());
    all.erase(Ptr<NetDevice>());
    for (const auto& devices : map.channels)
    {
        all.insert(devices.begin(), devices.end());
    }
    return all;
}

/// Why a device can never carry a transport; empty if it can.
std::string
FindObstacle(const Ptr<NetDevice>& device, Transport transport)
{
    const IpLayer& ip = *IpLayer::Of(transport);
    if (!ip.HasAddress(device))
    {
        return "it has no " + ip.GetName() + " address";
    }
    if (ip.IsDown(device) && device->GetMtu() < ip.GetLeastMtu())
    {
        return Text(ip.GetName(), " needs an MTU of at least ", ip.GetLeastMtu());
    }
    return "";
}

} // namespace

Transport
ChooseTransport(const NodeContainer& members)
{
    const bool needsSix = std::any_of(members.Begin(), members.End(), [](const Ptr<Node>& node) {
        return !HasAddress(node, Transport::UDP) && HasAddress(node, Transport::UDP6);
    });
    return needsSix ? Transport::UDP6 : Transport::UDP;
}

TopologyDiscovery::TopologyDiscovery(const NodeContainer& nodes, LinkModel model, Transport over)
    : network(model),
      transport(over)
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

TopologyDiscovery::TopologyDiscovery(Network planned, DeviceMap built, Transport over)
    : network(std::move(planned)),
      map(std::move(built)),
      transport(over)
{
    for (const auto& device : ListDevices(map))
    {
        if (!IpLayer::Of(transport)->HasAddress(device))
        {
            throw Error("the attribute Transport asks for " + IpLayer::Of(transport)->GetName() +
                        ", but the TopologyHelper was built with another transport.");
        }
    }
    for (NodeIndex index = 0; index < map.nodes.size(); ++index)
    {
        m_indices[map.nodes[index]->GetId()] = index;
    }
    FindLinks();
}

void
TopologyDiscovery::FindLinks()
{
    const auto known = ListDevices(map);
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
    if (const auto shared = MakeChannelAdapter(device))
    {
        auto& devices = m_media[shared->GetMedium()].devices;
        const std::string obstacle = FindObstacle(device, transport);
        if (!obstacle.empty() || !IsUp(device, transport))
        {
            return LeaveOut(device, obstacle.empty() ? "its interface is down" : obstacle);
        }
        return !devices.empty() && devices.back()->GetNode() == device->GetNode()
                   ? LeaveOut(device, "its node has another device on that channel")
                   : devices.push_back(device);
    }
    const auto adapter = MakeLinkAdapter(device);
    const Ptr<NetDevice> far = adapter ? adapter->GetPeer() : nullptr;
    if (!far || !MakeLinkAdapter(far))
    {
        return LeaveOut(device, NO_KNOWN_KIND);
    }
    if (m_indices.count(far->GetNode()->GetId()) == 0)
    {
        return LeaveOut(device, "its peer is not among the nodes given");
    }
    if (const std::string obstacle = FindObstacle(device, transport); !obstacle.empty())
    {
        return LeaveOut(device, obstacle);
    }
    if (device->GetChannel()->GetDevice(0) == device && FindObstacle(far, transport).empty() &&
        far->GetNode() != device->GetNode())
    {
        map.devices.insert(map.devices.end(), {device, far});
        network.AddLink({GetIndex(device->GetNode()), GetIndex(far->GetNode())});
    }
}

void
TopologyDiscovery::ExplainTransport()
{
    const Transport other = transport == Transport::UDP ? Transport::UDP6 : Transport::UDP;
    if (std::any_of(map.nodes.begin(), map.nodes.end(), [&](const Ptr<Node>& node) {
            return HasAddress(node, other);
        }))
    {
        notices.push_back("coded packets go over " + IpLayer::Of(transport)->GetName() +
                          ", but there are " + IpLayer::Of(other)->GetName() +
                          " addresses too. To choose, set the attribute Transport to udp or udp6.");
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
        if (cut || !IsUp(near->GetDevice(), transport) || !IsUp(far->GetDevice(), transport))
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
