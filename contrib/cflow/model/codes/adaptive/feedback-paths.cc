// SPDX-License-Identifier: GPL-2.0-or-later

#include "feedback-paths.h"

#include "model/codes/repair/feedback.h"
#include "model/network/text.h"
#include "model/routing/graph.h"
#include "model/routing/resources.h"

#include "ns3/cflow-error.h"

#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// Good news waits for so many packets, and so takes 0.3% of what they take.
constexpr double PACKETS_PER_REPORT = 16;
/// A gap is reported at once, but not more often than this. On a shared link a report is as slow as
/// the packets for which it is paid, so urgent data always pays for this many.
constexpr double FEWEST_PACKETS_PER_REPORT = 4;

/// Polls and bursts add reports.
constexpr double FEEDBACK_MARGIN = 1.25;

/// To be quick, feedback also takes this part of what the data leave, up to a part of the capacity.
constexpr double OF_THE_SPARE = 0.25;
constexpr double OF_THE_CAPACITY = 0.05;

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

/// The packets that may go by between two reports, so that one in 200 is in no report that arrives.
double
GetPacketsPerReport(double returns)
{
    const double reports = returns < 1 ? std::log(0.005) / std::log(1 - returns) : 1;
    return std::clamp(Feedback::HISTORY / 2.0 / reports, 1.0, PACKETS_PER_REPORT);
}

/// About the seconds between two of a session's generations.
double
GetPeriod(const CodingTask& task, size_t session, const AdaptivePlan& plan)
{
    return 8.0 * task.packetBytes * plan.layout.GetSize() / task.routing.sessions[session].rate;
}

/// Finds the ways back, and the rates that they need at least. @return their sum on each arc
std::vector<double>
FindWaysBack(const CodingTask& task,
             std::vector<AdaptivePlan>& plans,
             std::vector<CodeDesign>& designs,
             std::vector<double> sent,
             const std::vector<double>& reportBits)
{
    const Network& network = task.network;
    const Graph graph(network);
    std::vector<double> wanted(graph.ArcCount());
    for (size_t id = 0; id < plans.size(); ++id)
    {
        const bool slow = plans[id].urgent && network.GetLinkModel() == LinkModel::SHARED;
        for (const Hop& hop : task.routing.sessions[id].hops)
        {
            HopTiming& timing = plans[id].repair.hops[designs[id].hops.size()];
            timing.tail = network.GetTail(hop.arcs.front());
            timing.head = network.GetHead(hop.arcs.back());
            timing.arrives = 1 / GetExpansions(network, hop.arcs).front();
            const double packetTime = 8.0 * task.packetBytes * timing.arrives / hop.rate;
            const double reportPerPacket = FEEDBACK_MARGIN * reportBits[id] / packetTime;

            auto& use = designs[id].hops.emplace_back();
            use.wayBack =
                FindWayBack(network, graph, hop, reportPerPacket / PACKETS_PER_REPORT, sent);
            timing.returns = 1 / GetExpansions(network, use.wayBack).front();
            const double most = GetPacketsPerReport(timing.returns);
            timing.mostUnreported = std::ceil(2 * most);
            // A thin hop reports after fewer packets: each repair holds up a generation.
            const double inFourGenerations =
                4 * plans[id].layout.GetSize() * hop.rate / task.routing.sessions[id].rate;
            const double fewest = std::min(most, FEWEST_PACKETS_PER_REPORT);
            const double packets = std::clamp(slow ? 0 : inFourGenerations, fewest, most);
            timing.reportDelay = packets * packetTime;
            timing.pause = fewest * packetTime;
            // The mean run of packets until that time is up, or one is lost.
            const double run = timing.arrives < 1
                                   ? (1 - std::pow(timing.arrives, packets)) / (1 - timing.arrives)
                                   : packets;
            // A request is a report, with a byte more for each symbol of its generation.
            const double size = plans[id].layout.GetSize();
            const double period = GetPeriod(task, id, plans[id]);
            use.feedbackRate = reportPerPacket / std::max(fewest, run) +
                               plans[id].requests * (reportBits[id] + 8 * size) / period;
            for (const ArcIndex arc : use.wayBack)
            {
                sent[arc] += use.feedbackRate;
                wanted[arc] += use.feedbackRate;
            }
        }
    }
    return wanted;
}

