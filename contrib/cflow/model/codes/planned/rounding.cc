// SPDX-License-Identifier: GPL-2.0-or-later

#include "rounding.h"

#include "model/codes/packets/tree-packets.h"
#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

/// Half of the 1% that a run may fall short, which leaves the other half to the measurement.
constexpr double FIRST_STRETCH = 1.005;

/**
 * Where flows wait for each other all through a generation, a larger one is spoiled just as much.
 * So the search ends once its attempts have moved so many tokens over hops, which takes seconds.
 */
constexpr size_t MOST_TOKENS = 10000000;

class FlowArranger
{
  public:
    explicit FlowArranger(const HopGraph& graph)
        : m_graph(graph),
          m_order(graph.session.receivers.size())
    {
        std::iota(m_order.begin(), m_order.end(), 0);
        for (size_t receiver = 0; receiver < m_order.size() && graph.routing.trees.empty();)
        {
            m_rounders.emplace_back(graph, receiver++);
        }
    }

    /// Fits the symbols into `period` symbol times, if it can. The hops start with `size` symbols.
    std::optional<PacketGraph> Try(uint32_t size,
                                   const std::vector<uint32_t>& symbols,
                                   double period)
    {
        Allowance allowance(m_graph, [&](uint32_t budget, double load, double amount) {
            const double room = m_graph.budgets[budget] * period - load - amount;
            return room < -1e-6 ? std::numeric_limits<double>::infinity() : 1 / (1 + room);
        });
        for (uint32_t hop = 0; hop < m_graph.hops.size(); ++hop)
        {
            allowance.Raise(hop, std::floor(m_graph.hops[hop].rate * size + 1e-6));
        }
        std::vector<WholeFlow> flows(m_order.size());
        for (auto receiver = m_order.begin(); receiver != m_order.end(); ++receiver)
        {
            auto flow = m_rounders[*receiver].Round(symbols, allowance);
            if (!flow)
            {
                // It goes first from now on: it gets first pick, and the next failure is quick.
                std::rotate(m_order.begin(), receiver, receiver + 1);
                return std::nullopt;
            }
            flows[*receiver] = std::move(*flow);
        }
        return ArrangeFlows(m_graph, symbols, flows);
    }

  private:
    const HopGraph& m_graph;
    std::vector<size_t> m_order;
    std::vector<FlowRounder> m_rounders;
};

} // namespace

PacketGraph
RoundToPackets(const HopGraph& graph, uint32_t largest)
{
    if (largest < graph.session.sources.size())
    {
        throw Error(Text("generationSize ",
                         largest,
                         " is too small: each of the session's ",
                         graph.session.sources.size(),
                         " sources needs a symbol."));
    }
    FlowArranger arranger(graph);
    std::optional<PacketGraph> best;
    double highest = 0;
    size_t tokens = 0;
    for (double stretch = FIRST_STRETCH; highest * stretch < 1; stretch = 1 + 1.5 * (stretch - 1))
    {
        for (uint32_t size = 1; size <= largest; size += 1 + size / 64)
        {
            const auto symbols = graph.Supply(size);
            const uint32_t total = std::accumulate(symbols.begin(), symbols.end(), 0U);
            const std::vector<uint32_t> idle(graph.hops.size());
            if (total > largest || graph.GetEfficiency(idle, symbols) * stretch < 1)
            {
                continue; // too far from the sources' shares
            }
            auto packetGraph = graph.routing.trees.empty()
                                   ? arranger.Try(size, symbols, total * stretch)
                                   : ArrangeTrees(graph, symbols, total * stretch);
            if (!packetGraph)
            {
                continue;
            }
            for (const auto& packet : packetGraph->packets)
            {
                tokens += packet.tokens.size();
            }
            const double efficiency =
                graph.GetEfficiency(packetGraph->CountPackets(graph.hops.size()), symbols);
            if (efficiency > highest)
            {
                highest = efficiency;
                best = std::move(packetGraph);
            }
            if (highest * stretch >= 1 - 1e-9 || tokens > MOST_TOKENS)
            {
                return std::move(*best);
            }
            size += size / 8; // extra packets spoiled it, and they weigh less in a larger one
        }
        if (!std::isfinite(stretch))
        {
            throw Error("the routing does not carry the session to its receivers.");
        }
    }
    return std::move(*best);
}

} // namespace ns3::cflow::detail
