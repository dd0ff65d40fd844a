// SPDX-License-Identifier: GPL-2.0-or-later

#include "overhearing-plan.h"

#include "model/network/text.h"
#include "model/routing/channels/overheard-flow.h"
#include "model/routing/flows/assemble.h"

#include "ns3/cflow-error.h"

#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

/// Of each channel and wire, for statuses.
constexpr double STATUS_SHARE = 0.01;
/// Packets between a node's statuses at least. More often, they would only repeat each other.
constexpr double STATUS_SPACING = 16;
/// A hop with less of the rate is not waited for: its few packets might all be lost.
constexpr double NOTICEABLE_FLOW = 0.02;
/// Over GF(2), full rank takes 1.6 packets more on average, and repair rounds up.
constexpr double SPARE_PACKETS = 3;
/// Each round of repair leaves about the root of what was missing.
constexpr double REPAIR_ROUNDS = 3;
/// How far a node in a cycle goes first, in roots of the generation's size. Less takes more turns.
constexpr double LEAD = 0.75;
/// Deviations of the loss that are sent unasked, since repair takes dearer ways than the routing.
constexpr double MARGIN = 0.6;

class OverhearingPlanner
{
  public:
    OverhearingPlanner(const CodingTask& task, size_t id, double packetBytes, OverhearingPlan& plan)
        : m_task(task),
          m_network(task.network),
          m_session(task.sessions[id]),
          m_routing(task.routing.sessions[id]),
          m_packetBits(8 * packetBytes),
          m_size(plan.layout.GetSize()),
          m_plan(plan),
          m_design{plan.layout.symbols, std::vector<CodeDesign::HopUse>(m_routing.hops.size())}
    {
    }

    CodeDesign Plan()
    {
        m_plan.overhears = m_routing.trees.empty();
        m_plan.period = m_size * m_packetBits / m_routing.rate;
        AddOutlets();
        AddVoices();
        AddTrees();
        AddExpectations();
        AllowForChance();
        return m_design;
    }

  private:
    /// A channel, or a wire with a number past those of the channels.
    using MediumIndex = size_t;

    ArcIndex GetArc(uint32_t hop) const
    {
        return m_routing.hops[hop].arcs.front();
    }

    MediumIndex GetMedium(uint32_t hop) const
    {
        const ArcIndex arc = GetArc(hop);
        return m_network.GetChannel(arc).value_or(m_network.GetChannels().size() + LinkOf(arc));
    }

    void AddOutlets()
    {
        std::map<std::pair<MediumIndex, NodeIndex>, double> broadcasts;
        for (const auto& [channel, node, rate] : m_routing.broadcasts)
        {
            broadcasts[{channel, node}] = rate;
        }
        std::map<std::pair<MediumIndex, NodeIndex>, uint32_t> outlets;
        for (uint32_t hop = 0; hop < m_routing.hops.size(); ++hop)
        {
            const ArcIndex arc = GetArc(hop);
            const NodeIndex tail = m_network.GetTail(arc);
            const double arrives = 1 - m_network.GetLoss(arc);
            auto& own = m_plan.nodes[tail].outlets;
            const std::pair place(GetMedium(hop), tail);
            const bool shared = m_plan.overhears && m_network.GetChannel(arc);
            const uint32_t outlet =
                shared ? outlets.try_emplace(place, own.size()).first->second : own.size();
            m_plan.hops.push_back(
                {tail, m_network.GetHead(arc), outlet, arrives, !m_network.GetChannel(arc)});
            if (outlet < own.size())
            {
                continue;
            }
            m_rates.push_back(shared ? broadcasts[place] : m_routing.hops[hop].rate / arrives);
            own.push_back({hop, m_size * m_rates.back() / m_routing.rate});
            m_design.hops[hop].packets = own.back().packets * arrives;
            m_transmitters.emplace_back();
            for (const ArcIndex heard : shared ? ListHeard(arc) : Path{arc})
            {
                m_transmitters.back().Add(m_network, heard);
            }
        }
    }

    /// @return all arcs of an arc's channel that leave its tail
    std::vector<ArcIndex> ListHeard(ArcIndex arc) const
    {
        std::vector<ArcIndex> arcs;
        for (const LinkIndex pair : m_network.GetChannels().at(*m_network.GetChannel(arc)).pairs)
        {
            for (const ArcIndex way : {ForwardArc(pair), BackwardArc(pair)})
            {
                arcs.insert(arcs.end(), m_network.GetTail(way) == m_network.GetTail(arc), way);
            }
        }
        return arcs;
    }

