// SPDX-License-Identifier: GPL-2.0-or-later

#include "helper/runs.h"
#include "helper/script.h"

#include <utility>

namespace ns3::cflow::test
{
namespace
{

/// Links of 10 Mbit/s and 2 ms in a row, with a session from end to end.
Scenario
Chain(uint32_t links)
{
    Scenario scenario{Network(LinkModel::DUPLEX)};
    for (NodeIndex node = 0; node <= links; ++node)
    {
        scenario.network.AddNode({std::to_string(node)});
    }
    for (NodeIndex node = 0; node < links; ++node)
    {
        scenario.network.AddLink({node, node + 1, 10e6, 2e-3});
    }
    scenario.sessions = {{{0}, {links}}};
    return scenario;
}

Scenario
DuplexButterfly()
{
    Scenario scenario = ButterflyScenario();
    const Network shared = std::exchange(scenario.network, Network(LinkModel::DUPLEX));
    for (const NetworkNode& node : shared.GetNodes())
    {
        scenario.network.AddNode(node);
    }
    for (const Link& link : shared.GetLinks())
    {
        scenario.network.AddLink(link);
    }
    return scenario;
}

Scenario
WithTraffic(Scenario scenario, double rate, uint32_t size, double seconds)
{
    scenario.run.trafficRate = rate;
    scenario.run.packetSize = size;
    scenario.run.duration = seconds;
    return scenario;
}

double
GetWireBytesPerPacket(const Report& report)
{
    double bytes = 0;
    for (const ArcReport& arc : report.arcs)
    {
        bytes += arc.bytes;
    }
    return bytes / report.sessions[0].offeredPackets.value();
}

void
ExpectWhole(const Report& report)
{
    EXPECT_THAT(report.failures, testing::IsEmpty());
    EXPECT_EQ(report.verdict, Verdict::PASSED);
    EXPECT_TRUE(report.sessions[0].complete);
    ExpectAccounted(report);
}

TEST(Files, OnAChainTheTimeIsThatOfStoringAndForwarding)
{
    // Ten packets of 1,454 bytes on the wire: the first takes three links, and nine follow it.
    const auto receiver = Transfer(10 * 1406).ExpectArrives(Chain(3)).sessions[0].receivers[0];
    const double time = 3 * 2e-3 + (3 + 9) * 8 * 1454 / 10e6;
    EXPECT_NEAR(receiver.finished.value(), time, 1e-6);
    EXPECT_NEAR(receiver.predictedFinish.value(), time, 1e-6);
}

TEST(Files, ThePredictionUsesALongerPathOnlyWhereItHelps)
{
    Scenario scenario = Chain(1);
    scenario.network.AddLink({0, 1, 10e6, 100e-3});
    const double each = 8 * 1454 / 10e6;
    const auto predict = [&](uint32_t packets) {
        const Report report = Transfer(packets * 1406).ExpectArrives(scenario);
        const ReceiverReport& receiver = report.sessions[0].receivers[0];
        EXPECT_NEAR(receiver.finished.value() / receiver.predictedFinish.value(), 1.15, 0.16);
        return *receiver.predictedFinish;
    };
    EXPECT_NEAR(predict(50), 2e-3 + 50 * each, 1e-6);
    EXPECT_NEAR(predict(501), (2e-3 + 100e-3) / 2 + each + 250 * each, 1e-6);
}

TEST(Files, ArriveNearTheQuickestFlowsTimeOnRandomNetworks)
{
    for (uint32_t seed = 0; seed < CountSeeds(20); ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Scenario scenario = Chain(11);
        for (int i = 0; i < 14; ++i)
        {
            const NodeIndex from = random() % 12;
            const NodeIndex to = (from + 1 + random() % 11) % 12;
            scenario.network.AddLink(
                {from, to, 5e6 * (1 + random() % 4), 1e-3 * (1 + random() % 8)});
        }
        scenario.sessions[0].receivers = {4, 7, 11};
        const double loss = seed % 2 == 0 ? 0 : 0.05;
        const Report report =
            Transfer(500 << random() % 10).ExpectArrives(WithLoss(scenario, loss));
        double finished = 0;
        double predicted = 0;
        for (const ReceiverReport& receiver : report.sessions[0].receivers)
        {
            finished = std::max(finished, receiver.finished.value());
            predicted = std::max(predicted, receiver.predictedFinish.value());
        }
        EXPECT_LT(finished, 1.5 * predicted + (loss > 0 ? 4 * 18e-3 : 0));
        EXPECT_GT(finished, 0.85 * predicted);
    }
}

TEST(Files, ZerosAreNoQuickerThanOtherBytes)
{
    Transfer zeros(20000);
    const auto usual = zeros.ExpectArrives(Chain(2)).sessions[0].receivers[0].finished;
    zeros.bytes.assign(20000, 0);
    std::ofstream(zeros.extras.sendFile, std::ios::binary) << std::string(20000, 0);
    EXPECT_EQ(zeros.ExpectArrives(Chain(2)).sessions[0].receivers[0].finished, usual);
}

TEST(Files, AWrongByteOrCoefficientStillFailsAShortOne)
{
    for (const Fault fault : {Fault::CORRUPT_PAYLOAD, Fault::WRONG_COEFFICIENT})
    {
        Transfer transfer(20000);
        transfer.extras.fault = fault;
        EXPECT_EQ(cflow::Run(WithLoss(Chain(1), 0.01), transfer.extras).verdict, Verdict::FAILED);
    }
}

TEST(LightTraffic, TakesTheTimeAndBytesOfItsOwnPackets)
{
    const Report report = cflow::Run(WithTraffic(Chain(4), 64e3, 160, 2));
    ExpectWhole(report);
    EXPECT_EQ(report.sessions[0].offeredPackets, 100U);
    // 46 bytes of headers, 2 of the record and 4 of its check.
    EXPECT_EQ(GetWireBytesPerPacket(report), 4 * 212);
    const DelayDistribution delay = report.sessions[0].receivers[0].packetDelay.value();
    EXPECT_NEAR(delay.mean, 4 * (2e-3 + 8 * 212 / 10e6), 1e-7);
    EXPECT_THAT(delay.percentiles, testing::SizeIs(101));
    EXPECT_THAT(delay.percentiles, testing::Each(testing::DoubleNear(delay.mean, 1e-7)));
}

TEST(LightTraffic, WhatWasNotOfferedIsAccountedAsSuch)
{
    std::ostringstream text;
    text << cflow::Run(WithTraffic(DuplexButterfly(), 64e3, 160, 4));
    EXPECT_THAT(text.str(),
                testing::ContainsRegex("not offered +-[^\n]*\n  - the rest[^\n]* 0.0[0-9]%"));
}

TEST(LightTraffic, ALossCostsARoundTripOfItsHop)
{
    const Report report = cflow::Run(WithTraffic(WithLoss(Chain(4), 0.02), 64e3, 160, 20));
    ExpectWhole(report);
    const auto delays = report.sessions[0].receivers[0].packetDelay.value().percentiles;
    EXPECT_NEAR(delays[50], 8.7e-3, 0.1e-3);
    EXPECT_NEAR(delays[97], 8.7e-3 + 4.8e-3, 0.5e-3);
    EXPECT_LT(GetWireBytesPerPacket(report), 4 * 300);
}

TEST(LightTraffic, TakesALinkThatTheRoutingLeavesOutOnlyIfItMay)
{
    // The last link is the bottleneck, so the least bandwidth takes the slow link alone.
    Scenario scenario = Chain(3);
    scenario.network.AddLink({0, 2, 10e6, 50e-3});
    const auto getMedian = [&] {
        const Report report = cflow::Run(WithTraffic(scenario, 64e3, 160, 1));
        return report.sessions[0].receivers[0].packetDelay.value().percentiles[50];
    };
    EXPECT_LT(getMedian(), 7e-3);
    scenario.solve.leastBandwidth = true;
    EXPECT_GT(getMedian(), 52e-3);
}

TEST(LightTraffic, RisesToTheOptimumAndBeyond)
{
    for (const double rate : {0.5e6, 1.2e6, 1.7e6, 3e6})
    {
        SCOPED_TRACE(rate);
        const Report report = cflow::Run(WithTraffic(DuplexButterfly(), rate, 1000, 10));
        ExpectWhole(report);
        const SessionReport& session = report.sessions[0];
        EXPECT_NEAR(session.measuredGoodput, std::min(rate, 1.92e6), 0.02 * rate);
        EXPECT_EQ(session.offeredPackets.value() * 8000 < rate * 10, rate > 2e6);
        EXPECT_LT(session.receivers[0].packetDelay.value().percentiles[99], rate < 2e6 ? 0.06 : 1);
    }
    Scenario both = WithTraffic(Chain(1), 1e6, 100, 1);
    EXPECT_THROW(cflow::Run(both, Transfer(1).extras), Error);
}

TEST(LightTraffic, LosesNothingWhenALinkFails)
{
    Scenario scenario = WithTraffic(WithLoss(DuplexButterfly(), 0.05), 200e3, 300, 6);
    scenario.events = {{2, Event::Type::LINK_DOWN, 0}, {4, Event::Type::LINK_UP, 0}};
    scenario.run.controlDelay = 0.1;
    const Report report = cflow::Run(scenario);
    ExpectWhole(report);
    for (const ReceiverReport& receiver : report.sessions[0].receivers)
    {
        EXPECT_EQ(receiver.deliveredBytes, 500U * 300);
        EXPECT_NEAR(receiver.packetDelay.value().percentiles.back(), 0.25, 0.15);
    }
}

TEST_F(Script, ASilentSourceHoldsNobodyUpAndCostsLittle)
{
    for (const double loss : {0.0, 0.03})
    {
        Simulator::Destroy();
        Build();
        SetLoss(loss);
        helper = CflowHelper();
        helper.SetAttribute("LinkModel", StringValue("duplex"));
        helper.AddSession(NodeContainer(nodes.Get(1), nodes.Get(2)), NodeContainer(nodes.Get(5)));
        helper.SendOwnData(0);
        helper.Install(nodes);
        for (int i = 0; i < 200; ++i)
        {
            At(0.02 * i, [&] { helper.GetSource(0, nodes.Get(1))->Send(Create<Packet>(160)); });
        }
        const Report report = RunUntil(5);
        ExpectWhole(report);
        EXPECT_LT(report.sessions[0].receivers[0].packetDelay.value().percentiles[90], 4e-3);
        EXPECT_LT(GetWireBytesPerPacket(report), 2.5 * 190);
    }
}

TEST(Adaptive, NoPacketIsUselessSoLosslessDelayIsThatOfThePipeline)
{
    Scenario scenario = Chain(10);
    scenario.run.codes = Codes::ADAPTIVE;
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    EXPECT_EQ(report.sessions[0].nonInnovativePackets + report.sessions[0].repairPackets, 0U);
    EXPECT_NEAR(report.sessions[0].receivers[0].maxDelay,
                20e-3 + (31 + 10) * 8 * 1460 / 10e6,
                2e-3);
}

TEST(Adaptive, DeliversAPacketWithoutWaitingForItsGeneration)
{
    TopologyHelper topology(Chain(2).network);
    CflowHelper helper;
    helper.SetAttribute("Codes", StringValue("adaptive"));
    helper.AddSession(topology.GetNode("0"), topology.GetNodes({"2"}));
    helper.SendOwnData(0);
    helper.Install(topology);
    Numbers numbers; // as fast as they are taken, so generations go whole
    numbers.Connect(helper, topology.GetNode("0"), topology.GetNodes({"2"}));
    uint32_t most = 0;
    uint32_t before = 0;
    for (int i = 0; i < 200; ++i) // a symbol takes 1.2 ms, and a generation 37 ms
    {
        Simulator::Stop(i == 0 ? Seconds(1) : MilliSeconds(1));
        Simulator::Run();
        most = std::max(most, i == 0 ? 0 : numbers.readers[0].count - before);
        before = numbers.readers[0].count;
    }
    Simulator::Destroy();
    EXPECT_EQ(most, 2U); // those that end in one symbol
    EXPECT_EQ(numbers.readers[0].misplaced, 0U);
}

void
NoteGeneration(std::map<uint32_t, int>* calls, uint32_t generation, uint64_t bytes)
{
    ++(*calls)[generation];
    EXPECT_EQ(bytes, 32U * 1406);
}

TEST(Adaptive, TracesEachGenerationOnceAndWhole)
{
    TopologyHelper topology(WithLoss(Chain(2), 0.1).network);
    CflowHelper helper;
    helper.AddSession(topology.GetNode("0"), topology.GetNodes({"2"}));
    helper.Install(topology).Stop(Seconds(2));
    std::map<uint32_t, int> calls;
    helper.GetReceiver(0, topology.GetNode("2"))
        ->TraceConnectWithoutContext("Decode", MakeBoundCallback(&NoteGeneration, &calls));
    Simulator::Run();
    Simulator::Destroy();
    EXPECT_GT(calls.size(), 40U);
    EXPECT_THAT(calls, testing::Each(testing::Pair(testing::_, 1)));
}

TEST(Adaptive, ALongPipelineIsJudgedWithinAFewRoundTripsAndRightly)
{
    Scenario scenario = WithLoss(Chain(2), 0.05);
    for (const LinkIndex index : {0, 1})
    {
        Link link = scenario.network.GetLinks()[index];
        link.capacity = 1e9;
        link.delay = 10e-3;
        scenario.network.SetLink(index, link);
    }
    scenario.run.transport = Transport::LINK;
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    EXPECT_LT(report.duration, 0.25);
    const SessionReport& session = report.sessions[0];
    EXPECT_NEAR(session.measuredGoodput, session.plannedGoodput, session.goodputError * 1.001);
}

TEST(Adaptive, RepeatsNothingWhenAThinHopHoldsUpTheReports)
{
    // One packet of the second session takes as long as 200 of the first.
    Scenario scenario{Network(LinkModel::SHARED)};
    scenario.network.AddNode({"A"});
    scenario.network.AddNode({"B"});
    scenario.network.AddLink({0, 1, 30e6, 1e-3});
    scenario.sessions = {{{0}, {1}, 1000}, {{1}, {0}, 1}};
    scenario.run.codes = Codes::ADAPTIVE;
    scenario.run.transport = Transport::LINK;
    scenario.run.duration = 3;
    const SessionReport wide = cflow::Run(scenario).sessions[0];
    EXPECT_EQ(wide.repairPackets, 0U);
    EXPECT_GT(wide.measuredGoodput, 0.99 * wide.plannedGoodput);
}

TEST(Adaptive, OnTreesItOnlyCopies)
{
    Scenario scenario = WithLoss(ButterflyScenario(), 0.05);
    scenario.solve.strategy = Strategy::TREES;
    scenario.run.transport = Transport::LINK;
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    EXPECT_THAT(report.sessions[0].codingNodes, testing::IsEmpty());
    EXPECT_GT(report.sessions[0].measuredGoodput, 0.95 * 0.95 * 1.875e6);
}

TEST(Adaptive, KeepsItsRateAtHeavyLossAndWithUnequalShares)
{
    Scenario shares = WithLoss(DuplexButterfly(), 0.02);
    shares.sessions = {{{1, 2}, {5, 6}, 1, {1, 50}}};
    for (Scenario scenario : {WithLoss(DuplexButterfly(), 0.6), shares})
    {
        scenario.run.transport = Transport::LINK;
        const Report report = cflow::Run(scenario);
        ExpectValid(report);
        EXPECT_GT(report.sessions[0].measuredGoodput, 0.93 * report.sessions[0].optimalRate);
    }
}

TEST(Recoding, CarriesAFileInEachFieldWithTheVectorPackedToMatch)
{
    for (const auto& [field, vector] :
         {std::pair{FiniteField::GF256, 32U}, {FiniteField::GF16, 16U}, {FiniteField::GF2, 16U}})
    {
        Scenario scenario = WithLoss(ButterflyScenario(), 0.05);
        scenario.run.field = field;
        scenario.run.codingScheme = field == FiniteField::GF256 ? "ns3::cflow::RecodingScheme" : "";
        const Report report = Transfer(500000).ExpectArrives(scenario);
        EXPECT_EQ(report.wireBytes, 1460 + vector);
        EXPECT_THAT(report.sessions[0].codingNodes, testing::Contains(3));
        scenario.run.codes = Codes::PLANNED;
        if (field != FiniteField::GF256)
        {
            EXPECT_THROW(cflow::Run(scenario), Error);
        }
    }
}

TEST(Recoding, KeepsUpOverTheBinaryFieldWhereRankIsOftenLost)
{
    Scenario scenario = GenerateBipartite(4, 2, {}, CreateObject<UniformRandomVariable>());
    scenario.run.field = FiniteField::GF2;
    scenario.run.symbolSize = 256;
    scenario.run.transport = Transport::LINK;
    scenario.run.duration = 3;
    const SessionReport session = cflow::Run(scenario).sessions[0];
    EXPECT_GT(session.nonInnovativePackets, 0U);
    EXPECT_GT(session.measuredGoodput, 0.9 * session.plannedGoodput);
}

TEST(Recoding, ReachesItsPlan)
{
    Scenario scenario = WithLoss(ButterflyScenario(), 0.05);
    scenario.run.codingScheme = "ns3::cflow::RecodingScheme";
    scenario.run.transport = Transport::LINK;
    ExpectValid(cflow::Run(scenario));
}

} // namespace
} // namespace ns3::cflow::test
