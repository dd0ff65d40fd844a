// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/routing/columns/steiner-tree.h"
#include "routing-checks.h"
#include "support/errors.h"
#include "support/networks.h"

#include "ns3/cflow-generators.h"
#include "ns3/cflow-steiner.h"

#include <sstream>

namespace ns3::cflow::test
{
namespace
{

Scenario
Bipartite(uint32_t n, uint32_t k)
{
    return GenerateBipartite(n,
                             k,
                             {Capacities::CONSTANT, MBPS},
                             CreateObject<UniformRandomVariable>());
}

Scenario
Clique(uint32_t nodes)
{
    std::vector<Link> links;
    Session broadcast{{0}, {}};
    for (NodeIndex node = 1; node < nodes; ++node)
    {
        broadcast.receivers.push_back(node);
        for (NodeIndex other = 0; other < node; ++other)
        {
            links.push_back({other, node, 1});
        }
    }
    return {MakeNetwork(links), {broadcast}};
}

uint64_t
CountTrees(const Scenario& scenario)
{
    return CountSteinerTrees(scenario.network, scenario.sessions[0]);
}

double
GetStrength(const Scenario& scenario)
{
    return GetSteinerStrength(scenario.network, scenario.sessions[0]);
}

TEST(Steiner, ReproducesTableTwo)
{
    const std::vector<std::tuple<Scenario, double, double, uint64_t>> rows{
        {ButterflyScenario(), 2, 15.0 / 8, 17},
        {Bipartite(3, 2), 2, 9.0 / 5, 26},
        {Bipartite(4, 3), 3, 8.0 / 3, 1113},
        {Bipartite(4, 2), 2, 16.0 / 9, 1128},
        {Bipartite(5, 4), 4, 25.0 / 7, 75524},
        {Bipartite(5, 2), 2, 25.0 / 14, 119104},
        {Bipartite(5, 3), 3, 35.0 / 13, 49956624}};
    for (const auto& [scenario, coded, packed, trees] : rows)
    {
        EXPECT_THAT(RateOf(scenario, Strategy::CODING), IsRate(coded * MBPS));
        EXPECT_THAT(RateOf(scenario, Strategy::TREES), IsRate(packed * MBPS));
        EXPECT_EQ(CountTrees(scenario), trees);
    }
}

TEST(Steiner, MatchesCayleyAndNashWilliamsOnCliques)
{
    EXPECT_EQ(CountTrees(Clique(5)), 125U);
    EXPECT_EQ(CountTrees(Clique(17)), 2862423051509815793U);
    EXPECT_THAT(GetStrength(Clique(7)), IsRate(3.5));
}

TEST(Steiner, RefusesWhatItCannotCompute)
{
    EXPECT_ERROR(CountTrees(Clique(18)), "2^64");
    EXPECT_ERROR(CountTrees(Clique(19)), "limited to 18 nodes; this network has 19");
    EXPECT_ERROR(GetStrength(Clique(19)), "limited to 18 nodes");
    EXPECT_ERROR(CountTrees(ButterflyScenario(LinkModel::DIRECTED)), "linkModel directed");
    EXPECT_ERROR(GetStrength(ButterflyScenario(LinkModel::DUPLEX)), "linkModel duplex");
    Scenario large = Clique(9);
    large.solve = {Strategy::TREES, Fairness::EQUAL, Solver::LITERAL};
    EXPECT_ERROR(SolveChecked(large), "200000 trees");
}

TEST(Steiner, CountsTheTreesThatTheLiteralLpLists)
{
    ForSeeds(30, [](auto& random) {
        const Network network = RandomNetwork(random, 7, 7 + random() % 6, LinkModel::SHARED);
        const Session session = RandomSession(random, network, 1, 1 + random() % 5);
        std::ostringstream lp;
        WriteLp(lp, network, {session}, {Strategy::TREES});
        const auto last = " tree_0_" + std::to_string(session.sources[0]) + "_";
        const uint64_t count = CountSteinerTrees(network, session);
        EXPECT_THAT(lp.str(), testing::HasSubstr(last + std::to_string(count)));
        EXPECT_THAT(lp.str(), testing::Not(testing::HasSubstr(last + std::to_string(count + 1))));
    });
}

/// Dreyfus and Wagner's recurrence, by set of terminals and root.
double
GetShortestLength(const detail::SteinerProblem& problem)
{
    const size_t nodes = problem.graph.NodeCount();
    std::vector lengths(size_t{1} << problem.terminals.size(),
                        std::vector(nodes, detail::INFINITE));
    for (size_t i = 0; i < problem.terminals.size(); ++i)
    {
        lengths[size_t{1} << i][problem.terminals[i]] = 0;
    }
    for (size_t set = 1; set < lengths.size(); ++set)
    {
        std::vector<double>& from = lengths[set];
        for (size_t part = (set - 1) & set; part > 0; part = (part - 1) & set)
        {
            for (NodeIndex node = 0; node < nodes; ++node)
            {
                from[node] = std::min(from[node], lengths[part][node] + lengths[set ^ part][node]);
            }
        }
        for (size_t pass = 0; pass < nodes * problem.lengths.size(); ++pass)
        {
            const ArcIndex arc = pass % problem.lengths.size();
            double& tail = from[problem.graph.Tail(arc)];
            tail = std::min(tail, problem.lengths[arc] + from[problem.graph.Head(arc)]);
        }
    }
    return lengths.back()[problem.root];
}

TEST(Steiner, FindsTheShortestTree)
{
    ForSeeds(60, [](auto& random) {
        const Network network = RandomNetwork(random, 14, 35, LinkModel::SHARED);
        const Session session = RandomSession(random, network, 1, 5);
        const detail::Graph graph(network);
        detail::SteinerProblem problem{graph, {}, session.sources[0], session.receivers};
        const unsigned least = random() % 2 * 10;
        for (ArcIndex arc = 0; arc < graph.ArcCount(); ++arc)
        {
            problem.lengths.push_back(least + random() % 5);
        }
        const double shortest = GetShortestLength(problem);
        const auto result = FindShortestTree(problem, detail::INFINITE, [](bool) { return false; });
        EXPECT_EQ(result.tree.length, shortest);
        EXPECT_THAT(result.bound, IsRate(shortest));
        EXPECT_LE(FindShortestTree(problem, detail::INFINITE, [](bool) { return true; }).bound,
                  shortest);
    });
}

TEST(TreePacking, ReturnsItsBestWithABoundAtTheTimeLimit)
{
    Scenario scenario = Bipartite(5, 3);
    scenario.solve.strategy = Strategy::TREES;
    scenario.solve.timeLimit = 1e-9;
    const Routing routing = Solve(scenario.network, scenario.sessions, scenario.solve);
    ExpectValid(scenario, routing);
    EXPECT_FALSE(routing.proven);
    EXPECT_GE(routing.objective, MBPS);
    EXPECT_THAT(routing.upperBound, IsRate(3 * MBPS));
}

} // namespace
} // namespace ns3::cflow::test
