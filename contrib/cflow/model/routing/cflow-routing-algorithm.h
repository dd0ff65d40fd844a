// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_ROUTING_ALGORITHM_H
#define CFLOW_ROUTING_ALGORITHM_H

#include "cflow-routing.h"

#include "ns3/cflow-scenario.h"
#include "ns3/object.h"

namespace ns3::cflow
{

/**
 * Decides what each session sends where. This class finds the optimum; one derived from it is
 * chosen by its TypeId, in the attribute RoutingAlgorithm or in SolveOptions::routingAlgorithm.
 */
class RoutingAlgorithm : public Object
{
  public:
    /// @return the type's id
    static TypeId GetTypeId();

    /**
     * Is called at the start, and on a new object after each event, with the network as it is then
     * and with the receivers that can be reached.
     * @return a routing for each session. Its `arcs` are enough: see CompleteRouting().
     */
    virtual Routing Route(const Network& network,
                          const std::vector<Session>& sessions,
                          const SolveOptions& options);
};

/**
 * Makes a whole routing of one that states only each session's `arcs`, or else its `hops`. Each
 * rate becomes the most that those carry, up to any demand, and what no receiver needs is not sent.
 * A session that is as Solve() gives it stays as it is. The upper bound is that of the optimum
 * under `options`.
 * @throws Error with the link or node whose capacity is exceeded, the receiver that is not reached,
 * or what exceeds a delay bound
 */
Routing CompleteRouting(const Network& network,
                        const std::vector<Session>& sessions,
                        Routing given,
                        const SolveOptions& options = {});

} // namespace ns3::cflow

#endif // CFLOW_ROUTING_ALGORITHM_H
