// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-devices.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "model/network/wifi-rates.h"
#include "model/node/links/pair-loss.h"

#include "ns3/csma-helper.h"
#include "ns3/data-rate.h"

#ifdef CFLOW_WIFI
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/yans-wifi-helper.h"
#endif

namespace ns3::cflow::detail
{
namespace
{

NetDeviceContainer
InstallCsma(const BroadcastChannel& channel, const NodeContainer& nodes)
{
    CsmaHelper csma;
    csma.SetChannelAttribute("DataRate", DataRateValue(DataRate(ToDeviceRate(channel.capacity))));
    csma.SetChannelAttribute("Delay", TimeValue(Seconds(channel.delay)));
    return csma.Install(nodes);
}

#ifdef CFLOW_WIFI
NetDeviceContainer
InstallWifi(const BroadcastChannel& channel, const NodeContainer& nodes)
{
    constexpr double CLEAR_SIGNAL = -40; // dBm: no frame is lost to noise, and both to a collision
    const auto delay =
        CreateObjectWithAttributes<ConstantRandomVariable>("Constant", DoubleValue(channel.delay));
    YansWifiChannelHelper air;
    air.SetPropagationDelay("ns3::RandomPropagationDelayModel", "Variable", PointerValue(delay));
    air.AddPropagationLoss("ns3::FixedRssLossModel", "Rss", DoubleValue(CLEAR_SIGNAL));
    YansWifiPhyHelper phy;
    phy.SetChannel(air.Create());
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    const StringValue mode(Text("OfdmRate", GetWifiMegabits(channel.capacity), "Mbps"));
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 mode,
                                 "NonUnicastMode",
                                 mode);
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (!(*node)->GetObject<MobilityModel>())
        {
            (*node)->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
        }
    }
    return wifi.Install(phy, mac, nodes);
}
#else
NetDeviceContainer
InstallWifi(const BroadcastChannel&, const NodeContainer&)
{
    throw Error("this cflow was built without ns-3's wifi module, so it can solve a wifi channel "
                "but not simulate it. Build ns-3 with that module, and then cflow again.");
}
#endif

} // namespace

std::vector<Ptr<NetDevice>>
InstallChannel(const BroadcastChannel& channel, const NodeContainer& nodes)
{
    // Nodes sense each other too late to take turns long before this, and the clock stays in range.
    constexpr double LONGEST_DELAY = 1;
    if (channel.delay > LONGEST_DELAY)
    {
        throw Error("a channel's delay of " + FormatTime(channel.delay) +
                    " is too long to simulate; the limit is " + FormatTime(LONGEST_DELAY) + ".");
    }
    const NetDeviceContainer devices = channel.type == BroadcastChannel::Type::CSMA
                                           ? InstallCsma(channel, nodes)
                                           : InstallWifi(channel, nodes);
    return {devices.Begin(), devices.End()};
}

int64_t
AssignChannelStreams(const Network& network,
                     const DeviceMap& map,
                     double burstLength,
                     std::optional<int64_t> stream)
{
    int64_t used = 0;
    for (ChannelIndex channel = 0; channel < map.channels.size(); ++channel)
    {
        const auto next = stream ? std::optional(*stream + used) : std::nullopt;
        used += ImposeReach(network, channel, map.channels[channel], burstLength, next);
        for (size_t i = 0; stream && i < map.channels[channel].size(); ++i)
        {
            used += CsmaHelper().AssignStreams(map.channels[channel][i], *stream + used);
#ifdef CFLOW_WIFI
            used += WifiHelper().AssignStreams(map.channels[channel][i], *stream + used);
#endif
        }
    }
    return used;
}

} // namespace ns3::cflow::detail
