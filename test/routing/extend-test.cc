// SPDX-License-Identifier: GPL-2.0-or-later

#include "routing-checks.h"
#include "support/errors.h"

namespace ns3::cflow::test
{
namespace
{

using testing::ElementsAre;

/// A session of rate 4 from 0 over 1 to 2, beside a longer way through 3 and a leaf 4 on 1.
class Extending : public testing::TestWithParam<Strategy>
{
  protected:
    Extending()
    {
        m_scenario.solve.strategy = GetParam();
        m_routing = SolveChecked(m_scenario);
    }

    std::vector<double> ExtendRates()
    {
        m_routing = Extend(m_scenario.network, m_scenario.sessions, m_routing, m_scenario.solve);
        ExpectValid(m_scenario, m_routing);
        EXPECT_TRUE(m_routing.proven);
        return RatesOf(m_routing);
    }

    void SetCapacity(LinkIndex index, double capacity)
    {
        Link link = m_scenario.network.GetLinks()[index];
        link.capacity = capacity;
        m_scenario.network.SetLink(index, link);
    }

    Scenario m_scenario{MakeNetwork({{0, 1, 4}, {1, 2, 10}, {1, 3, 3}, {3, 2, 3}, {1, 4, 9}}),
                        {{{0}, {2}}}};
    Routing m_routing;
};

TEST_P(Extending, GivesANewSessionOnlyWhatIsFree)
{
    m_scenario.sessions.push_back({{4}, {2}});
    SetCapacity(2, 0);
    EXPECT_THAT(ExtendRates(), ElementsAre(IsRate(4), IsRate(6)));
    m_scenario.sessions.push_back({{0}, {1}});
    EXPECT_THAT(ExtendRates(), ElementsAre(IsRate(4), IsRate(6), 0));
}

TEST_P(Extending, GoesRoundAFailedLinkAndStaysThere)
{
    SetCapacity(1, 0);
    EXPECT_THAT(ExtendRates(), ElementsAre(IsRate(3)));
    SetCapacity(0, 3);
    SetCapacity(1, 10);
    EXPECT_THAT(ExtendRates(), ElementsAre(IsRate(3)));
    EXPECT_THAT(m_routing.bandwidth, IsRate(9));
}

TEST_P(Extending, FollowsALinksCapacity)
{
    SetCapacity(0, 1);
    EXPECT_THAT(ExtendRates(), ElementsAre(IsRate(1)));
    SetCapacity(0, 7);
    EXPECT_THAT(ExtendRates(), ElementsAre(IsRate(7)));
}

TEST_P(Extending, ServesReceiversThatJoinAndForgetsThoseThatLeave)
{
    m_scenario.sessions[0].receivers = {4, 2};
    EXPECT_THAT(ExtendRates(), ElementsAre(IsRate(GetParam() == Strategy::UNICAST ? 2 : 4)));
    m_scenario.sessions[0].receivers = {4};
    EXPECT_THAT(ExtendRates(), ElementsAre(IsRate(4)));
    EXPECT_THAT(m_routing.bandwidth, IsRate(8));
}

TEST_P(Extending, RefusesARoutingOfAnotherProblem)
{
    m_routing.sessions[0].hops[0].arcs = {99};
    EXPECT_ERROR(ExtendRates(), "does not belong to this network");
    m_routing.sessions.assign(2, {});
    EXPECT_ERROR(ExtendRates(), "has 2 sessions");
}

INSTANTIATE_TEST_SUITE_P(
    Strategies,
    Extending,
    testing::Values(Strategy::CODING, Strategy::TREES, Strategy::WIDEST_TREE, Strategy::UNICAST));

} // namespace
} // namespace ns3::cflow::test
