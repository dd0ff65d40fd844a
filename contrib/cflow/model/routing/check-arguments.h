// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHECK_ARGUMENTS_H
#define CFLOW_DETAIL_CHECK_ARGUMENTS_H

#include "cflow-routing.h"

#include "ns3/cflow-session.h"

// What the public functions ask of their arguments. Each Error names the first fault.

namespace ns3::cflow::detail
{

/// @return what starts a message about one of so many sessions
std::string InSession(size_t sessions, size_t index);

/**
 * Throws for a session without sources or receivers, a node that is unknown or repeated, or a bad
 * weight, share, demand or delay bound.
 */
void CheckMembers(const Network& network, const Session& session);

/// Those of a session's receivers that all its sources reach over links that are up, and in time.
std::vector<NodeIndex> FindConnected(const Network& network, const Session& session);

/// Throws for no session, as CheckMembers() does, or for a receiver that a source cannot reach.
void CheckSessions(const Network& network, const std::vector<Session>& sessions);

/// Throws unless all that a routing refers to exists, its hops are paths, and its rates are rates.
void CheckIndices(const Network& network, const Routing& routing);

/// The same, and that it has one routing for each of these sessions, whose members exist.
void CheckRouting(const Network& network,
                  const std::vector<Session>& sessions,
                  const Routing& routing);

/// Whether a session's arcs are what its hops send.
bool AgreeOnArcs(const Network& network, const SessionRouting& routing);

/// Whether a complete routing stays within a session's demand, and shows that it meets its bound.
bool KeepsLimits(const Network& network, const Session& session, const SessionRouting& routing);

/// Whether a routing that CheckRouting() has passed is as Solve() gives it, flows and all.
bool IsComplete(const Network& network, const Session& session, const SessionRouting& routing);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHECK_ARGUMENTS_H
