// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PHASES_H
#define CFLOW_DETAIL_PHASES_H

#include "ns3/cflow-routing.h"
#include "ns3/cflow-scenario.h"

namespace ns3::cflow::detail
{

/// The network and its routing between two times at which events happen.
struct Phase
{
    double time = 0;
    Network network;
    /// With the receivers that have a route; one that is off has none.
    std::vector<Session> sessions{};
    std::vector<std::vector<NodeIndex>> members{}; ///< By session: those that want it.
    std::vector<std::vector<NodeIndex>> cutOff{};  ///< By session: members without a route.
    Routing routing{};                             ///< A session that is off has rate 0.
};

/**
 * Solves for the start and after each event, as `replan` says; the events are in order. Doing so
 * before the run shows bad input early; no node learns of a routing before its time.
 */
std::vector<Phase> SolvePhases(const Scenario& scenario);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PHASES_H
