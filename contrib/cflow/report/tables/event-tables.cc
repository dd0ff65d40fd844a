// SPDX-License-Identifier: GPL-2.0-or-later

#include "event-tables.h"

#include "model/control/events.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "report/wording.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Section
ListEvents(const Report& report, size_t mostRows)
{
    const auto& network = report.scenario.network;
    auto events = report.scenario.events;
    std::stable_sort(events.begin(), events.end(), [](const Event& a, const Event& b) {
        return a.time < b.time;
    });
    events.resize(std::min(events.size(), mostRows));
    Section section{"Events"};
    section.table.header = {"Time", "Event", "Of", ""};
    for (const auto& event : events)
    {
        auto subject = event.arc            ? NameArc(network, *event.arc)
                       : IsLinkEvent(event) ? NameLink(network, event.link)
                                            : Text("session ", event.session);
        if (event.type == Event::Type::LINK_CAPACITY)
        {
            subject += ", to " + FormatRate(event.capacity);
        }
        if (event.type == Event::Type::LINK_LOSS)
        {
            subject += ", to " + FormatPercent(event.loss, 1);
        }
        if (event.type == Event::Type::OTHER_TRAFFIC)
        {
            subject +=
                event.capacity > 0 ? ", leaving " + FormatRate(event.capacity) : ", has ended";
        }
        if (IsMemberEvent(event))
        {
            subject = Text(NameNode(network, event.node), ", in ", subject);
        }
        section.table.rows.push_back({FormatTime(event.time),
                                      NameOf(event.type),
                                      subject,
                                      event.observed ? "observed" : ""});
    }
    DropEmptyColumns(section.table);
    NoteOmitted(section, report.scenario.events.size(), "first");
    return section;
}

Section
ListPhases(const Report& report, size_t mostRows)
{
    Section section{"Phases"};
    section.table.header = {"Session",
                            "From",
                            "To",
                            "LP rate",
                            "Predicted",
                            "Measured",
                            "Of predicted",
                            "Recovery",
                            "Cut off"};
    size_t total = 0;
    for (size_t i = 0; i < report.sessions.size(); ++i)
    {
        const auto& phases = report.sessions[i].phases;
        const RateUnit unit(report.sessions[i].optimalRate);
        for (const auto& phase : phases)
        {
            if (phases.size() == 1 || ++total > mostRows)
            {
                continue;
            }
            section.table.rows.push_back(
                {NameSession(report.sessions.size(), i),
                 FormatTime(phase.start),
                 FormatTime(phase.end),
                 unit.Format(phase.optimalRate),
                 unit.Format(phase.predictedGoodput),
                 unit.Format(phase.measuredGoodput),
                 FormatMeasured(phase.measuredGoodput, phase.predictedGoodput, phase.steady),
                 phase.recoveryTime ? FormatTime(*phase.recoveryTime) : "-",
                 phase.cutOff.empty() ? "" : NameNodes(report.scenario.network, phase.cutOff, 3)});
        }
    }
    DropEmptyColumns(section.table);
    NoteUnsteady(section);
    NoteOmitted(section, total, "first");
    return section;
}

} // namespace ns3::cflow::detail
