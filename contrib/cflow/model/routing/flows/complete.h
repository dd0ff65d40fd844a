// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_COMPLETE_H
#define CFLOW_DETAIL_COMPLETE_H

#include "model/routing/problem.h"

namespace ns3::cflow::detail
{

/**
 * Derives the rest of a routing from its sessions' hops and flows and from its upper bound, having
 * removed any overload that rounding left.
 * @throws Error if rounding errors have left a flow short
 */
void Complete(const Problem& problem, Routing& routing);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_COMPLETE_H
