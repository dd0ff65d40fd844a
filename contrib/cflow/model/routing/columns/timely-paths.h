// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TIMELY_PATHS_H
#define CFLOW_DETAIL_TIMELY_PATHS_H

#include "model/routing/problem.h"

namespace ns3::cflow::detail
{

/// @return whether a delay meets a bound, 0 being none. Sums of delays have rounding errors.
inline bool
IsTimely(double delay, double bound)
{
    return bound == 0 ? delay < INFINITE : delay <= bound * (1 + 10 * DUST);
}

/// A receiver that even the quickest path from some source reaches too late.
struct LateReceiver
{
    NodeIndex source;
    NodeIndex receiver;
    double delay; ///< Of that path.
};

/// @return the latest such receiver on the arcs where a session has room, if it has a delay bound
std::optional<LateReceiver> FindLate(const Problem& problem, const Commodity& commodity);

/// @return a rate that the delay bound does not let a session exceed: INFINITE if it has none
double BoundTimelyRate(const Problem& problem, const Commodity& commodity);

/// @return the hops on which a session can be in time: arcs or, with hosts, paths through routers
std::vector<Path> ListTimelyHops(const Problem& problem, const Commodity& commodity);

/// The paths to one node whose delays sum to no more than a bound.
class TimelyPaths
{
  public:
    /// The cost at an arc's head, from that at its tail. It never falls; INFINITE closes the arc.
    using Extend = std::function<double(double cost, ArcIndex arc)>;

    /// @param delays by arc, with INFINITE for one that is closed. It must outlive this.
    TimelyPaths(const Graph& graph, const std::vector<double>& delays, NodeIndex end, double bound);

    /// @return whether a path that has taken so long to an arc's tail can go on over it
    bool Allows(double delay, ArcIndex arc) const;
    /**
     * Dijkstra's algorithm, but a node is visited again by each dearer path that is quicker. That
     * is exponential at worst, and a few visits as a rule.
     * @return the cheapest path with its cost, which is INFINITE if there is none
     */
    std::pair<double, Path> FindCheapest(NodeIndex start, const Extend& extend) const;
    /// @return all that pass no node twice
    std::vector<Path> List(NodeIndex start) const;

  private:
    const Graph& m_graph;
    const std::vector<double>& m_delays;
    NodeIndex m_end;
    double m_bound;
    std::vector<double> m_rest; ///< By node: the least delay from there to the end.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TIMELY_PATHS_H
