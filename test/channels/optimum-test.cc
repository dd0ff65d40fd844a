// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-scenarios.h"
#include "support/errors.h"
#include "support/networks.h"

#include "ns3/cflow-module.h"

#include <map>
#include <utility>

namespace ns3::cflow::test
{
namespace
{

auto
IsShare(double share)
{
    return testing::DoubleNear(share * CAPACITY, 1e-6 * share * CAPACITY);
}

/// Checks one receiver's flow against every set of every sender's hearers.
void
ExpectHeard(const Network& network, const SessionRouting& routing, const std::vector<HopFlow>& flow)
{
    std::map<std::pair<ChannelIndex, NodeIndex>, std::vector<ArcRate>> carried;
    for (const auto& [hop, rate] : flow)
    {
        const ArcIndex arc = routing.hops[hop].arcs.at(0);
        EXPECT_LE(rate, routing.hops[hop].rate);
        if (const auto channel = network.GetChannel(arc))
        {
            carried[{*channel, network.GetTail(arc)}].push_back({arc, rate});
        }
    }
    for (const auto& [channel, node, sent] : routing.broadcasts)
    {
        const auto parts = std::exchange(carried[{channel, node}], {});
        for (uint32_t set = 1; set >> parts.size() == 0; ++set)
        {
            double sum = 0;
            double missed = 1;
            for (size_t i = 0; i < parts.size(); ++i)
            {
                sum += (set >> i & 1) * parts[i].rate;
                missed *= (set >> i & 1) != 0 ? network.GetLoss(parts[i].arc) : 1;
            }
            EXPECT_LE(sum, sent * (1 - missed) + 1e-7 * routing.rate);
        }
    }
    for (const auto& [sender, parts] : carried)
    {
        EXPECT_TRUE(parts.empty()) << "a flow leaves a node that sends nothing";
    }
}

void
ExpectConserved(const Scenario& scenario, size_t id, const SessionRouting& routing, size_t receiver)
{
    const Network& network = scenario.network;
    const Session& session = scenario.sessions[id];
    std::vector<double> surplus(network.GetNodes().size());
    surplus[session.receivers[receiver]] = -routing.rate;
    for (size_t i = 0; i < session.sources.size(); ++i)
    {
        surplus[session.sources[i]] += GetShares(session)[i] * routing.rate;
    }
    for (const auto& [hop, rate] : routing.flows[receiver])
    {
        surplus[network.GetTail(routing.hops[hop].arcs[0])] -= rate;
        surplus[network.GetHead(routing.hops[hop].arcs[0])] += rate;
    }
    EXPECT_THAT(surplus, testing::Each(testing::DoubleNear(0, 1e-6 * routing.rate)));
}

/// Solves with coding, and checks the flows, the channels' capacities and the proof.
Routing
SolveAndCheck(const Scenario& scenario)
{
    const Network& network = scenario.network;
    Routing routing = Solve(network, scenario.sessions, scenario.solve);
    std::vector<double> loads(network.GetChannels().size());
    for (size_t id = 0; id < routing.sessions.size(); ++id)
    {
        const SessionRouting& session = routing.sessions[id];
        for (size_t receiver = 0; receiver < session.flows.size(); ++receiver)
        {
            ExpectHeard(network, session, session.flows[receiver]);
            ExpectConserved(scenario, id, session, receiver);
        }
        for (const BroadcastRate& broadcast : session.broadcasts)
        {
            loads[broadcast.channel] += broadcast.rate;
        }
    }
    for (size_t channel = 0; channel < loads.size(); ++channel)
    {
        EXPECT_LE(loads[channel], network.GetChannels()[channel].capacity * (1 + 1e-6));
    }
    EXPECT_TRUE(routing.proven) << routing.objective << " of " << routing.upperBound;
    return routing;
}

/// Wires in a ring, and two channels among some of the nodes.
Scenario
RandomMixture(std::mt19937& random)
{
    const uint32_t nodes = 4 + random() % 4;
    Scenario scenario{RandomNetwork(random, nodes, nodes, static_cast<LinkModel>(random() % 3))};
    Network& network = scenario.network;
    for (int count = 0; count < 2; ++count)
    {
        const auto members = RandomSession(random, network, 0, 3 + random() % 2).receivers;
        const ChannelIndex channel =
            network.AddChannel({Medium::CSMA, members, 1e6 * (10 + random() % 90)}, std::nullopt);
        for (size_t pair = 0; pair < members.size() * members.size(); ++pair)
        {
            const auto [first, second] = std::pair(pair / members.size(), pair % members.size());
            if (first < second && random() % 4 != 0)
            {
                network.AddReach(channel, members[first], members[second], random() % 10 / 10.0);
            }
        }
    }
    for (uint32_t count = 1 + random() % 2; count > 0; --count)
    {
        Session session = RandomSession(random, network, 1 + random() % 2, 1 + random() % 2);
        session.receivers.insert(session.receivers.end(),
                                 session.sources.begin() + 1,
                                 session.sources.end());
        scenario.sessions.push_back(session);
    }
    scenario.solve.fairness = static_cast<Fairness>(random() % 4);
    scenario.solve.leastCost = random() % 4 == 0;
    return scenario;
}

TEST(ChannelOptimum, HasTheKnownValuesWithAndWithoutCoding)
{
    for (auto [scenario, coded, routed] : {std::tuple(Star(), 0.7, 0.7 / 3),
                                           std::tuple(Relay(), 0.6, 0.5),
                                           std::tuple(Exchange(), 2.0 / 3, 0.5)})
    {
        for (const Solver solver : {Solver::AUTO, Solver::LITERAL})
        {
            scenario.solve = {Strategy::CODING, Fairness::WEIGHTED, solver};
            const Routing routing = SolveAndCheck(scenario);
            EXPECT_THAT(routing.objective, IsShare(coded));
            EXPECT_THAT(routing.bandwidth, IsShare(1));
            ASSERT_EQ(routing.bottlenecks.size(), 1U);
            EXPECT_NEAR(routing.bottlenecks[0].price, coded, 1e-6);
            for (const Strategy strategy : {Strategy::TREES, Strategy::UNICAST})
            {
                scenario.solve.strategy = strategy;
                const Routing plain = Solve(scenario.network, scenario.sessions, scenario.solve);
                EXPECT_THAT(plain.objective, IsShare(routed));
                EXPECT_THAT(plain.bandwidth, IsShare(1));
                EXPECT_TRUE(plain.proven);
            }
        }
    }
}

TEST(ChannelOptimum, IsThatOfTheLiteralLp)
{
    for (unsigned seed = 0; seed < 60; ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Scenario scenario = RandomMixture(random);
        const Routing generated = SolveAndCheck(scenario);
        scenario.solve.solver = Solver::LITERAL;
        const Routing literal = SolveAndCheck(scenario);
        EXPECT_NEAR(generated.objective / literal.objective, 1, 1e-6);
        EXPECT_NEAR(scenario.solve.leastCost ? generated.cost / literal.cost : 1, 1, 1e-5);
    }
}

TEST(ChannelOptimum, ListsNoSetsForFiftyNodes)
{
    // The source must send until one of 48 relays has heard, and then that relay until the end has.
    std::vector<Pair> pairs;
    for (NodeIndex relay = 1; relay < 49; ++relay)
    {
        pairs.insert(pairs.end(), {{0, relay, 0.95}, {relay, 49, 0.2}});
    }
    Scenario scenario{OneChannel(50, pairs), {{{0}, {49}}}};
    const Routing routing = Solve(scenario.network, scenario.sessions);
    EXPECT_THAT(routing.objective, IsShare(1 / (1 / (1 - std::pow(0.95, 48)) + 1 / 0.8)));
    EXPECT_TRUE(routing.proven);
    scenario.solve.solver = Solver::LITERAL;
    EXPECT_ERROR(Solve(scenario.network, scenario.sessions, scenario.solve), "use solver auto");
}

TEST(ChannelOptimum, MeetsADemandWithTheLeastAirtime)
{
    Scenario scenario = Relay();
    scenario.solve.demand = 0.3 * CAPACITY;
    EXPECT_THAT(SolveAndCheck(scenario).bandwidth, IsShare(0.5));
    scenario.solve.demand = CAPACITY;
    EXPECT_ERROR(SolveAndCheck(scenario), "the most is 3.6 Mbps");
}

TEST(ChannelOptimum, RefusesWhatItDoesNotSupportByName)
{
    Scenario relay = Relay();
    const auto with = [&](auto SolveOptions::*option, auto value) {
        SolveOptions options;
        options.*option = value;
        Solve(relay.network, relay.sessions, options);
    };
    EXPECT_ERROR(with(&SolveOptions::strategy, Strategy::WIDEST_TREE), "widest-tree is not");
    EXPECT_ERROR(with(&SolveOptions::solver, Solver::SUBGRADIENT), "subgradient is not");
    EXPECT_ERROR(with(&SolveOptions::delayBound, 1), "delayBound is not");
    EXPECT_ERROR(with(&SolveOptions::hosts, std::vector<NodeIndex>()), "overlay");
    EXPECT_ERROR(Extend(relay.network, relay.sessions, SolveAndCheck(relay)), "extending");
    EXPECT_ERROR(CompleteRouting(relay.network, relay.sessions, {}), "a given routing");
    std::ostringstream out;
    EXPECT_ERROR(WriteTopology(out, relay.network, "graphml"), "with broadcast channels");
    EXPECT_ERROR(relay.network.SetLink(0, {0, 1, 1e6}), "a pair on a channel");
    relay.network.SetNodeCapacities(1, 1e6, {});
    EXPECT_ERROR(with(&SolveOptions::gap, 0), "cannot have an uplink");
}

} // namespace
} // namespace ns3::cflow::test
