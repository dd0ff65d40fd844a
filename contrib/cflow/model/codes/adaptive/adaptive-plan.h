// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ADAPTIVE_PLAN_H
#define CFLOW_DETAIL_ADAPTIVE_PLAN_H

#include "model/codes/symbol-layout.h"
#include "schedule.h"

#include "ns3/cflow-coding-scheme.h"

namespace ns3::cflow::detail
{

/// Before an adaptive packet's coding vector: its level and its lag, 16 bits each.
constexpr uint32_t ADAPTIVE_PREFIX_SIZE = 4;

/// What the nodes know of one session's adaptive code.
struct AdaptivePlan
{
    struct HopTiming
    {
        NodeIndex tail = 0;
        NodeIndex head = 0;
        double arrives = 1;     ///< The share of its packets that does.
        double returns = 1;     ///< The same for its reports.
        double backDelay = 0;   ///< Of the way back.
        double reportDelay = 0; ///< The longest that the far end keeps news to itself.
        double patience = 0;    ///< How long an answer may take before the question is asked again.
    };

    /// Each source has a tree that carries progress and requests towards it.
    struct Branches
    {
        std::map<uint32_t, uint32_t> parents;                ///< The hop in, by source.
        std::vector<std::pair<uint32_t, uint32_t>> children; ///< A source and a hop out.
    };

    Session members;
    SymbolLayout layout;
    Schedule schedule;
    std::vector<HopTiming> hops;
    std::map<NodeIndex, Branches> branches;
};

/// What the parts of one node's adaptive coder share.
struct AdaptiveNode
{
    const AdaptivePlan& plan;
    const AdaptivePlan::Branches& branches;
    const CoderPlace& place;
    CoderContext& context;
    UniformRandomVariable& random;
};

/// The timers of a node are its hops, each of which starts or ends there, and this one.
constexpr uint32_t PROBE_TIMER = UINT32_MAX;

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ADAPTIVE_PLAN_H
