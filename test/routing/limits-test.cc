// SPDX-License-Identifier: GPL-2.0-or-later

// Costs, demands, node capacities, delay bounds, the gap and the time limit.

#include "model/routing/check-arguments.h"
#include "routing-checks.h"
#include "support/errors.h"
#include "support/networks.h"

#include "ns3/cflow-generators.h"

#include <sstream>

namespace ns3::cflow::test
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;
using Kind = CapacityPrice::Kind;

Link
Priced(Link link, double cost)
{
    link.cost = cost;
    return link;
}

/// From 0 to 3 at 5 Mbit/s at most: 2 on a cheap, slow way through 1, and any on a dear, quick one.
Scenario
TwoWays()
{
    return {MakeNetwork({Priced({0, 1, 2 * MBPS, 0.05}, 1),
                         Priced({1, 2, 9 * MBPS, 0.05}, 1),
                         Priced({0, 2, 4 * MBPS, 0.01}, 7),
                         Priced({2, 3, 5 * MBPS, 0.01}, 0)}),
            {{{0}, {3}}}};
}

/// Runs a check for both exact solvers, and each strategy that may take several ways.
void
ForMethods(const Scenario& scenario, const std::function<void(Scenario&)>& check)
{
    for (const Strategy strategy : {Strategy::CODING, Strategy::TREES, Strategy::UNICAST})
    {
        for (const Solver solver : {Solver::AUTO, Solver::LITERAL})
        {
            Scenario copy = scenario;
            copy.solve.strategy = strategy;
            copy.solve.solver = solver;
            check(copy);
        }
    }
}

TEST(Cost, IsLeastAtTheOptimumAndAtADemand)
{
    ForMethods(TwoWays(), [](Scenario& scenario) {
        EXPECT_FALSE(SolveChecked(scenario).costBound);
        scenario.solve.leastCost = true;
        EXPECT_THAT(SolveChecked(scenario).cost, IsRate(2 * 2 + 3 * 7));
        scenario.solve.demand = 3 * MBPS;
        const Routing routing = SolveChecked(scenario);
        EXPECT_THAT(routing.objective, IsRate(3 * MBPS));
        EXPECT_THAT(routing.costBound.value_or(0), IsRate(2 * 2 + 7));
        ASSERT_EQ(routing.costBottlenecks.size(), 1U);
        EXPECT_EQ(routing.costBottlenecks[0].index, ForwardArc(0));
        EXPECT_THAT(routing.costBottlenecks[0].price, IsRate(7 - 2));
        scenario.sessions[0].demand = MBPS;
        EXPECT_THAT(SolveChecked(scenario).cost, IsRate(2));
        scenario.sessions[0].demand = 6 * MBPS;
        EXPECT_ERROR(SolveChecked(scenario),
                     "demand of 6 Mbps is more than the network allows; the most is 5 Mbps");
    });
}

TEST(Cost, ChoosesTheCheapestTreeThatIsWideEnough)
{
    Scenario scenario = TwoWays();
    scenario.solve.strategy = Strategy::WIDEST_TREE;
    for (const Solver solver : {Solver::AUTO, Solver::LITERAL})
    {
        scenario.solve.solver = solver;
        scenario.solve.demand = 2 * MBPS;
        EXPECT_THAT(SolveChecked(scenario).cost, IsRate(2 * 2));
        scenario.solve.demand = 3 * MBPS;
        EXPECT_THAT(SolveChecked(scenario).cost, IsRate(3 * 7));
    }
}

TEST(Cost, FallsWithCodingEvenWhereCapacityIsAmple)
{
    // Three relays at cost 10, each with free links to two of three receivers.
    std::vector<Link> links;
    for (NodeIndex i = 0; i < 3; ++i)
    {
        links.push_back(Priced({0, 1 + i, 9 * MBPS}, 10));
        links.push_back(Priced({1 + i, 4 + i, 9 * MBPS}, 0));
        links.push_back(Priced({1 + i, 4 + (i + 1) % 3, 9 * MBPS}, 0));
    }
    Scenario scenario{MakeNetwork(links, LinkModel::DIRECTED), {{{0}, {4, 5, 6}}}};
    scenario.solve.demand = MBPS;
    EXPECT_THAT(SolveChecked(scenario).cost, IsRate(15));
    scenario.solve.strategy = Strategy::TREES;
    EXPECT_THAT(SolveChecked(scenario).cost, IsRate(20));
}

