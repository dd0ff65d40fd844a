// SPDX-License-Identifier: GPL-2.0-or-later

#include "work.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "model/node/wire.h"
#include "model/routing/graph.h"
#include "model/routing/problem.h"
#include "progress.h"

#include "ns3/cflow-error.h"
#include "ns3/cflow-routing-algorithm.h"
#include "ns3/cflow-solve.h"
#include "ns3/nstime.h"

#include <algorithm>

namespace ns3::cflow::tool
{

using namespace detail;

void
ChooseTimeResolution(const Scenario& scenario)
{
    // ns-3.35 rounds a packet's time down, by up to a step: that must stay below 0.1%.
    const double packetBits = 8.0 * (GetTransportOverhead(scenario.run.transport) + HEADER_SIZE +
                                     scenario.run.symbolSize);
    const auto isFast = [&](double capacity) { return packetBits / capacity < 1000e-9; };
    const auto isSlow = [](double capacity) { return capacity < 10e3; };
    const Network& network = scenario.network;
    bool fast = false;
    bool slow = false;
    for (ArcIndex arc = 0; arc < 2 * network.GetLinks().size(); ++arc)
    {
        fast |= isFast(network.GetCapacity(arc));
    }
    for (const Event& event : scenario.events)
    {
        fast |= isFast(event.capacity);
    }
    for (size_t i = 0; fast && i < scenario.sessions.size(); ++i)
    {
        const Session& session = scenario.sessions[i];
        const auto isOpen = [&](ArcIndex arc) { return !isSlow(network.GetCapacity(arc)); };
        slow |= FindReached(Graph(network), session, isOpen).size() < session.receivers.size();
    }
    if (fast && !slow && Time::GetResolution() != Time::PS)
    {
        Time::SetResolution(Time::PS);
    }
}

void
NoteTimeLimit(const Routing& routing, const SolveOptions& solve, std::vector<std::string>& notices)
{
    if (routing.stoppedAfter > 0)
    {
        notices.push_back(
            (solve.timeLimit == 0 ? "The search for trees stopped at its default timeLimit of "
                                  : "The solver stopped at the timeLimit of ") +
            FormatTime(routing.stoppedAfter) +
            ", so the routing depends on this machine's speed. Give more time, or a gap.");
    }
}

Routing
SolveWithProgress(const Scenario& scenario,
                  const std::optional<Routing>& given,
                  const std::string& label)
{
    if (given)
    {
        return CompleteRouting(scenario.network, scenario.sessions, *given, scenario.solve);
    }
    ProgressLine line;
    const auto show = [&](double feasible, double upperBound) {
        line.Show(Text(label,
                       "solving: feasible ",
                       FormatRate(feasible),
                       ", at most ",
                       FormatRate(upperBound)));
    };
    return Solve(scenario.network, scenario.sessions, scenario.solve, show);
}

Routing
AddSession(const Network& network,
           const std::vector<Session>& sessions,
           const Routing& others,
           const SolveOptions& solve)
{
    Routing routing = Extend(network, sessions, others, solve);
    const double demand = WithDefaults(sessions.back(), solve).demand;
    if (const double rate = routing.sessions.back().rate; rate < demand * (1 - EXACT))
    {
        throw Error(Text("session ",
                         sessions.size() - 1,
                         ": the demand of ",
                         FormatRate(demand),
                         " is more than those before it leave; the most is ",
                         FormatRate(rate),
                         "."));
    }
    return routing;
}

Report
RunWithProgress(const Scenario& scenario, RunExtras extras, const std::string& label)
{
    ProgressLine line;
    extras.progress = [&](double seconds, double done) {
        const int percent = 100 * std::clamp(done, 0.0, 1.0);
        line.Show(Text(label, "simulating: ", percent, "%, at ", FormatTime(seconds)));
    };
    Report report = Run(scenario, extras);
    NoteTimeLimit(report.routing, scenario.solve, report.scenario.notices);
    return report;
}

} // namespace ns3::cflow::tool