/// For each arc, the rate that each hop's feedback on it may add to what it needs.
std::vector<double>
ShareSpare(const Network& network,
           const std::vector<CodeDesign>& designs,
           const std::vector<double>& sent,
           const std::vector<double>& wanted)
{
    std::map<Resource, std::pair<double, int>> uses; // the rate, and the ways back
    for (ArcIndex arc = 0; arc < sent.size(); ++arc)
    {
        for (const Resource resource : GetResources(network, arc))
        {
            uses[resource].first += sent[arc] + wanted[arc];
        }
    }
    std::vector<ArcIndex> arcs;
    for (const CodeDesign& design : designs)
    {
        for (const auto& use : design.hops)
        {
            arcs.insert(arcs.end(), use.wayBack.begin(), use.wayBack.end());
        }
    }
    for (const ArcIndex arc : arcs)
    {
        for (const Resource resource : GetResources(network, arc))
        {
            ++uses[resource].second;
        }
    }
    std::vector<double> spare(sent.size(), INFINITE);
    for (const ArcIndex arc : arcs)
    {
        for (const Resource resource : GetResources(network, arc))
        {
            const double capacity = DescribeResource(network, resource).capacity;
            const auto [used, ways] = uses[resource];
            const double part =
                std::clamp(OF_THE_SPARE * (capacity - used), 0.0, OF_THE_CAPACITY * capacity);
            spare[arc] = std::min(spare[arc], part / ways);
        }
    }
    return spare;
}

} // namespace

std::map<ArcIndex, double>
PlanFeedback(const CodingTask& task,
             std::vector<AdaptivePlan>& plans,
             std::vector<CodeDesign>& designs)
{
    const Network& network = task.network;
    std::vector<double> sent(2 * network.GetLinks().size());
    std::vector<double> reportBits;
    for (const AdaptivePlan& plan : plans)
    {
        for (const auto& [arc, rate] : task.routing.sessions[reportBits.size()].arcs)
        {
            sent[arc] += rate;
        }
        Feedback usual;
        usual.progress.resize(std::min(plan.layout.symbols.size(), Feedback::MOST_PROGRESS));
        reportBits.push_back(8 * (task.emptyPacketBytes + WriteFeedback(usual).size()));
    }
    const auto wanted = FindWaysBack(task, plans, designs, sent, reportBits);
    const auto spare = ShareSpare(network, designs, sent, wanted);

    std::map<ArcIndex, double> reserved;
    for (size_t id = 0; id < plans.size(); ++id)
    {
        const double period = GetPeriod(task, id, plans[id]);
        for (auto& [hop, timing] : plans[id].repair.hops)
        {
            CodeDesign::HopUse& use = designs[id].hops[hop];
            double excess = 1;
            double more = INFINITE;
            for (const ArcIndex arc : use.wayBack)
            {
                excess =
                    std::max(excess, wanted[arc] / (MOST_OF_AN_ARC * network.GetCapacity(arc)));
                more = std::min(more, spare[arc]);
            }
            const double bits = FEEDBACK_MARGIN * reportBits[id];
            use.feedbackRate = use.feedbackRate / excess + more;
            // Where a device's rate is only what feedback was given, a report takes its time.
            const bool divided =
                std::any_of(use.wayBack.begin(), use.wayBack.end(), [&](ArcIndex arc) {
                    return network.GetLinkModel() == LinkModel::SHARED ||
                           GetResources(network, arc).count > 1;
                });
            timing.pause =
                std::min(bits / use.feedbackRate, divided ? INFINITE : excess * timing.pause);
            timing.backDelay = GetDelay(network, use.wayBack) + timing.pause;
            // Good news need not wait longer than for a generation and a trip, if that is paid for.
            const double longest = excess * timing.reportDelay;
            timing.reportDelay = std::clamp(period + timing.backDelay,
                                            bits / (bits / longest + more + 1e-9),
                                            longest);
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
    for (const auto& [index, hop] : plan.repair.hops)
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
            return used ? time + plan.repair.hops.at(hop).patience : INFINITE;
        });
        for (NodeIndex node : plan.members.receivers)
        {
            while (node != sources[source] &&
                   plan.repair.branches[node]
                       .parents.try_emplace(source, LinkOf(tree.entry[node]))
                       .second)
            {
                const uint32_t hop = LinkOf(tree.entry[node]);
                node = plan.repair.hops.at(hop).tail;
                plan.repair.branches[node].children.emplace_back(source, hop);
            }
        }
    }
}

} // namespace ns3::cflow::detail