TEST(Demand, ComesBeforeFairnessAndGivesWayOnlyInAnExtension)
{
    Scenario line{MakeNetwork({{0, 1, 12}}), {{{0}, {1}, 1, {}, 3}, {{0}, {1}, 2}, {{1}, {0}}}};
    EXPECT_THAT(RatesOf(SolveChecked(line)), ElementsAre(IsRate(3), IsRate(6), IsRate(3)));
    line.solve.fairness = Fairness::MAX_MIN;
    EXPECT_THAT(SolveChecked(line).objective, IsRate(4.5));
    line.solve.demand = 10.5;
    EXPECT_ERROR(SolveChecked(line), "the most is 50% of each");
    EXPECT_THAT(RatesOf(Extend(line.network, line.sessions, {}, line.solve)),
                ElementsAre(IsRate(1.5), IsRate(5.25), IsRate(5.25)));
}

TEST(NodeCapacity, LimitsASwarmByTheSumOfItsUplinks)
{
    Scenario swarm{MakeNetwork({{0, 1, 99}, {0, 2, 99}, {1, 2, 99}}, LinkModel::DUPLEX),
                   {{{0}, {1, 2}}}};
    swarm.network.SetNodeCapacities(0, 10, {});
    swarm.network.SetNodeCapacities(1, 1, {});
    swarm.network.SetNodeCapacities(2, 3, {});
    const Routing routing = SolveChecked(swarm);
    EXPECT_THAT(routing.objective, IsRate((10 + 1 + 3) / 2.0));
    EXPECT_EQ(routing.nodeBottlenecks.size(), 3U);
    EXPECT_THAT(RateOf(swarm, Strategy::UNICAST), IsRate(5));
    swarm.network.SetNodeCapacities(2, 3, 4);
    ForMethods(swarm, [](Scenario& scenario) {
        const auto nodes = SolveChecked(scenario).nodeBottlenecks;
        ASSERT_EQ(nodes.size(), 1U);
        EXPECT_TRUE(nodes[0].kind == Kind::DOWNLINK && nodes[0].index == 2 &&
                    nodes[0].capacity == 4);
    });
    swarm.network.SetNodeCapacities(0, 0, {});
    EXPECT_ERROR(SolveChecked(swarm), "unreachable from source \"0\" over links, uplinks");
}

TEST(DelayBound, LeavesOutTheSlowWay)
{
    ForMethods(TwoWays(), [](Scenario& scenario) {
        scenario.solve.delayBound = 0.11;
        EXPECT_THAT(SolveChecked(scenario).objective, IsRate(5 * MBPS));
        scenario.sessions[0].delayBound = 0.1;
        EXPECT_THAT(SolveChecked(scenario).objective, IsRate(4 * MBPS));
        scenario.sessions[0].delayBound = 0.015;
        EXPECT_ERROR(SolveChecked(scenario),
                     "receiver \"3\" has no path within the delayBound of 15 ms; the quickest from "
                     "\"0\" takes 20 ms");
    });
}

TEST(DelayBound, CountsWholePathsAndNotArcs)
{
    // Each slow link is in time with the other stage's quick one, which has room for only 1.
    const Network network = MakeNetwork({{0, 1, 1, 1}, {0, 1, 5, 3}, {1, 2, 1, 1}, {1, 2, 5, 3}});
    ForMethods({network, {{{0}, {2}, 1, {}, 0, 4}}}, [](Scenario& scenario) {
        EXPECT_THAT(SolveChecked(scenario).objective, IsRate(2));
    });
}

TEST(Limits, AreRefusedByNameWhereTheyDoNotWork)
{
    const auto solve =
        [](const SolveOptions& options, double SolveOptions::*limit, bool nodes = false) {
            Scenario scenario = TwoWays();
            scenario.network.SetNodeCapacities(0, nodes ? std::optional(MBPS) : std::nullopt, {});
            scenario.solve = options;
            scenario.solve.*limit = 1;
            Solve(scenario.network, scenario.sessions, scenario.solve);
        };
    const SolveOptions rough{Strategy::CODING, Fairness::EQUAL, Solver::SUBGRADIENT};
    EXPECT_ERROR(solve(rough, &SolveOptions::demand), "subgradient is not supported with a demand");
    EXPECT_ERROR(solve(rough, &SolveOptions::delayBound), "with a delayBound");
    EXPECT_ERROR(solve(rough, &SolveOptions::gap, true), "with uplink or downlink");
    EXPECT_ERROR(solve({Strategy::WIDEST_TREE}, &SolveOptions::gap, true),
                 "widest-tree is not supported with uplink");
    EXPECT_ERROR(
        solve({Strategy::CODING, Fairness::EQUAL, Solver::AUTO, true}, &SolveOptions::demand),
        "leastBandwidth is not supported with a demand");
    EXPECT_ERROR(Solve(TwoWays().network, {{{0}, {3}, 1, {}, -1}}),
                 "must be finite and not negative");
}

