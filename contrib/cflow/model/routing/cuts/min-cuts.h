// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_MIN_CUTS_H
#define CFLOW_DETAIL_MIN_CUTS_H

#include "model/routing/problem.h"

namespace ns3::cflow::detail
{

/// A set of nodes with a receiver in it. The arcs into it must carry the other sources' data.
struct Cut
{
    std::vector<NodeIndex> side; ///< Ascending: the set or, if that was smaller, the other nodes.
    bool inside = true;          ///< Whether `side` is the set.
    std::vector<ArcIndex> arcs;  ///< Those that enter the set.
    double share = 0;            ///< Of the session's rate, from the sources outside the set.

    bool Contains(NodeIndex node) const;
    /// @return the highest rate that these capacities allow across the cut
    double GetRate(const std::vector<double>& capacities) const;
    bool operator<(const Cut& other) const;
};

/// @return the cut that holds one receiver alone
Cut CutAround(const Graph& graph, const Demand& demand, NodeIndex receiver);

/// What FindThinCuts() learns.
struct Separation
{
    std::vector<Cut> cuts;    ///< Empty if the capacities carry the rate.
    std::vector<double> used; ///< By arc. If there is no cut, these capacities carry it too.
};

/**
 * Finds cuts that cannot carry `rate`, by one maximum flow per receiver on short augmenting paths
 * (Edmonds and Karp), searched from both ends. A receiver that has been checked supplies the later
 * ones, as in Hao and Orlin's minimum cut, so most searches stay local.
 *
 * @param depth the most cuts per receiver; each is widened before the next is sought
 */
Separation FindThinCuts(const Graph& graph,
                        std::vector<double> capacities,
                        const Demand& demand,
                        double rate,
                        unsigned depth);

/// @return the cut that allows the lowest rate, at about the cost of FindThinCuts()
Cut FindThinnestCut(const Graph& graph,
                    const std::vector<double>& capacities,
                    const Demand& demand);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_MIN_CUTS_H
