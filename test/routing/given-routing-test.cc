// SPDX-License-Identifier: GPL-2.0-or-later

// Routings that come from a user, or from before a change.

#include "model/routing/check-arguments.h"
#include "model/routing/flows/surviving-routing.h"
#include "routing-checks.h"
#include "support/errors.h"
#include "support/networks.h"

#include "ns3/cflow-code-plan.h"
#include "ns3/cflow-routing-algorithm.h"

#include <cmath>

namespace ns3::cflow::test
{
namespace
{

/// From 0 to 2: directly in 1 s, or through 1 in 4 s.
Scenario
Triangle()
{
    return {MakeNetwork({{0, 2, 4, 1}, {0, 1, 3, 2}, {1, 2, 3, 2}}), {{{0}, {2}}}};
}

Routing
Complete(const Scenario& scenario, const std::vector<ArcRate>& arcs, double rate = 0)
{
    Routing routing =
        CompleteRouting(scenario.network, scenario.sessions, {{{rate, {}, arcs}}}, scenario.solve);
    ExpectValid(scenario, routing);
    return routing;
}

TEST(CompleteRouting, FindsTheRateOfArcsAlone)
{
    Scenario scenario = Triangle();
    const Routing routing = Complete(scenario, {{0, 4}, {2, 3}, {4, 1}});
    EXPECT_THAT(routing.objective, IsRate(5));
    EXPECT_THAT(routing.bandwidth, IsRate(6));
    EXPECT_THAT(routing.upperBound, IsRate(7));
    EXPECT_FALSE(routing.proven);
    EXPECT_EQ(routing.origin, "given");
    scenario.solve.demand = 2;
    EXPECT_THAT(Complete(scenario, {{0, 4}}).bandwidth, IsRate(2));
}

TEST(CompleteRouting, MeetsADemandWithinADelayBound)
{
    Scenario scenario = Triangle();
    scenario.solve.demand = 2;
    scenario.solve.delayBound = 3;
    const Routing routing = Complete(scenario, {{0, 4}});
    EXPECT_THAT(routing.objective, IsRate(2));
    EXPECT_THAT(routing.bandwidth, IsRate(2));
    EXPECT_TRUE(routing.proven);
}

TEST(CompleteRouting, NamesWhatIsExceeded)
{
    Scenario scenario = Triangle();
    EXPECT_ERROR(Complete(scenario, {{0, 3}, {1, 2}}),
                 "on link 0, \"0\" - \"2\", whose capacity is 4");
    EXPECT_ERROR(Complete(scenario, {{2, 3}}), "to receiver \"2\"");
    scenario.solve.delayBound = 3;
    EXPECT_THAT(Complete(scenario, {{0, 4}}).objective, IsRate(4));
    EXPECT_ERROR(Complete(scenario, {{2, 1}, {4, 1}}),
                 "delayBound of 3 s: its quickest path to \"2\" takes 4 s");
    EXPECT_ERROR(Complete(scenario, {{0, 4}, {2, 1}, {4, 1}}), "no path over \"0\" - \"1\"");
    scenario.network.SetNodeCapacities(0, 3, {});
    EXPECT_ERROR(Complete(scenario, {{0, 4}}), "from \"0\", whose uplink is 3");
    scenario.network.SetNodeCapacities(2, {}, 1);
    EXPECT_ERROR(Complete(scenario, {{0, 2}}), "to \"2\", whose downlink is 1");

    const Scenario stages{MakeNetwork({{0, 1, 1, 1}, {0, 1, 5, 3}, {1, 2, 1, 1}, {1, 2, 5, 3}}),
                          {{{0}, {2}, 1, {}, 0, 4}}};
    EXPECT_ERROR(Complete(stages, {{0, 1}, {2, 5}, {4, 1}, {6, 5}}, 6), "within it, only 2");
}

TEST(CompleteRouting, TakesBackWhatSolveGave)
{
    ForSeeds(40, [](auto& random) {
        Scenario scenario = RandomScenario(random, 9);
        scenario.solve.delayBound = random() % 2;
        Routing routing = SolveChecked(scenario);
        const std::vector<double> rates = RatesOf(routing);
        EXPECT_EQ(
            RatesOf(CompleteRouting(scenario.network, scenario.sessions, routing, scenario.solve)),
            rates);
        for (SessionRouting& session : routing.sessions)
        {
            session = {0, {}, session.arcs};
        }
        routing = CompleteRouting(scenario.network, scenario.sessions, routing, scenario.solve);
        ExpectValid(scenario, routing);
        for (size_t i = 0; i < rates.size(); ++i)
        {
            EXPECT_GE(routing.sessions[i].rate, rates[i] * (1 - EXACT));
        }
    });
}

/// Fills the first link.
class FirstLink : public RoutingAlgorithm
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid =
            TypeId("FirstLink").SetParent<RoutingAlgorithm>().AddConstructor<FirstLink>();
        return tid;
    }