    /// On each medium, a node speaks against a hop that ends at it or, having none, along its own.
    void AddVoices()
    {
        std::map<MediumIndex, std::map<NodeIndex, OverhearingPlan::Voice>> media;
        for (const bool feedback : {true, false})
        {
            for (uint32_t hop = 0; hop < m_plan.hops.size(); ++hop)
            {
                const auto& facts = m_plan.hops[hop];
                media[GetMedium(hop)].insert({feedback ? facts.head : facts.tail, {hop, feedback}});
            }
        }
        double total = 0;
        for (const SessionRouting& session : m_task.routing.sessions)
        {
            total += session.rate;
        }
        // A status on a channel is a turn of its own, which takes about as long again to begin.
        const double bits = 8 * (2 * m_task.emptyPacketBytes + 32);
        for (auto& [medium, voices] : media)
        {
            const ArcIndex arc = GetArc(voices.begin()->second.hop);
            const double capacity =
                std::min(m_network.GetCapacity(arc), m_network.GetCapacity(OppositeArc(arc)));
            if (capacity == 0)
            {
                throw Error(Text("link ",
                                 LinkOf(arc),
                                 " has no capacity one way, and the code for broadcast channels "
                                 "needs it for feedback. Use --linkModel=duplex."));
            }
            const double budget = STATUS_SHARE * capacity * m_routing.rate / total;
            const double interval = m_intervals[medium] =
                std::max(voices.size() * bits / budget, STATUS_SPACING * m_plan.period / m_size);
            for (auto& [node, voice] : voices)
            {
                voice.interval = interval;
                m_plan.nodes[node].voices.push_back(voice);
                m_design.hops[voice.hop].feedbackRate += voice.feedback ? bits / interval : 0;
            }
        }
    }

    /// Repairs take the hops on which they add least to the load, and whose requests get through.
    double GetRepairCost(uint32_t hop) const
    {
        const ArcIndex arc = GetArc(hop);
        const double arriving = m_network.GetChannel(arc)
                                    ? m_network.GetCapacity(arc) * m_plan.hops[hop].arrives
                                    : m_routing.hops[hop].rate;
        return 1 / (arriving * std::sqrt(1 - m_network.GetLoss(OppositeArc(arc))));
    }

    void AddTrees()
    {
        const Graph graph = MakeOverlay(Graph(m_network), m_routing.hops).first;
        std::vector<double> nearness(graph.NodeCount(), INFINITE);
        for (uint32_t source = 0; source < m_session.sources.size(); ++source)
        {
            const PathTree tree =
                FindPaths(graph, m_session.sources[source], [&](double cost, ArcIndex arc) {
                    return arc % 2 == 0 ? cost + GetRepairCost(LinkOf(arc)) : INFINITE;
                });
            for (auto& [node, facts] : m_plan.nodes)
            {
                nearness[node] = std::min(nearness[node], tree.distance[node]);
                if (tree.entry[node] == NONE)
                {
                    continue;
                }
                const NodeIndex parent = graph.Tail(tree.entry[node]);
                facts.parents[source] = LinkOf(tree.entry[node]);
                facts.feeders.insert(parent);
                if (source == 0)
                {
                    m_plan.nodes.at(parent).children.insert(node);
                }
                m_plan.latency = std::max(m_plan.latency, GetLatency(tree.PathTo(graph, node)));
            }
        }
        for (uint32_t hop = 0; hop < m_plan.hops.size(); ++hop)
        {
            if (m_routing.hops[hop].rate > NOTICEABLE_FLOW * m_routing.rate)
            {
                m_plan.nodes.at(m_plan.hops[hop].head).feeders.insert(m_plan.hops[hop].tail);
            }
        }
        AddLeads(nearness);
    }

