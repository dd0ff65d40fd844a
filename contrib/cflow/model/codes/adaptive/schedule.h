// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SCHEDULE_H
#define CFLOW_DETAIL_SCHEDULE_H

#include "model/codes/packets/packet-graph.h"

namespace ns3::cflow::detail
{

/**
 * Which packets an adaptive code sends where. A generation small enough for a short delay is too
 * coarse for the LP's fractions, so they change from one generation to the next, and only their
 * mean fits the links.
 */
struct Schedule
{
    std::vector<uint32_t> symbols;   ///< By source.
    std::vector<PacketGraph> rounds; ///< By generation, cyclically.
    std::vector<double> packets;     ///< By hop: their mean number.
    double efficiency = 0;           ///< The share of the routing's rate that is kept.
};

/// Symbols for each source: from `least` to `most` in all, and as few as match their shares well.
std::vector<uint32_t> DivideGeneration(const Session& session, uint32_t least, uint32_t most);

/// Rounds generation after generation. Flows steer away from full links by exponential prices.
/// Trees only copy.
Schedule MakeSchedule(const HopGraph& graph, const std::vector<uint32_t>& symbols);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SCHEDULE_H
