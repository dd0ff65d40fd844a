// SPDX-License-Identifier: GPL-2.0-or-later

// IPv6, on networks that cflow builds and on a script's own.

#include "script.h"

namespace ns3::cflow::test
{
namespace
{

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

/// Of the butterfly at 1 Mbit/s: PPP, IPv6, UDP and cflow's header come before each symbol,
/// which begins with the header of a record.
constexpr double IPV6_GOODPUT = 2e6 * 1406 / (2 + 40 + 8 + 16 + 1408);

Scenario
OverIpv6(Scenario scenario = ButterflyScenario())
{
    scenario.run.transport = Transport::UDP6;
    return scenario;
}

TEST(Udp6, PaysForItsHeaderAndSendsNothingElse)
{
    const Report report = cflow::Run(OverIpv6());
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].phases[0].predictedGoodput, IPV6_GOODPUT, 1);
    EXPECT_NEAR(report.sessions[0].phases[0].measuredGoodput, IPV6_GOODPUT, 2000);
    for (const ArcReport& arc : report.arcs)
    {
        EXPECT_EQ(arc.bytes, 1474 * arc.packets);
    }
}

TEST(Udp6, CarriesAFileThroughLossAndQueueDiscs)
{
    Scenario scenario = OverIpv6(WithLoss(ButterflyScenario(), 0.05));
    scenario.run.queueDisc = QueueDiscipline::FQ_CODEL;
    Transfer(200000).ExpectArrives(scenario);
}

TEST(Udp6, IsCapturedAsUdpBetweenLinkLocalAddresses)
{
    Transfer transfer(20000);
    transfer.extras.pcap = transfer.folder + "/x";
    transfer.ExpectArrives(OverIpv6());
    const Bytes file = ReadBytes(transfer.extras.pcap + "-S-A-0.pcap");
    const auto word = [&](size_t at) { return 256 * file.at(40 + at) + file.at(41 + at); };
    EXPECT_EQ(word(0), 0x0057); // PPP's number for IPv6
    EXPECT_EQ(word(2), 0x6000);
    EXPECT_EQ(word(2 + 6) >> 8, 17);
    EXPECT_EQ(word(2 + 8), 0xFE80);
    EXPECT_EQ(word(2 + 24), 0xFE80);
    EXPECT_EQ(word(2 + 40 + 2), 5040);
}

TEST(Udp6, SaysWhatFitsTheMtu)
{
    Scenario scenario = OverIpv6();
    scenario.run.symbolSize = 1437;
    EXPECT_ERROR(cflow::Run(scenario), "Use a symbolSize of at most 1436.");
    scenario.run.symbolSize = 1436;
    ExpectValid(cflow::Run(scenario));

    scenario.run.symbolSize = 500;
    Config::SetDefault("ns3::PointToPointNetDevice::Mtu", UintegerValue(1279));
    EXPECT_ERROR(cflow::Run(scenario), "IPv6 needs an MTU of at least 1280");
    Config::Reset();
}

TEST(Udp6, RoutesBackgroundFlowsOverSeveralLinks)
{
    Scenario scenario = OverIpv6(ButterflyScenario(LinkModel::DUPLEX));
    scenario.run.duration = 30;
    scenario.background = {{0, 5, 2e5}, {6, 0}}; // UDP from S to R1, and TCP from R2 to S
    const Report report = cflow::Run(scenario);
    EXPECT_NEAR(report.backgroundGoodputs.at(0), 2e5, 4e3);
    EXPECT_GT(report.backgroundGoodputs.at(1), 3e5);
    EXPECT_THAT(report.scenario.events,
                Contains(testing::Field(&Event::type, Event::Type::OTHER_TRAFFIC)));
}

/// With ns-3's stock helpers, and so with duplicate address detection and router solicitations.
class Ipv6Script : public Script
{
  protected:
    Ipv6Script()
    {
        Simulator::Destroy();
        Build(Transport::UDP6);
    }

    /// ns-3.37 to 3.39 crash if an interface goes down while it solicits routers.
    void MakeRouters()
    {
        Config::Set("/NodeList/*/$ns3::Ipv6/IpForward", BooleanValue(true));
    }

    void AddIpv4()
    {
        Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
        for (const auto& link : links)
        {
            addresses.Assign(link);
            addresses.NewNetwork();
        }
    }
};

TEST_F(Ipv6Script, IsFoundAndStartsAtOnceBesideNeighbourDiscovery)
{
    helper.Install(nodes);
    Meter start(helper.GetReceiver(0, nodes.Get(5)), 0.1, 2.1);
    const Report report = RunUntil(20);
    ExpectValid(report);
    EXPECT_EQ(report.scenario.run.transport, Transport::UDP6);
    EXPECT_THAT(report.scenario.notices, IsEmpty());
    EXPECT_THAT(report.scenario.events, IsEmpty());
    EXPECT_THAT(report.hindrances, IsEmpty());
    EXPECT_GT(report.arcs.at(0).otherBytes, 0U);
    EXPECT_NEAR(start.GetRate(), IPV6_GOODPUT, 2e4);
    EXPECT_NEAR(report.sessions[0].phases[0].measuredGoodput, IPV6_GOODPUT, 2000);
}

TEST_F(Ipv6Script, FollowsAnInterfaceThatComesBackWithoutItsAddress)
{
    MakeRouters();
    SetLink(1, false);
    helper.Install(nodes);
    At(10, [&] { SetLink(1, true); });
    At(30, [&] { SetLink(0, false); });
    At(50, [&] { SetLink(0, true); });
    const Report report = RunUntil(100);
    ExpectValid(report);
    const auto& phases = report.sessions[0].phases;
    ASSERT_EQ(phases.size(), 4U);
    for (size_t i = 0; i < phases.size(); ++i)
    {
        EXPECT_NEAR(phases[i].measuredGoodput / (1 + i % 2), 0.94e6, 3e4) << i;
    }
}

