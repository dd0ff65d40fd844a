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

/// @return the cut that holds these nodes, among which is a receiver
Cut CutAround(const Graph& graph, const Commodity& commodity, std::vector<NodeIndex> nodes);

/// The LP meets a rate only to its tolerance. @return `rate`, or `carried` if that is really less
double Settle(double rate, double carried);

/// Where only paid capacity counts, each receiver's flow meets a thin cut at almost every hop.
constexpr unsigned FRUGAL_CUTS_PER_RECEIVER = 30;
/// Where capacity is spare, the nearest cut on the side of the receiver and of the source suffice.
constexpr unsigned CUTS_PER_RECEIVER = 2;
/// So much more on every arc leads to cuts with few arcs, which bind sooner.
constexpr double CREEP = 1e-4;

/// What FindThinCuts() learns.
struct Separation
{
    std::vector<Cut> cuts;    ///< Empty if the capacities carry the rate.
    std::vector<double> used; ///< By arc. If there is no cut, these capacities carry it too.
};

/**
 * Finds cuts that cannot carry `rate`, by one maximum flow per receiver on short augmenting paths,
 * searched from both ends. A receiver that has been checked supplies the later ones, so most
 * searches stay local.
 *
 * @param depth the most cuts per receiver; each is widened before the next is sought
 */
Separation FindThinCuts(const Graph& graph,
                        std::vector<double> capacities,
                        const Commodity& commodity,
                        double rate,
                        unsigned depth);

/// @return the cut that allows the lowest rate, at about the cost of FindThinCuts()
Cut FindThinnestCut(const Graph& graph,
                    const std::vector<double>& capacities,
                    const Commodity& commodity);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_MIN_CUTS_H
