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

// The next four lower `rate` to what their paths, trees or hops carry, should that be less.

/// Makes the routing in which each receiver has its own paths from the sources.
SessionRouting RouteOverPaths(const Commodity& commodity, double rate, PathsByPair paths);

/// Makes the routing of trees whose hops are positions in `paths`, less branches with no receiver.
SessionRouting RouteOverTrees(const Graph& graph,
                              const Commodity& commodity,
                              double rate,
                              const std::vector<Path>& paths,
                              std::vector<Tree> trees);

/// Makes the routing in which the receivers' `paths`, of positions in `hops`, are coded together.
SessionRouting RouteOverCodedPaths(const Graph& graph,
                                   const Commodity& commodity,
                                   double rate,
                                   const std::vector<Path>& hops,
                                   std::vector<Tree> paths);

/// Finds flows within the rates of hops that are given, and makes the routing.
SessionRouting RouteOverHops(const Problem& problem,
                             const Commodity& commodity,
                             double rate,
                             const std::vector<Hop>& hops);

/// @return a graph with a link for each hop, and the rates on its arcs
std::pair<Graph, std::vector<double>> MakeOverlay(const Graph& graph, const std::vector<Hop>& hops);

/// @return what is sent on each physical arc, by ascending arc
std::vector<ArcRate> SumPerArc(const Network& network, const std::vector<Hop>& hops);

/// @return what all sessions' hops send on each resource
std::vector<double> SumPerResource(const Problem& problem,
                                   const std::vector<SessionRouting>& sessions);

/// @return the part of an arc's rate that fits, if all give way in proportion to excess `loads`
double GetFittingPart(const Problem& problem, const std::vector<double>& loads, ArcIndex arc);

/// @return the same for each hop
std::vector<double> GetFittingParts(const Problem& problem,
                                    const std::vector<double>& loads,
                                    const std::vector<Hop>& hops);

/// Routes a session again with its strategy, on hops or trees that are scaled by `parts`.
SessionRouting ScaleHops(const Problem& problem,
                         const Commodity& commodity,
                         SessionRouting routing,
                         const std::vector<double>& parts);

/// @return the receivers that all sources reach over the hops that carry something
std::vector<NodeIndex> FindReached(const Graph& graph,
                                   const Session& session,
                                   const std::vector<Hop>& hops);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ASSEMBLE_H
