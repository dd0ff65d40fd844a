// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/routing/lp/linear-program.h"
#include "routing-checks.h"
#include "support/errors.h"
#include "support/networks.h"

#include <glpk.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace ns3::cflow::test
{
namespace
{

using detail::LinearProgram;

TEST(LinearProgram, SumsRepeatedTermsAndKeepsTheCallersUnits)
{
    LinearProgram lp;
    const int x = lp.AddColumn(1e9);
    const int row = lp.AddRow(1e10, {{x, 1}, {x, 3}}, LinearProgram::Sense::AT_MOST, 8e9);
    lp.SetObjective(1e9, {{x, 2}});
    ASSERT_TRUE(lp.Solve());
    EXPECT_THAT(lp.GetValue(x), IsRate(2e9));
    EXPECT_THAT(lp.GetPrice(row), IsRate(0.5));
    lp.SetBounds(x, 3e9, 4e9);
    EXPECT_FALSE(lp.Solve());
}

TEST(LinearProgram, ApproachesTheOptimumAndWakesColumnsThatRest)
{
    LinearProgram lp;
    const int x = lp.AddColumn(1);
    const int y = lp.AddColumn(1);
    const int first = lp.AddRow(1, {{x, 2}, {y, 1}}, LinearProgram::Sense::AT_MOST, 4);
    lp.SetObjective(1, {{x, 1}, {y, 1}});
    ASSERT_TRUE(lp.Solve());
    const int second = lp.AddRow(1, {{x, 1}, {y, 2}}, LinearProgram::Sense::AT_MOST, 5);
    ASSERT_TRUE(lp.Trim());
    EXPECT_THAT(lp.GetValue(y), IsRate(2.5));
    lp.Rest();
    for (const bool simplex : {false, true})
    {
        ASSERT_TRUE(simplex ? lp.Solve() : lp.Approach(1000));
        EXPECT_THAT(lp.GetValue(x), IsRate(1));
        EXPECT_THAT(lp.GetValue(y), IsRate(2));
        EXPECT_THAT(lp.GetPrice(first), IsRate(1.0 / 3));
        EXPECT_THAT(lp.GetPrice(second), IsRate(1.0 / 3));
    }
}

TEST(LinearProgram, TurnsAFaultInGlpkIntoAnErrorInSilence)
{
    testing::internal::CaptureStdout();
    {
        LinearProgram lp;
        EXPECT_ERROR(lp.ClearRow(7), "GLPK failed");
    }
    EXPECT_THAT(RateOf(ButterflyScenario(), Strategy::CODING), IsRate(2 * MBPS));
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
}

TEST(LinearProgram, LeavesTheUsersOwnGlpkAlone)
{
    glp_prob* own = glp_create_prob();
    glp_add_rows(own, 3);
    std::string heard;
    const auto listen = [](void* text, const char* line) {
        static_cast<std::string*>(text)->append(line);
        return 1;
    };
    glp_term_hook(listen, &heard);
    SolveChecked(ButterflyScenario());
    glp_printf("still here");
    EXPECT_EQ(heard, "still here");
    EXPECT_EQ(glp_init_env(), 1);
    EXPECT_EQ(glp_get_num_rows(own), 3);
    glp_free_env();
}

/// @return the optimum that glpsol finds for the exported LP
double
SolveWithGlpsol(const Scenario& scenario)
{
    const std::string stem = testing::TempDir() + "cflow-lp-" + std::to_string(getpid());
    {
        std::ofstream file(stem + ".lp");
        WriteLp(file, scenario.network, scenario.sessions, scenario.solve);
    }
    const auto command = "glpsol --lp '" + stem + ".lp' -w '" + stem + ".txt' >/dev/null";
    EXPECT_EQ(std::system(command.c_str()), 0);
    std::ifstream solution(stem + ".txt");
    std::string line;
    while (std::getline(solution, line) && line.rfind("s bas", 0) != 0)
    {
    }
    std::remove((stem + ".lp").c_str());
    std::remove((stem + ".txt").c_str());
    return std::stod(line.substr(line.rfind(' ')));
}

TEST(WriteLp, GivesGlpsolTheSameOptimum)
{
    if (std::system("command -v glpsol >/dev/null") != 0)
    {
        GTEST_SKIP() << "glpsol is not installed";
    }
    ForSeeds(30, [](auto& random) {
        Scenario scenario = RandomScenario(random, 6);
        scenario.solve.strategy =
            std::vector{Strategy::CODING, Strategy::TREES, Strategy::UNICAST}[random() % 3];
        if (random() % 2 == 0)
        {
            AddHosts(random, scenario);
        }
        scenario.solve.delayBound = random() % 2;
        EXPECT_THAT(SolveWithGlpsol(scenario), IsRate(SolveChecked(scenario).objective));
        scenario.solve.leastCost = true;
        EXPECT_THAT(SolveWithGlpsol(scenario), IsRate(SolveChecked(scenario).cost));
    });
}

TEST(WriteLp, HoldsNoneOfTheUsersText)
{
    Network network;
    network.AddLink({network.EnsureNode("evil\nEnd"), network.EnsureNode("b"), MBPS});
    std::ostringstream out;
    WriteLp(out, network, {{{0}, {1}}});
    EXPECT_THAT(out.str(), testing::HasSubstr("orientation_0: + C_0 + C_1 <= 1\n"));
    EXPECT_THAT(out.str(), testing::Not(testing::HasSubstr("evil")));
    EXPECT_ERROR(WriteLp(out, network, {{{0}, {1}}}, {Strategy::WIDEST_TREE}), "widest-tree");
}

} // namespace
} // namespace ns3::cflow::test
