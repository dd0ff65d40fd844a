// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SUBGRADIENT_H
#define CFLOW_DETAIL_SUBGRADIENT_H

#include "model/routing/problem.h"

#include "ns3/cflow-solve.h"

namespace ns3::cflow::detail
{

/**
 * Solves one coded session with no LP, in the manner that the paper outlines: maximum flows find
 * the thin cuts of an orientation, and subgradient steps turn into each what it lacks of a
 * target. The steps, summed per cut, are Lagrange multipliers and give the upper bound.
 *
 * Stops when the rate is within the gap, or else 0.1%, of the bound, after 400 rounds, or at the
 * time limit.
 */
Routing SolveBySubgradient(const Problem& problem, const SolveProgress& progress);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SUBGRADIENT_H