    Routing Route(const Network& network, const std::vector<Session>&, const SolveOptions&) override
    {
        return {{{0, {}, {{0, network.GetCapacity(0)}}}}};
    }
};

TEST(RoutingAlgorithm, IsChosenByItsTypeId)
{
    Scenario s = Triangle();
    s.solve.routingAlgorithm = FirstLink::GetTypeId().GetName();
    const Routing routing = Solve(s.network, s.sessions, s.solve);
    ExpectValid(s, routing);
    EXPECT_THAT(routing.objective, IsRate(4));
    EXPECT_EQ(routing.origin, "FirstLink");
    EXPECT_ERROR(Extend(s.network, s.sessions, routing, s.solve),
                 "routingAlgorithm is not supported");
    s.solve.routingAlgorithm = "LastLink";
    EXPECT_ERROR(Solve(s.network, s.sessions, s.solve), "LastLink");
}

TEST(Survive, KeepsEachStrategyAndFitsTheLinks)
{
    ForSeeds(120, [](auto& random) {
        Scenario scenario = RandomScenario(random, 10);
        scenario.solve.strategy = static_cast<Strategy>(random() % 4);
        const bool packs = scenario.solve.strategy == Strategy::TREES ||
                           scenario.solve.strategy == Strategy::WIDEST_TREE;
        scenario.solve.delayBound = packs ? 0 : random() % 2;
        const Routing before = SolveChecked(scenario);
        const LinkIndex index = random() % scenario.network.GetLinks().size();
        Link link = scenario.network.GetLinks()[index];
        const double part = 0.5 * (random() % 3);
        link.capacity *= part;
        scenario.network.SetLink(index, link);
        const Routing after =
            detail::Survive(scenario.network, scenario.sessions, before, scenario.solve);
        ExpectValid(scenario, after);
        for (size_t i = 0; i < before.sessions.size(); ++i)
        {
            EXPECT_GE(after.sessions[i].rate, before.sessions[i].rate * part * (1 - EXACT));
            EXPECT_LE(after.sessions[i].rate, before.sessions[i].rate);
        }
    });
}

TEST(MalformedRouting, IsRefusedByEveryFunction)
{
    const Scenario s = Triangle();
    const auto random = CreateObject<UniformRandomVariable>();
    const std::vector<std::function<void(SessionRouting&)>> faults{
        [](SessionRouting& routing) { routing.rate = NAN; },
        [](SessionRouting& routing) { routing.hops[0].arcs.clear(); },
        [](SessionRouting& routing) {
            routing.hops[0].arcs = {0, 2};
        },
        [](SessionRouting& routing) {
            routing.hops[0].arcs = {0, 1, 0};
        },
        [](SessionRouting& routing) { routing.hops[0].rate = -1; },
        [](SessionRouting& routing) { routing.arcs[0].arc = 6; },
        [](SessionRouting& routing) { routing.flows[0][0].hop = 9; },
        [](SessionRouting& routing) {
            routing.trees = {{0, {9}, 1}};
        },
        [](SessionRouting& routing) {
            routing.paths = {{0, {}, 1}};
        },
        [](SessionRouting& routing) {
            routing.paths = {{1, {0, 0}, 1}};
        }};
    for (const auto& fault : faults)
    {
        Routing routing = SolveChecked(s);
        fault(routing.sessions[0]);
        EXPECT_ERROR(AssignCodes(s.network, s.sessions, routing, random), "the routing");
        EXPECT_ERROR(Extend(s.network, s.sessions, routing), "the routing");
        EXPECT_ERROR(CompleteRouting(s.network, s.sessions, routing), "the routing");
    }
    Routing routing = SolveChecked(s);
    routing.sessions[0].flows[0].pop_back();
    EXPECT_ERROR(AssignCodes(s.network, s.sessions, routing, random), "do not carry its rate");
    EXPECT_THAT(Extend(s.network, s.sessions, routing).objective, IsRate(7));
}

TEST(MalformedRouting, CannotPriceWhatTheNetworkLacks)
{
    using Kind = CapacityPrice::Kind;
    const Scenario s = Triangle();
    Routing routing = SolveChecked(s);
    routing.nodeBottlenecks = {{Kind::UPLINK, 2}};
    routing.costBottlenecks = {{Kind::LINK, 5}};
    EXPECT_NO_THROW(detail::CheckRouting(s.network, s.sessions, routing));
    routing.costBottlenecks = {{Kind::LINK, 6}};
    EXPECT_ERROR(detail::CheckRouting(s.network, s.sessions, routing), "it has more arcs");
    routing.nodeBottlenecks = {{Kind::UPLINK, 3}};
    EXPECT_ERROR(detail::CheckRouting(s.network, s.sessions, routing), "it has more nodes");
}

} // namespace
} // namespace ns3::cflow::test
