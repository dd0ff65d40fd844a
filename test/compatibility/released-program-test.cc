// SPDX-License-Identifier: GPL-2.0-or-later

// A program as one was written for cflow 1.0.0. It is never edited to follow the library.

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"

#include <gmock/gmock.h>

#include <sstream>

namespace ns3::cflow
{
namespace
{

using testing::HasSubstr;

Scenario
MakeButterfly(LinkModel model)
{
    const LinkOptions links{Capacities::CONSTANT, 1e6, 1e6, model, 0.001};
    return GenerateButterfly(links, CreateObject<UniformRandomVariable>());
}

TEST(ReleasedProgram, BuildsWritesAndReadsNetworks)
{
    Network network(LinkModel::DUPLEX);
    network.Reserve(2, 1);
    const NodeIndex a = network.AddNode({"a", "Alpha", Position{1, 2, false}});
    const NodeIndex b = network.EnsureNode("b");
    const LinkIndex link = *network.AddLink({a, b, 1e6, 0.001, 0.1, 2e6, 0.2});
    network.SetLink(link, network.GetLinks()[link]);
    EXPECT_EQ(network.FindNode("Alpha"), network.GetTail(ForwardArc(link)));
    EXPECT_EQ(network.GetHead(OppositeArc(BackwardArc(link))), b);
    EXPECT_EQ(network.GetCapacity(BackwardArc(LinkOf(1))), 2e6);
    EXPECT_EQ(network.GetLoss(1), 0.2);

    std::ostringstream out;
    WriteTopology(out, network, "graphml");
    WriteDot(out, network, Drawing{{1e6, 0}, {a}, {b}, {}, {link}});
    EXPECT_THAT(out.str(), HasSubstr("Alpha"));

    const ReadOptions options{"edge-list", "", "-,source,target,capacity", "", "links"};
    const Topology topology = ReadTopology("test/compatibility/version-1/columns.txt", options);
    EXPECT_EQ(topology.network.GetLinks().size(), 9U);
    EXPECT_THROW(ReadScenario("absent.json", {{"loss", "1%"}}), Error);
}

TEST(ReleasedProgram, Generates)
{
    const auto random = CreateObject<UniformRandomVariable>();
    EXPECT_EQ(GenerateWaxman(10, 2, {}, random, 0.2).GetNodes().size(), 10U);
    EXPECT_EQ(GenerateBarabasiAlbert(10, 2, {}, random).GetNodes().size(), 10U);
    EXPECT_EQ(GenerateRegular(10, 4, {}, random).GetLinks().size(), 20U);
    EXPECT_EQ(GenerateGrid(3, 3, {}, random).GetLinks().size(), 12U);
    EXPECT_EQ(GenerateSessions(GenerateTorus(3, 3, {}, random), 2, 3, random).size(), 2U);
    EXPECT_EQ(GenerateBipartite(3, 2, {}, random).sessions[0].receivers.size(), 3U);
}

TEST(ReleasedProgram, SolvesAndAssignsCodes)
{
    const Scenario scenario = MakeButterfly(LinkModel::SHARED);
    const Network& network = scenario.network;
    const std::vector<Session>& sessions = scenario.sessions;
    double bound = 0;
    const SolveOptions options{Strategy::CODING, Fairness::EQUAL, Solver::AUTO, true, 10, {}};
    const Routing routing =
        Solve(network, sessions, options, [&](double, double upper) { bound = upper; });
    EXPECT_NEAR(routing.objective, 2e6, 1);
    EXPECT_NEAR(bound, 2e6, 1);
    EXPECT_NEAR(Extend(network, sessions, routing).sessions[0].rate, 2e6, 1);
    EXPECT_NEAR(GetBandwidthEfficiency(sessions, routing), 4.0 / 9, 1e-6);
    EXPECT_NEAR(GetSteinerStrength(network, sessions[0]), 2e6, 1);
    EXPECT_EQ(CountSteinerTrees(network, sessions[0]), 17U);
    EXPECT_EQ(GetShares(Session{{0, 1}, {2}, 1, {1, 3}})[1], 0.75);

    const CodePlan plan =
        AssignCodes(network, sessions, routing, CreateObject<UniformRandomVariable>(), 64);
    EXPECT_EQ(plan.sessions[0].generationSize, 2U);

    std::ostringstream out;
    WriteLp(out, network, sessions, options);
    WriteTable(out, scenario, routing);
    WriteJson(out, scenario, routing);
    WriteHtml(out, scenario, routing, sessions[0].receivers[0]);
    EXPECT_THAT(out.str(), HasSubstr("Maximize"));
}

TEST(ReleasedProgram, Runs)
{
    Scenario scenario = MakeButterfly(LinkModel::SHARED);
    scenario.run = {Codes::PLANNED, Transport::LINK, Replan::NEVER, 0, 1000, 8, 1, 0, 1, 0.01};
    double done = 0;
    const Report report =
        cflow::Run(scenario, {"", "", "", Fault::NONE, [&](double, double part) { done = part; }});
    EXPECT_EQ(done, 1);
    EXPECT_THAT(report.failures, testing::IsEmpty());
    EXPECT_TRUE(report.sessions[0].steady);
    EXPECT_NEAR(report.sessions[0].measuredGoodput / report.sessions[0].predictedGoodput, 1, 1e-3);

    std::ostringstream out;
    out << report;
    WriteJson(out, report, Matrices::ALL);
    WriteHtml(out, report);
    EXPECT_THAT(out.str(), HasSubstr("measuredGoodput"));

    scenario.run.codes = Codes::ADAPTIVE;
    scenario.events = {{1, Event::Type::LINK_CAPACITY, 0, 5e5, 0, 0}};
    scenario.run.duration = 3;
    EXPECT_EQ(cflow::Run(scenario).sessions[0].phases.size(), 2U);
}

struct Counts
{
    void OnPacket(Ptr<const Packet>)
    {
        ++packets;
    }

