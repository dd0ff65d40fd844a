// SPDX-License-Identifier: GPL-2.0-or-later

#include "device-map.h"

#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/drop-tail-queue.h"
#include "ns3/error-model.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv4.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/point-to-point-channel.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

Ptr<ErrorModel>
MakeErrorModel(double loss, double burstLength)
{
    const double burst = std::round(burstLength);
    if (burst <= 1)
    {
        auto model = CreateObject<RateErrorModel>();
        model->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        model->SetRate(loss);
        return model;
    }
    // A burst may start at any packet, even within another, so a packet survives if none of the
    // last `burst` started one.
    auto model = CreateObject<BurstErrorModel>();
    model->SetBurstRate(1 - std::pow(1 - loss, 1 / burst));
    model->SetRandomBurstSize(
        CreateObjectWithAttributes<ConstantRandomVariable>("Constant", DoubleValue(burst)));
    return model;
}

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

void
AddAddress(const Ptr<NetDevice>& device, ArcIndex arc)
{
    constexpr uint32_t FIRST_ADDRESS = 0x0A000001;
    const Ipv4Address address(FIRST_ADDRESS + 4 * LinkOf(arc) + arc % 2);
    const auto ip = device->GetNode()->GetObject<Ipv4>();
    const uint32_t interface = ip->AddInterface(device);
    ip->AddAddress(interface, Ipv4InterfaceAddress(address, Ipv4Mask(0xFFFFFFFC)));
    ip->SetUp(interface);
}

} // namespace

DeviceMap
BuildDevices(const Network& network, const std::set<LinkIndex>& links, const BuildOptions& options)
{
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    if (!options.forScripts)
    {
        stack.SetRoutingHelper(Ipv4StaticRoutingHelper());
    }
    DeviceMap map;
    map.nodes.resize(network.GetNodes().size());
    map.devices.resize(2 * network.GetLinks().size());
    const auto getNode = [&](NodeIndex index) {
        if (!map.nodes[index])
        {
            map.nodes[index] = CreateObject<Node>();
            if (options.transport == Transport::UDP)
            {
                stack.Install(map.nodes[index]);
            }
        }
        return map.nodes[index];
    };
    for (NodeIndex index = 0; options.forScripts && index < map.nodes.size(); ++index)
    {
        getNode(index);
    }
    for (const LinkIndex index : links)
    {
        const Link& link = network.GetLinks()[index];
        const auto channel = CreateObject<PointToPointChannel>();
        channel->SetAttribute("Delay", TimeValue(Seconds(link.delay)));
        for (const ArcIndex arc : {ForwardArc(index), BackwardArc(index)})
        {
            auto& device = map.devices[arc];
            device = AddDevice(getNode(network.GetTail(arc)), channel, options.forScripts);
            SetDataRate(device,
                        arc % 2 == 0 ? link.capacity
                                     : link.backwardCapacity.value_or(link.capacity));
            if (const double loss = network.GetLoss(OppositeArc(arc)); loss > 0)
            {
                device->SetReceiveErrorModel(MakeErrorModel(loss, options.burstLength));
            }
            if (options.transport == Transport::UDP)
            {
                AddAddress(device, arc);
            }
        }
    }
    return map;
}

int64_t
AssignLossStreams(const DeviceMap& map, int64_t stream)
{
    constexpr int64_t PER_DEVICE = 2;
    for (ArcIndex arc = 0; arc < map.devices.size(); ++arc)
    {
        const auto model = map.devices[arc] ? GetErrorModel(map.devices[arc]) : nullptr;
        if (const auto single = DynamicCast<RateErrorModel>(model))
        {
            single->AssignStreams(stream + PER_DEVICE * arc);
        }
        else if (const auto bursts = DynamicCast<BurstErrorModel>(model))
        {
            bursts->AssignStreams(stream + PER_DEVICE * arc);
        }
    }
    return PER_DEVICE * map.devices.size();
}

double
GetDataRate(const Ptr<PointToPointNetDevice>& device)
{
    DataRateValue rate;
    device->GetAttribute("DataRate", rate);
    return rate.Get().GetBitRate();
}

void
SetDataRate(const Ptr<PointToPointNetDevice>& device, double rate)
{
    device->SetDataRate(DataRate(static_cast<uint64_t>(std::clamp(rate + 1e-6, 1.0, 1e18))));
}

Ptr<ErrorModel>
GetErrorModel(const Ptr<PointToPointNetDevice>& device)
{
    PointerValue model;
    device->GetAttribute("ReceiveErrorModel", model);
    return model.Get<ErrorModel>();
}

} // namespace ns3::cflow::detail
