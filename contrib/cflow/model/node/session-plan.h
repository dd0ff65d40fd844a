// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_PLAN_H
#define CFLOW_DETAIL_SESSION_PLAN_H

#include "model/codes/adaptive/schedule.h"

#include "ns3/cflow-code-plan.h"

#include <numeric>

namespace ns3::cflow::detail
{

/// One arc of a path, with the rate to which the packets of that path are held on it.
struct Leg
{
    ArcIndex arc = 0;
    double rate = 0;    ///< On the wire; 0 for feedback, which is never held back.
    bool alone = false; ///< Whether it may have the whole device, which then sets the pace.
};

struct HopPlan
{
    NodeIndex tail = 0;
    NodeIndex head = 0;
    double packets = 0;     ///< Delivered in each generation, on average.
    std::vector<Leg> out;   ///< For data; empty if the hop is not used after rounding.
    std::vector<Leg> back;  ///< For feedback.
    double reportDelay = 0; ///< The longest that the far end keeps news to itself.
    double patience = 0;    ///< How long an answer may take before the question is asked again.
};

/// What one node does for one session.
struct Role
{
    /// Packets that it only passes on.
    struct Transit
    {
        uint32_t hop;
        bool feedback;
        Leg next;
    };

    std::vector<uint32_t> in;  ///< Hops that end here.
    std::vector<uint32_t> out; ///< Hops that start here.
    std::vector<Transit> transits;
    std::optional<uint32_t> source;   ///< Its position among the sources.
    std::optional<uint32_t> receiver; ///< Its position among the receivers.
    /// Adaptive codes: each source has a tree that carries progress and requests towards it.
    std::map<uint32_t, uint32_t> parents;                ///< The hop in, by source.
    std::vector<std::pair<uint32_t, uint32_t>> children; ///< A source and a hop out.
};

/// How a session's symbols are laid out. It does not change during a run.
struct SymbolLayout
{
    uint32_t symbolSize = 0;
    std::vector<uint32_t> symbols; ///< In a generation, by source.

    /// The position in a generation of a source's first symbol.
    uint32_t GetFirst(size_t source) const
    {
        return std::accumulate(symbols.begin(), symbols.begin() + source, 0U);
    }

    uint32_t GetSize() const
    {
        return GetFirst(symbols.size());
    }
};

/// All that the nodes are told about one session, from one re-planning to the next.
struct SessionPlan
{
    uint16_t id = 0;
    uint8_t epoch = 0;
    SymbolLayout layout;
    double period = 0;   ///< Seconds for one generation, at the planned rate.
    uint32_t window = 0; ///< The most generations that a node keeps.
    std::vector<HopPlan> hops;
    std::map<NodeIndex, Role> roles; ///< Empty while the session is off.

    SessionCode code;                 ///< For planned codes.
    std::optional<Schedule> schedule; ///< For adaptive codes.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_PLAN_H
