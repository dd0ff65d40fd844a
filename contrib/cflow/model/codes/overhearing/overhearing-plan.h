// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OVERHEARING_PLAN_H
#define CFLOW_DETAIL_OVERHEARING_PLAN_H

#include "model/codes/symbol-layout.h"

#include "ns3/cflow-coding-scheme.h"

#include <map>
#include <set>

namespace ns3::cflow::detail
{

/// Before the coding vector: the packet's lag, a source, and how many of its symbols are in use.
constexpr uint32_t OVERHEARING_PREFIX_SIZE = 6;

/// What the nodes know of one session's code on a network with broadcast channels.
struct OverhearingPlan
{
    struct HopFacts
    {
        NodeIndex tail = 0;
        NodeIndex head = 0;
        uint32_t outlet = 0; ///< Among its tail's: the one whose packets travel on it.
        double arrives = 1;  ///< The share of them that does.
        bool wired = false;  ///< On a channel, nobody speaks while a packet is under way.
        double flight = 0;   ///< On a wire: seconds from making one until it has arrived.
    };

    /// A wire, or a node's frames on a channel.
    struct Outlet
    {
        uint32_t hop = 0;   ///< The one in whose name they are sent.
        double packets = 0; ///< For each generation, unasked.
    };

    /// A way on which a node sends its status. There is one for each wire and channel that it uses.
    struct Voice
    {
        uint32_t hop = 0;
        bool feedback = false;
        double interval = 0; ///< Seconds.
    };

    struct NodeFacts
    {
        std::vector<Outlet> outlets{};
        std::vector<Voice> voices{};
        /// By source: the hop in whose tail makes up for what is lost of that source's data.
        std::map<uint32_t, uint32_t> parents{};
        std::set<NodeIndex> children{}; ///< In the first source's tree.
        std::set<NodeIndex> feeders{};  ///< Those that bring it a noticeable part of its data.
        /// Those whose data it passes on, and by what part of a generation it may be ahead of each.
        std::map<NodeIndex, double> leads{};
        double expected = 0;    ///< The rank that others give it, by the routing.
        double unaided = 0;     ///< The share of its packets that its own data justify.
        bool passesAll = false; ///< Whether some receiver's whole flow goes through it.
    };

    SymbolLayout layout;
    bool overhears = true; ///< Otherwise a frame is only for its hop's far end.
    std::vector<HopFacts> hops{};
    std::map<NodeIndex, NodeFacts> nodes{};
    double period = 0;  ///< Seconds for a generation.
    double latency = 0; ///< Until all have it, as a rule.
};

/// Fills in the plan of a session that has a rate, whose layout is given. @return its design
CodeDesign PlanOverhearing(const CodingTask& task,
                           size_t session,
                           double packetBytes,
                           OverhearingPlan& plan);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OVERHEARING_PLAN_H
