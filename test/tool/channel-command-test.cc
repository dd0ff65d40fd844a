// SPDX-License-Identifier: GPL-2.0-or-later

// Broadcast channels, as the commands report them.

#include "tool.h"

namespace ns3::cflow::test
{
namespace
{

class ChannelCommand : public ToolTest
{
  protected:
    ChannelCommand()
    {
        std::filesystem::copy("examples/exchange.json", Path("exchange.json"));
    }
};

TEST_F(ChannelCommand, SolvesAndDraws)
{
    const Json result =
        CflowJson({"solve", "exchange.json", "--html=out/a.html", "--writeLp=out/a.lp"});
    EXPECT_EQ(result["links"], 0);
    EXPECT_EQ(result["channels"][0]["reach"].size(), 2U);
    EXPECT_EQ(result["bottlenecks"][0]["channel"], 0);
    const Json& broadcasts = result["sessions"][0]["broadcasts"];
    ASSERT_EQ(broadcasts.size(), 3U);
    EXPECT_NEAR(broadcasts[1]["rate"].get<double>(), 2e6, 1);
    EXPECT_THAT(Read("out/a.html"), HasSubstr("heard on a channel"));
    EXPECT_THAT(Read("out/a.lp"), HasSubstr("heard_0_0_1_3"));
    EXPECT_THAT(Succeed({"info", "exchange.json", "--all"}), HasSubstr("csma channel 0"));
}

TEST_F(ChannelCommand, ComparesWithTheBestRouting)
{
    const Json result = CflowJson({"compare", "exchange.json", "--generationSize=64"});
    EXPECT_NEAR(result["codingAdvantage"].get<double>(), 4.0 / 3, 1e-6);
    const Json& rows = result["strategies"];
    ASSERT_EQ(rows[2]["name"], "trees");
    EXPECT_NEAR(rows[0]["measuredGoodput"].get<double>() / rows[2]["measuredGoodput"].get<double>(),
                4.0 / 3,
                0.07);
    EXPECT_EQ(rows[0]["channelUse"][0]["collided"], 0);
}

TEST_F(ChannelCommand, IsStudied)
{
    Write("s.json", R"({"sweep": {"topology": "exchange.json", "loss": [0, 0.25]}})");
    Succeed({"study", "s.json", "--out=study"});
    EXPECT_THAT(Read("study/runs.csv"), ContainsRegex(",0.25,.*,(3e\\+0?6|3000000|2999999\\.9)"));
}

} // namespace
} // namespace ns3::cflow::test
