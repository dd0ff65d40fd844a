// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-scenarios.h"
#include "helper/runs.h"

#include "ns3/cflow-module.h"
#include "ns3/csma-helper.h"
#include "ns3/error-model.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#ifdef CFLOW_WIFI
#include "ns3/mobility-helper.h"
#include "ns3/yans-wifi-helper.h"
#endif

namespace ns3::cflow::test
{
namespace
{

auto
HasNotice(const char* text)
{
    return testing::Contains(testing::HasSubstr(text));
}

/// Three nodes, of which the first sends to the others.
class ChannelScript : public testing::Test
{
  protected:
    ChannelScript()
    {
        nodes.Create(3);
        InternetStackHelper().Install(nodes);
        helper.AddSession(nodes.Get(0), NodeContainer(nodes.Get(1), nodes.Get(2)));
        helper.SetAttribute("GenerationSize", UintegerValue(64));
        helper.AssignStreams(0);
    }

    ~ChannelScript() override
    {
        Simulator::Destroy();
    }

    NetDeviceContainer Address(const NetDeviceContainer& devices)
    {
        addresses.Assign(devices);
        addresses.NewNetwork();
        return devices;
    }

    /// On which only the last node loses frames.
    NetDeviceContainer BuildLan(double loss)
    {
        CsmaHelper csma;
        csma.SetChannelAttribute("DataRate", DataRateValue(DataRate("6Mbps")));
        NetDeviceContainer lan = Address(csma.Install(nodes));
        const auto errors = CreateObject<RateErrorModel>();
        errors->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        errors->SetRate(loss);
        errors->AssignStreams(1);
        lan.Get(2)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
        csma.AssignStreams(lan, 2);
        return lan;
    }

    Report RunUntil(double seconds) const
    {
        Simulator::Stop(Seconds(seconds) - Simulator::Now());
        Simulator::Run();
        return helper.GetReport();
    }

