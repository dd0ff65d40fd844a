// SPDX-License-Identifier: GPL-2.0-or-later

#include "runs.h"

namespace ns3::cflow::test
{
namespace
{

using Type = Event::Type;

Scenario
Adaptive(Scenario scenario)
{
    scenario.run.codes = Codes::ADAPTIVE;
    scenario.run.transport = Transport::LINK; // quicker; the helper's tests use UDP
    return scenario;
}

/// Each phase with a rate reaches 90% of these optima, and no connected receiver has a gap.
void
ExpectPhases(const SessionReport& session, const std::vector<double>& rates)
{
    ASSERT_EQ(session.phases.size(), rates.size());
    for (size_t i = 0; i < rates.size(); ++i)
    {
        const PhaseReport& phase = session.phases[i];
        EXPECT_NEAR(phase.optimalRate, rates[i], 1) << i;
        EXPECT_NEAR(phase.measuredGoodput, 0.97 * rates[i], 0.02 * rates[i]) << i;
        EXPECT_EQ(phase.recoveryTime.has_value(), rates[i] > 0) << i;
    }
    for (const ReceiverReport& receiver : session.receivers)
    {
        EXPECT_EQ(receiver.missedBytes > 0, receiver.cutOff);
        EXPECT_EQ(receiver.corruptBytes, 0U);
    }
}

TEST(AdaptiveRun, KeepsNineTenthsOfTheLossAwareRate)
{
    for (const double loss : {0.0, 0.01, 0.1})
    {
        Scenario scenario = WithLoss(ButterflyScenario(), loss);
        scenario.run.codes = Codes::ADAPTIVE;
        const Report report = cflow::Run(scenario);
        ExpectValid(report);
        const SessionReport& session = report.sessions[0];
        EXPECT_NEAR(session.optimalRate, 2e6 * (1 - loss), 1);
        EXPECT_GT(session.measuredGoodput, 0.9 * session.optimalRate);
        EXPECT_NEAR(1.0 * session.repairPackets / session.sentPackets, loss, 0.01);
    }
}

TEST(AdaptiveRun, DeliversAFileUnderHeavyLossBurstsAndAFailure)
{
    Scenario scenario = Adaptive(WithLoss(ButterflyScenario(), 0.3));
    for (const size_t size : {0, 1, 400001})
    {
        Transfer(size).ExpectArrives(scenario);
    }
    const Transfer transfer(1000003);
    scenario.run.burstLength = 20;
    const Report bursts = transfer.ExpectArrives(scenario);
    EXPECT_THAT(bursts.sessions[0].overhead.value(),
                testing::AllOf(testing::Gt(0), testing::Lt(0.5)));
    scenario.run.burstLength = 1;
    scenario.run.controlDelay = 0.5;
    scenario.events = {{2, Type::LINK_DOWN, 5}};
    EXPECT_GT(transfer.ExpectArrives(scenario).sessions[0].receivers[0].finished, 2.5);
}

TEST(AdaptiveRun, JoinsPathsOfOneAndTwoHundredMilliseconds)
{
    Scenario scenario = ButterflyScenario();
    scenario.network.SetLink(0, {0, 1, 1e6, 0.2});
    const Report report = cflow::Run(Adaptive(WithLoss(scenario, 0.05)));
    ExpectValid(report);
    EXPECT_GT(report.sessions[0].measuredGoodput, 0.9 * 1.9e6);
}

TEST(AdaptiveRun, NeedsAWayBack)
{
    EXPECT_ERROR(cflow::Run(Adaptive(ButterflyScenario(LinkModel::DIRECTED))), "way back");
}

TEST(Events, TheRateFollowsTheLinks)
{
    Scenario scenario = Adaptive(ButterflyScenario());
    scenario.events = {{30, Type::LINK_DOWN, 0},
                       {90, Type::LINK_UP, 0},
                       {120, Type::LINK_CAPACITY, 0, 0.5e6}};
    scenario.run.controlDelay = 2;
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    ExpectPhases(report.sessions[0], {2e6, 1e6, 2e6, 1.5e6});
    EXPECT_THAT(report.sessions[0].phases[1].recoveryTime.value(),
                testing::AllOf(testing::Gt(2), testing::Lt(6)));
}

TEST(Events, ReplanningDecidesWhetherASpareLinkIsUsed)
{
    for (const auto& [replan, rate] : {std::pair(Replan::REOPTIMIZE, 2e6),
                                       std::pair(Replan::INCREMENTAL, 2e6),
                                       std::pair(Replan::NEVER, 1e6)})
    {
        Scenario scenario = Adaptive(ButterflyScenario());
        scenario.network.AddLink({0, 1, 1}); // beside S - A, and of no use until it is upgraded
        scenario.events = {{30, Type::LINK_DOWN, 0}, {30, Type::LINK_CAPACITY, 9, 1e6}};
        scenario.run.replan = replan;
        const Report report = cflow::Run(scenario);
        ExpectValid(report);
        EXPECT_NEAR(report.sessions[0].phases[1].measuredGoodput, 0.97 * rate, 0.02 * rate);
    }
}

TEST(Events, ACutOffReceiverIsReportedAndTheRestGoOn)
{
    Scenario scenario = Adaptive(ButterflyScenario());
    scenario.events = {{30, Type::LINK_DOWN, 5}, {30, Type::LINK_DOWN, 7}, {60, Type::LINK_UP, 5}};
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    ExpectPhases(report.sessions[0], {2e6, 2e6, 1e6});
    EXPECT_THAT(report.sessions[0].phases[1].cutOff,
                testing::ElementsAre(scenario.network.FindNode("R1")));
    EXPECT_TRUE(report.sessions[0].receivers[0].cutOff);
    EXPECT_FALSE(report.sessions[0].receivers[1].cutOff);
}

TEST(Events, ReceiversAndSessionsComeAndGo)
{
    Scenario scenario = Adaptive(ButterflyScenario());
    const NodeIndex leaf = scenario.network.AddNode({"leaf"});
    scenario.network.AddLink({0, leaf, 1e6});
    scenario.sessions.push_back(scenario.sessions.front());
    scenario.events = {{30, Type::JOIN, 0, 0, 0, leaf},
                       {90, Type::LEAVE, 0, 0, 0, leaf},
                       {120, Type::SESSION_START, 0, 0, 1},
                       {180, Type::SESSION_STOP, 0, 0, 0}};
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    ExpectPhases(report.sessions[0], {2e6, 1e6, 2e6, 1e6, 0});
    ExpectPhases(report.sessions[1], {0, 0, 0, 1e6, 2e6});
    EXPECT_NEAR(8.0 * report.sessions[0].receivers[2].deliveredBytes, 60 * 0.97e6, 2e6);
}

TEST(Events, NoOldPacketBlocksADirectionThatWasNarrowed)
{
    // One link carries both sessions, one each way, and then one direction has only feedback.
    Scenario scenario = Adaptive({Network()});
    const NodeIndex left = scenario.network.EnsureNode("left");
    const NodeIndex right = scenario.network.EnsureNode("right");
    scenario.network.AddLink({left, right, 1e6});
    scenario.sessions = {{{left}, {right}}, {{right}, {left}}};
    scenario.events = {{5, Type::SESSION_STOP, 0, 0, 0}, {5.1, Type::SESSION_START, 0, 0, 0}};
    scenario.run.duration = 30;
    const Report report = cflow::Run(scenario);
    EXPECT_LT(report.sessions[0].phases[2].recoveryTime.value(), 1.5);
}

TEST(Events, ThoseThatMakeNoSenseAreRefused)
{
    Scenario scenario = ButterflyScenario();
    const auto run = [&](const Event& event) {
        scenario.events = {event};
        cflow::Run(scenario);
    };
    EXPECT_ERROR(run({1, Type::LINK_UP, 0}), "not down");
    EXPECT_ERROR(run({1, Type::LINK_DOWN, 99}), "no such link");
    EXPECT_ERROR(run({1, Type::LEAVE, 0, 0, 0, 1}), "\"A\" is not a receiver");
    EXPECT_ERROR(run({1, Type::SESSION_STOP, 0, 0, 4}), "no session 4");
    EXPECT_ERROR(run({1, Type::LINK_LOSS, 0}), "only observes");
    EXPECT_ERROR(run({1, Type::LINK_UP, 0, 0, 0, 0, "my.json:7"}), "my.json:7: the link-up event");
}

TEST(Events, PlannedCodesFollowThemToo)
{
    Scenario scenario = ButterflyScenario();
    scenario.run.codes = Codes::PLANNED;
    scenario.events = {{10, Type::LINK_CAPACITY, 0, 0.5e6}, {20, Type::LINK_DOWN, 0}};
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].phases[1].measuredGoodput, 1.5e6 * 1406 / 1454, 3e3);
    EXPECT_NEAR(report.sessions[0].phases[2].measuredGoodput, 1e6 * 1406 / 1454, 1e3);
    EXPECT_TRUE(Transfer(5000000).ExpectArrives(scenario).sessions[0].complete);
}

