// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-scenarios.h"
#include "helper/runs.h"
#include "model/codes/overhearing/binary-generation.h"

#include "ns3/cflow-module.h"

namespace ns3::cflow::test
{
namespace
{

/// Shorter generations are steady sooner, and bare devices are quicker.
Scenario
Quick(Scenario scenario)
{
    scenario.run.generationSize = 64;
    scenario.run.transport = Transport::LINK;
    return scenario;
}

double
GetShareOfPrediction(const Report& report)
{
    return report.sessions.at(0).measuredGoodput / report.sessions.at(0).predictedGoodput;
}

/// A chain with random further pairs, perhaps beside wires and a second channel.
Scenario
RandomMesh(std::mt19937& random)
{
    const uint32_t nodes = 3 + random() % 5;
    std::vector<Pair> pairs;
    for (NodeIndex first = 0; first < nodes; ++first)
    {
        for (NodeIndex second = first + 1; second < nodes; ++second)
        {
            if (second == first + 1 || random() % 3 == 0)
            {
                pairs.push_back({first, second, random() % 8 / 10.0});
            }
        }
    }
    Scenario scenario{OneChannel(nodes, pairs)};
    Network& network = scenario.network;
    if (random() % 2 == 0)
    {
        const NodeIndex far = network.AddNode({"far"});
        network.AddLink({0, far, 3e6, 0.01, random() % 3 / 10.0});
        network.AddLink({far, nodes - 1, 1e6, 0.002});
        network.AddChannel({Medium::CSMA, {far, 1, network.AddNode({"guest"})}, 2e6}, 0.1);
    }
    Session session = RandomSession(random, network, 1 + random() % 2, 1);
    const auto more = RandomSession(random, network, 0, 2).receivers;
    std::copy_if(more.begin(), more.end(), std::back_inserter(session.receivers), [&](auto node) {
        return node != session.receivers[0] && session.sources != std::vector{node};
    });
    scenario.sessions = {session};
    scenario.solve.strategy = random() % 4 == 0 ? Strategy::TREES : Strategy::CODING;
    scenario.run.symbolSize = 8 + random() % 200;
    scenario.run.generationSize = 2 + random() % 60;
    scenario.run.transport = random() % 4 == 0 ? Transport::UDP : Transport::LINK;
    scenario.run.tolerance = 0.95; // such small generations are slow, but must arrive
    return scenario;
}

TEST(BinaryGeneration, DecodesAfterAsManyPacketsAsTheClosedFormSays)
{
    constexpr uint32_t SIZE = 19;
    constexpr uint32_t VECTOR = 3;
    constexpr int TRIALS = 1000;
    std::mt19937 random(1);
    detail::BinaryGeneration source(SIZE, 5);
    std::vector<Bytes> symbols;
    for (uint32_t column = 0; column < SIZE; ++column)
    {
        Bytes packet(VECTOR);
        packet[column / 8] = 1 << column % 8;
        const Bytes& symbol = symbols.emplace_back(RandomBytes(random, 5));
        packet.insert(packet.end(), symbol.begin(), symbol.end());
        ASSERT_TRUE(source.Add(packet.data()));
    }
    double packets = 0;
    for (int trial = 0; trial < TRIALS; ++trial)
    {
        detail::BinaryGeneration sink(SIZE, 5);
        for (Bytes packet(VECTOR + 5); sink.GetRank() < SIZE; ++packets)
        {
            source.Sum(RandomBytes(random, VECTOR), packet.data(), packet.size());
            sink.Add(packet.data());
        }
        const uint8_t* decoded = sink.Decode()[trial % SIZE];
        ASSERT_EQ(Bytes(decoded, decoded + 5), symbols[trial % SIZE]);
    }
    EXPECT_NEAR(packets / TRIALS, SIZE + 1.607, 0.2); // four standard errors
}

TEST(ChannelRun, ReachesMoreThanRoutingCanByOverhearing)
{
    const Report report = cflow::Run(Relay());
    ExpectValid(report);
    const SessionReport& session = report.sessions[0];
    EXPECT_NEAR(session.optimalRate, 3.6e6, 1);
    // 1,406 bytes of payload in a frame of 1,508, and a gap of 12.
    EXPECT_NEAR(session.predictedGoodput, 3.6e6 * 1406 / 1520, 1);
    EXPECT_GT(GetShareOfPrediction(report), 0.88);
    EXPECT_GT(session.measuredGoodput, 0.5 * CAPACITY);
    double airtime = 0;
    for (const ChannelReport::Sender& sender : report.channels.at(0).senders)
    {
        airtime += sender.airtime;
    }
    EXPECT_THAT(airtime, testing::AllOf(testing::Gt(0.9), testing::Le(1508.0 / 1520 + 1e-3)));
    std::ostringstream text;
    text << report;
    EXPECT_THAT(text.str(), testing::ContainsRegex("- airtime.*- collisions"));
}

TEST(ChannelRun, FitsTheUsualMtuOverIpv6)
{
    Scenario scenario = Relay();
    scenario.run.transport = Transport::UDP6;
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    EXPECT_EQ(report.wireBytes, 1502U);
}

TEST(ChannelRun, GetsNoMoreForOfferingMore)
{
    Scenario scenario = Quick(Star());
    scenario.run.offeredLoad = 3;
    scenario.run.duration = 15;
    EXPECT_THAT(GetShareOfPrediction(cflow::Run(scenario)),
                testing::AllOf(testing::Gt(0.8), testing::Lt(1)));
}

TEST(ChannelRun, DeliversFilesOnRandomMeshes)
{
    for (uint32_t seed = 0; seed < CountSeeds(25); ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const Scenario scenario = RandomMesh(random);
        Transfer(random() % (200 * scenario.run.symbolSize)).ExpectArrives(scenario);
    }
}

TEST(ChannelRun, FollowsMembersThatJoinAndLeave)
{
    Scenario scenario = Quick(Relay());
    scenario.sessions[0].receivers = {1};
    scenario.events = {{1, Event::Type::JOIN, 0, 0, 0, 2}, {2, Event::Type::LEAVE, 0, 0, 0, 1}};
    scenario.run.tolerance = 0.2;
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].phases.front().optimalRate, 0.8 * CAPACITY, 1);
    EXPECT_NEAR(report.sessions[0].phases.back().optimalRate, 0.6 * CAPACITY, 1);
}

