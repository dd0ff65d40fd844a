// SPDX-License-Identifier: GPL-2.0-or-later

// Shows that the module works in this ns-3 tree. The repository's GoogleTest suites go deeper.

#include "ns3/cflow-generators.h"
#include "ns3/cflow-helper.h"
#include "ns3/cflow-run.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

namespace ns3::cflow
{
namespace
{

Scenario
MakeButterfly()
{
    LinkOptions links;
    links.capacity = 1e6;
    return GenerateButterfly(links, CreateObject<UniformRandomVariable>());
}

/// The butterfly reaches each strategy's known rate, in the LP and in packets.
class StrategyTest : public TestCase
{
  public:
    StrategyTest(const std::string& name, Strategy strategy, double rate)
        : TestCase(name),
          m_strategy(strategy),
          m_rate(rate)
    {
    }

  private:
    void DoRun() override
    {
        Scenario scenario = MakeButterfly();
        scenario.solve.strategy = m_strategy;
        const SessionReport session = cflow::Run(scenario).sessions.front();
        NS_TEST_EXPECT_MSG_EQ_TOL(session.optimalRate, m_rate, 1, "the LP's rate");
        NS_TEST_EXPECT_MSG_EQ_TOL(session.measuredGoodput / session.predictedGoodput,
                                  0.995,
                                  0.006,
                                  "measured over predicted");
    }

    Strategy m_strategy;
    double m_rate;
};

/// The validation notices a wrong coefficient.
class FaultTest : public TestCase
{
  public:
    FaultTest()
        : TestCase("a wrong coefficient")
    {
    }

  private:
    void DoRun() override
    {
        RunExtras extras;
        extras.fault = Fault::WRONG_COEFFICIENT;
        const Report report = cflow::Run(MakeButterfly(), extras);
        NS_TEST_EXPECT_MSG_EQ(report.failures.empty(), false, "it went unnoticed");
    }
};

/// The helper keeps the rate of the new optimum after a link fails.
class FailureTest : public TestCase
{
  public:
    FailureTest()
        : TestCase("a link failure")
    {
    }

  private:
    void DoRun() override
    {
        const TopologyHelper topology(MakeButterfly().network);
        CflowHelper helper;
        helper.AddSession(topology.GetNode("S"), topology.GetNodes({"R1", "R2"}));
        helper.FailLink(Seconds(5), topology.GetDevices("S", "A").Get(0));
        helper.Install(topology).Stop(Seconds(80));
        Simulator::Run();
        Simulator::Destroy();
        const SessionReport session = helper.GetReport().sessions.front();
        NS_TEST_EXPECT_MSG_EQ_TOL(session.phases.back().optimalRate, 1e6, 1, "the new optimum");
        NS_TEST_EXPECT_MSG_EQ_TOL(session.phases.back().measuredGoodput,
                                  0.95e6,
                                  0.025e6,
                                  "goodput");
        NS_TEST_EXPECT_MSG_EQ(session.receivers.front().missedBytes, 0, "bytes were lost");
    }
};

class CflowTestSuite : public TestSuite
{
  public:
    CflowTestSuite()
        : TestSuite("cflow", Type::SYSTEM)
    {
        AddTestCase(new StrategyTest("coding", Strategy::CODING, 2e6));
        AddTestCase(new StrategyTest("tree packing", Strategy::TREES, 1.875e6));
        AddTestCase(new StrategyTest("one tree", Strategy::WIDEST_TREE, 1e6));
        AddTestCase(new FaultTest());
        AddTestCase(new FailureTest());
    }
};

CflowTestSuite g_cflowTestSuite;

} // namespace
} // namespace ns3::cflow
