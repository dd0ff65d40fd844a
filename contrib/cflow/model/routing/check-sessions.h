// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHECK_SESSIONS_H
#define CFLOW_DETAIL_CHECK_SESSIONS_H

#include "ns3/cflow-session.h"

namespace ns3::cflow::detail
{

/**
 * Throws an Error that names the first fault: no session, a session without sources or receivers,
 * a node that is unknown or repeated, a bad weight or share, or a receiver that some source cannot
 * reach over links that are up. Takes one search of the network per source.
 */
void CheckSessions(const Network& network, const std::vector<Session>& sessions);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHECK_SESSIONS_H
