// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ASSEMBLE_H
#define CFLOW_DETAIL_ASSEMBLE_H

#include "conceptual-flows.h"

#include <map>

namespace ns3::cflow::detail
{

/**
 * Makes a session's routing from its flows. Each hop gets the largest flow on it, and hops that
 * carry nothing are left out. `pathOf(hop)` gives the physical arcs of a hop in `flows`; without
 * it, hops are arcs.
 */
SessionRouting MakeRouting(double rate,
                           std::vector<Flow> flows,
                           const std::function<Path(uint32_t)>& pathOf = {});

/// Paths of one session, by the positions of their receiver and their source.
using PathsByPair = std::map<std::pair<size_t, size_t>, std::vector<Hop>>;

// The next three lower `rate` to what their paths, trees or hops carry, should that be less.

/// Makes the routing in which each receiver has its own paths from the sources.
SessionRouting RouteOverPaths(const Demand& demand, double rate, PathsByPair paths);

/// Makes the routing of trees whose hops are positions in `paths`, less branches with no receiver.
SessionRouting RouteOverTrees(const Graph& graph,
                              const Demand& demand,
                              double rate,
                              const std::vector<Path>& paths,
                              std::vector<Tree> trees);

/// Finds flows within the rates of hops that are given, and makes the routing.
SessionRouting RouteOverHops(const Problem& problem,
                             const Demand& demand,
                             double rate,
                             const std::vector<Hop>& hops);

/// @return what is sent on each physical arc, by ascending arc
std::vector<ArcRate> SumPerArc(const Problem& problem, const std::vector<Hop>& hops);

/// @return what all sessions' hops send on each resource
std::vector<double> SumPerResource(const Problem& problem,
                                   const std::vector<SessionRouting>& sessions);

/// @return by hop, the part of it that fits if all give way in proportion where `loads` is too much
std::vector<double> GetFittingParts(const Network& network,
                                    const Problem& problem,
                                    const std::vector<double>& loads,
                                    const std::vector<Hop>& hops);

/// Routes a session again with its strategy, on hops or trees that are scaled by `parts`.
SessionRouting ScaleHops(const Problem& problem,
                         const Demand& demand,
                         SessionRouting routing,
                         const std::vector<double>& parts);

/// @return the receivers that all sources reach over the hops that carry something
std::vector<NodeIndex> FindReached(const Graph& graph,
                                   const Session& session,
                                   const std::vector<Hop>& hops);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ASSEMBLE_H
