// SPDX-License-Identifier: GPL-2.0-or-later

#include "routing-checks.h"

#include "support/networks.h"

#include <cmath>
#include <cstdlib>
#include <map>
#include <set>

namespace ns3::cflow::test
{
namespace
{

NodeIndex
From(const Network& network, const Hop& hop)
{
    return network.GetTail(hop.arcs.front());
}

NodeIndex
To(const Network& network, const Hop& hop)
{
    return network.GetHead(hop.arcs.back());
}

bool
IsHost(const Scenario& scenario, NodeIndex node)
{
    const auto in = [&](const std::vector<NodeIndex>& nodes) {
        return std::count(nodes.begin(), nodes.end(), node) != 0;
    };
    return !scenario.solve.hosts || in(*scenario.solve.hosts) ||
           std::any_of(scenario.sessions.begin(), scenario.sessions.end(), [&](const Session& s) {
               return in(s.sources) || in(s.receivers);
           });
}

void
ExpectValidHops(const Scenario& scenario, const SessionRouting& routing)
{
    const Network& network = scenario.network;
    std::map<ArcIndex, double> sent;
    for (const Hop& hop : routing.hops)
    {
        EXPECT_GT(hop.rate, 1e-13 * routing.rate);
        EXPECT_TRUE(IsHost(scenario, From(network, hop)) && IsHost(scenario, To(network, hop)));
        std::set<NodeIndex> passed{To(network, hop)};
        NodeIndex node = To(network, hop);
        double rate = hop.rate;
        for (auto arc = hop.arcs.rbegin(); arc != hop.arcs.rend(); ++arc)
        {
            EXPECT_EQ(network.GetHead(*arc), node);
            EXPECT_TRUE(arc == hop.arcs.rbegin() || !IsHost(scenario, node) ||
                        scenario.solve.strategy == Strategy::UNICAST);
            node = network.GetTail(*arc);
            EXPECT_TRUE(passed.insert(node).second);
            sent[*arc] += rate /= 1 - network.GetLoss(*arc);
        }
    }
    ASSERT_EQ(routing.arcs.size(), sent.size());
    auto listed = routing.arcs.begin();
    for (const auto& [arc, rate] : sent)
    {
        EXPECT_EQ(listed->arc, arc);
        EXPECT_THAT(listed++->rate, IsRate(rate));
    }
}

bool
IsAcyclic(const Network& network, const SessionRouting& routing, std::vector<HopFlow> flow)
{
    for (size_t before = flow.size() + 1; flow.size() < before;)
    {
        before = flow.size();
        std::set<NodeIndex> entered;
        for (const HopFlow& part : flow)
        {
            entered.insert(To(network, routing.hops[part.hop]));
        }
        const auto isFirst = [&](HopFlow part) {
            return entered.count(From(network, routing.hops[part.hop])) == 0;
        };
        flow.erase(std::remove_if(flow.begin(), flow.end(), isFirst), flow.end());
    }
    return flow.empty();
}

void
ExpectValidFlows(const Network& network, const Session& session, const SessionRouting& routing)
{
    ASSERT_EQ(routing.flows.size(), session.receivers.size());
    std::vector<double> largest(routing.hops.size());
    for (size_t i = 0; i < routing.flows.size(); ++i)
    {
        std::map<NodeIndex, double> balance{{session.receivers[i], -routing.rate}};
        for (size_t source = 0; source < session.sources.size(); ++source)
        {
            balance[session.sources[source]] += GetShares(session)[source] * routing.rate;
        }
        for (const auto& [hop, rate] : routing.flows[i])
        {
            balance[From(network, routing.hops.at(hop))] -= rate;
            balance[To(network, routing.hops[hop])] += rate;
            largest[hop] = std::max(largest[hop], rate);
        }
        for (const auto& [node, left] : balance)
        {
            EXPECT_NEAR(left, 0, 0.1 * EXACT * routing.rate) << "at node " << node;
        }
        EXPECT_TRUE(IsAcyclic(network, routing, routing.flows[i]));
    }
    for (size_t hop = 0; hop < largest.size(); ++hop)
    {
        const double rate = routing.hops[hop].rate;
        const bool sums = !routing.trees.empty() || !routing.paths.empty();
        EXPECT_TRUE(sums ? largest[hop] <= rate : largest[hop] == rate);
    }
}

void
ExpectValidTrees(const Network& network, const Session& session, const SessionRouting& routing)
{
    std::vector<double> loads(routing.hops.size());
    std::map<NodeIndex, double> sent;
    for (const Tree& tree : routing.trees)
    {
        std::set<NodeIndex> reached{tree.source};
        std::set<NodeIndex> leaves;
        for (const uint32_t hop : tree.hops)
        {
            EXPECT_EQ(reached.count(From(network, routing.hops.at(hop))), 1U);
            EXPECT_TRUE(reached.insert(To(network, routing.hops[hop])).second);
            leaves.erase(From(network, routing.hops[hop]));
            leaves.insert(To(network, routing.hops[hop]));
            loads[hop] += tree.rate;
        }
        EXPECT_THAT(reached, testing::IsSupersetOf(session.receivers));
        EXPECT_THAT(leaves, testing::IsSubsetOf(session.receivers));
        sent[tree.source] += tree.rate;
    }
    for (size_t i = 0; i < session.sources.size(); ++i)
    {
        EXPECT_THAT(sent[session.sources[i]], IsRate(GetShares(session)[i] * routing.rate));
    }
    for (size_t hop = 0; hop < loads.size(); ++hop)
    {
        EXPECT_THAT(routing.hops[hop].rate, IsRate(loads[hop]));
    }
}

double
DelayOf(const Network& network, const Hop& hop)
{
    double delay = 0;
    for (const ArcIndex arc : hop.arcs)
    {
        delay += network.GetLinks()[LinkOf(arc)].delay;
    }
    return delay;
}

/// Checks that coded paths carry each share within the hops, and that nothing arrives late.
void
ExpectTimely(const Scenario& scenario, const Session& session, const SessionRouting& routing)
{
    const Network& network = scenario.network;
    const double bound = session.delayBound * (1 + EXACT);
    for (const Hop& hop : routing.hops)
    {
        EXPECT_LE(DelayOf(network, hop), bound);
    }
    std::map<std::pair<NodeIndex, NodeIndex>, double> carried;
    std::map<std::pair<NodeIndex, uint32_t>, double> loads;
    for (const Tree& way : routing.trees.empty() ? routing.paths : routing.trees)
    {
        std::map<NodeIndex, double> arrivals{{way.source, 0}};
        for (const uint32_t index : way.hops)
        {
            const Hop& hop = routing.hops.at(index);
            const double delay = arrivals.at(From(network, hop)) + DelayOf(network, hop);
            EXPECT_LE(arrivals[To(network, hop)] = delay, bound);
            const NodeIndex end = To(network, routing.hops[way.hops.back()]);
            EXPECT_LE((loads[{end, index}] += way.rate), hop.rate * (1 + EXACT));
            carried[{way.source, end}] += index == way.hops.back() ? way.rate : 0;
        }
    }
    for (size_t i = 0; scenario.solve.strategy == Strategy::CODING && i < session.sources.size();
         ++i)
    {
        for (const NodeIndex receiver : session.receivers)
        {
            const double share = receiver == session.sources[i] ? 0 : GetShares(session)[i];
            EXPECT_THAT((carried[{session.sources[i], receiver}]), IsRate(share * routing.rate));
        }
    }
}

void
ExpectWithinNodes(const Network& network, const std::vector<double>& sent)
{
    std::vector<double> up(network.GetNodes().size());
    std::vector<double> down(up.size());
    for (ArcIndex arc = 0; arc < sent.size(); ++arc)
    {
        up[network.GetTail(arc)] += sent[arc];
        down[network.GetHead(arc)] += sent[arc];
    }
    for (NodeIndex node = 0; node < up.size(); ++node)
    {
        EXPECT_LE(up[node], network.GetNodes()[node].uplink.value_or(INFINITY) * (1 + EXACT));
        EXPECT_LE(down[node], network.GetNodes()[node].downlink.value_or(INFINITY) * (1 + EXACT));
    }
}

Link
RandomLink(std::mt19937& random, Link link, unsigned capacities, bool lossy)
{
    const double draw = (random() % 1000 + 1) / 1000.0;
    const std::vector<double> kinds{link.capacity,
                                    MBPS,
                                    MBPS / std::pow(draw, 1 / 1.2),
                                    std::pow(1e12, draw),
                                    std::pow(1e6, random() % 3)};
    link.capacity = kinds[capacities];
    if (lossy)
    {
        link.loss = 0.05 * (random() % 7);
        link.backwardLoss = 0.05 * (random() % 7);
    }
    return link;
}

} // namespace

Network
MakeNetwork(const std::vector<Link>& links, LinkModel model)
{
    Network network(model);
    for (const Link& link : links)
    {
        while (network.GetNodes().size() <= std::max(link.source, link.target))
        {
            network.AddNode({std::to_string(network.GetNodes().size())});
        }
        network.AddLink(link);
    }
    return network;
}

void
ExpectValid(const Scenario& scenario, const Routing& routing)
{
    const Network& network = scenario.network;
    ASSERT_EQ(routing.sessions.size(), scenario.sessions.size());
    double cost = 0;
    std::vector<double> sent(2 * network.GetLinks().size());
    for (size_t i = 0; i < routing.sessions.size(); ++i)
    {
        ExpectValidHops(scenario, routing.sessions[i]);
        ExpectValidFlows(network, scenario.sessions[i], routing.sessions[i]);
        const Strategy strategy = scenario.solve.strategy;
        if (strategy == Strategy::TREES || strategy == Strategy::WIDEST_TREE)
        {
            ExpectValidTrees(network, scenario.sessions[i], routing.sessions[i]);
        }
        const Session session = WithDefaults(scenario.sessions[i], scenario.solve);
        if (session.delayBound > 0)
        {
            ExpectTimely(scenario, session, routing.sessions[i]);
        }
        for (const auto& [arc, rate] : routing.sessions[i].arcs)
        {
            sent[arc] += rate;
            cost += network.GetLinks()[LinkOf(arc)].cost * rate / MBPS;
        }
    }
    EXPECT_THAT(routing.cost, IsRate(cost));
    ExpectWithinNodes(network, sent);
    EXPECT_THAT(routing.bandwidth, IsRate(std::accumulate(sent.begin(), sent.end(), 0.0)));
    ASSERT_EQ(routing.orientation.size(), sent.size());
    const bool shared = network.GetLinkModel() == LinkModel::SHARED;
    for (ArcIndex arc = 0; arc < sent.size(); ++arc)
    {
        EXPECT_LE(sent[arc], routing.orientation[arc] * (1 + EXACT));
        EXPECT_THAT(routing.orientation[arc] + (shared ? routing.orientation[OppositeArc(arc)] : 0),
                    IsRate(network.GetCapacity(arc)));
    }
}

Routing
SolveChecked(const Scenario& scenario)
{
    Routing routing = Solve(scenario.network, scenario.sessions, scenario.solve);
    ExpectValid(scenario, routing);
    EXPECT_TRUE(routing.proven);
    EXPECT_THAT(routing.upperBound, IsRate(routing.objective));
    double worth = 0;
    for (const auto& [arc, price] : routing.bottlenecks)
    {
        worth += price * scenario.network.GetCapacity(arc);
    }
    for (const CapacityPrice& node : routing.nodeBottlenecks)
    {
        worth += node.price * node.capacity;
    }
    // A rate that a demand sets needs no bottleneck.
    const auto isSet = [&](const Session& one) {
        return WithDefaults(one, scenario.solve).demand > 0;
    };
    if (worth > 0 || std::none_of(scenario.sessions.begin(), scenario.sessions.end(), isSet))
    {
        EXPECT_THAT(worth, IsRate(routing.upperBound));
    }
    return routing;
}

double
RateOf(Scenario scenario, Strategy strategy)
{
    scenario.solve.strategy = strategy;
    return SolveChecked(scenario).sessions[0].rate;
}

std::vector<double>
RatesOf(const Routing& routing)
{
    std::vector<double> rates(routing.sessions.size());
    std::transform(routing.sessions.begin(),
                   routing.sessions.end(),
                   rates.begin(),
                   std::mem_fn(&SessionRouting::rate));
    return rates;
}

void
ForSeeds(unsigned cases, const std::function<void(std::mt19937&)>& property)
{
    const char* stress = std::getenv("CFLOW_STRESS");
    for (unsigned seed = 0; seed < cases * (stress != nullptr ? std::stoul(stress) : 1); ++seed)
    {
        SCOPED_TRACE("seed " + std::to_string(seed));
        std::mt19937 random(seed);
        EXPECT_NO_THROW(property(random));
    }
}

Scenario
RandomScenario(std::mt19937& random, uint32_t mostNodes)
{
    const uint32_t nodes = 4 + random() % (mostNodes - 3);
    const uint32_t links = nodes + random() % (nodes + 1);
    const auto model = static_cast<LinkModel>(random() % 5 % 3 * (random() % 2));
    Scenario scenario{RandomNetwork(random, nodes, links, model)};
    Network& network = scenario.network;
    const unsigned capacities = random() % 5;
    const bool lossy = random() % 3 == 0;
    for (LinkIndex link = 0; link < links; ++link)
    {
        network.SetLink(link, RandomLink(random, network.GetLinks()[link], capacities, lossy));
    }
    for (unsigned count = std::max<unsigned>(1, random() % 4); count > 0; --count)
    {
        const uint32_t sources = std::max<uint32_t>(1, random() % 3);
        const uint32_t most = random() % 4 == 0 ? nodes - sources : std::min(4U, nodes - sources);
        const uint32_t receivers = random() % 4 == 0 ? most : 1 + random() % most;
        Session session = RandomSession(random, network, sources, receivers);
        session.weight = 1 + random() % 3;
        if (sources > 1 && random() % 2 == 0)
        {
            session.shares = {1, 1.0 + random() % 4};
            session.receivers.back() = session.sources[0];
        }
        scenario.sessions.push_back(session);
    }
    scenario.solve.fairness = static_cast<Fairness>(random() % 4);
    return scenario;
}

void
AddHosts(std::mt19937& random, Scenario& scenario)
{
    scenario.solve.hosts.emplace();
    for (NodeIndex node = 0; node < scenario.network.GetNodes().size(); ++node)
    {
        if (random() % 5 == 0)
        {
            scenario.solve.hosts->push_back(node);
        }
    }
}

} // namespace ns3::cflow::test
