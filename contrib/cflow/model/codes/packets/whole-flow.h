// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_WHOLE_FLOW_H
#define CFLOW_DETAIL_WHOLE_FLOW_H

#include "hop-graph.h"

#include <functional>
#include <optional>

namespace ns3::cflow::detail
{

struct HopPackets
{
    uint32_t hop;
    uint32_t packets;
};

/// One receiver's flow in whole packets for each generation.
using WholeFlow = std::vector<HopPackets>;

/// The packets that hops may send, which all receivers share, and what one more would cost.
class Allowance
{
  public:
    /// The price of adding `amount` to a budget that bears `load`; infinite if it cannot be done.
    using Tariff = std::function<double(uint32_t budget, double load, double amount)>;

    Allowance(const HopGraph& graph, Tariff tariff);

    uint32_t Get(uint32_t hop) const;
    double GetPrice(uint32_t hop) const;
    void Raise(uint32_t hop, uint32_t packets);

  private:
    const HopGraph& m_graph;
    Tariff m_tariff;
    std::vector<uint32_t> m_packets;
    std::vector<double> m_loads;
};

/**
 * Rounds one receiver's conceptual flow by successive cheapest augmenting paths: what is allowed
 * already is free. It keeps to the hops of that flow, so the result is acyclic and of the same
 * strategy. About one search for each of those hops.
 */
class FlowRounder
{
  public:
    FlowRounder(const HopGraph& graph, size_t receiver);

    /// A flow of all the sources' symbols, or nothing if the allowance cannot rise far enough.
    std::optional<WholeFlow> Round(const std::vector<uint32_t>& symbols,
                                   Allowance& allowance) const;

  private:
    /// Step 2i follows edge i, and step 2i + 1 undoes flow on it.
    using Step = uint32_t;

    /// The cheapest steps from a node with supply left to the receiver; empty if there are none.
    std::vector<Step> FindPath(const WholeFlow& flow,
                               const std::vector<uint32_t>& supply,
                               const Allowance& allowance) const;

    std::vector<uint32_t> m_hops;            ///< By edge.
    std::vector<uint32_t> m_from;            ///< By step. The receiver is node 0.
    std::vector<std::vector<Step>> m_arrive; ///< By node: the steps that end there.
    std::vector<uint32_t> m_sources;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_WHOLE_FLOW_H
