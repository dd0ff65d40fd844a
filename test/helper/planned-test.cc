// SPDX-License-Identifier: GPL-2.0-or-later

#include "runs.h"

#include "ns3/rng-seed-manager.h"

namespace ns3::cflow::test
{
namespace
{

using testing::Contains;
using testing::HasSubstr;

double
GetRatio(const Report& report)
{
    return report.sessions.front().measuredGoodput / report.sessions.front().predictedGoodput;
}

TEST(PlannedRun, TheButterflyShowsEachStrategysRate)
{
    for (const auto& [strategy, rate] : {std::pair(Strategy::CODING, 2e6),
                                         std::pair(Strategy::TREES, 1.875e6),
                                         std::pair(Strategy::WIDEST_TREE, 1e6),
                                         std::pair(Strategy::UNICAST, 1e6)})
    {
        Scenario scenario = ButterflyScenario();
        scenario.solve.strategy = strategy;
        const Report report = cflow::Run(scenario);
        ExpectValid(report);
        EXPECT_NEAR(report.sessions[0].measuredGoodput, rate * 1406 / 1454, rate * 0.005);
        EXPECT_EQ(report.sessions[0].codingNodes.empty(), strategy != Strategy::CODING);
    }
}

TEST(PlannedRun, ReachesThePredictionWithinTheLinksOnRandomNetworks)
{
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Scenario scenario{RandomNetwork(random, 8, 14, static_cast<LinkModel>(seed % 3))};
        scenario.sessions = {RandomSession(random, scenario.network, 1 + seed % 2, 3)};
        scenario.run.transport = seed % 4 == 0 ? Transport::UDP : Transport::LINK;
        if (seed % 5 == 0)
        {
            scenario.sessions.push_back(RandomSession(random, scenario.network, 1, 2));
        }
        if (seed % 7 == 0)
        {
            scenario.solve.hosts.emplace();
        }
        const Report report = cflow::Run(scenario);
        ExpectValid(report);
        EXPECT_THAT(report.drops, testing::IsEmpty());
        std::map<ArcIndex, double> rates;
        for (const ArcReport& arc : report.arcs)
        {
            EXPECT_LE(arc.load, arc.deviceRate * 1.001);
            EXPECT_EQ(arc.overflow, 0U);
            const ArcIndex budget = seed % 3 == 0 ? ForwardArc(LinkOf(arc.arc)) : arc.arc;
            EXPECT_LE(rates[budget] += arc.deviceRate, scenario.network.GetCapacity(budget));
        }
    }
}

TEST(PlannedRun, CatchesWrongBytes)
{
    for (const Codes codes : {Codes::PLANNED, Codes::ADAPTIVE})
    {
        for (const Fault fault : {Fault::CORRUPT_PAYLOAD, Fault::WRONG_COEFFICIENT})
        {
            Scenario scenario = ButterflyScenario();
            scenario.run.codes = codes;
            scenario.run.duration = 3;
            RunExtras extras;
            extras.fault = fault;
            EXPECT_THAT(cflow::Run(scenario, extras).failures, Contains(HasSubstr("wrong bytes")));
        }
    }
}

TEST(PlannedRun, ASlowLinkLowersTheRate)
{
    RunExtras extras;
    extras.fault = Fault::SLOW_LINK;
    const Report report = cflow::Run(ButterflyScenario(), extras);
    EXPECT_NEAR(GetRatio(report), 0.8, 0.02);
    EXPECT_THAT(report.failures, Contains(HasSubstr("below the expected")));
}

TEST(PlannedRun, SaysWhenTheRunOrTheGenerationIsTooShort)
{
    Scenario scenario = ButterflyScenario();
    scenario.run.generationSize = 1;
    EXPECT_THAT(cflow::Run(scenario).failures, Contains(HasSubstr("raise generationSize")));
    scenario.run.duration = 0.001;
    EXPECT_THAT(cflow::Run(scenario).failures, Contains(HasSubstr("got nothing")));
}

TEST(PlannedRun, MeasuresWhatIsOfferedAndNoMoreThanPredicted)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        std::mt19937 random(seed);
        Scenario scenario{RandomNetwork(random, 8, 14, LinkModel::SHARED)};
        scenario.sessions = {RandomSession(random, scenario.network, 1, 4)};
        scenario.run.transport = Transport::LINK;
        scenario.run.offeredLoad = 0.5;
        EXPECT_NEAR(GetRatio(cflow::Run(scenario)), 0.5, 0.003);
        scenario.run.offeredLoad = 1.2;
        EXPECT_THAT(GetRatio(cflow::Run(scenario)),
                    testing::AllOf(testing::Gt(0.99), testing::Le(1.001)));
    }
}