TEST(Limits, ShowInTheWrittenLp)
{
    Scenario scenario = TwoWays();
    scenario.network.SetNodeCapacities(0, 4 * MBPS, {});
    scenario.solve.demand = 3 * MBPS;
    scenario.solve.delayBound = 1;
    std::ostringstream text;
    WriteLp(text, scenario.network, scenario.sessions, scenario.solve);
    for (const char* part :
         {"Minimize\n cost:", "+ 7 f_0_", "uplink_0:", "path_0_0_3_2", "chi_0 >= 3\n"})
    {
        EXPECT_THAT(text.str(), HasSubstr(part));
    }
}

/// Adds costs, delays and, each at random, node capacities, delay bounds and demands that fit.
void
AddLimits(std::mt19937& random, Scenario& scenario)
{
    Network& network = scenario.network;
    for (LinkIndex index = 0; index < network.GetLinks().size(); ++index)
    {
        // A free terabit would hide the cost of a bit in the LP's tolerance.
        Link link = network.GetLinks()[index];
        link.cost = random() % 6 + (link.capacity > 1e5 * MBPS ? 1 : 0);
        link.delay = 0.001 * (random() % 9);
        network.SetLink(index, link);
    }
    const auto draw = [&]() -> std::optional<double> {
        const double capacity = network.GetLinks()[random() % network.GetLinks().size()].capacity;
        return random() % 2 == 0 ? std::optional(capacity) : std::nullopt;
    };
    for (NodeIndex node = 0, nodes = random() % 2 * network.GetNodes().size(); node < nodes; ++node)
    {
        const auto uplink = draw();
        network.SetNodeCapacities(node, uplink, draw());
    }
    for (Session& session : scenario.sessions)
    {
        session.delayBound = 0.001 * (random() % 2);
        while (detail::FindConnected(network, session).size() < session.receivers.size())
        {
            session.delayBound += 0.001 * (1 + random() % 6);
        }
    }
    const std::vector<double> rates = RatesOf(SolveChecked(scenario));
    for (size_t i = 0; i < rates.size(); ++i)
    {
        scenario.sessions[i].demand = random() % 3 == 0 ? 0.75 * rates[i] : 0;
    }
    scenario.solve.leastCost = random() % 2 == 0;
}

Scenario
RandomLimited(std::mt19937& random)
{
    const auto strategy = std::array{Strategy::CODING,
                                     Strategy::CODING,
                                     Strategy::UNICAST,
                                     Strategy::TREES}[random() % 4];
    Scenario scenario = RandomScenario(random, strategy == Strategy::TREES ? 6 : 9);
    scenario.solve.strategy = strategy;
    if (random() % 3 == 0)
    {
        AddHosts(random, scenario);
    }
    AddLimits(random, scenario);
    return scenario;
}

void
ExpectSameOptimum(Scenario scenario)
{
    const Routing fast = SolveChecked(scenario);
    scenario.solve.solver = Solver::LITERAL;
    const Routing literal = SolveChecked(scenario);
    EXPECT_THAT(fast.objective, IsRate(literal.objective));
    if (fast.costBound)
    {
        EXPECT_NEAR(fast.cost, literal.cost, 10 * EXACT * literal.cost);
    }
}

TEST(Literal, AgreesUnderAllLimits)
{
    ForSeeds(150, [](auto& random) { ExpectSameOptimum(RandomLimited(random)); });
}

