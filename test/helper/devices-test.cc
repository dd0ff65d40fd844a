// SPDX-License-Identifier: GPL-2.0-or-later

// The prediction and the report, against what ns-3's devices really do.

#include "script.h"

#include "ns3/node-list.h"

#include <sys/resource.h>

namespace ns3::cflow::test
{
namespace
{

void
ExpectExact(const Report& report)
{
    ExpectValid(report);
    const PhaseReport& phase = report.sessions[0].phases.back();
    EXPECT_NEAR(phase.measuredGoodput / phase.plannedGoodput, 1, 0.002);
}

uint64_t
SumOverflow(const Report& report)
{
    uint64_t sum = 0;
    for (const ArcReport& arc : report.arcs)
    {
        sum += arc.overflow;
    }
    return sum;
}

void
CountItem(uint64_t* count, Ptr<const QueueDiscItem>)
{
    ++*count;
}

TEST_F(Script, OverflowHasTheDropsOfQueueDiscs)
{
    AddFlow(4, 1.5e6, 1, 8);
    helper.Install(nodes);
    uint64_t drops = 0;
    Config::ConnectWithoutContext("/NodeList/*/$ns3::TrafficControlLayer/RootQueueDiscList/*/Drop",
                                  MakeBoundCallback(&CountItem, &drops));
    EXPECT_EQ(SumOverflow(RunUntil(10)), drops);
    EXPECT_GT(drops, 0U);
}

TEST_F(Script, OverflowHasTheDropsOfTrafficControlOnTheRightDevice)
{
    if (!TrafficControlLayer::GetTypeId().LookupTraceSourceByName("TcDrop"))
    {
        GTEST_SKIP() << "this release of ns-3 does not trace them";
    }
    RemoveQueueDiscs();
    const std::array sinks{AddFlow(0, 1.5e6, 1, 9), AddFlow(1, 3e6, 1, 9)};
    helper.Install(nodes).Stop(Seconds(10));
    const Report report = RunUntil(20);
    for (const ArcReport& arc : report.arcs)
    {
        const bool flooded = arc.arc == ForwardArc(0) || arc.arc == ForwardArc(1);
        const double sent = 1500 * (1 + LinkOf(arc.arc));
        EXPECT_NEAR(arc.overflow,
                    flooded ? sent - sinks[LinkOf(arc.arc)]->GetTotalRx() / 1000.0 : 0,
                    1);
    }
}

TEST_F(Script, AQueueOfOnePacketIsEnough)
{
    RemoveQueueDiscs();
    for (const auto& link : links)
    {
        for (const uint32_t end : {0, 1})
        {
            DynamicCast<PointToPointNetDevice>(link.Get(end))
                ->GetQueue()
                ->SetMaxSize(QueueSize("1p"));
        }
    }
    helper.SetAttribute("Codes", StringValue("adaptive"));
    helper.SetAttribute("LinkModel", StringValue("shared"));
    helper.Install(nodes);
    const Report report = RunUntil(100);
    ExpectValid(report);
    EXPECT_EQ(SumOverflow(report), 0U);
}

TEST_F(Script, TheGapBetweenFramesIsCountedOnce)
{
    Config::SetDefault("ns3::PointToPointNetDevice::InterframeGap", StringValue("4ms"));
    const auto getPredicted = [](double rate) { return 2 * 8 * 1406 / (8 * 1454 / rate + 4e-3); };
    for (const char* model : {"duplex", "shared"})
    {
        Simulator::Destroy();
        Build();
        helper.SetAttribute("LinkModel", StringValue(model));
        helper.SetAttribute("OfferedLoad", DoubleValue(1.5)); // so that a low prediction shows too
        helper.Install(nodes);
        ExpectExact(RunUntil(20));
        EXPECT_NEAR(helper.GetReport().sessions[0].measuredGoodput, getPredicted(1e6), 2e3);
    }

    Simulator::Destroy();
    Build();
    helper.SetAttribute("Codes", StringValue("planned"));
    for (const auto& link : links)
    {
        helper.SetLinkCapacity(Seconds(5), link.Get(0), DataRate("2Mbps"));
    }
    helper.Install(nodes);
    ExpectExact(RunUntil(15));
    EXPECT_NEAR(helper.GetReport().sessions[0].phases[1].predictedGoodput, getPredicted(2e6), 1);
    Simulator::Destroy();

    for (uint32_t seed = 0; seed < 4; ++seed) // both directions in use, and feedback among the data
    {
        std::mt19937 random(seed);
        Scenario scenario{RandomNetwork(random, 6, 10, LinkModel::SHARED)};
        scenario.sessions = {RandomSession(random, scenario.network, 2, 3)};
        scenario.run.codes = seed % 2 == 0 ? Codes::PLANNED : Codes::ADAPTIVE;
        scenario.run.transport = Transport::LINK;
        ExpectValid(cflow::Run(scenario));
    }
}

TEST_F(Script, BurstsAreInThePrediction)
{
    for (const auto& link : links)
    {
        const auto bursts = CreateObject<BurstErrorModel>(); // of one to four packets
        bursts->SetBurstRate(0.04);
        link.Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(bursts));
    }
    helper.Install(nodes);
    const Report report = RunUntil(300);
    ExpectValid(report);
    const double arrives = (0.96 + std::pow(0.96, 2) + std::pow(0.96, 3) + std::pow(0.96, 4)) / 4;
    EXPECT_NEAR(report.sessions[0].optimalRate, 2e6 * arrives, 1);
    EXPECT_NEAR(1.0 * report.arcs[0].lost / report.arcs[0].packets, 1 - arrives, 0.01);
}

TEST_F(Script, RefusesWhatWouldGiveNoGoodput)
{
    const auto queue = DynamicCast<PointToPointNetDevice>(links[4].Get(0))->GetQueue();
    queue->SetMaxSize(QueueSize("1480B"));
    EXPECT_ERROR(helper.Install(nodes), "the device queue on link \"3\" - \"4\"");
    queue->SetMaxSize(QueueSize("1500B"));

    Config::SetDefault("ns3::UdpSocket::RcvBufSize", UintegerValue(1000));
    EXPECT_ERROR(helper.Install(nodes), "RcvBufSize is 1000");
    Config::Reset();

    const auto socket = Socket::CreateSocket(nodes.Get(1), UdpSocketFactory::GetTypeId());
    socket->Bind(InetSocketAddress("10.1.0.2", 5040));
    EXPECT_ERROR(helper.Install(nodes), "port 5040 is taken on node 1");
    socket->Close();

    PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress("10.1.1.2", 5040))
        .Install(nodes.Get(2));
    EXPECT_ERROR(helper.Install(nodes), "port 5040 is taken on node 2");
    EXPECT_EQ(nodes.Get(0)->GetNApplications(), 0U);
    helper.SetAttribute("Port", UintegerValue(5041));
    helper.Install(nodes);
    ExpectExact(RunUntil(10));
}