TEST_F(Ipv6Script, SharedLinksSurviveALinkThatFails)
{
    MakeRouters();
    helper.SetAttribute("LinkModel", StringValue("shared"));
    helper.Install(nodes);
    At(10, [&] { SetLink(0, false); });
    const Report report = RunUntil(80);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].phases.back().optimalRate, 1e6, 1);
}

TEST_F(Ipv6Script, TakesAFairShareBesideSeveralTcpFlows)
{
    helper.Install(nodes);
    const std::array sinks{AddFlow(0, 0, 2, 0), AddFlow(0, 0, 2, 0), AddFlow(0, 0, 2, 0)};
    const Report report = RunUntil(60);
    EXPECT_NEAR(report.sessions[0].phases.back().optimalRate, 1.25e6, 6e4); // a quarter of S - A
    for (const auto& sink : sinks)
    {
        EXPECT_GT(8.0 * sink->GetTotalRx() / 58, 1.8e5);
    }
}

TEST_F(Ipv6Script, WithBothVersionsItTakesIpv4AndSaysSo)
{
    AddIpv4();
    MakeRouters();
    helper.Install(nodes);
    At(1, [&] { SetLink(0, false); }); // only for IPv6
    const Report report = RunUntil(10);
    ExpectValid(report);
    EXPECT_EQ(report.scenario.run.transport, Transport::UDP);
    EXPECT_THAT(report.scenario.notices, Contains(HasSubstr("over IPv4, but there are IPv6")));
    EXPECT_THAT(report.scenario.events, IsEmpty());
}

TEST_F(Ipv6Script, WithBothVersionsTheAttributeChooses)
{
    AddIpv4();
    EXPECT_ERROR(helper.SetAttribute("Transport", StringValue("link")), "auto|udp|udp6");
    helper.SetAttribute("Transport", StringValue("udp6"));
    helper.Install(nodes);
    const Report report = RunUntil(10);
    EXPECT_NEAR(report.sessions[0].phases[0].measuredGoodput, IPV6_GOODPUT, 2000);
    EXPECT_THAT(report.scenario.notices, IsEmpty());
}

TEST_F(Ipv6Script, NamesTheLinksThatCannotCarryIt)
{
    PointToPointHelper link;
    Ipv4AddressHelper("10.1.0.0", "255.255.255.0").Assign(link.Install(nodes.Get(0), nodes.Get(3)));
    link.SetDeviceAttribute("Mtu", UintegerValue(1000));
    Ipv6AddressHelper().AssignWithoutAddress(link.Install(nodes.Get(0), nodes.Get(4)));
    helper.Install(nodes);
    const auto notices = helper.GetReport().scenario.notices;
    EXPECT_THAT(notices, Contains(HasSubstr("it has no IPv6 address")));
    EXPECT_THAT(notices, Contains(HasSubstr("IPv6 needs an MTU of at least 1280")));
    EXPECT_THAT(notices, Contains(HasSubstr("over IPv6, but there are IPv4")));
}

TEST_F(Ipv6Script, NamesAPortThatIsTaken)
{
    const Inet6SocketAddress any(Ipv6Address::GetAny(), 5040);
    const auto socket = Socket::CreateSocket(nodes.Get(1), UdpSocketFactory::GetTypeId());
    socket->Bind(any);
    EXPECT_ERROR(helper.Install(nodes), "port 5040 is taken on node 1");
    socket->Close();
    PacketSinkHelper("ns3::UdpSocketFactory", any).Install(nodes.Get(2));
    EXPECT_ERROR(helper.Install(nodes), "port 5040 is taken on node 2");
}

TEST_F(Ipv6Script, ATopologyWithNoIpv4CarriesNs3sOwnApplications)
{
    const Network network = ButterflyScenario().network;
    EXPECT_ERROR(TopologyHelper(network, Transport::LINK), "need an IP stack");
    const TopologyHelper topology(network, Transport::UDP6);
    EXPECT_FALSE(topology.GetNode("S")->GetObject<Ipv4>());
    helper = CflowHelper();
    helper.SendOwnData(helper.AddSession(topology.GetNode("S"), topology.GetNodes({"R1", "R2"})));
    helper.SetAttribute("Transport", StringValue("udp"));
    EXPECT_ERROR(helper.Install(topology), "asks for IPv4");
    helper.SetAttribute("Transport", StringValue("auto"));
    helper.Install(topology);

    const std::string factory = "ns3::cflow::SocketFactory";
    BulkSendHelper bulk(factory, helper.GetAddress(0));
    bulk.SetAttribute("MaxBytes", UintegerValue(500000));
    bulk.Install(topology.GetNode("S"));
    OnOffHelper onOff(factory, helper.GetAddress(0));
    onOff.SetConstantRate(DataRate("100kbps"), 500);
    onOff.SetAttribute("MaxBytes", UintegerValue(20000));
    onOff.Install(topology.GetNode("S")).Start(Seconds(5));
    const auto sink =
        PacketSinkHelper(factory, helper.GetAddress(0)).Install(topology.GetNode("R2"));
    EXPECT_EQ(RunUntil(10).verdict, Verdict::PASSED);
    EXPECT_EQ(DynamicCast<PacketSink>(sink.Get(0))->GetTotalRx(), 520000U);
}

} // namespace
} // namespace ns3::cflow::test