TEST(Extend, KeepsAllLimits)
{
    ForSeeds(60, [](auto& random) {
        Scenario scenario = RandomLimited(random);
        const Routing before = SolveChecked(scenario);
        const LinkIndex index = random() % scenario.network.GetLinks().size();
        Link link = scenario.network.GetLinks()[index];
        link.capacity *= random() % 2 == 0 ? 0.25 : 2;
        scenario.network.SetLink(index, link);
        scenario.sessions.push_back(scenario.sessions[0]);
        const Routing after = Extend(scenario.network, scenario.sessions, before, scenario.solve);
        ExpectValid(scenario, after);
        for (size_t i = 0; i < before.sessions.size(); ++i)
        {
            const double demand = scenario.sessions[i].demand;
            EXPECT_GE(after.sessions[i].rate, before.sessions[i].rate / 4 * (1 - EXACT));
            EXPECT_LE(after.sessions[i].rate, demand > 0 ? demand * (1 + EXACT) : INFINITY);
        }
    });
}

Scenario
Generated(uint32_t nodes, uint32_t sessions, uint32_t members, int64_t stream = 1)
{
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(stream);
    Scenario scenario{GenerateRegular(nodes, 4, {Capacities::HEAVY_TAILED}, random)};
    scenario.sessions = GenerateSessions(scenario.network, sessions, members, random);
    return scenario;
}

TEST(Literal, AgreesOnManySessions)
{
    ForSeeds(8, [](auto& random) {
        Scenario scenario = Generated(12, 14, 4, random() % 1000);
        scenario.solve.fairness = static_cast<Fairness>(random() % 4);
        scenario.sessions[0].sources.push_back(scenario.sessions[0].receivers[0]);
        ExpectSameOptimum(scenario);
    });
}

TEST(Literal, AgreesOnLargeSessionsAndNetworks)
{
    Scenario broadcast = Generated(36, 1, 36);
    for (NodeIndex node = 0; node < 36; ++node)
    {
        broadcast.network.SetNodeCapacities(node, (10 + node) * MBPS, {});
    }
    ExpectSameOptimum(broadcast);
    Scenario sparse = Generated(130, 1, 5);
    sparse.solve.leastCost = true;
    ExpectSameOptimum(sparse);
}

/// Problems that take many rounds: by columns, by cuts, in an overlay, and by trees.
std::vector<Scenario>
HardScenarios()
{
    std::vector<Scenario> all{Generated(30, 20, 5),
                              Generated(30, 3, 12),
                              Generated(30, 1, 12),
                              Generated(20, 2, 8)};
    all[0].solve.fairness = Fairness::TOTAL;
    all[2].solve.hosts.emplace();
    all[3].solve.strategy = Strategy::TREES;
    return all;
}

TEST(Stopping, GivesAValidRoutingAndATrueBound)
{
    for (Scenario scenario : HardScenarios())
    {
        const double optimum = SolveChecked(scenario).objective;
        const auto expectAround = [&](double feasible, double bound) {
            EXPECT_LE(feasible, optimum * (1 + EXACT));
            EXPECT_GE(bound, optimum * (1 - EXACT));
        };
        unsigned reports = 0;
        scenario.solve.gap = 0.05;
        const Routing near = Solve(scenario.network,
                                   scenario.sessions,
                                   scenario.solve,
                                   [&](double feasible, double bound) {
                                       ++reports;
                                       expectAround(feasible, bound);
                                   });
        ExpectValid(scenario, near);
        EXPECT_GT(reports, 1U);
        EXPECT_GE(near.objective, 0.95 * near.upperBound);

        scenario.solve.gap = 0;
        scenario.solve.timeLimit = 1e-9;
        const Routing hasty = Solve(scenario.network, scenario.sessions, scenario.solve);
        ExpectValid(scenario, hasty);
        expectAround(hasty.objective, hasty.upperBound);
        EXPECT_GT(hasty.objective, 0);
        EXPECT_FALSE(hasty.proven);
        EXPECT_EQ(hasty.stoppedAfter, 1e-9);
    }
}

TEST(Stopping, GivesARoutingEvenFromTheLiteralSolverAndBeforeTheCostIsLeast)
{
    Scenario scenario = Generated(30, 20, 5);
    scenario.solve.timeLimit = 1e-9;
    scenario.solve.leastCost = true;
    for (const Solver solver : {Solver::AUTO, Solver::LITERAL})
    {
        scenario.solve.solver = solver;
        const Routing routing = Solve(scenario.network, scenario.sessions, scenario.solve);
        ExpectValid(scenario, routing);
        EXPECT_GT(routing.objective, 0);
        EXPECT_LE(routing.costBound.value_or(INFINITY), routing.cost * (1 + EXACT));
        EXPECT_FALSE(routing.proven);
    }
}

} // namespace
} // namespace ns3::cflow::test
