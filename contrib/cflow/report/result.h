// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RESULT_H
#define CFLOW_DETAIL_RESULT_H

#include "ns3/cflow-report.h"
#include "ns3/cflow-topology-file.h"

namespace ns3::cflow::detail
{

/// A view of a solved scenario, and of its simulation if there was one.
struct Result
{
    Result(const Scenario& asked, const Routing& solved);
    explicit Result(const Report& simulated);

    const Scenario& scenario;
    const Network& network;
    const Routing& routing;
    const Report* report = nullptr;
};

/// @return a session's optimal rate; for one that starts during a run, the first that it has
double GetOptimalRate(const Result& result, size_t session);

/// @return whether any link's cost is not the default
bool HasCosts(const Network& network);

/// @return whether a routing's cost says more than its bandwidth does
bool HasCosts(const Network& network, const Routing& routing);

/// @return how many links are not pairs on channels
size_t CountWires(const Network& network);

/// @return by ArcIndex, what all sessions send on a wire, or pass on to a hearer on a channel
std::vector<double> GetArcRates(const Result& result);

/// @return the conceptual flows to a node, of all sessions, by ArcIndex
std::vector<double> GetFlowTo(const Result& result, NodeIndex receiver);

/// @return whether a node sends a combination of several packets
bool Combines(const NodeCode& code);

/// Throws unless the node is among a session's receivers at the start.
void CheckReceiver(const Scenario& scenario, NodeIndex node);

/// @return what a picture shows. Without a simulation, the coding nodes are those of a planned
/// code.
Drawing MakeDrawing(const Result& result);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RESULT_H
