// SPDX-License-Identifier: GPL-2.0-or-later

// Costs, demands, node capacities and delay bounds, in packets.

#include "script.h"

namespace ns3::cflow::test
{
namespace
{

using Limits = Script;

TEST_F(Limits, ADemandTakesTheCheapWay)
{
    helper.SetDemand(0, DataRate("500kbps"));
    helper.SetLinkCost(links[0].Get(1), 100); // S - A
    helper.Install(nodes);
    const Report report = RunUntil(12);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].optimalRate, 5e5, 1);
    EXPECT_NEAR(report.routing.cost, 0.5 * 4, 1e-6); // S - B - R2 - D - R1
}

TEST_F(Limits, AnUplinkAndADownlinkLowerTheRate)
{
    helper.SetUplink(nodes.Get(0), DataRate("1500kbps"));
    helper.SetDownlink(nodes.Get(0), DataRate("1kbps"));
    EXPECT_EQ(helper.GetNetwork(nodes).GetNodes()[0].uplink, 1.5e6);
    helper.SetDownlink(nodes.Get(5), DataRate("1200kbps"));
    helper.Install(nodes);
    const Report report = RunUntil(6);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].optimalRate, 1.2e6, 1);
}

TEST_F(Limits, ADelayBoundLeavesOutTheMiddle)
{
    helper.SetDelayBound(0, MilliSeconds(5));
    helper.Install(nodes);
    const Report report = RunUntil(6);
    ExpectValid(report);
    EXPECT_NEAR(report.sessions[0].optimalRate, 1e6, 1);
    EXPECT_THAT(testing::PrintToString(report), testing::HasSubstr("Max delay  Delay bound"));
}

TEST(LimitedRun, HoldsItsRateUnderOverloadWithEitherCode)
{
    for (const Codes codes : {Codes::PLANNED, Codes::ADAPTIVE})
    {
        for (const bool byDemand : {false, true})
        {
            Scenario scenario = ButterflyScenario(LinkModel::DUPLEX);
            scenario.run.codes = codes;
            scenario.run.offeredLoad = 1.5;
            scenario.solve.demand = byDemand ? 1.2e6 : 0;
            scenario.network.SetNodeCapacities(0, byDemand ? 9e6 : 1.2e6, {});
            const Report report = cflow::Run(scenario);
            EXPECT_EQ(report.verdict, Verdict::PASSED);
            EXPECT_NEAR(report.sessions[0].measuredGoodput, 0.96 * 1.2e6, 0.03 * 1.2e6);
        }
    }
}

} // namespace
} // namespace ns3::cflow::test
