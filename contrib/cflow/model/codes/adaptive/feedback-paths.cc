// SPDX-License-Identifier: GPL-2.0-or-later

#include "feedback-paths.h"

#include "hop-receiver.h"
#include "model/network/text.h"
#include "model/routing/graph.h"

#include "ns3/cflow-error.h"

namespace ns3::cflow::detail
{

namespace
{

/// A report with a probe is 1.5 times a plain one, and polls and bursts add reports.
constexpr double FEEDBACK_MARGIN = 1.4;

/// Feedback takes no more of an arc than this; it becomes rarer instead.
constexpr double MOST_OF_AN_ARC = 0.25;

Path
FindWayBack(const Network& network,
            const Graph& graph,
            const Hop& hop,
            double rate,
            const std::vector<double>& sent)
{
    Path way(hop.arcs.size());
    std::transform(hop.arcs.rbegin(), hop.arcs.rend(), way.begin(), OppositeArc);
    if (std::all_of(way.begin(), way.end(), [&](ArcIndex arc) {
            return network.GetCapacity(arc) * MOST_OF_AN_ARC >= rate;
        }))
    {
        return way;
    }
    const NodeIndex tail = network.GetTail(hop.arcs.front());
    const NodeIndex head = network.GetHead(hop.arcs.back());
    const PathTree tree = FindPaths(graph, head, [&](double cost, ArcIndex arc) {
        const double capacity = network.GetCapacity(arc);
        if (capacity == 0)
        {
            return INFINITE;
        }
        // Taking 1% of an arc from the data weighs as much as a second of delay.
        const double percent = 100 * std::max(0.0, sent[arc] + rate - capacity) / capacity;
        return cost + percent * percent + rate / capacity + network.GetLinks()[LinkOf(arc)].delay +
               network.GetLoss(arc);
    });
    if (tree.entry[tail] == NONE)
    {
        throw Error(Text("adaptive codes need a way back for feedback, and there is none from ",
                         Quote(network.GetNodes()[head].id),
                         " to ",
                         Quote(network.GetNodes()[tail].id),
                         ". Add links in that direction, or use --linkModel=duplex."));
    }
    return tree.PathTo(graph, tail);
}

} // namespace

std::map<ArcIndex, double>
PlanFeedback(const CodingTask& task,
             std::vector<AdaptivePlan>& plans,
             std::vector<CodeDesign>& designs)
{
    const Network& network = task.network;
    const Graph graph(network);
    std::vector<double> sent(graph.ArcCount());
    for (const auto& session : task.routing.sessions)
    {
        for (const auto& [arc, rate] : session.arcs)
        {
            sent[arc] += rate;
        }
    }

    std::vector<double> wanted(graph.ArcCount());
    for (size_t id = 0; id < plans.size(); ++id)
    {
        const SessionRouting& routing = task.routing.sessions[id];
        const uint32_t size = plans[id].layout.GetSize();
        Feedback usual;
        usual.progress.resize(plans[id].layout.symbols.size());
        const double reportBits = 8 * (task.emptyPacketBytes + WriteFeedback(usual).size());
        for (const Hop& hop : routing.hops)
        {
            // A thin hop reports after fewer packets: each repair holds up a generation.
            const double inFourGenerations = 4 * size * hop.rate / routing.rate;
            const double packets =
                std::clamp<double>(inFourGenerations, 4, HopReceiver::PACKETS_PER_REPORT);
            auto& timing = plans[id].hops.emplace_back();
            timing.tail = network.GetTail(hop.arcs.front());
            timing.head = network.GetHead(hop.arcs.back());
            timing.arrives = 1 / GetExpansions(network, hop.arcs).front();
            timing.reportDelay =
                packets * 8 * (task.packetBytes + ADAPTIVE_PREFIX_SIZE + size) / hop.rate;

            auto& use = designs[id].hops.emplace_back();
            use.feedbackRate = FEEDBACK_MARGIN * reportBits / timing.reportDelay;
            use.wayBack = FindWayBack(network, graph, hop, use.feedbackRate, sent);
            timing.backDelay = GetDelay(network, use.wayBack);
            timing.returns = 1 / GetExpansions(network, use.wayBack).front();
            for (const ArcIndex arc : use.wayBack)
            {
                sent[arc] += use.feedbackRate;
                wanted[arc] += use.feedbackRate;
            }
        }
    }

    std::map<ArcIndex, double> reserved;
    for (size_t id = 0; id < plans.size(); ++id)
    {
        for (size_t hop = 0; hop < plans[id].hops.size(); ++hop)
        {
            CodeDesign::HopUse& use = designs[id].hops[hop];
            double excess = 1;
            for (const ArcIndex arc : use.wayBack)
            {
                excess =
                    std::max(excess, wanted[arc] / (MOST_OF_AN_ARC * network.GetCapacity(arc)));
            }
            plans[id].hops[hop].reportDelay *= excess;
            use.feedbackRate /= excess;
            for (const ArcIndex arc : use.wayBack)
            {
                reserved[arc] += use.feedbackRate;
            }
        }
    }
    return reserved;
}

void
PlanTrees(size_t nodes, AdaptivePlan& plan)
{
    std::vector<NodeIndex> ends;
    for (const auto& hop : plan.hops)
    {
        ends.insert(ends.end(), {hop.tail, hop.head});
    }
    const Graph graph(nodes, std::move(ends));
    const auto& sources = plan.members.sources;
    for (uint32_t source = 0; source < sources.size(); ++source)
    {
        const PathTree tree = FindPaths(graph, sources[source], [&](double time, ArcIndex arc) {
            const uint32_t hop = LinkOf(arc);
            const bool used = arc == ForwardArc(hop) && plan.schedule.packets[hop] > 0;
            return used ? time + plan.hops[hop].patience : INFINITE;
        });
        for (NodeIndex node : plan.members.receivers)
        {
            while (node != sources[source] &&
                   plan.branches[node].parents.try_emplace(source, LinkOf(tree.entry[node])).second)
            {
                const uint32_t hop = LinkOf(tree.entry[node]);
                node = plan.hops[hop].tail;
                plan.branches[node].children.emplace_back(source, hop);
            }
        }
    }
}

} // namespace ns3::cflow::detail
