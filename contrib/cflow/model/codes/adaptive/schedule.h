// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SCHEDULE_H
#define CFLOW_DETAIL_SCHEDULE_H

#include "model/codes/packets/hop-graph.h"

#include <limits>

namespace ns3::cflow::detail
{

/// A packet is worth sending once `count` packets of its generation have come in on `hop`.
struct Prerequisite
{
    /// In place of a hop: the node's own original symbols.
    static constexpr uint32_t OWN = std::numeric_limits<uint32_t>::max();

    uint32_t hop;
    uint32_t count;
};

/// The packets that one hop must deliver in one generation, in order, each with what it awaits.
using Quota = std::vector<std::vector<Prerequisite>>;

/**
 * How many packets an adaptive code sends where, and when. Without this, nodes on a cycle would
 * spend their links on combinations of what the receivers have already.
 *
 * A generation small enough for coding vectors is too coarse for the LP's fractions, so the
 * quotas change from one generation to the next, and only their mean fits the links.
 */
struct Schedule
{
    std::vector<uint32_t> symbols;          ///< By source.
    std::vector<std::vector<Quota>> rounds; ///< By generation, cyclically, and by hop.
    std::vector<double> packets;            ///< By hop: the mean quota.
    double efficiency = 0;                  ///< The share of the routing's rate that is kept.
};

/// Symbols for each source: about `size` in all, and as near to their shares as that allows.
std::vector<uint32_t> DivideGeneration(const Session& session, uint32_t size, bool exactSize);

/// Rounds generation after generation, steering away from full links by exponential prices.
Schedule MakeSchedule(const HopGraph& graph, const std::vector<uint32_t>& symbols);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SCHEDULE_H