    /// A node follows those nearer to a source. In a cycle, one must go first, and so waste a
    /// little.
    void AddLeads(const std::vector<double>& nearness)
    {
        std::vector<double> passed(m_plan.hops.size()); // in packets
        for (size_t receiver = 0; receiver < m_routing.flows.size(); ++receiver)
        {
            for (const auto& [hop, rate] : m_routing.flows[receiver])
            {
                const bool ends = m_plan.hops[hop].head == m_session.receivers[receiver];
                passed[hop] = std::max(passed[hop], ends ? 0 : m_size * rate / m_routing.rate);
            }
        }
        const double lead = LEAD * std::sqrt(m_size);
        for (uint32_t hop = 0; hop < passed.size(); ++hop)
        {
            const NodeIndex tail = m_plan.hops[hop].tail;
            const NodeIndex head = m_plan.hops[hop].head;
            if (passed[hop] > lead)
            {
                const bool follows =
                    std::pair(nearness[tail], tail) < std::pair(nearness[head], head);
                m_plan.nodes.at(head).leads[tail] = follows ? 0 : lead / passed[hop];
            }
        }
    }

    /// Sending a generation, and some rounds of repair on each hop. A turn is a quarter of it.
    double GetLatency(const Path& hops) const
    {
        double latency = m_plan.period;
        for (const ArcIndex way : hops)
        {
            const ArcIndex arc = GetArc(LinkOf(way));
            const double asking =
                m_intervals.at(GetMedium(LinkOf(way))) / (1 - m_network.GetLoss(OppositeArc(arc)));
            latency += REPAIR_ROUNDS * (asking + 2 * m_network.GetLinks()[LinkOf(arc)].delay) +
                       m_plan.period / 4;
        }
        return latency;
    }

    void AddExpectations()
    {
        std::map<NodeIndex, double> passed; // the most of one receiver's flow
        for (const auto& flow : m_routing.flows)
        {
            std::map<NodeIndex, double> sums;
            for (const auto& [hop, rate] : flow)
            {
                const NodeIndex tail = m_plan.hops[hop].tail;
                passed[tail] = std::max(passed[tail], sums[tail] += rate / m_routing.rate);
            }
        }
        std::vector<double> shares(m_network.GetNodes().size());
        for (size_t i = 0; i < m_session.sources.size(); ++i)
        {
            shares[m_session.sources[i]] = GetShares(m_session)[i];
        }
        for (double& rate : m_rates)
        {
            rate /= m_routing.rate;
        }
        OverheardFlow flow(shares.size(), m_transmitters, m_rates);
        for (const auto& [node, share] : passed)
        {
            auto& facts = m_plan.nodes.at(node);
            std::vector<double> others = shares;
            others[node] = 0;
            facts.expected = m_size * flow.Push(others, node, 1);
            facts.unaided = std::min(1.0, shares[node] / share);
            facts.passesAll = share > 1 - 1e-3;
        }
    }

    /**
     * The routing allows only for the mean loss. Of n nodes, the unluckiest is behind in a
     * generation by about sqrt(ln n) deviations of the binomial distribution.
     */
    void AllowForChance()
    {
        double lost = 0;
        double all = 0;
        for (uint32_t hop = 0; hop < m_plan.hops.size(); ++hop)
        {
            lost += m_routing.hops[hop].rate * (1 - m_plan.hops[hop].arrives);
            all += m_routing.hops[hop].rate;
        }
        const double deviation = std::sqrt(lost / all / m_size);
        const double behind = std::max(MARGIN, std::sqrt(std::log(m_plan.nodes.size() - 1)));
        m_design.rate =
            m_routing.rate / (1 + STATUS_SHARE + SPARE_PACKETS / m_size + behind * deviation);
        for (auto& [node, facts] : m_plan.nodes)
        {
            for (OverhearingPlan::Outlet& outlet : facts.outlets)
            {
                outlet.packets *= 1 + MARGIN * deviation;
            }
        }
    }

    const CodingTask& m_task;
    const Network& m_network;
    const Session& m_session;
    const SessionRouting& m_routing;
    double m_packetBits;
    double m_size;
    OverhearingPlan& m_plan;
    CodeDesign m_design;
    std::vector<Transmitter> m_transmitters; ///< One for each outlet.
    std::vector<double> m_rates;             ///< Theirs.
    std::map<MediumIndex, double> m_intervals;
};

} // namespace

CodeDesign
PlanOverhearing(const CodingTask& task, size_t session, double packetBytes, OverhearingPlan& plan)
{
    return OverhearingPlanner(task, session, packetBytes, plan).Plan();
}

} // namespace ns3::cflow::detail