TEST(Events, ARoutingThatIsLeftAloneKeepsItsStrategy)
{
    Scenario scenario = ButterflyScenario();
    scenario.solve.strategy = Strategy::TREES;
    scenario.run.codes = Codes::PLANNED;
    scenario.run.replan = Replan::NEVER;
    scenario.events = {{10, Type::LINK_CAPACITY, 4, 0.9e6}};
    const Report report = cflow::Run(scenario);
    ExpectValid(report);
    EXPECT_THAT(report.sessions[0].codingNodes, testing::IsEmpty());
}

TEST(Events, FilesSurviveRandomNetworksLossesAndEvents)
{
    for (uint32_t seed = 0; seed < CountSeeds(30); ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const auto model = seed % 2 == 0 ? LinkModel::SHARED : LinkModel::DUPLEX;
        Scenario scenario =
            Adaptive(WithLoss({RandomNetwork(random, 8, 14, model)}, 0.05 * (seed % 7)));
        scenario.sessions = {RandomSession(random, scenario.network, 1 + seed % 3, 3)};
        if (seed % 4 == 0)
        {
            scenario.solve.hosts.emplace();
        }
        scenario.run.symbolSize = 200;
        scenario.run.burstLength = 1 + seed % 5;
        scenario.run.generationSize = seed % 5 == 0 ? 6 : 0;
        scenario.run.controlDelay = 0.01 * (seed % 4);
        scenario.run.replan = seed % 3 == 0 ? Replan::INCREMENTAL : Replan::REOPTIMIZE;
        scenario.run.tolerance = 1; // headers dwarf such symbols; the bytes are what counts here
        const LinkIndex link = random() % 14; // the ring survives one failure
        const double time = 1e-3 * (1 + random() % 60);
        scenario.events = {{time, Type::LINK_DOWN, link},
                           {time + 0.02, Type::LINK_CAPACITY, (link + 1) % 14, 2e6},
                           {time + 0.03, Type::LINK_UP, link}};
        Transfer(150000 + seed).ExpectArrives(scenario);
    }
}

} // namespace
} // namespace ns3::cflow::test
