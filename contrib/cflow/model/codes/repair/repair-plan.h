// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_REPAIR_PLAN_H
#define CFLOW_DETAIL_REPAIR_PLAN_H

#include "ns3/cflow-coding-scheme.h"

#include <map>

namespace ns3::cflow::detail
{

/// Before the body of a packet on a hop with repair: its number there and its own, 24 bits each.
constexpr uint32_t REPAIR_PREFIX_SIZE = 6;

/// How one hop is kept free of loss. Times are in seconds.
struct HopTiming
{
    NodeIndex tail = 0;
    NodeIndex head = 0;
    double arrives = 1;   ///< The share of its packets that does.
    double returns = 1;   ///< The same for its reports.
    double backDelay = 0; ///< Of a report.
    double pause = 0;     ///< The least time between two reports.
    /// The longest that the far end keeps good news to itself. With 0, the hop is eager: each
    /// packet is answered, so silence means loss.
    double reportDelay = 0;
    uint32_t mostUnreported = 32; ///< After so many packets, it reports whatever the time.
    double patience = 0;          ///< How long an answer may take.
    double secondsPerByte = 0;    ///< On an eager hop: what a packet's length adds to that.
    uint32_t copies = 1;     ///< A hop that is idle sends each packet so often without being asked,
    uint32_t copiesFrom = 0; ///< from this generation on.
};

/// A node's place in the trees that carry progress, one towards each source.
struct Branches
{
    std::map<uint32_t, uint32_t> parents;                ///< The hop in, by source.
    std::vector<std::pair<uint32_t, uint32_t>> children; ///< A source and a hop out.
};

/// What the nodes know of the repair of one session's hops.
struct RepairPlan
{
    std::map<uint32_t, HopTiming> hops;
    std::map<NodeIndex, Branches> branches; ///< Empty if nobody asks for progress.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_REPAIR_PLAN_H
