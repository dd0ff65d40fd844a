// SPDX-License-Identifier: GPL-2.0-or-later

#include "run-tables.h"

#include "model/network/names.h"
#include "model/network/units.h"
#include "report/wording.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::cflow::detail
{
namespace
{

/// A cell for a count that is usually 0. A column without any other is dropped.
std::string
CountIfAny(uint64_t count)
{
    return count > 0 ? FormatCount(count) : "";
}

std::string
DescribeDrops(const Report& report)
{
    auto drops = report.drops;
    for (const auto& arc : report.arcs)
    {
        drops["lost on links"] += arc.lost;
        drops["in queues"] += arc.overflow;
    }
    for (const ChannelReport& channel : report.channels)
    {
        drops["in collisions"] += channel.collided;
    }
    std::string text;
    for (const auto& [reason, packets] : drops)
    {
        text +=
            packets > 0 ? Text(text.empty() ? "" : "; ", FormatCount(packets), ' ', reason) : "";
    }
    return text.empty() ? "none" : text;
}

std::string
DescribePackets(const Report& report)
{
    const auto sum = [&](uint64_t SessionReport::*count) {
        uint64_t total = 0;
        for (const auto& session : report.sessions)
        {
            total += session.*count;
        }
        return FormatCount(total);
    };
    std::string text = sum(&SessionReport::sentPackets) + " sent, counting each hop";
    if (sum(&SessionReport::feedbackPackets) != "0")
    {
        text += Text(" (",
                     sum(&SessionReport::repairPackets),
                     " for repair, ",
                     sum(&SessionReport::nonInnovativePackets),
                     " not innovative), and ",
                     sum(&SessionReport::feedbackPackets),
                     " of feedback");
    }
    return text;
}

} // namespace

Section
ListLoads(const Result& result, size_t mostRows)
{
    const auto& network = result.network;
    auto arcs = result.report->arcs;
    // A device is faster than the LP's link where a share is left for other traffic, which its load
    // includes. After events, though, its last rate need not be the one that it was measured at.
    const auto getCapacity = [&](const ArcReport& arc) {
        return std::max(network.GetCapacity(arc.arc),
                        result.scenario.events.empty() ? arc.deviceRate : 0);
    };
    const auto rank = [&](const ArcReport& arc) {
        const double used = arc.load / std::max(1.0, getCapacity(arc));
        return std::pair(arc.overflow, std::round(1e4 * used));
    };
    std::stable_sort(arcs.begin(), arcs.end(), [&](const ArcReport& a, const ArcReport& b) {
        return rank(a) > rank(b);
    });
    arcs.resize(std::min(arcs.size(), mostRows));
    const auto planned = GetArcRates(result);
    Section section{"Link loads"};
    section.table.header =
        {"Arc", "Capacity", "LP rate", "Measured", "Used", "Lost", "Overflow", "Other traffic"};
    for (const auto& arc : arcs)
    {
        const double capacity = getCapacity(arc);
        const RateUnit unit(capacity);
        section.table.rows.push_back(
            {NameArc(network, arc.arc),
             FormatRate(capacity),
             unit.Format(planned[arc.arc]),
             unit.Format(arc.load),
             FormatPercent(arc.load, capacity),
             CountIfAny(arc.lost),
             CountIfAny(arc.overflow),
             arc.otherBytes > 0 ? FormatPercent(arc.otherBytes, arc.bytes) : ""});
    }
    DropEmptyColumns(section.table);
    NoteOmitted(section, result.report->arcs.size(), "fullest");
    return section;
}

Section
DescribeSimulation(const Report& report, size_t mostRows)
{
    const auto& run = report.scenario.run;
    std::set<uint32_t> sizes;
    std::set<NodeIndex> coding;
    for (const auto& session : report.sessions)
    {
        coding.insert(session.codingNodes.begin(), session.codingNodes.end());
        sizes.insert(session.generationSize);
    }
    sizes.erase(0);
    std::string code = run.codingScheme.empty() ? NameOf(run.codes) : run.codingScheme;
    if (!sizes.empty())
    {
        code += Text(", generations of ",
                     sizes.size() > 1 ? FormatCount(*sizes.begin()) + " to " : "",
                     FormatCount(*sizes.rbegin(), "symbol"));
    }
    const auto turned = [&](const SessionReport& session) {
        return !session.phases.empty() && session.phases.back().codes != run.codes;
    };
    if (std::any_of(report.sessions.begin(), report.sessions.end(), turned))
    {
        code += "; later adaptive";
    }
    Section section{"Simulation"};
    section.table.rows = {
        {"Simulated", FormatTime(report.duration) + ", " + NameOf(run.transport) + " transport"},
        {"Codes", code},
        {"Coding nodes",
         NameNodes(report.scenario.network, {coding.begin(), coding.end()}, mostRows)},
        {"Packet",
         Text(FormatCount(report.payloadBytes, "byte"),
              " of payload in ",
              FormatCount(report.wireBytes),
              " on the wire")},
        {"Packets", DescribePackets(report)},
        {"Drops", DescribeDrops(report)}};
    for (size_t i = 0; i < std::min(report.sessions.size(), mostRows); ++i)
    {
        if (const auto overhead = report.sessions[i].overhead)
        {
            section.table.rows.push_back(
                {"Overhead " + NameSession(report.sessions.size(), i),
                 FormatPercent(*overhead, 1) +
                     " more bytes on the wires than the LP's routing needs"});
        }
    }
    return section;
}

Section
ListReceivers(const Report& report, size_t mostRows)
{
    std::vector<std::pair<size_t, const ReceiverReport*>> receivers;
    for (size_t i = 0; i < report.sessions.size(); ++i)
    {
        for (const auto& receiver : report.sessions[i].receivers)
        {
            receivers.emplace_back(i, &receiver);
        }
    }
    const size_t total = receivers.size();
    if (total > mostRows)
    {
        const auto rank = [&](const auto& entry) {
            const auto& [session, receiver] = entry;
            const double predicted = std::max(1.0, report.sessions[session].predictedGoodput);
            return std::tuple(receiver->corruptBytes == 0,
                              receiver->goodput / predicted,
                              -receiver->meanDelay);
        };
        std::stable_sort(receivers.begin(), receivers.end(), [&](const auto& a, const auto& b) {
            return rank(a) < rank(b);
        });
        receivers.resize(mostRows);
    }
    Section section{"Receivers"};
    section.table.header = {"Session",
                            "Node",
                            "Goodput",
                            "Offered",
                            "Delivered",
                            "In flight",
                            "Lost",
                            "Wrong",
                            "Mean delay",
                            "Max delay",
                            "Delay bound",
                            "Finished",
                            "Predicted",
                            "Route"};
    bool late = false;
    for (const auto& [session, receiver] : receivers)
    {
        const double bound =
            WithDefaults(report.scenario.sessions[session], report.scenario.solve).delayBound;
        late = late || (bound > 0 && receiver->maxDelay > bound);
        section.table.rows.push_back(
            {NameSession(report.sessions.size(), session),
             NameNode(report.scenario.network, receiver->node),
             RateUnit(report.sessions[session].optimalRate).Format(receiver->goodput),
             FormatCount(receiver->offeredBytes),
             FormatCount(receiver->deliveredBytes),
             CountIfAny(receiver->inFlightBytes),
             CountIfAny(receiver->lostBytes),
             CountIfAny(receiver->corruptBytes),
             FormatTime(receiver->meanDelay),
             FormatTime(receiver->maxDelay),
             bound > 0 ? FormatTime(bound) : "",
             receiver->finished ? FormatTime(*receiver->finished) : "",
             receiver->predictedFinish ? FormatTime(*receiver->predictedFinish) : "",
             receiver->cutOff ? "was cut off" : ""});
    }
    DropEmptyColumns(section.table);
    NoteOmitted(section, total, "worst");
    if (late)
    {
        section.notes.emplace_back("The bound is on propagation. The measured delay adds sending, "
                                   "queues, and the wait for what is coded together.");
    }
    return section;
}

std::vector<DelayedReceiver>
FindMostDelayed(const Report& report)
{
    std::vector<DelayedReceiver> receivers;
    for (size_t i = 0; i < report.sessions.size(); ++i)
    {
        for (const auto& receiver : report.sessions[i].receivers)
        {
            if (receiver.packetDelay)
            {
                receivers.push_back({i, receiver.node, &*receiver.packetDelay});
            }
        }
    }
    std::stable_sort(receivers.begin(), receivers.end(), [](const auto& a, const auto& b) {
        return a.delay->percentiles.at(99) > b.delay->percentiles.at(99);
    });
    return receivers;
}

Section
ListPacketDelays(const Report& report, size_t mostRows)
{
    const auto receivers = FindMostDelayed(report);
    Section section{"Packet delay"};
    if (receivers.empty())
    {
        return section;
    }
    section.table
        .header = {"Session", "Node", "Offered", "Mean", "Median", "90%", "99%", "Longest"};
    for (size_t i = 0; i < std::min(mostRows, receivers.size()); ++i)
    {
        const auto& [session, node, delay] = receivers[i];
        auto& row = section.table.rows.emplace_back();
        row = {NameSession(report.sessions.size(), session),
               NameNode(report.scenario.network, node),
               FormatCount(report.sessions[session].offeredPackets.value_or(0), "packet"),
               FormatTime(delay->mean)};
        for (const size_t percent : {50, 90, 99, 100})
        {
            row.push_back(FormatTime(delay->percentiles.at(percent)));
        }
    }
    DropEmptyColumns(section.table);
    NoteOmitted(section, receivers.size(), "slowest");
    return section;
}

} // namespace ns3::cflow::detail
