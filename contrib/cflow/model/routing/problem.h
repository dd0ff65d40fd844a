// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PROBLEM_H
#define CFLOW_DETAIL_PROBLEM_H

#include "graph.h"

#include "ns3/cflow-routing.h"
#include "ns3/cflow-scenario.h"

#include <chrono>

namespace ns3::cflow::detail
{

/// Less than this share of a session's rate is rounding error, not flow.
constexpr double DUST = 1e-10;

/// Results are exact to this share.
constexpr double EXACT = 1e-6;

/// A session as the solvers see it.
struct Demand : Session
{
    /// Copies a session, with shares that sum to 1.
    explicit Demand(const Session& session);

    double ceiling = 0;          ///< No routing is faster. It is also the scale of its numbers.
    double floor = 0;            ///< The rate that it keeps from an earlier routing.
    std::vector<double> owned{}; ///< By arc: what it may send besides free capacity. May be empty.
    SessionRouting intact{};     ///< Its earlier routing, if all of that still works.

    /// @return the part of the rate that starts at a node; 0 unless it is a source
    double ShareOf(NodeIndex node) const;

    double Owned(ArcIndex arc) const
    {
        return owned.empty() ? 0 : owned[arc];
    }
};

/**
 * What every solver is given. Capacity belongs to resources: a shared link is one resource, named
 * by its forward arc, and otherwise each arc is its own.
 */
struct Problem
{
    /// Takes sessions that CheckSessions() has passed. Their ceilings are not yet set.
    Problem(const Network& network, const std::vector<Session>& sessions, SolveOptions settings);

    SolveOptions options;
    Graph graph;
    bool shared;                  ///< Whether a link's directions share its capacity.
    std::vector<double> capacity; ///< By resource: what is free to hand out.
    std::vector<double> delivery; ///< By arc: the share of what is sent that arrives.
    std::vector<double> length;   ///< By arc: about 1, and more for a long delay.
    std::vector<bool> isRouter;   ///< By node: whether it only forwards. Empty if none does.
    std::vector<Demand> demands;
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

    ArcIndex Resource(ArcIndex arc) const
    {
        return shared ? ForwardArc(LinkOf(arc)) : arc;
    }

    /// @return whether one session has all the capacity, and only its rate counts
    bool IsPlain() const
    {
        return demands.size() == 1 && demands[0].owned.empty() && !options.leastBandwidth;
    }

    /// @return whether data is sent along whole paths or trees, not arc by arc
    bool HasPaths() const
    {
        return options.strategy != Strategy::CODING || !isRouter.empty();
    }

    /// @return the most that a session could send on an arc
    double Room(const Demand& demand, ArcIndex arc) const
    {
        return capacity[Resource(arc)] + demand.Owned(arc);
    }

    /// @return by arc, the most that could arrive of what a session sends
    std::vector<double> Widths(const Demand& demand) const;
    /// @return what is sent on each arc of a path for one unit to arrive at its end
    std::vector<ArcRate> Loads(const Path& path) const;
    /// @return the nodes that may copy or code
    std::vector<NodeIndex> Hosts() const;
    /// @return the paths from `from` that cost least per unit that arrives, by prices per unit sent
    PathTree FindCheapestPaths(NodeIndex from,
                               const std::vector<double>& prices,
                               bool throughHosts) const;
    bool IsOutOfTime() const;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PROBLEM_H
