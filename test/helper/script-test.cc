// SPDX-License-Identifier: GPL-2.0-or-later

#include "script.h"

#include "ns3/csma-helper.h"
#include "ns3/flow-monitor-helper.h"

namespace ns3::cflow::test
{
namespace
{

using testing::Contains;
using testing::HasSubstr;

uint64_t
GetRate(const Ptr<NetDevice>& device)
{
    DataRateValue rate;
    device->GetAttribute("DataRate", rate);
    return rate.Get().GetBitRate();
}

TEST_F(Script, ReachesTheRateBetweenStartAndStopAndChangesNothing)
{
    FlowMonitorHelper flows;
    const auto monitor = flows.InstallAll();
    ApplicationContainer apps = helper.Install(nodes);
    apps.Start(Seconds(1));
    apps.Stop(Seconds(10));
    EXPECT_EQ(RunUntil(0.9).sessions[0].sentPackets, 0U);
    const Report report = RunUntil(30);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].measuredGoodput, 2e6 * 1406 / 1454, 2e3);
    EXPECT_NEAR(8.0 * report.sessions[0].receivers[0].deliveredBytes, 9 * 1.934e6, 0.2e6);
    EXPECT_EQ(monitor->GetFlowStats().size(), report.arcs.size());
    for (const auto& link : links)
    {
        EXPECT_EQ(GetRate(link.Get(0)) + GetRate(link.Get(1)), 2000000U);
    }
}

TEST_F(Script, DividesLinksOnlyWhenAsked)
{
    helper.SetAttribute("LinkModel", StringValue("shared"));
    helper.Install(nodes);
    ExpectValid(RunUntil(10));
    EXPECT_EQ(GetRate(links[0].Get(0)) + GetRate(links[0].Get(1)), 1000000U);
}

TEST_F(Script, LeavesAShareAndTakesDefaultsFromConfig)
{
    Config::SetDefault("ns3::cflow::Settings::CapacityShare", DoubleValue(0.25));
    EXPECT_FALSE(Config::SetDefaultFailSafe("ns3::cflow::Settings::Strategy", StringValue("x")));
    helper.Install(nodes);
    const Report report = RunUntil(20);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].optimalRate, 0.5e6, 1);
    for (const ArcReport& arc : report.arcs)
    {
        EXPECT_LE(arc.load, 0.251e6);
    }
}

TEST_F(Script, ReadsRatesLossesAndMtusFromTheDevices)
{
    links[0].Get(0)->SetAttribute("DataRate", StringValue("500kbps"));
    links[1].Get(0)->SetMtu(600);
    SetLoss(0.1);
    EXPECT_ERROR(helper.Install(nodes), "MTU of 600");
    helper.SetAttribute("SymbolSize", UintegerValue(512));
    helper.Install(nodes);
    const Report report = RunUntil(60);
    ExpectValid(report);
    EXPECT_EQ(report.scenario.run.codes, Codes::ADAPTIVE);
    EXPECT_NEAR(report.sessions[0].optimalRate, 0.9 * 1.5e6, 1);
}

TEST_F(Script, NamesDevicesThatItCannotModel)
{
    CsmaHelper().Install(NodeContainer(nodes.Get(1), nodes.Get(2)));
    PointToPointHelper().Install(nodes.Get(0), nodes.Get(5));
    links[4].Get(1)->SetAttribute("ReceiveErrorModel",
                                  PointerValue(CreateObject<ListErrorModel>()));
    helper.Install(nodes);
    const auto notices = helper.GetReport().scenario.notices;
    EXPECT_THAT(notices, Contains(HasSubstr("of node 1 (ns3::CsmaNetDevice) is not used")));
    EXPECT_THAT(notices, Contains(HasSubstr("no IPv4 address")));
    EXPECT_THAT(notices, Contains(HasSubstr("ns3::ListErrorModel")));
}

TEST_F(Script, ALinkThatDiesUnannouncedFailsTheValidation)
{
    helper.Install(nodes);
    RunUntil(8);
    SetLoss(1);
    EXPECT_THAT(RunUntil(10).failures, Contains(HasSubstr("no event said so")));
}

TEST_F(Script, AssignStreamsRepeatsARunInTheSameProcess)
{
    const auto capture = [&](int64_t stream, bool before) {
        Simulator::Destroy();
        Build();
        EXPECT_EQ(helper.AssignStreams(before ? stream : 99), 1);
        helper.Install(nodes);
        if (!before)
        {
            helper.AssignStreams(stream);
        }
        Recorder sent;
        sent.Listen(nodes.Get(3), "RelayApplication", "Tx");
        EXPECT_GT(RunUntil(0.2).sessions[0].receivers[0].deliveredBytes, 0U);
        Simulator::Destroy();
        return sent.packets;
    };
    const auto first = capture(5, true);
    EXPECT_TRUE(first == capture(5, false));
    EXPECT_FALSE(first == capture(6, true));
}

