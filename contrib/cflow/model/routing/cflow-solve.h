// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_SOLVE_H
#define CFLOW_SOLVE_H

#include "cflow-routing.h"

#include "ns3/cflow-scenario.h"

#include <functional>
#include <iosfwd>

namespace ns3::cflow
{

/// Told a feasible objective and an upper bound, in bit/s, as a solver closes in.
using SolveProgress = std::function<void(double feasible, double upperBound)>;

/**
 * Finds the highest rates that the strategy allows, and a routing without useless flow. With
 * SolveOptions::routingAlgorithm, it completes that algorithm's routing instead.
 * @throws Error for a faulty session, an unreachable receiver or an unsupported combination
 */
Routing Solve(const Network& network,
              const std::vector<Session>& sessions,
              const SolveOptions& options = {},
              const SolveProgress& progress = {});

/**
 * Solves on the residual capacity: what `kept` sends stays where it is, as far as it still fits
 * the network and is of use, and only free capacity is handed out.
 *
 * `kept.sessions[i]` belongs to `sessions[i]`. Sessions beyond those, or with an empty routing,
 * are new. Capacities and receivers may have changed since `kept` was solved. A session that
 * finds no room gets rate 0.
 *
 * No session falls below the rate that it can keep. From there, rates rise by the fairness asked;
 * under weighted or equal fairness, new sessions then divide what is left. A session whose routing
 * is intact and whose rate does not rise is returned as it was. The bound and the bottlenecks are
 * those of this residual problem: Solve() may well find more.
 */
Routing Extend(const Network& network,
               const std::vector<Session>& sessions,
               const Routing& kept,
               const SolveOptions& options = {});

/**
 * Writes the literal LP of the problem in CPLEX LP format, which `glpsol --lp` reads. Its optimum
 * is Routing::objective or, with leastCost or a demand, Routing::cost: the rates are then solved
 * first, and written as bounds. Nodes appear by index only.
 * @throws Error as Solve() does with the literal solver, and for the widest tree, which is no LP
 */
void WriteLp(std::ostream& out,
             const Network& network,
             const std::vector<Session>& sessions,
             const SolveOptions& options = {});

/// @return the rate at which all receivers together receive, divided by the bandwidth used
double GetBandwidthEfficiency(const std::vector<Session>& sessions, const Routing& routing);

} // namespace ns3::cflow

#endif // CFLOW_SOLVE_H
