// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HOP_GRAPH_H
#define CFLOW_DETAIL_HOP_GRAPH_H

#include "model/routing/graph.h"
#include "model/routing/resources.h"

#include <map>

namespace ns3::cflow::detail
{

/// Rates on links, uplinks and downlinks.
using Budgets = std::map<Resource, double>;

/**
 * Divides each capacity, less what is `reserved` on its arcs, among the sessions in proportion to
 * their use of it. Each session can then be rounded to whole packets by itself.
 */
std::vector<Budgets> ShareOut(const Network& network,
                              const Routing& routing,
                              const std::map<ArcIndex, double>& reserved = {});

/// One session's routing, cut down to what it uses. Rates are shares of the session's rate.
struct HopGraph
{
    struct Draw
    {
        uint32_t budget;
        double amount; ///< For each packet that arrives.
    };

    struct Edge
    {
        NodeIndex tail;
        NodeIndex head;
        double rate;
        double delay;
        std::vector<Draw> draws;
    };

    HopGraph(const Network& network,
             const Session& members,
             const SessionRouting& routed,
             const Budgets& allotted);

    /// Adds what these packets on a hop take to `loads`, which is by budget.
    void AddLoad(uint32_t hop, double packets, std::vector<double>& loads) const;

    /// Whole symbols for each source, none below its share of `size`.
    std::vector<uint32_t> Supply(uint32_t size) const;

    /// The share of the session's rate that is kept when these packets carry these symbols.
    double GetEfficiency(const std::vector<uint32_t>& packets,
                         const std::vector<uint32_t>& symbols) const;

    const Session& session;
    const SessionRouting& routing;
    std::vector<Edge> hops;
    std::vector<double> budgets;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HOP_GRAPH_H