TEST(PlannedRun, OverloadDoesNotLiftASessionAboveItsAllotment)
{
    Scenario scenario = ButterflyScenario(LinkModel::DUPLEX);
    scenario.network.AddLink({0, scenario.network.AddNode({"wide"}), 9e6});
    scenario.sessions.push_back({{0}, {7}});
    scenario.run.offeredLoad = 1.5;
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[1].measuredGoodput, 2e6 * 1406 / 1454, 2e3);
}

TEST(PlannedRun, ALostPacketCostsItsGeneration)
{
    Scenario scenario = WithLoss(ButterflyScenario(), 0.05);
    scenario.run.codes = Codes::PLANNED;
    scenario.run.duration = 20;
    const Report report = cflow::Run(scenario);
    EXPECT_LT(GetRatio(report), 0.8);
    EXPECT_GT(report.sessions[0].receivers[0].missedBytes, 0U);
    EXPECT_EQ(report.sessions[0].receivers[0].corruptBytes, 0U);
}

TEST(PlannedRun, DeliversFilesOfAnyLength)
{
    for (const size_t size : {0, 1, 1405, 1406, 1407, 2812, 2813, 100003})
    {
        SCOPED_TRACE(size);
        Scenario scenario = ButterflyScenario();
        EXPECT_EQ(Transfer(size).ExpectArrives(scenario).sessions[0].receivers[1].deliveredBytes,
                  size);
        scenario.sessions[0].sources.push_back(scenario.sessions[0].receivers[0]);
        Transfer(size).ExpectArrives(scenario);
    }
}

TEST(PlannedRun, WritesNoFileThatIsNotWhole)
{
    Transfer transfer(50000);
    transfer.extras.fault = Fault::WRONG_COEFFICIENT;
    EXPECT_THAT(cflow::Run(ButterflyScenario(), transfer.extras).failures,
                Contains(HasSubstr("whole file")));
    EXPECT_TRUE(std::filesystem::is_empty(transfer.extras.receiveDir));
}

TEST(PlannedRun, TheSameRunGivesTheSameCaptures)
{
    const Transfer scratch(0);
    const auto capture = [&](uint64_t run) {
        RngSeedManager::SetRun(run);
        RunExtras extras;
        extras.pcap = scratch.folder + "/x";
        cflow::Run(ButterflyScenario(), extras);
        return ReadBytes(extras.pcap + "-C-D-4.pcap");
    };
    const Bytes other = capture(2);
    const Bytes first = capture(1);
    EXPECT_GT(first.size(), 100000U);
    EXPECT_TRUE(first == capture(1));
    EXPECT_FALSE(first == other);
}

TEST(PlannedRun, RefusesWhatItCannotDo)
{
    Scenario scenario = ButterflyScenario();
    EXPECT_ERROR(cflow::Run(scenario, {"/no/such/file"}), "cannot send \"/no/such/file\"");
    EXPECT_ERROR(cflow::Run(scenario, {"", "folder"}), "needs a file");
    EXPECT_ERROR(cflow::Run(scenario, {"", "", "/no/such/folder/x"}), "/no/such/folder");
    scenario.run.symbolSize = 1457;
    EXPECT_ERROR(cflow::Run(scenario),
                 "MTU of 1500 on link \"S\" - \"A\". Use a symbolSize of at most 1456");
    scenario.run.symbolSize = 1456;
    ExpectValid(cflow::Run(scenario));
    scenario.network.SetLink(0, {0, 1, 1e12, 1});
    scenario.sessions = {{{0}, {1}}};
    EXPECT_ERROR(cflow::Run(scenario), "too large to simulate");
}

} // namespace
} // namespace ns3::cflow::test