TEST_F(Script, TheHelperNeedNotLiveAndMayOutliveTheSimulator)
{
    CflowHelper second;
    second.AddSession(nodes.Get(1), nodes.Get(0));
    helper.Install(nodes).Stop(Seconds(5));
    EXPECT_ERROR(second.Install(nodes), "port 5040 is taken");
    second.SetAttribute("Port", UintegerValue(7));
    second.SetAttribute("CapacityShare", DoubleValue(0.01));
    second.Install(NodeContainer(nodes.Get(0), nodes.Get(1))).Stop(Seconds(5));
    Recorder received;
    received.Listen(nodes.Get(0), "RelayApplication", "Rx");
    second = CflowHelper();
    Simulator::Run();
    Simulator::Destroy();
    EXPECT_FALSE(received.packets.empty());
    ExpectValid(helper.GetReport());
}

TEST_F(Script, RoutersInAnOverlayNeverCopyOrCode)
{
    helper.SetHosts({});
    helper.SetAttribute("LinkModel", StringValue("shared"));
    const Transfer transfer(200000);
    helper.SendFile(0, transfer.extras.sendFile);
    helper.Install(nodes);
    std::array<Recorder, 4> in;
    std::array<Recorder, 4> out;
    for (uint32_t router = 0; router < 4; ++router)
    {
        in[router].Listen(nodes.Get(1 + router), "RelayApplication", "Rx");
        out[router].Listen(nodes.Get(1 + router), "RelayApplication", "Tx");
    }
    Simulator::Run();
    EXPECT_THAT(helper.GetReport().failures, testing::IsEmpty());
    EXPECT_FALSE(in[0].packets.empty());
    for (uint32_t router = 0; router < 4; ++router)
    {
        std::sort(in[router].packets.begin(), in[router].packets.end());
        std::sort(out[router].packets.begin(), out[router].packets.end());
        EXPECT_TRUE(in[router].packets == out[router].packets);
    }
}

TEST_F(Script, AFiniteTransferEndsByItself)
{
    SetLoss(0.3);
    const Transfer transfer(300000);
    helper.SendFile(0, transfer.extras.sendFile, transfer.extras.receiveDir);
    helper.Install(nodes);
    const uint64_t sent = RunUntil(30).sessions[0].feedbackPackets;
    EXPECT_TRUE(Simulator::IsFinished());
    EXPECT_EQ(RunUntil(60).sessions[0].feedbackPackets, sent);
    EXPECT_TRUE(ReadBytes(transfer.extras.receiveDir + "/6") == transfer.bytes);
}

TEST_F(Script, ExplainsMisuse)
{
    EXPECT_ERROR(helper.GetReport(), "not installed yet");
    EXPECT_ERROR(helper.SetAttribute("Stratgy", StringValue("trees")), "Did you mean \"Strategy\"");
    EXPECT_ERROR(helper.SetAttribute("Strategy", StringValue("tree")), "coding|trees");
    EXPECT_ERROR(helper.SendOwnData(1), "no session 1");
    EXPECT_ERROR(helper.Install(NodeContainer(nodes.Get(0))), "node 5 is not among");
    helper.Install(nodes);
    EXPECT_ERROR(helper.Install(nodes), "installed already");
    EXPECT_ERROR(helper.GetSource(0, nodes.Get(1)), "not a source");
    EXPECT_ERROR(helper.GetSource(0, nodes.Get(0))->Send(Create<Packet>(1)), "SendOwnData");
}

TEST(Topology, IsReachedByNameAndLeavesIdleNodesAlone)
{
    Network network = ButterflyScenario().network;
    network.AddLink({0, network.AddNode({"7", "Idle"}), 5e6, 0.004});
    const TopologyHelper topology(network);
    EXPECT_EQ(topology.GetDevices("Idle", "S").Get(0)->GetNode(), topology.GetNode("7"));
    EXPECT_EQ(GetRate(topology.GetDevices("S", "7").Get(1)), 5000000U);
    EXPECT_ERROR(topology.GetDevices("S", "R1"), "no link 0");
    CflowHelper helper;
    helper.AddSession(topology.GetNode("S"), topology.GetNodes({"R1", "R2"}));
    helper.Install(topology).Stop(Seconds(5));
    EXPECT_EQ(topology.GetNode("Idle")->GetNApplications(), 0U);
    Simulator::Run();
    ExpectValid(helper.GetReport());
    Simulator::Destroy();
}

} // namespace
} // namespace ns3::cflow::test