    void OnCoded(Ptr<const Packet> packet)
    {
        CflowHeader header;
        packet->PeekHeader(header);
        adaptive += header.GetFields().type == CflowHeader::Type::ADAPTIVE ? 1 : 0;
    }

    void OnData(Ptr<const Packet> packet, uint32_t)
    {
        bytes += packet->GetSize();
    }

    void OnDecode(uint32_t, uint64_t verified)
    {
        decoded += verified;
    }

    void OnRelease(uint32_t)
    {
        ++releases;
    }

    void OnDrop(Ptr<const Packet>, DropReason reason)
    {
        corrupt += reason == DropReason::CORRUPT ? 1 : 0;
    }

    uint64_t packets = 0;
    uint64_t adaptive = 0;
    uint64_t bytes = 0;
    uint64_t decoded = 0;
    uint64_t releases = 0;
    uint64_t corrupt = 0;
};

void
SendOne(Ptr<SourceApplication> source)
{
    EXPECT_TRUE(source->Send(Create<Packet>(3000)));
}

void
SetEveryAttribute(CflowHelper& helper)
{
    helper.SetAttribute("Strategy", StringValue("coding"));
    helper.SetAttribute("Fairness", StringValue("max-min"));
    helper.SetAttribute("Solver", StringValue("auto"));
    helper.SetAttribute("Codes", StringValue("adaptive"));
    helper.SetAttribute("Replan", StringValue("reoptimize"));
    helper.SetAttribute("LinkModel", StringValue("duplex"));
    helper.SetAttribute("LeastBandwidth", BooleanValue(false));
    helper.SetAttribute("TimeLimit", TimeValue(Seconds(5)));
    helper.SetAttribute("ControlDelay", StringValue("10ms"));
    helper.SetAttribute("SymbolSize", UintegerValue(1000));
    helper.SetAttribute("GenerationSize", UintegerValue(16));
    helper.SetAttribute("OfferedLoad", DoubleValue(1));
    helper.SetAttribute("Tolerance", DoubleValue(0.2));
    helper.SetAttribute("CapacityShare", DoubleValue(0.9));
    helper.SetAttribute("Port", UintegerValue(6000));
}

TEST(ReleasedProgram, UsesTheHelpers)
{
    TopologyHelper topology(MakeButterfly(LinkModel::DUPLEX).network);
    EXPECT_GT(topology.AssignStreams(10), 0);
    const Ptr<Node> source = topology.GetNode("S");
    const Ptr<NetDevice> middle = topology.GetDevices("C", "D", 0).Get(0);

    CflowHelper helper;
    SetEveryAttribute(helper);
    const uint32_t own = helper.AddSession(source, topology.GetNodes({"R1", "R2"}), 1, {});
    const uint32_t endless = helper.AddSession(source, topology.GetNode("R1"));
    helper.SetHosts(topology.GetNodes());
    helper.SendOwnData(own);
    helper.FailLink(Seconds(1), middle);
    helper.RestoreLink(Seconds(2), middle);
    helper.SetLinkCapacity(Seconds(3), middle, DataRate("500kbps"));
    helper.Join(Seconds(4), endless, topology.GetNode("D"));
    helper.Leave(Seconds(6), endless, topology.GetNode("D"));
    helper.StopSession(Seconds(7), endless);
    helper.StartSession(Seconds(8), endless);
    helper.Install(topology).Start(Seconds(0));
    EXPECT_EQ(helper.AssignStreams(1), 1);

    Counts counts;
    const auto sender = helper.GetSource(own, source);
    const auto receiver = helper.GetReceiver(own, topology.GetNode("R2"));
    sender->SetAttribute("BufferSize", UintegerValue(100000));
    sender->TraceConnectWithoutContext("Tx", MakeCallback(&Counts::OnPacket, &counts));
    sender->TraceConnectWithoutContext("Release", MakeCallback(&Counts::OnRelease, &counts));
    receiver->TraceConnectWithoutContext("Rx", MakeCallback(&Counts::OnPacket, &counts));
    receiver->TraceConnectWithoutContext("Decode", MakeCallback(&Counts::OnDecode, &counts));
    receiver->SetReceiveCallback(MakeCallback(&Counts::OnData, &counts));
    const std::string relays = "/NodeList/*/ApplicationList/*/$ns3::cflow::RelayApplication/";
    Config::ConnectWithoutContext(relays + "Tx", MakeCallback(&Counts::OnCoded, &counts));
    Config::ConnectWithoutContext(relays + "Rx", MakeCallback(&Counts::OnCoded, &counts));
    Config::ConnectWithoutContext(relays + "Drop", MakeCallback(&Counts::OnDrop, &counts));
    Simulator::Schedule(Seconds(0.5), &SendOne, sender);

    Simulator::Stop(Seconds(10));
    Simulator::Run();
    Simulator::Destroy();
    EXPECT_THAT(helper.GetReport().failures, testing::IsEmpty());
    EXPECT_EQ(helper.GetReport().sessions[endless].phases.size(), 8U);
    EXPECT_EQ(counts.packets, 2U);
    EXPECT_EQ(counts.bytes, 3000U);
    EXPECT_EQ(counts.decoded, 3000U);
    EXPECT_GT(counts.adaptive, counts.releases);
    EXPECT_EQ(counts.corrupt, 0U);
}

} // namespace
} // namespace ns3::cflow
