// SPDX-License-Identifier: GPL-2.0-or-later

#include "routing-checks.h"
#include "support/errors.h"
#include "support/networks.h"

#include <array>
#include <cmath>

namespace ns3::cflow::test
{
namespace
{

using testing::ElementsAre;

constexpr std::array STRATEGIES{Strategy::CODING,
                                Strategy::TREES,
                                Strategy::WIDEST_TREE,
                                Strategy::UNICAST};

TEST(Solve, GivesTheButterflyItsRateUnderEachStrategy)
{
    Scenario butterfly = ButterflyScenario();
    for (const Solver solver : {Solver::AUTO, Solver::LITERAL})
    {
        butterfly.solve = {};
        butterfly.solve.solver = solver;
        EXPECT_THAT(RateOf(butterfly, Strategy::CODING), IsRate(2 * MBPS));
        EXPECT_THAT(RateOf(butterfly, Strategy::TREES), IsRate(1.875 * MBPS));
        EXPECT_THAT(RateOf(butterfly, Strategy::WIDEST_TREE), IsRate(MBPS));
        EXPECT_THAT(RateOf(butterfly, Strategy::UNICAST), IsRate(MBPS));
        butterfly.solve.hosts.emplace();
        EXPECT_THAT(RateOf(butterfly, Strategy::CODING), IsRate(1.5 * MBPS));
    }
}

TEST(Solve, FollowsTheLinkModel)
{
    const std::vector<Link> triangle{{0, 1, 2}, {0, 2, 2}, {1, 2, 2}};
    const auto rate = [&](LinkModel model) {
        return RateOf({MakeNetwork(triangle, model), {{{0}, {1, 2}}}}, Strategy::CODING);
    };
    EXPECT_THAT(rate(LinkModel::SHARED), IsRate(3));
    EXPECT_THAT(rate(LinkModel::DUPLEX), IsRate(4));
    EXPECT_THAT(rate(LinkModel::DIRECTED), IsRate(2));
}

TEST(Solve, SumsParallelLinksAndAvoidsThoseThatAreDown)
{
    const Scenario scenario{MakeNetwork({{0, 1, 3}, {1, 0, 4}, {0, 1, 0}}), {{{0}, {1}}}};
    EXPECT_THAT(RateOf(scenario, Strategy::CODING), IsRate(7));
    EXPECT_THAT(RateOf(scenario, Strategy::WIDEST_TREE), IsRate(4));
}

TEST(Solve, NamesTheBottleneck)
{
    const Routing routing =
        SolveChecked({MakeNetwork({{0, 1, 9}, {2, 1, 5}, {2, 3, 9}}), {{{0}, {3}}}});
    ASSERT_EQ(routing.bottlenecks.size(), 1U);
    EXPECT_EQ(routing.bottlenecks[0].arc, ForwardArc(1));
    EXPECT_THAT(routing.bottlenecks[0].price, IsRate(1));
    EXPECT_THAT(routing.orientation[BackwardArc(1)], IsRate(5));
}

TEST(Solve, RepairsLossAtEachHostButNotAtRouters)
{
    Scenario line{MakeNetwork({{0, 1, 100, 0, 0.2}, {1, 2, 100, 0, 0.5}}), {{{0}, {2}}}};
    for (const Strategy strategy : {Strategy::CODING, Strategy::TREES, Strategy::WIDEST_TREE})
    {
        EXPECT_THAT(RateOf(line, strategy), IsRate(50));
    }
    EXPECT_THAT(SolveChecked(line).bandwidth, IsRate(50 / 0.8 + 100));
    EXPECT_THAT(RateOf(line, Strategy::UNICAST), IsRate(40));
    line.solve.hosts.emplace();
    EXPECT_THAT(RateOf(line, Strategy::CODING), IsRate(40));
    EXPECT_THAT(RateOf(line, Strategy::TREES), IsRate(40));
}

TEST(Solve, TakesEachSourcesShare)
{
    Scenario star{MakeNetwork({{0, 2, 1}, {1, 2, 9}}), {{{0, 1}, {2}}}};
    EXPECT_THAT(RateOf(star, Strategy::CODING), IsRate(2));
    star.sessions[0].shares = {1, 4};
    EXPECT_THAT(RateOf(star, Strategy::CODING), IsRate(5));
    const Scenario conference{MakeNetwork({{0, 1, 6}}), {{{0, 1}, {0, 1}}}};
    for (const Strategy strategy : STRATEGIES)
    {
        EXPECT_THAT(RateOf(conference, strategy), IsRate(6));
    }
    EXPECT_THAT(GetBandwidthEfficiency(conference.sessions, SolveChecked(conference)), IsRate(1));
}

TEST(Solve, DividesALineByEachFairness)
{
    // The first session crosses both links, and the others one each.
    Scenario line{MakeNetwork({{0, 1, 6}, {1, 2, 12}}), {{{0}, {2}, 2}, {{0}, {1}}, {{1}, {2}}}};
    for (const Strategy strategy : STRATEGIES)
    {
        const auto rates = [&](Fairness fairness) {
            line.solve = {strategy, fairness};
            return RatesOf(SolveChecked(line));
        };
        EXPECT_THAT(rates(Fairness::WEIGHTED), ElementsAre(IsRate(4), IsRate(2), IsRate(2)));
        EXPECT_THAT(rates(Fairness::EQUAL), ElementsAre(IsRate(3), IsRate(3), IsRate(3)));
        EXPECT_THAT(rates(Fairness::MAX_MIN), ElementsAre(IsRate(3), IsRate(3), IsRate(9)));
        EXPECT_THAT(rates(Fairness::TOTAL), ElementsAre(0, IsRate(6), IsRate(12)));
        EXPECT_THAT(SolveChecked(line).sessions[0].hops, testing::IsEmpty());
    }
}

TEST(Solve, HandlesABitAndATerabitInOneNetwork)
{
    Scenario scenario{MakeNetwork({{0, 1, 1e12}, {1, 2, 1}, {0, 2, 2}, {2, 3, 1e12}}),
                      {{{0}, {1}}, {{0}, {1, 3}}}};
    for (const Strategy strategy : {Strategy::CODING, Strategy::TREES, Strategy::UNICAST})
    {
        for (const Solver solver : {Solver::AUTO, Solver::LITERAL})
        {
            const auto rates = [&](Fairness fairness) {
                scenario.solve = {strategy, fairness, solver};
                return RatesOf(SolveChecked(scenario));
            };
            EXPECT_THAT(rates(Fairness::EQUAL), ElementsAre(IsRate(3), IsRate(3)));
            EXPECT_THAT(rates(Fairness::MAX_MIN), ElementsAre(IsRate(1e12), IsRate(3)));
        }
    }
    const Scenario apart{MakeNetwork({{0, 1, 1e12}, {1, 2, 1}}),
                         {{{0}, {1}}, {{1}, {2}}},
                         {},
                         {Strategy::CODING, Fairness::TOTAL}};
    EXPECT_THAT(RatesOf(SolveChecked(apart)), ElementsAre(IsRate(1e12), IsRate(1)));
}

TEST(Solve, FindsTheLeastBandwidth)
{
    // The direct link is far longer in time, so only leastBandwidth chooses it.
    Scenario scenario{MakeNetwork({{0, 1, 1}, {1, 3, 5, 1}, {1, 2, 5}, {2, 3, 5}}), {{{0}, {3}}}};
    for (const Strategy strategy : STRATEGIES)
    {
        scenario.solve = {strategy};
        EXPECT_THAT(SolveChecked(scenario).bandwidth, IsRate(3));
        scenario.solve.leastBandwidth = true;
        const Routing routing = SolveChecked(scenario);
        EXPECT_THAT(routing.bandwidth, IsRate(2));
        EXPECT_THAT(GetBandwidthEfficiency(scenario.sessions, routing), IsRate(0.5));
    }
}

TEST(Solve, GivesTheSameRoutingEachTime)
{
    std::mt19937 random(1);
    Scenario scenario{RandomNetwork(random, 40, 80, LinkModel::SHARED)};
    scenario.sessions = {RandomSession(random, scenario.network, 1, 8)};
    for (const Strategy strategy : STRATEGIES)
    {
        scenario.solve.strategy = strategy;
        EXPECT_EQ(SolveChecked(scenario).orientation, SolveChecked(scenario).orientation);
    }
}

TEST(Solve, NamesWhatIsWrongWithASession)
{
    const Network network = MakeNetwork({{0, 1, 1}, {1, 2, 0}, {3, 0, 1}}, LinkModel::DIRECTED);
    const auto solve = [&](const std::vector<Session>& sessions) { Solve(network, sessions); };
    const std::vector<std::pair<Session, std::string>> faults{
        {{{}, {1}}, "has no source"},
        {{{0}, {}}, "has no receiver"},
        {{{0}, {7}}, "receiver 7 is outside"},
        {{{0}, {1, 1}}, "receiver \"1\" is repeated"},
        {{{0, 0}, {1}}, "source \"0\" is repeated"},
        {{{0}, {1, 0}}, "only source"},
        {{{0}, {1}, 0}, "weight is 0"},
        {{{0}, {1}, NAN}, "weight is"},
        {{{0}, {1}, 1, {1, 1}}, "2 shares for 1"},
        {{{0, 3}, {1}, 1, {1, -1}}, "shares must be"},
        {{{0}, {2}}, "receiver \"2\" is unreachable from source \"0\""},
        {{{0}, {3}}, "receiver \"3\" is unreachable"}};
    for (const auto& fault : faults)
    {
        EXPECT_ERROR(solve({fault.first}), fault.second);
    }
    EXPECT_ERROR(solve({}), "no session");
    EXPECT_ERROR(solve({{{0}, {1}}, {{0}, {}}}), "session 1: ");
}

TEST(Solve, RefusesCombinationsByName)
{
    Scenario s = ButterflyScenario();
    const auto solve = [&] { Solve(s.network, s.sessions, s.solve); };
    s.solve.hosts = {{99}};
    EXPECT_ERROR(solve(), "host 99 is outside");
    s.solve.hosts.emplace();
    s.solve.strategy = Strategy::WIDEST_TREE;
    EXPECT_ERROR(solve(), "strategy widest-tree is not supported with hosts");
    s.solve = {Strategy::TREES, Fairness::EQUAL, Solver::SUBGRADIENT};
    EXPECT_ERROR(solve(), "solver subgradient is not supported with strategy trees");
    s.solve = {Strategy::CODING, Fairness::EQUAL, Solver::SUBGRADIENT, true};
    EXPECT_ERROR(solve(), "with leastBandwidth");
    s.sessions.push_back(s.sessions[0]);
    EXPECT_ERROR(solve(), "with several sessions");
    s.solve.timeLimit = -1;
    EXPECT_ERROR(solve(), "timeLimit is -1 s");
}

} // namespace
} // namespace ns3::cflow::test