TEST(Topology, TakesNoAddressThatIsInUse)
{
    const Network network = ButterflyScenario().network;
    std::set<Ipv4Address> addresses;
    NodeContainer own;
    own.Create(2);
    InternetStackHelper().Install(own);
    Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(PointToPointHelper().Install(own));
    const TopologyHelper first(network);
    const TopologyHelper second(network);
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const auto ip = (*node)->GetObject<Ipv4>();
        for (uint32_t interface = 1; interface < ip->GetNInterfaces(); ++interface)
        {
            addresses.insert(ip->GetAddress(interface, 0).GetLocal());
        }
    }
    EXPECT_EQ(addresses.size(), 2 + 2 * 18U);
    Simulator::Destroy();
}

TEST(Outputs, NeedNoDescriptorEach)
{
    Scenario star{Network()};
    star.sessions = {{{star.network.EnsureNode("hub")}, {}}};
    for (int leaf = 0; leaf < 100; ++leaf)
    {
        star.sessions[0].receivers.push_back(star.network.EnsureNode(std::to_string(leaf)));
        star.network.AddLink({0, star.sessions[0].receivers.back(), 1e6});
    }
    Transfer transfer(100000);
    transfer.extras.pcap = transfer.folder + "/x";
    rlimit before{};
    getrlimit(RLIMIT_NOFILE, &before);
    const rlimit few{64, before.rlim_max};
    setrlimit(RLIMIT_NOFILE, &few);
    EXPECT_NO_THROW(transfer.ExpectArrives(star));
    setrlimit(RLIMIT_NOFILE, &before);
    EXPECT_EQ(ReadBytes(transfer.extras.pcap + "-99-hub-99.pcap").size(), 24 + 72 * (16 + 1454U));
}

TEST_F(Script, RunTakesNoSettingOfScripts)
{
    Simulator::Destroy();
    Config::SetDefault("ns3::cflow::Settings::CapacityShare", DoubleValue(0.25));
    EXPECT_NEAR(cflow::Run(ButterflyScenario()).sessions[0].optimalRate, 2e6, 1);
}

TEST_F(Script, APacketAfterItsGenerationIsLateAndNotRepeated)
{
    helper.SetAttribute("Codes", StringValue("planned"));
    const auto errors = CreateObject<ReceiveListErrorModel>();
    errors->SetList({0});
    links[0].Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    helper.Install(nodes);
    Recorder sent;
    sent.Listen(nodes.Get(0), "RelayApplication", "Tx");
    RunUntil(1);
    const auto socket = Socket::CreateSocket(nodes.Get(0), UdpSocketFactory::GetTypeId());
    for (const size_t i : {0, 1}) // one of these went to A, and was lost
    {
        socket->SendTo(sent.packets[i].data(),
                       sent.packets[i].size(),
                       0,
                       InetSocketAddress("10.1.0.2", 5040));
    }
    EXPECT_THAT(RunUntil(2).drops,
                testing::ElementsAre(testing::Pair("foreign", 1), testing::Pair("late", 1)));
}

} // namespace
} // namespace ns3::cflow::test
