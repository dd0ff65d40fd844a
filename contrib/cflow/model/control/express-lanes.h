// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EXPRESS_LANES_H
#define CFLOW_DETAIL_EXPRESS_LANES_H

#include "epoch.h"
#include "session-ends.h"

namespace ns3::cflow::detail
{

/**
 * Gives express lanes to the sessions that send users' packets, or a file that would arrive sooner
 * on them. The lanes are a session's own hops and, with `anyArc`, what is spare on all other arcs.
 */
void AddExpressLanes(Epoch& epoch, const std::vector<Payload>& payloads, bool anyArc);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EXPRESS_LANES_H