TEST(ChannelRun, RefusesWhatItDoesNotSupportByName)
{
    const auto with = [](auto change) {
        Scenario scenario = Relay();
        change(scenario);
        cflow::Run(scenario);
    };
    EXPECT_ERROR(with([](Scenario& s) { s.run.codes = Codes::PLANNED; }), "a planned code is not");
    EXPECT_ERROR(with([](Scenario& s) { s.run.replan = Replan::NEVER; }), "replan never is not");
    EXPECT_ERROR(with([](Scenario& s) { s.run.codingScheme = "ns3::cflow::AdaptiveScheme"; }),
                 "AdaptiveScheme\" is not");
    EXPECT_ERROR(with([](Scenario& s) { s.run.symbolSize = 1450; }), "MTU of 1500 on channel 0");
    EXPECT_ERROR(with([](Scenario& s) { s.events = {{1, Event::Type::LINK_DOWN}}; }), "no events");
}

#ifdef CFLOW_WIFI
TEST(ChannelRun, TakesTurnsOnWifiAndRepeatsItself)
{
    Scenario scenario = Relay(Medium::WIFI);
    scenario.run.duration = 4;
    const Report report = cflow::Run(scenario);
    // 1,526 bytes take 510 symbols of 4 us, after a preamble of 20, DIFS of 34 and 7.5 slots of 9.
    EXPECT_NEAR(report.sessions[0].predictedGoodput, 0.6 * 8 * 1406 / 2161.5e-6, 1);
    EXPECT_THAT(report.failures, testing::IsEmpty());
    EXPECT_GT(report.sessions[0].receivers[0].deliveredBytes, 2 * 256 * 1406U);
    EXPECT_EQ(report.channels.at(0).collided, 0U);
    EXPECT_EQ(cflow::Run(scenario).sessions[0].receivers[0].meanDelay,
              report.sessions[0].receivers[0].meanDelay);
}
#else
TEST(ChannelRun, SaysThatWifiIsMissing)
{
    EXPECT_ERROR(cflow::Run(Relay(Medium::WIFI)), "without ns-3's wifi module");
}
#endif

} // namespace
} // namespace ns3::cflow::test
