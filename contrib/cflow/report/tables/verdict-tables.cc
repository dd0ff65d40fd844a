// SPDX-License-Identifier: GPL-2.0-or-later

#include "verdict-tables.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "report/wording.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// What lies between the LP's rate and the measured goodput, in bit/s. The parts sum to the gap.
struct Gap
{
    double headers;
    double rounding; ///< To whole packets, with room for feedback.
    double notOffered;
    double rest;
};

Gap
SplitGap(const SessionReport& session, const RunOptions& run)
{
    const double offered = session.plannedGoodput * std::min(1.0, run.offeredLoad);
    return {session.optimalRate - session.predictedGoodput,
            session.predictedGoodput - session.plannedGoodput,
            session.plannedGoodput - offered,
            offered - session.measuredGoodput};
}

Table
AccountForOne(const SessionReport& session, const RunOptions& run)
{
    const RateUnit unit(session.optimalRate);
    const Gap gap = SplitGap(session, run);
    Table table{{"", "Rate", "Of LP rate"}};
    const auto add = [&](const char* name, double rate) {
        table.rows.push_back({name,
                              FormatFixed(rate / unit.size, 4) + ' ' + unit.name,
                              FormatPercent(rate, session.optimalRate)});
    };
    add("LP rate", session.optimalRate);
    add("- headers", -gap.headers);
    add("Predicted goodput", session.predictedGoodput);
    add(run.codes == Codes::ADAPTIVE ? "- whole packets, feedback" : "- whole packets",
        -gap.rounding);
    if (gap.notOffered > 0)
    {
        add("- not offered", -gap.notOffered);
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
                 "Headers",
                 run.codes == Codes::ADAPTIVE ? "Packets, feedback" : "Whole packets",
                 "Not offered",
                 "The rest",
                 "Measured",
                 "Of predicted"}};
    for (size_t i = 0; i < std::min(report.sessions.size(), mostRows); ++i)
    {
        const auto& session = report.sessions[i];
        const RateUnit unit(session.optimalRate);
        const Gap gap = SplitGap(session, run);
        const auto less = [&](double rate) { return FormatPercent(-rate, session.optimalRate); };
        table.rows.push_back(
            {Text(i),
             unit.Format(session.optimalRate),
             less(gap.headers),
             less(gap.rounding),
             gap.notOffered > 0 ? less(gap.notOffered) : "",
             less(gap.rest),
             unit.Format(session.measuredGoodput),
             FormatMeasured(session.measuredGoodput, session.predictedGoodput, session.steady)});
    }
    DropEmptyColumns(table);
    return table;
}

} // namespace

Section
AccountForRates(const Report& report, size_t mostRows)
{
    Section section{"From the LP rate to goodput"};
    if (report.sessions.size() == 1)
    {
        const auto& session = report.sessions[0];
        section.table = AccountForOne(session, report.scenario.run);
        section.notes.push_back(
            Text("The slowest receiver got ",
                 FormatPercent(session.measuredGoodput, session.predictedGoodput),
                 " of the prediction, from ",
                 FormatTime(session.windowStart),
                 " to ",
                 FormatTime(session.windowEnd),
                 session.steady ? "" : ", which was too short for a steady rate",
                 "."));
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
    return section;
}

size_t
CountPhases(const Report& report, bool steady)
{
    size_t count = 0;
    for (const auto& session : report.sessions)
    {
        for (const auto& phase : session.phases)
        {
            count += phase.optimalRate > 0 && phase.steady == steady ? 1 : 0;
        }
    }
    return count;
}

Section
GiveVerdict(const Report& report, size_t mostRows)
{
    const auto& failures = report.failures;
    Section section{failures.empty() ? "Validation passed" : "Validation FAILED"};
    section.notes.assign(failures.begin(), failures.begin() + std::min(failures.size(), mostRows));
    if (failures.size() > mostRows)
    {
        section.notes.push_back("And " + FormatCount(failures.size() - mostRows) + " more.");
    }
    if (!failures.empty())
    {
        return section;
    }
    section.notes.emplace_back(
        CountPhases(report, true) == 0
            ? "No byte was wrong. No rate was judged, because none was steady."
        : CountPhases(report, false) == 0
            ? "No byte was wrong, and every rate was within the tolerance."
            : "No byte was wrong, and every steady rate was within the tolerance. The "
              "others were not judged.");
    return section;
}

} // namespace ns3::cflow::detail
