// SPDX-License-Identifier: GPL-2.0-or-later

#include "verdict-tables.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "report/wording.h"

#include <algorithm>
#include <functional>

namespace ns3::cflow::detail
{
namespace
{

/// What lies between the LP's rate and the measured goodput, in bit/s. The parts sum to the gap.
struct Gap
{
    double airtime; ///< Of channels: their own headers, preambles and silences.
    double headers;
    double rounding; ///< To whole packets, with room for feedback.
    double notOffered;
    double collisions;
    double rest;
};

Gap
SplitGap(const Report& report, size_t id)
{
    const SessionReport& session = report.sessions[id];
    const RunOptions& run = report.scenario.run;
    const size_t sources = report.scenario.sessions.at(id).sources.size();
    const double offered =
        std::min(session.plannedGoodput * std::min(1.0, run.offeredLoad),
                 run.trafficRate > 0 ? sources * run.trafficRate : session.plannedGoodput);
    const double onWire = report.channels.empty()
                              ? session.optimalRate
                              : session.predictedGoodput * report.wireBytes / report.payloadBytes;
    // Collisions explain no more than is missing: a channel with room repairs them.
    double collided = 0;
    for (const ChannelReport& channel : report.channels)
    {
        collided = std::max(collided, channel.collidedShare * offered);
    }
    collided = std::min(collided, std::max(0.0, offered - session.measuredGoodput));
    return {session.optimalRate - onWire,
            onWire - session.predictedGoodput,
            session.predictedGoodput - session.plannedGoodput,
            session.plannedGoodput - offered,
            collided,
            offered - collided - session.measuredGoodput};
}

Table
AccountForOne(const SessionReport& session, const Report& report)
{
    const bool channels = !report.channels.empty();
    const RateUnit unit(session.optimalRate);
    const Gap gap = SplitGap(report, 0);
    Table table{{"", "Rate", "Of LP rate"}};
    const auto add = [&](const char* name, double rate) {
        table.rows.push_back({name,
                              FormatFixed(rate / unit.size, 4) + ' ' + unit.name,
                              FormatPercent(rate, session.optimalRate)});
    };
    add("LP rate", session.optimalRate);
    if (channels)
    {
        add("- airtime", -gap.airtime);
    }
    add("- headers", -gap.headers);
    add("Predicted goodput", session.predictedGoodput);
    add(channels                                       ? "- repair, feedback"
        : report.scenario.run.codes == Codes::ADAPTIVE ? "- whole packets, feedback"
                                                       : "- whole packets",
        -gap.rounding);
    if (gap.notOffered > 0)
    {
        add("- not offered", -gap.notOffered);
    }
    if (channels)
    {
        add("- collisions", -gap.collisions);
    }
    add("- the rest", -gap.rest);
    add("Measured goodput", session.measuredGoodput);
    return table;
}

Table
AccountForMany(const Report& report, size_t mostRows)
{
    const auto& run = report.scenario.run;
    Table table{{"Session",
                 "LP rate",
                 "Airtime",
                 "Headers",
                 run.codes == Codes::ADAPTIVE ? "Packets, feedback" : "Whole packets",
                 "Not offered",
                 "Collisions",
                 "The rest",
                 "Measured",
                 "Of predicted"}};
    for (size_t i = 0; i < std::min(report.sessions.size(), mostRows); ++i)
    {
        const auto& session = report.sessions[i];
        const RateUnit unit(session.optimalRate);
        const Gap gap = SplitGap(report, i);
        const auto less = [&](double rate) { return FormatPercent(-rate, session.optimalRate); };
        table.rows.push_back(
            {Text(i),
             unit.Format(session.optimalRate),
             report.channels.empty() ? "" : less(gap.airtime),
             less(gap.headers),
             less(gap.rounding),
             gap.notOffered > 0 ? less(gap.notOffered) : "",
             report.channels.empty() ? "" : less(gap.collisions),
             less(gap.rest),
             unit.Format(session.measuredGoodput),
             FormatMeasured(session.measuredGoodput, session.predictedGoodput, session.steady)});
    }
    DropEmptyColumns(table);
    return table;
}

std::vector<std::string>
Shorten(std::vector<std::string> sentences, size_t most)
{
    if (const size_t total = sentences.size(); total > most)
    {
        sentences.resize(most);
        sentences.push_back("And " + FormatCount(total - most) + " more.");
    }
    return sentences;
}

/// What a run that did not fail has shown, and what it has left out.
std::vector<std::string>
DescribeChecks(const Report& report)
{
    uint64_t delivered = 0;
    uint64_t lost = 0;
    size_t complete = 0;
    size_t judged = 0;
    size_t brief = 0;
    size_t idle = 0;
    size_t cutOff = 0;
    for (const SessionReport& session : report.sessions)
    {
        complete += session.complete ? 1 : 0;
        idle += session.optimalRate == 0 ? 1 : 0;
        for (const PhaseReport& phase : session.phases)
        {
            judged += phase.steady && session.verdict == Verdict::PASSED ? 1 : 0;
            brief += !phase.steady && phase.optimalRate > 0 && session.verdict == Verdict::PASSED
                         ? 1
                         : 0;
        }
        for (const ReceiverReport& receiver : session.receivers)
        {
            delivered += receiver.deliveredBytes;
            lost += receiver.lostBytes;
            cutOff += receiver.cutOff ? 1 : 0;
        }
    }
    std::string checked = delivered == 0 ? "Nothing was delivered" : "No byte was wrong";
    if (complete > 0)
    {
        checked += report.sessions.size() == 1
                       ? ", and the data arrived whole"
                       : ", and the data of " + FormatCount(complete, "session") + " arrived whole";
    }
    if (judged > 0)
    {
        checked +=
            Text(", and ",
                 judged == 1 ? "the steady rate was" : FormatCount(judged) + " steady rates were",
                 " within the tolerance");
    }
    std::vector<std::string> sentences{checked + "."};
    const auto add = [&](uint64_t count, const char* before, const char* noun, const char* after) {
        if (count > 0)
        {
            sentences.push_back(before + FormatCount(count, noun) + after);
        }
    };
    add(brief, "No rate was judged in ", "phase", ", for want of time.");
    add(idle, "The routing gave no rate to ", "session", ".");
    add(cutOff, "For a time, ", "receiver", " had no route.");
    add(lost, "Receivers missed ", "byte", ".");
    return sentences;
}

} // namespace

Section
AccountForRates(const Report& report, size_t mostRows)
{
    Section section{"From the LP rate to goodput"};
    if (report.sessions.size() == 1)
    {
        const auto& session = report.sessions[0];
        section.table = AccountForOne(session, report);
        section.notes.push_back(
            Text("The slowest receiver got ",
                 FormatPercent(session.measuredGoodput, session.predictedGoodput),
                 session.steady
                     ? " (+- " + FormatPercent(session.goodputError, session.predictedGoodput) + ")"
                     : "",
                 " of the prediction, from ",
                 FormatTime(session.windowStart),
                 " to ",
                 FormatTime(session.windowEnd),
                 session.steady ? "" : ", which was too short for a steady rate",
                 "."));
        if (session.phases.size() > 1)
        {
            section.notes.emplace_back("That is the first phase with a rate, as are the goodputs "
                                       "and loads above. The table of phases has the others.");
        }
    }
    else
    {
        section.table = AccountForMany(report, mostRows);
        NoteOmitted(section, report.sessions.size(), "first");
        NoteUnsteady(section);
        if (!report.scenario.events.empty())
        {
            section.notes.emplace_back("Each session in the first phase in which it has a rate.");
        }
    }
    if (report.scenario.run.trafficRate == 0 && std::any_of(report.sessions.begin(),
                                                            report.sessions.end(),
                                                            std::mem_fn(&SessionReport::complete)))
    {
        section.notes.emplace_back("With a file or a script's packets, the rest includes the time "
                                   "to start and any time with nothing to send.");
    }
    return section;
}

Section
ListHindrances(const Report& report, size_t mostRows)
{
    const Network& network = report.scenario.network;
    Section section{"Hindrances", "", {}, Shorten(report.hindrances, mostRows)};
    section.table.header = {"Background flow", "From", "Goodput"};
    for (size_t i = 0; i < std::min(report.backgroundGoodputs.size(), mostRows); ++i)
    {
        const BackgroundFlow& flow = report.scenario.background.at(i);
        section.table.rows.push_back({Text(flow.rate > 0 ? "UDP " : "TCP ",
                                           NameNode(network, flow.source),
                                           " -> ",
                                           NameNode(network, flow.target)),
                                      FormatTime(flow.start),
                                      FormatRate(report.backgroundGoodputs[i])});
    }
    NoteOmitted(section, report.backgroundGoodputs.size(), "first");
    return section;
}

Section
GiveVerdict(const Report& report, size_t mostRows)
{
    if (!report.failures.empty())
    {
        return {"Validation FAILED", "", {}, Shorten(report.failures, mostRows)};
    }
    Section section{Text("Validation ", report.verdict), "", {}, DescribeChecks(report)};
    const auto doubts = Shorten(report.doubts, mostRows);
    section.notes.insert(section.notes.end(), doubts.begin(), doubts.end());
    return section;
}

} // namespace ns3::cflow::detail
