// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FAIRNESS_H
#define CFLOW_DETAIL_FAIRNESS_H

#include "optimizer.h"

namespace ns3::cflow::detail
{

/// Sets each session's ceiling. @return the cuts that they come from
std::vector<Cut> SetCeilings(Problem& problem);

/// Sets the first objective of the problem's fairness, which is the one that Routing reports.
void AimAtFairness(const Problem& problem, Optimizer& optimizer);

/// Sets the last objective of a frugal problem, whose fairness has given these rates.
void AimAtEconomy(const Problem& problem, Optimizer& optimizer, const std::vector<double>& rates);

/// Finds the sessions' rates, hops and flows, and the bound. A session without room gets rate 0.
Routing Optimize(Problem problem, const SolveProgress& progress = {});

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FAIRNESS_H
