// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_QUICKEST_FLOW_H
#define CFLOW_DETAIL_QUICKEST_FLOW_H

#include "ns3/cflow-session.h"

namespace ns3::cflow::detail
{

/**
 * The time in which the quickest flow brings a receiver so many packets, from each source its
 * share. A packet is stored before it is forwarded, and loss takes its part of each capacity.
 * Infinite if a source has no path.
 */
double GetQuickestTime(const Network& network,
                       const Session& session,
                       NodeIndex receiver,
                       double packets,
                       double packetBits);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_QUICKEST_FLOW_H
