// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_WORK_H
#define CFLOW_TOOL_WORK_H

#include "ns3/cflow-run.h"

namespace ns3::cflow::tool
{

/**
 * Switches ns-3's clock to picoseconds where nanoseconds would bend a fast link's rate, unless a
 * session needs a link so slow that the 106 days which the clock then holds might not do. Call it
 * before any simulation.
 */
void ChooseTimeResolution(const Scenario& scenario);

/// Adds a notice if a time limit cut the solve short.
void NoteTimeLimit(const Routing& routing,
                   const SolveOptions& solve,
                   std::vector<std::string>& notices);

/// Solves or completes a routing that is given, with progress on a terminal. `label` begins the
/// line.
Routing SolveWithProgress(const Scenario& scenario,
                          const std::optional<Routing>& given,
                          const std::string& label = "");

/// Gives the last session what the routing of the others leaves. Throws if that misses its demand.
Routing AddSession(const Network& network,
                   const std::vector<Session>& sessions,
                   const Routing& others,
                   const SolveOptions& solve);

/// Simulates, with progress on a terminal, and adds the notice of NoteTimeLimit().
Report RunWithProgress(const Scenario& scenario, RunExtras extras, const std::string& label = "");

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_WORK_H
