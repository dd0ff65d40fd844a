// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHEAPEST_CODE_H
#define CFLOW_DETAIL_CHEAPEST_CODE_H

#include "potentials.h"

namespace ns3::cflow::detail
{

/// A request for the rates on arcs, without capacities, that carry a unit of a session's rate.
struct CodeRequest
{
    const Graph& graph;
    const std::vector<double>& lengths; ///< By arc, for a unit of rate; INFINITE if it is closed.
    const Commodity& commodity;
    double cutoff; ///< Only a code that costs less is of interest.
    double slack;  ///< The share by which the bound may be too low. At 1, no code is sought.
    Deadline& deadline;
};

/// What FindCheapCode() learns.
struct CheapCode
{
    std::vector<ArcRate> arcs{}; ///< Empty unless it costs less than the cutoff.
    double bound = 0;            ///< None is cheaper.
};

/**
 * Finds a code below the cutoff, or a bound that shows that there is none. It goes only as far as
 * it must: dual ascent; then `potentials`, with an LP on just the arcs that they use; then that LP
 * on all arcs. With a slack above 0 it goes on until the bound is that near to the code.
 *
 * @param potentials as the last call for this session and graph left them
 */
CheapCode FindCheapCode(const CodeRequest& request, std::optional<Potentials>& potentials);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHEAPEST_CODE_H
