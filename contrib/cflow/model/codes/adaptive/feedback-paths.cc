// SPDX-License-Identifier: GPL-2.0-or-later

#include "feedback-paths.h"

#include "hop-receiver.h"
#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

namespace ns3::cflow::detail
{
namespace
{

/// For requests, polls and bursts, over the regular reports.
constexpr double FEEDBACK_MARGIN = 1.4;
/// Feedback takes no more of an arc than this; it becomes rarer instead.
constexpr double MOST_OF_AN_ARC = 0.25;

struct Way
{
    uint32_t id;
    double cost;
};

using Ways =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Way>;

/// For each node that can be reached from `root`: the way by which its cheapest path ends.
std::map<NodeIndex, uint32_t>
FindLastWays(const Ways& ways, NodeIndex root)
{
    std::map<NodeIndex, uint32_t> last;

    struct Recorder : boost::default_dijkstra_visitor
    {
        std::map<NodeIndex, uint32_t>* last;

        void edge_relaxed(Ways::edge_descriptor edge, const Ways& graph) const
        {
            (*last)[boost::target(edge, graph)] = graph[edge].id;
        }
    };

    std::vector<double> costs(boost::num_vertices(ways));
    boost::dijkstra_shortest_paths_no_color_map(ways,
                                                root,
                                                boost::weight_map(boost::get(&Way::cost, ways))
                                                    .distance_map(costs.data())
                                                    .visitor(Recorder{{}, &last}));
    return last;
}

std::vector<Leg>
FindWayBack(const Network& network,
            const Hop& hop,
            double rate,
            const std::map<ArcIndex, double>& sent)
{
    std::vector<Leg> legs;
    for (auto arc = hop.arcs.rbegin(); arc != hop.arcs.rend(); ++arc)
    {
        legs.push_back({OppositeArc(*arc)});
    }
    if (std::all_of(legs.begin(), legs.end(), [&](const Leg& leg) {
            return network.GetCapacity(leg.arc) * MOST_OF_AN_ARC >= rate;
        }))
    {
        return legs;
    }
    Ways ways(network.GetNodes().size());
    for (ArcIndex arc = 0; arc < 2 * network.GetLinks().size(); ++arc)
    {
        if (const double capacity = network.GetCapacity(arc); capacity > 0)
        {
            const auto load = sent.find(arc);
            const double over = (load == sent.end() ? 0 : load->second) + rate - capacity;
            const double harm = std::max(0.0, over) / capacity;
            const double delay = network.GetLinks()[LinkOf(arc)].delay;
            const double cost = 1e4 * harm * harm + rate / capacity + delay + network.GetLoss(arc);
            boost::add_edge(network.GetTail(arc), network.GetHead(arc), Way{arc, cost}, ways);
        }
    }
    const NodeIndex tail = network.GetTail(hop.arcs.front());
    const NodeIndex head = network.GetHead(hop.arcs.back());
    const auto last = FindLastWays(ways, head);
    if (last.count(tail) == 0)
    {
        throw Error(Text("adaptive codes need a way back for feedback, and there is none from ",
                         Quote(network.GetNodes()[head].id),
                         " to ",
                         Quote(network.GetNodes()[tail].id),
                         ". Add links in that direction, or use --linkModel=duplex."));
    }
    legs.clear();
    for (NodeIndex node = tail; node != head; node = network.GetTail(legs.back().arc))
    {
        legs.push_back({last.at(node)});
    }
    return {legs.rbegin(), legs.rend()};
}

} // namespace

std::map<ArcIndex, double>
PlanFeedback(const Plan& plan, const Phase& phase, Epoch& epoch)
{
    std::map<ArcIndex, double> sent;
    for (const auto& session : phase.routing.sessions)
    {
        for (const auto& [arc, rate] : session.arcs)
        {
            sent[arc] += rate;
        }
    }
    std::map<ArcIndex, double> wanted;
    std::vector<std::pair<HopPlan*, double>> reporters;
    for (SessionPlan& session : epoch.sessions)
    {
        const SessionRouting& routing = phase.routing.sessions[session.id];
        Feedback usual;
        usual.progress.resize(session.layout.symbols.size());
        const double reportBits = 8.0 * (GetTransportOverhead(plan.scenario.run.transport) +
                                         HEADER_SIZE + WriteFeedback(usual).size());
        for (size_t index = 0; index < routing.hops.size(); ++index)
        {
            // A thin hop reports after fewer packets: each repair holds up a generation.
            const Hop& hop = routing.hops[index];
            const double inFourGenerations = 4 * session.layout.GetSize() * hop.rate / routing.rate;
            const double packets =
                std::clamp<double>(inFourGenerations, 4, HopReceiver::PACKETS_PER_REPORT);
            HopPlan& planned = session.hops[index];
            planned.reportDelay = packets * 8 * plan.GetWireBytes(session.id) / hop.rate;
            const double rate = FEEDBACK_MARGIN * reportBits / planned.reportDelay;
            planned.back = FindWayBack(phase.network, hop, rate, sent);
            for (const Leg& leg : planned.back)
            {
                sent[leg.arc] += rate;
                wanted[leg.arc] += rate;
            }
            reporters.emplace_back(&planned, rate);
        }
    }
    std::map<ArcIndex, double> reserved;
    for (const auto& [hop, rate] : reporters)
    {
        double excess = 1;
        for (const Leg& leg : hop->back)
        {
            const double most = MOST_OF_AN_ARC * phase.network.GetCapacity(leg.arc);
            excess = std::max(excess, wanted[leg.arc] / most);
        }
        hop->reportDelay *= excess;
        for (const Leg& leg : hop->back)
        {
            reserved[leg.arc] += rate / excess;
        }
    }
    return reserved;
}

void
PlanTrees(const Phase& phase, SessionPlan& session)
{
    Ways ways(phase.network.GetNodes().size());
    for (uint32_t index = 0; index < session.hops.size(); ++index)
    {
        if (const HopPlan& hop = session.hops[index]; !hop.out.empty())
        {
            boost::add_edge(hop.tail, hop.head, Way{index, hop.patience}, ways);
        }
    }
    const Session& members = phase.sessions[session.id];
    for (uint32_t source = 0; source < members.sources.size(); ++source)
    {
        const auto last = FindLastWays(ways, members.sources[source]);
        for (NodeIndex node : members.receivers)
        {
            while (node != members.sources[source] &&
                   session.roles[node].parents.try_emplace(source, last.at(node)).second)
            {
                const uint32_t hop = last.at(node);
                node = session.hops[hop].tail;
                session.roles[node].children.emplace_back(source, hop);
            }
        }
    }
}

} // namespace ns3::cflow::detail
