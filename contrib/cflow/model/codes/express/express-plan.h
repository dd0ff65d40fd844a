// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EXPRESS_PLAN_H
#define CFLOW_DETAIL_EXPRESS_PLAN_H

#include "model/codes/repair/repair-plan.h"
#include "model/codes/symbol-layout.h"

namespace ns3::cflow::detail
{

/**
 * How a session sends too little data to fill its plan: symbol by symbol, uncoded, each on the tree
 * that is quickest for it. A burst spreads over more trees as the first ones fill.
 */
struct ExpressPlan
{
    /// A packet names its tree in 8 bits.
    static constexpr size_t MOST_TREES = 256;

    struct Lane
    {
        NodeIndex tail = 0;
        NodeIndex head = 0;
        double propagation = 0;
        double delay = 0;    ///< With the mean time for repair.
        double passing = 0;  ///< Seconds for each byte of a packet to get through.
        double occupied = 0; ///< Seconds for which each byte holds up the next packet.
    };

    struct Branch
    {
        uint32_t lane;
        uint32_t from; ///< 0 for the source, or 1 more than the position of the branch before it.
        bool receiver; ///< Whether it ends at one.
    };

    using Tree = std::vector<Branch>;

    SymbolLayout layout;
    uint32_t overhead = 0; ///< What a packet has on the wire beside its symbol.
    double interval = 0;   ///< The least time between two full symbols of the session.
    uint32_t firstHop = 0; ///< The lanes are the session's hops from this one on.
    std::vector<Lane> lanes{};
    std::vector<std::vector<Tree>> trees{}; ///< By source, the quickest first.
    double longest = 0; ///< The mean delay of the slowest symbol in the burst that was planned for.

    std::optional<RepairPlan> repair{}; ///< Unless the session's code does without.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EXPRESS_PLAN_H
