// SPDX-License-Identifier: GPL-2.0-or-later

#include "network-builder.h"

#include "channel-devices.h"
#include "model/network/text.h"
#include "model/node/links/error-models.h"
#include "model/node/links/ip-layer.h"
#include "model/node/links/link-adapter.h"

#include "ns3/boolean.h"
#include "ns3/cflow-error.h"
#include "ns3/drop-tail-queue.h"
#include "ns3/icmpv6-l4-protocol.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-generator.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/point-to-point-channel.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/traffic-control-helper.h"

#include <boost/endian/conversion.hpp>

#include <array>

namespace ns3::cflow::detail
{
namespace
{

Ptr<PointToPointNetDevice>
AddDevice(const Ptr<Node>& node, const Ptr<PointToPointChannel>& channel, bool flowControl)
{
    auto device = CreateObject<PointToPointNetDevice>();
    device->SetAddress(Mac48Address::Allocate());
    node->AddDevice(device);
    const auto queue = CreateObject<DropTailQueue<Packet>>();
    device->SetQueue(queue);
    if (flowControl) // a queue disc that a script installs needs it
    {
        const auto interface = CreateObject<NetDeviceQueueInterface>();
        interface->GetTxQueue(0)->ConnectQueueTraces<Queue<Packet>>(queue);
        device->AggregateObject(interface);
    }
    device->Attach(channel);
    return device;
}

/// Takes the first free /30 from `network` on, and passes over each /24 that others have begun.
uint32_t
AllocateNetwork(uint32_t network)
{
    // Some releases of ns-3 answer the opposite of what they are asked.
    const auto ask = [](uint32_t address) {
        return Ipv4AddressGenerator::IsAddressAllocated(Ipv4Address(address));
    };
    const bool isFree = ask(UINT32_MAX - 1);
    while (ask(network) != isFree || ask(network + 1) != isFree || ask(network + 2) != isFree ||
           ask(network + 3) != isFree)
    {
        network = (network | 0xFF) + 1;
    }
    for (uint32_t i = 0; i < 4; ++i) // all four, so that ns-3 keeps one range and stays quick
    {
        Ipv4AddressGenerator::AddAllocated(Ipv4Address(network + i));
    }
    return network;
}

/// Builds a node, unless it is there.
Ptr<Node>
EnsureBuilt(DeviceMap& map, NodeIndex index, const BuildOptions& options)
{
    if (map.nodes[index])
    {
        return map.nodes[index];
    }
    map.nodes[index] = CreateObject<Node>();
    if (options.transport != Transport::LINK)
    {
        InternetStackHelper stack;
        stack.SetIpv4StackInstall(options.transport == Transport::UDP);
        stack.SetIpv6StackInstall(options.transport == Transport::UDP6);
        if (!options.forScripts)
        {
            stack.SetRoutingHelper(Ipv4StaticRoutingHelper());
        }
        stack.Install(map.nodes[index]);
    }
    return map.nodes[index];
}

/// Gives it fd00:0:<its channel's id>::<host>/64, which nothing else that cflow builds has.
void
AddIpv6Address(const Ptr<NetDevice>& device, uint32_t host)
{
    if (const uint16_t least = IpLayer::Of(Transport::UDP6)->GetLeastMtu();
        device->GetMtu() < least)
    {
        throw Error(
            Text("IPv6 needs an MTU of at least ", least, ", and it is ", device->GetMtu(), "."));
    }
    std::array<uint8_t, 16> bytes{0xFD};
    boost::endian::store_big_u32(&bytes[4], device->GetChannel()->GetId());
    boost::endian::store_big_u32(&bytes[12], host);

    // The address is unique and the node a router, so it need not solicit anything.
    device->GetNode()->GetObject<Icmpv6L4Protocol>()->SetAttribute("DAD", BooleanValue(false));
    const auto ip = device->GetNode()->GetObject<Ipv6>();
    const uint32_t interface = ip->AddInterface(device);
    ip->SetForwarding(interface, true);
    ip->SetUp(interface);
    ip->AddAddress(interface, Ipv6InterfaceAddress(Ipv6Address(bytes.data()), Ipv6Prefix(64)));
}

/// Makes a device that host of its link. The subnet and the mask are for IPv4.
void
AddAddress(const Ptr<NetDevice>& device,
           Transport transport,
           uint32_t subnet,
           uint32_t mask,
           uint32_t host)
{
    if (transport == Transport::UDP)
    {
        const auto ip = device->GetNode()->GetObject<Ipv4>();
        const uint32_t interface = ip->AddInterface(device);
        ip->AddAddress(interface, Ipv4InterfaceAddress(Ipv4Address(subnet + host), Ipv4Mask(mask)));
        ip->SetUp(interface);
    }
    else if (transport == Transport::UDP6)
    {
        AddIpv6Address(device, host);
    }
}

} // namespace

double
GetDefaultGap()
{
    return MakeLinkAdapter(CreateObject<PointToPointNetDevice>())->GetGap();
}

std::set<LinkIndex>
GetLinksThatAreUp(const Network& network)
{
    std::set<LinkIndex> links;
    for (LinkIndex link = 0; link < network.GetLinks().size(); ++link)
    {
        if (network.GetCapacity(ForwardArc(link)) + network.GetCapacity(BackwardArc(link)) > 0)
        {
            links.insert(links.end(), link);
        }
    }
    return links;
}

DeviceMap
BuildChannels(const Network& network, const BuildOptions& options)
{
    DeviceMap map;
    map.nodes.resize(network.GetNodes().size());
    map.devices.resize(2 * network.GetLinks().size());
    for (NodeIndex index = 0; options.forScripts && index < map.nodes.size(); ++index)
    {
        EnsureBuilt(map, index, options);
    }
    for (const BroadcastChannel& channel : network.GetChannels())
    {
        NodeContainer nodes;
        for (const NodeIndex index : channel.nodes)
        {
            nodes.Add(EnsureBuilt(map, index, options));
        }
        const uint32_t subnet = 0xAC100000 + 512 * map.channels.size();
        const auto& devices = map.channels.emplace_back(InstallChannel(channel, nodes));
        for (size_t i = 0; i < devices.size(); ++i)
        {
            AddAddress(devices[i], options.transport, subnet, 0xFFFFFE00, i + 1);
        }
    }
    AssignChannelStreams(network, map, options.burstLength, std::nullopt);
    return map;
}

void
BuildWires(const Network& network,
           const std::set<LinkIndex>& links,
           const BuildOptions& options,
           DeviceMap& map)
{
    const bool queueDisc = options.queueDisc == QueueDiscipline::FQ_CODEL;
    if (queueDisc && options.transport == Transport::LINK)
    {
        throw Error("a queue disc needs an IP stack. Use --transport=udp.");
    }
    uint32_t first = 0x0A000000; // the network of link 0
    for (const LinkIndex index : links)
    {
        const Link& link = network.GetLinks()[index];
        if (link.channel)
        {
            continue;
        }
        const auto channel = CreateObject<PointToPointChannel>();
        channel->SetAttribute("Delay", TimeValue(Seconds(link.delay)));
        first = options.forScripts && options.transport == Transport::UDP
                    ? AllocateNetwork(first + 4 * index) - 4 * index
                    : first;
        for (const ArcIndex arc : {ForwardArc(index), BackwardArc(index)})
        {
            const auto device = AddDevice(EnsureBuilt(map, network.GetTail(arc), options),
                                          channel,
                                          options.forScripts || queueDisc);
            const double rate =
                arc % 2 == 0 ? link.capacity : link.backwardCapacity.value_or(link.capacity);
            device->SetDataRate(DataRate(ToDeviceRate(rate)));
            if (const double loss = network.GetLoss(OppositeArc(arc)); loss > 0)
            {
                device->SetReceiveErrorModel(MakeErrorModel({loss, options.burstLength}));
            }
            AddAddress(device, options.transport, first + 4 * index, 0xFFFFFFFC, 1 + arc % 2);
            if (queueDisc)
            {
                TrafficControlHelper::Default().Install(device);
            }
            map.devices[arc] = device;
        }
    }
}

int64_t
AssignLossStreams(const DeviceMap& map, int64_t stream)
{
    constexpr int64_t PER_DEVICE = 2;
    for (ArcIndex arc = 0; arc < map.devices.size(); ++arc)
    {
        if (map.devices[arc])
        {
            AssignStreams(MakeLinkAdapter(map.devices[arc])->GetErrorModel(),
                          stream + PER_DEVICE * arc);
        }
    }
    return PER_DEVICE * map.devices.size();
}

} // namespace ns3::cflow::detail
