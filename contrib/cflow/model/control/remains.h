// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_REMAINS_H
#define CFLOW_DETAIL_REMAINS_H

#include "ns3/cflow-routing.h"
#include "ns3/cflow-session.h"

namespace ns3::cflow::detail
{

/// Those of a session's receivers that all its sources reach over links that are up.
std::vector<NodeIndex> FindConnected(const Network& network, const Session& session);

/**
 * What one session of a routing still carries on a changed network, when nothing is re-planned:
 * no hop sends more than it did. Receivers that it does not reach are removed from `session`.
 */
SessionRouting GetRemains(const Network& network,
                          const Routing& routing,
                          size_t index,
                          Session& session);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_REMAINS_H
