// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ROUNDING_H
#define CFLOW_DETAIL_ROUNDING_H

#include "model/codes/packets/packet-graph.h"

namespace ns3::cflow::detail
{

/**
 * The smallest generation, up to `largest`, whose whole packets keep 99.5% of the rate or,
 * failing that, as much as it can. No budget is ever rounded up: one packet too many on a thin
 * link would slow the whole session.
 */
PacketGraph RoundToPackets(const HopGraph& graph, uint32_t largest);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ROUNDING_H
