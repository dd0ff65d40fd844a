// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CONCEPTUAL_FLOWS_H
#define CFLOW_DETAIL_CONCEPTUAL_FLOWS_H

#include "model/routing/problem.h"

namespace ns3::cflow::detail
{

/// A flow, as its rates on the arcs of some Graph: `hop` is the arc.
using Flow = std::vector<HopFlow>;

/// What a session's flows may use, by arc and in what arrives.
struct FlowRoom
{
    std::vector<double> limits;  ///< These must carry the rate to every receiver.
    std::vector<double> lengths; ///< Positive.
    std::vector<double> used{};  ///< What is sent anyway, and so is cheap to follow. May be empty.
    /// If set, is told each rate to which `used` rises, and may lower limits that are not needed.
    std::function<void(ArcIndex arc, double rate, std::vector<double>& limits)> onUse{};
};

/**
 * Finds an acyclic flow of `rate` for each receiver. Augmenting paths come from a two-ended
 * Dijkstra search that prefers short arcs, wide arcs, and arcs that earlier receivers use. So the
 * flows have few paths and overlap much, though their bandwidth is not the least.
 */
std::vector<Flow> FindFlows(const Graph& graph,
                            FlowRoom room,
                            const Commodity& commodity,
                            double rate);

/// Removes the cycles from flows on one graph, in time near the size of each.
class CycleRemover
{
  public:
    explicit CycleRemover(const Graph& graph);

    /// Takes a flow that names each arc once. Also drops rates up to `dust`, and sorts by arc.
    void Clean(Flow& flow, double dust);

  private:
    void Search(Flow& flow, NodeIndex root, double dust);

    const Graph& m_graph;
    std::vector<uint32_t> m_next;   ///< By node: the first of its entries not known to be done.
    std::vector<uint32_t> m_depth;  ///< By node: its position on the search's path, or NONE.
    std::vector<uint32_t> m_behind; ///< By entry of the flow: the next with the same tail.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CONCEPTUAL_FLOWS_H