    NodeContainer nodes;
    Ipv4AddressHelper addresses{"10.1.0.0", "255.255.255.0"};
    CflowHelper helper;
};

TEST_F(ChannelScript, ProbesALanAndSaysSo)
{
    BuildLan(0.25);
    helper.Install(nodes);
    const Report report = RunUntil(20);
    ExpectValid(report);
    EXPECT_THAT(report.scenario.notices, HasNotice("measured with 256 probes"));
    const Network& network = report.scenario.network;
    ASSERT_EQ(network.GetLinks().size(), 3U);
    for (ArcIndex arc = 0; arc < 6; ++arc)
    {
        const bool lossy = network.GetHead(arc) == 2;
        EXPECT_NEAR(network.GetLoss(arc), lossy ? 0.25 : 0, lossy ? 0.08 : 0);
    }
    EXPECT_NEAR(report.routing.objective / CAPACITY, 0.75, 0.08);
}

TEST_F(ChannelScript, FailsWhereTheStatedLossIsTooLow)
{
    helper.SetReach(BuildLan(0.4), 0);
    helper.Install(nodes);
    const Report report = RunUntil(25);
    EXPECT_THAT(report.scenario.notices, testing::Not(HasNotice("probes")));
    EXPECT_NEAR(report.routing.objective, CAPACITY, 1);
    EXPECT_LT(report.sessions[0].measuredGoodput, 0.6 * CAPACITY);
    EXPECT_EQ(report.verdict, Verdict::FAILED);
}

TEST_F(ChannelScript, FailsWhereProbesFindAReceiverDeaf)
{
    BuildLan(1);
    helper.Install(nodes);
    EXPECT_THAT(RunUntil(4).failures, HasNotice("cut off"));
}

TEST_F(ChannelScript, CarriesOwnPacketsAndThenFallsSilent)
{
    BuildLan(0.3);
    helper.SendOwnData(0);
    helper.Install(nodes);
    const auto source = helper.GetSource(0, nodes.Get(0));
    for (uint32_t i = 1; i <= 40; ++i)
    {
        At(0.1 * i, [=] { source->Send(Create<Packet>(100 * i)); });
    }
    Simulator::Run();
    const Report report = helper.GetReport();
    EXPECT_EQ(report.verdict, Verdict::PASSED);
    EXPECT_EQ(report.sessions[0].receivers[1].deliveredBytes, 82000U);
    EXPECT_LT(report.sessions[0].sentPackets, 300U); // the rest of each generation is not sent
    EXPECT_LT(report.duration, 6);
}

TEST_F(ChannelScript, LeavesALanAloneThatNoReceiverNeeds)
{
    const NetDeviceContainer lan = BuildLan(0);
    Address(PointToPointHelper().Install(nodes.Get(0), nodes.Get(1)));
    const auto wire = Address(PointToPointHelper().Install(nodes.Get(1), nodes.Get(2)));
    EXPECT_TRUE(helper.GetNetwork(nodes).GetChannels().empty());
    helper.SetReach({lan.Get(0), lan.Get(2)}, 0.5);
    EXPECT_THAT(helper.GetNetwork(nodes).GetChannels().at(0).pairs, testing::ElementsAre(2));
    helper.SetReach(wire);
    EXPECT_ERROR(helper.Install(nodes), "SetReach() needs");
}

TEST_F(ChannelScript, RunsATopologyWithChannels)
{
    const TopologyHelper topology(Relay().network);
    helper = {};
    helper.AddSession(topology.GetNode("0"), topology.GetNode("2"));
    helper.Install(topology);
    const Report report = RunUntil(4);
    EXPECT_THAT(report.scenario.notices, testing::IsEmpty());
    EXPECT_NEAR(report.routing.objective, 0.6 * CAPACITY, 1);
    EXPECT_GT(report.sessions[0].receivers[0].deliveredBytes, 0U);
}

TEST_F(ChannelScript, RefusesAnotherTransportThanTheTopologyHas)
{
    const TopologyHelper topology(Relay().network);
    helper = {};
    helper.SetAttribute("Transport", StringValue("udp6"));
    helper.AddSession(topology.GetNode("0"), topology.GetNode("2"));
    EXPECT_ERROR(helper.Install(topology), "was built with another transport");
}

TEST_F(ChannelScript, ProbesALanWhereTheWireIsDownOrCut)
{
    BuildLan(0);
    Address(PointToPointHelper().Install(nodes.Get(0), nodes.Get(1)));
    const auto last = Address(PointToPointHelper().Install(nodes.Get(1), nodes.Get(2))).Get(1);
    const auto cut = CreateObject<RateErrorModel>();
    cut->SetRate(1);
    last->SetAttribute("ReceiveErrorModel", PointerValue(cut));
    EXPECT_EQ(helper.GetNetwork(nodes).GetChannels().size(), 1U);

    cut->Disable();
    const auto ip = nodes.Get(2)->GetObject<Ipv4>();
    ip->SetDown(ip->GetInterfaceForDevice(last));
    helper.Install(nodes);
    const Report report = RunUntil(3);
    EXPECT_NEAR(report.routing.objective / CAPACITY, 1, 0.01);
    EXPECT_GT(report.sessions[0].receivers[1].deliveredBytes, 0U);
}

TEST_F(ChannelScript, NamesAPortThatIsTakenBeforeItProbes)
{
    BuildLan(0);
    PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), 5040))
        .Install(nodes.Get(1));
    EXPECT_ERROR(helper.Install(nodes), "port 5040 is taken on node 1");
}

#ifdef CFLOW_WIFI
NetDeviceContainer
BuildRadios(const NodeContainer& nodes, const char* mac)
{
    MobilityHelper().Install(nodes);
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiMacHelper macs;
    macs.SetType(mac);
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    NetDeviceContainer radios = wifi.Install(phy, macs, nodes);
    wifi.AssignStreams(radios, 1);
    return radios;
}

TEST_F(ChannelScript, CountsCollisionsWithOtherRadios)
{
    const NetDeviceContainer radios = Address(BuildRadios(nodes, "ns3::AdhocWifiMac"));
    helper.SetReach(radios);
    helper.Install(nodes);
    for (int i = 0; i < 400; ++i)
    {
        At(0.005 * i, [radio = radios.Get(1)] {
            radio->Send(Create<Packet>(1000), radio->GetBroadcast(), 0x88B6);
        });
    }
    const Report report = RunUntil(2);
    EXPECT_GT(report.channels.at(0).collided, 10U);
    EXPECT_THAT(report.hindrances, HasNotice("went to collisions"));
    EXPECT_GT(report.sessions[0].receivers[0].deliveredBytes, 0U);
}

TEST_F(ChannelScript, RefusesInfrastructureWifi)
{
    Address(BuildRadios(nodes, "ns3::StaWifiMac"));
    testing::internal::CaptureStderr();
    EXPECT_ERROR(helper.Install(nodes), "unreachable");
    EXPECT_THAT(testing::internal::GetCapturedStderr(),
                testing::HasSubstr("(ns3::WifiNetDevice) is not used"));
}
#endif

} // namespace
} // namespace ns3::cflow::test
