// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SURVIVING_ROUTING_H
#define CFLOW_DETAIL_SURVIVING_ROUTING_H

#include "model/routing/problem.h"

namespace ns3::cflow::detail
{

/**
 * Gives each session what it keeps of an earlier routing: it owns that capacity, which is no longer
 * free, and its floor is the rate that this still carries. Flows to receivers that left are
 * dropped.
 */
void Keep(Problem& problem, const std::vector<SessionRouting>& earlier);

/**
 * What a routing still carries on a changed network when nothing is solved again: no hop delivers
 * more than it did, and the strategy stays. Receivers that it does not serve leave `sessions`.
 */
Routing Survive(const Network& network,
                std::vector<Session>& sessions,
                Routing routing,
                SolveOptions options);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SURVIVING_ROUTING_H
