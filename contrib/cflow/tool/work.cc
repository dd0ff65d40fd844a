// SPDX-License-Identifier: GPL-2.0-or-later

#include "work.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "progress.h"

#include "ns3/cflow-solve.h"
#include "ns3/nstime.h"

#include <algorithm>

namespace ns3::cflow::tool
{

using namespace detail;

void
ChooseTimeResolution(const Scenario& scenario)
{
    bool fast = false;
    bool slow = false;
    const auto see = [&](double capacity) {
        fast = fast || capacity > 20e9;
        slow = slow || (capacity > 0 && capacity < 10e3);
    };
    for (ArcIndex arc = 0; arc < 2 * scenario.network.GetLinks().size(); ++arc)
    {
        see(scenario.network.GetCapacity(arc));
    }
    for (const auto& event : scenario.events)
    {
        see(event.capacity);
    }
    if (fast && !slow && Time::GetResolution() != Time::PS)
    {
        Time::SetResolution(Time::PS);
    }
}

Routing
SolveWithProgress(const Scenario& scenario, const std::string& label)
{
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

Report
RunWithProgress(const Scenario& scenario, RunExtras extras, const std::string& label)
{
    ProgressLine line;
    extras.progress = [&](double seconds, double done) {
        const int percent = 100 * std::clamp(done, 0.0, 1.0);
        line.Show(Text(label, "simulating: ", percent, "%, at ", FormatTime(seconds)));
    };
    return Run(scenario, extras);
}

} // namespace ns3::cflow::tool
