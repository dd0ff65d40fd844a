// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/codes/adaptive/schedule.h"
#include "model/codes/field/gf256.h"
#include "model/codes/packets/packet-graph.h"
#include "support/errors.h"
#include "support/networks.h"

#include "ns3/cflow-code-plan.h"
#include "ns3/cflow-solve.h"

#include <set>

namespace ns3::cflow::test
{
namespace
{

using namespace detail;
using Vector = std::vector<uint8_t>;

Ptr<UniformRandomVariable>
Stream(int64_t stream)
{
    auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(stream);
    return random;
}

/// Plays a code with coding vectors: nodes use only what reaches them, and receivers decode.
void
ExpectDecodes(const Network& network,
              const Session& session,
              const SessionRouting& routing,
              const SessionCode& code)
{
    const uint32_t size = code.generationSize;
    std::map<SymbolId, std::pair<NodeIndex, Vector>> symbols; // where each is, and what
    for (size_t source = 0; source < session.sources.size(); ++source)
    {
        for (uint32_t i = 0; i < code.sourceSymbols[source]; ++i)
        {
            Vector unit(size);
            unit[symbols.size()] = 1;
            symbols.try_emplace(symbols.size(), session.sources[source], unit);
        }
    }
    const auto combine = [&](NodeIndex node, const std::vector<Term>& terms) {
        Vector sum(size);
        for (const auto& [input, coefficient] : terms)
        {
            EXPECT_EQ(symbols.at(input).first, node);
            gf::AddMultiple(sum.data(), symbols.at(input).second.data(), coefficient, size);
        }
        return sum;
    };
    std::map<SymbolId, std::pair<NodeIndex, const PlannedPacket*>> packets;
    for (const NodeCode& node : code.nodes)
    {
        for (const PlannedPacket& packet : node.rows)
        {
            packets[packet.id] = {node.node, &packet};
        }
    }
    for (const auto& [id, sent] : packets)
    {
        const auto& arcs = routing.hops[sent.second->hop].arcs;
        ASSERT_EQ(network.GetTail(arcs.front()), sent.first);
        symbols[id] = {network.GetHead(arcs.back()), combine(sent.first, sent.second->terms)};
    }
    for (size_t receiver = 0; receiver < session.receivers.size(); ++receiver)
    {
        for (SymbolId id = 0; id < size; ++id)
        {
            ASSERT_EQ(combine(session.receivers[receiver], code.decoders[receiver][id]),
                      symbols[id].second);
        }
    }
}

void
ExpectFits(const Network& network, const Routing& routing, const CodePlan& plan)
{
    Budgets loads;
    for (size_t i = 0; i < plan.sessions.size(); ++i)
    {
        const SessionCode& code = plan.sessions[i];
        for (const NodeCode& node : code.nodes)
        {
            for (const PlannedPacket& packet : node.rows)
            {
                for (const ArcIndex arc : routing.sessions[i].hops[packet.hop].arcs)
                {
                    for (const Resource resource : GetResources(network, arc))
                    {
                        loads[resource] += code.rate / code.generationSize;
                    }
                }
            }
        }
    }
    for (const auto& [resource, load] : loads)
    {
        EXPECT_LE(load, DescribeResource(network, resource).capacity * (1 + 1e-9));
    }
}

TEST(CodePlan, TheButterflyCodesOnlyInTheMiddle)
{
    const Scenario scenario = ButterflyScenario(LinkModel::DIRECTED);
    const Routing routing = Solve(scenario.network, scenario.sessions);
    std::set<uint8_t> drawn;
    for (int stream = 0; stream < 4; ++stream)
    {
        const auto code =
            AssignCodes(scenario.network, scenario.sessions, routing, Stream(stream)).sessions[0];
        EXPECT_EQ(code.generationSize, 2U);
        EXPECT_DOUBLE_EQ(code.rate, 2e6);
        for (const NodeCode& node : code.nodes)
        {
            const bool middle = node.node == scenario.network.FindNode("C");
            EXPECT_EQ(node.rows.front().terms.size(), middle ? 2U : 1U);
            drawn.insert(node.rows.front().terms.front().coefficient);
        }
    }
    EXPECT_GT(drawn.size(), 3U);
}

TEST(CodePlan, FitsTheLinksAndDecodesOnRandomNetworks)
{
    for (uint32_t seed = 0; seed < 90; ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Network network = RandomNetwork(random, 10, 22, static_cast<LinkModel>(seed % 3));
        for (NodeIndex node = 0; seed % 4 == 3 && node < 10; ++node)
        {
            const double capacity = network.GetCapacity(ForwardArc(node));
            network.SetNodeCapacities(node, capacity, 1.5 * capacity);
        }
        std::vector<Session> sessions{RandomSession(random, network, 1 + seed % 2, 2 + seed % 4)};
        SolveOptions options;
        options.strategy = seed % 5 == 0 ? Strategy::TREES : Strategy::CODING;
        if (seed % 7 == 0)
        {
            sessions.push_back(RandomSession(random, network, 1, 2));
        }
        if (seed % 5 == 1)
        {
            options.hosts.emplace();
        }
        const Routing routing = Solve(network, sessions, options);
        const CodePlan plan = AssignCodes(network, sessions, routing, Stream(seed));
        ExpectFits(network, routing, plan);
        for (size_t i = 0; i < sessions.size(); ++i)
        {
            EXPECT_GE(plan.sessions[i].rate, 0.995 * routing.sessions[i].rate);
            ExpectDecodes(network, sessions[i], routing.sessions[i], plan.sessions[i]);
        }
    }
}

TEST(CodePlan, ASmallGenerationCostsRateButStillFits)
{
    const Scenario scenario = ButterflyScenario();
    const Routing routing = Solve(scenario.network, scenario.sessions);
    const CodePlan plan = AssignCodes(scenario.network, scenario.sessions, routing, Stream(0), 1);
    EXPECT_DOUBLE_EQ(plan.sessions[0].rate, 1e6);
    ExpectFits(scenario.network, routing, plan);
    EXPECT_ERROR(AssignCodes(scenario.network, scenario.sessions, routing, Stream(0), 0),
                 "a largest generation above 0");
}

TEST(PacketGraph, AnExtraPacketUntiesFlowsThatWaitForEachOther)
{
    // Round a square a b c d, one flow takes a-b then c-d, and the other c-d then a-b. A third
    // flow waits for the first on d-x, which is stuck too but no part of the knot.
    Network network(LinkModel::DIRECTED);
    const NodeIndex source = network.EnsureNode("s");
    SessionRouting routing{1};
    for (const std::string ends : {"dx", "sa", "ab", "bc", "cd", "sc", "da", "sd", "xy"})
    {
        const auto link = network.AddLink({network.EnsureNode(ends.substr(0, 1)),
                                           network.EnsureNode(ends.substr(1)),
                                           ends == "cd" ? 2.0 : 1.0});
        routing.hops.push_back({{ForwardArc(*link)}, 1});
        routing.arcs.push_back({ForwardArc(*link), 1});
    }
    const Session session{{source},
                          {network.FindNode("x"), network.FindNode("b"), network.FindNode("y")}};
    const HopGraph graph(network, session, routing, ShareOut(network, {{routing}})[0]);
    const PacketGraph packetGraph = ArrangeFlows(graph,
                                                 {3},
                                                 {{{1, 3}, {2, 3}, {3, 3}, {4, 3}, {0, 3}},
                                                  {{5, 3}, {4, 3}, {6, 3}, {2, 3}},
                                                  {{7, 3}, {0, 3}, {8, 3}}});
    EXPECT_THAT(packetGraph.CountPackets(9), testing::ElementsAre(3, 3, 3, 3, 4, 3, 3, 3, 3));
}

TEST(Schedule, SmallGenerationsKeepTheRateOnAverage)
{
    for (uint32_t seed = 0; seed < 20; ++seed)
    {
        std::mt19937 random(seed);
        const Network network = RandomNetwork(random, 14, 30, LinkModel::SHARED);
        const Session session = RandomSession(random, network, 1, 8);
        const Routing routing = Solve(network, {session});
        const HopGraph graph(network, session, routing.sessions[0], ShareOut(network, routing)[0]);
        const Schedule schedule = MakeSchedule(graph, {32});
        EXPECT_GT(schedule.efficiency, 0.98) << seed;
        EXPECT_LE(schedule.efficiency, 1 + 1e-9) << seed;
    }
}

TEST(Schedule, DividesAGenerationByShares)
{
    EXPECT_THAT(DivideGeneration({{0, 1, 2}, {3}}, 32, 44), testing::ElementsAre(11, 11, 11));
    EXPECT_THAT(DivideGeneration({{0, 1}, {3}, 1, {1, 4}}, 32, 44), testing::ElementsAre(7, 28));
    EXPECT_THAT(DivideGeneration({{0, 1}, {3}, 1, {1, 3}}, 8, 8), testing::ElementsAre(2, 6));
    EXPECT_THAT(DivideGeneration({{0, 1}, {3}, 1, {1, 50}}, 32, 256), testing::ElementsAre(1, 50));
    EXPECT_ERROR(DivideGeneration({{0, 1, 2}, {3}}, 2, 2), "3 sources");
}

} // namespace
} // namespace ns3::cflow::test
