// SPDX-License-Identifier: GPL-2.0-or-later

// Costs, demands, node capacities, delay bounds and time limits, as the commands report them.

#include "tool.h"

namespace ns3::cflow::test
{
namespace
{

class LimitsCommand : public ToolTest
{
  protected:
    LimitsCommand()
    {
        Write("ways.json", R"({
            "nodes": [{"id": "S"}, {"id": "A"}, {"id": "R", "downlink": "5Mbps"}],
            "links": [{"source": "S", "target": "A", "capacity": "2Mbps", "delay": "50ms"},
                      {"source": "A", "target": "R", "capacity": "9Mbps", "delay": "50ms"},
                      {"source": "S", "target": "R", "capacity": "4Mbps", "cost": 7}],
            "sessions": [{"sources": "S", "receivers": "R", "delayBound": "100ms"}]})");
    }
};

TEST_F(LimitsCommand, GivesTheCostItsBoundAndAllBottlenecks)
{
    const Json result = CflowJson({"solve", "ways.json", "--leastCost"});
    EXPECT_NEAR(result["cost"].get<double>(), 25, 1e-6);
    EXPECT_NEAR(result["costBound"].get<double>(), 25, 1e-6);
    EXPECT_EQ(result["nodeBottlenecks"][0]["kind"], "downlink");
    EXPECT_EQ(result["nodeBottlenecks"][0]["node"], "R");
    EXPECT_EQ(result["costBottlenecks"][0]["link"], 0);
    EXPECT_EQ(result["sessions"][0]["delayBound"], 0.1);
    EXPECT_EQ(result["sessions"][0]["paths"].size(), 2U);
    const std::string text = Succeed({"solve", "ways.json", "--leastCost"});
    EXPECT_THAT(text, ContainsRegex("Cost +25, proven least"));
    EXPECT_THAT(text, HasSubstr("downlink of R"));

    Write("routing.json", result.dump());
    EXPECT_NEAR(CflowJson({"solve", "ways.json", "--routing=routing.json"})["cost"].get<double>(),
                25,
                1e-6);
}

TEST_F(LimitsCommand, SetsCostsSideBySide)
{
    const std::string text = Succeed({"compare", "ways.json", "--demand=3Mbps", "--packets=false"});
    EXPECT_THAT(text, ContainsRegex("coding +3.000 Mbps[ .0-9]+ 11\n"));
    EXPECT_THAT(text, HasSubstr("widest-tree is not supported with uplink or downlink"));
    EXPECT_THAT(Succeed({"compare", BUTTERFLY, "--packets=false"}), Not(HasSubstr("Cost")));
}

TEST_F(LimitsCommand, NoticesATimeLimit)
{
    Succeed({"generate", "torus", "--members=30", "--out=torus.json"});
    const Json result = CflowJson({"solve", "torus.json", "--strategy=trees", "--timeLimit=1ms"});
    EXPECT_EQ(result["stoppedAfter"], 0.001);
    EXPECT_GT(result["objective"], 0);
    EXPECT_THAT(result["notices"].dump(), HasSubstr("stopped at the timeLimit of 1 ms"));
}

TEST_F(LimitsCommand, RefusesADemandThatEarlierSessionsLeaveNoRoomFor)
{
    Succeed({"generate",
             "grid",
             "--height=1",
             "--width=2",
             "--members=2",
             "--sessions=2",
             "--out=g.json"});
    ExpectRefusal({"solve", "g.json", "--incremental", "--demand=6Mbps"}, "the most is 4 Mbps");
}

TEST_F(LimitsCommand, HasBuiltInStudies)
{
    for (const auto& [name, axis] :
         {std::pair{"delay", "delayBound (ms)"}, {"cost", "demand (Mbps)"}})
    {
        Succeed({"study", name, "--quick", "--seeds=1", std::string("--out=") + name});
        EXPECT_THAT(Read(std::string(name) + "/index.html"), HasSubstr(axis));
    }
    EXPECT_THAT(Read("cost/runs.csv"), HasSubstr(",cost,"));
    Write("s.json", R"({"sweep": {"model": "butterfly", "uplink": ["100kbps"]}})");
    Succeed({"study", "s.json", "--out=uplink"});
    EXPECT_THAT(Read("uplink/runs.csv"), HasSubstr(",ok,7,9,3,100000,"));
}

} // namespace
} // namespace ns3::cflow::test
