// SPDX-License-Identifier: GPL-2.0-or-later

#include "conceptual-flows.h"

#include <algorithm>
#include <array>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// A new arc costs this many times as much as one that is already in use.
constexpr double NEW_ARC_COST = 4;
/// A search ends once no path can be this many times cheaper than the best so far.
constexpr double HASTE = 1.5;

class FlowBuilder
{
  public:
    FlowBuilder(const Graph& graph, FlowRoom room, double rate)
        : m_graph(graph),
          m_room(std::move(room)),
          m_flow(graph.ArcCount()),
          m_supply(graph.NodeCount()),
          m_labels(graph.NodeCount()),
          m_cycles(graph),
          m_rate(rate),
          m_dust(DUST * rate)
    {
        m_room.used.resize(graph.ArcCount());
    }

    Flow Build(const Commodity& commodity, NodeIndex receiver)
    {
        for (size_t i = 0; i < commodity.sources.size(); ++i)
        {
            m_supply[commodity.sources[i]] = commodity.shares[i] * m_rate;
        }
        m_missing = m_rate - std::exchange(m_supply[receiver], 0);
        while (m_missing > 10 * m_dust)
        {
            const ArcIndex bridge = Search(commodity.sources, receiver);
            if (bridge == NONE)
            {
                break;
            }
            Augment(bridge);
        }

        Flow flow;
        for (const ArcIndex arc : m_touched)
        {
            if (m_flow[arc] > 0)
            {
                flow.push_back({arc, std::exchange(m_flow[arc], 0)});
                m_flow[OppositeArc(arc)] = 0;
            }
        }
        m_touched.clear();
        m_cycles.Clean(flow, m_dust);
        for (const auto& [arc, rate] : flow)
        {
            if (rate > m_room.used[arc])
            {
                m_room.used[arc] = rate;
                if (m_room.onUse)
                {
                    m_room.onUse(arc, rate, m_room.limits);
                }
            }
        }
        return flow;
    }

  private:
    static constexpr unsigned BACKWARD = 0;
    static constexpr unsigned FORWARD = 1;

    /// What one side of a search knows of a node.
    struct Label
    {
        double distance = 0;
        uint32_t mark = 0;
        ArcIndex arc = NONE; ///< Towards where that side began.
    };

    double Residual(ArcIndex arc) const
    {
        return m_room.limits[arc] - m_flow[arc];
    }

    /// Dividing by the width makes each path take much of what is missing, so that few are needed.
    double Cost(ArcIndex arc, double residual) const
    {
        const double width = std::min(residual, m_missing);
        const double fresh = std::clamp(width - (m_room.used[arc] - m_flow[arc]), 0.0, width);
        const double perWidth = 1 / width;
        return m_room.lengths[arc] * (1 + (NEW_ARC_COST - 1) * fresh * perWidth) * perWidth;
    }

    void Relabel(unsigned side, NodeIndex node, double distance, ArcIndex arc)
    {
        m_labels[node][side] = {distance, m_mark, arc};
        m_heaps[side].emplace_back(distance, node);
        std::push_heap(m_heaps[side].begin(), m_heaps[side].end(), std::greater<>());
    }

    /// @return the arc on which the two sides of the cheapest augmenting path meet, or NONE
    ArcIndex Search(const std::vector<NodeIndex>& sources, NodeIndex receiver)
    {
        ++m_mark;
        m_heaps[BACKWARD].clear();
        m_heaps[FORWARD].clear();
        Relabel(BACKWARD, receiver, 0, NONE);
        for (const NodeIndex source : sources)
        {
            if (m_supply[source] > m_dust)
            {
                Relabel(FORWARD, source, 0, NONE);
            }
        }
        ArcIndex bridge = NONE;
        double best = INFINITE;
        std::array<size_t, 2> work{};
        while (!m_heaps[BACKWARD].empty() && !m_heaps[FORWARD].empty() &&
               (m_heaps[BACKWARD][0].first + m_heaps[FORWARD][0].first) * HASTE < best)
        {
            const auto burden = [&](unsigned side) {
                return work[side] + m_graph.Degree(m_heaps[side][0].second);
            };
            const unsigned side = burden(FORWARD) < burden(BACKWARD) ? FORWARD : BACKWARD;
            auto& heap = m_heaps[side];
            const auto [distance, node] = heap[0];
            std::pop_heap(heap.begin(), heap.end(), std::greater<>());
            heap.pop_back();
            if (distance > m_labels[node][side].distance)
            {
                continue;
            }
            work[side] += m_graph.Degree(node);
            for (const auto& [exit, other] : m_graph.From(node))
            {
                const ArcIndex arc = side == FORWARD ? exit : OppositeArc(exit);
                const double residual = Residual(arc);
                if (residual <= m_dust)
                {
                    continue;
                }
                const double further = distance + Cost(arc, residual);
                const Label& own = m_labels[other][side];
                const Label& far = m_labels[other][1 - side];
                if (far.mark == m_mark && further + far.distance < best)
                {
                    best = further + far.distance;
                    bridge = arc;
                }
                if (further < (own.mark == m_mark ? own.distance : best))
                {
                    Relabel(side, other, further, arc);
                }
            }
        }
        return bridge;
    }

    void Augment(ArcIndex bridge)
    {
        Path path;
        for (ArcIndex arc = bridge; arc != NONE; arc = m_labels[m_graph.Tail(arc)][FORWARD].arc)
        {
            path.push_back(arc);
        }
        double& supply = m_supply[m_graph.Tail(path.back())];
        for (ArcIndex arc = bridge; (arc = m_labels[m_graph.Head(arc)][BACKWARD].arc) != NONE;)
        {
            path.push_back(arc);
        }
        double step = std::min(m_missing, supply);
        for (const ArcIndex arc : path)
        {
            step = std::min(step, Residual(arc));
        }
        for (const ArcIndex arc : path)
        {
            m_flow[arc] += step;
            m_flow[OppositeArc(arc)] -= step;
            m_touched.push_back(arc);
        }
        supply -= step;
        m_missing -= step;
    }

    const Graph& m_graph;
    FlowRoom m_room;
    std::vector<double> m_flow; ///< By arc; the opposite arc has the negative.
    std::vector<double> m_supply;
    std::vector<std::array<Label, 2>> m_labels;
    std::array<std::vector<std::pair<double, NodeIndex>>, 2> m_heaps;
    std::vector<ArcIndex> m_touched;
    CycleRemover m_cycles;
    uint32_t m_mark = 0;
    double m_rate;
    double m_dust;
    double m_missing = 0;
};

} // namespace

std::vector<Flow>
FindFlows(const Graph& graph, FlowRoom room, const Commodity& commodity, double rate)
{
    FlowBuilder builder(graph, std::move(room), rate);
    std::vector<Flow> flows;
    flows.reserve(commodity.receivers.size());
    for (const NodeIndex receiver : commodity.receivers)
    {
        flows.push_back(builder.Build(commodity, receiver));
    }
    return flows;
}

CycleRemover::CycleRemover(const Graph& graph)
    : m_graph(graph),
      m_next(graph.NodeCount(), NONE),
      m_depth(graph.NodeCount(), NONE)
{
}

void
CycleRemover::Clean(Flow& flow, double dust)
{
    std::sort(flow.begin(), flow.end(), [](HopFlow a, HopFlow b) { return a.hop < b.hop; });
    m_behind.resize(flow.size());
    for (uint32_t entry = 0; entry < flow.size(); ++entry)
    {
        m_behind[entry] = std::exchange(m_next[m_graph.Tail(flow[entry].hop)], entry);
    }
    for (const HopFlow& part : flow)
    {
        Search(flow, m_graph.Tail(part.hop), dust);
    }
    const auto isDust = [&](HopFlow part) { return part.rate <= dust; };
    flow.erase(std::remove_if(flow.begin(), flow.end(), isDust), flow.end());
}

void
CycleRemover::Search(Flow& flow, NodeIndex root, double dust)
{
    // A node is done, and on no cycle, once m_next has passed all its entries.
    if (m_next[root] == NONE)
    {
        return;
    }
    std::vector<NodeIndex> path{root};
    m_depth[root] = 0;
    while (!path.empty())
    {
        uint32_t& entry = m_next[path.back()];
        if (entry == NONE)
        {
            m_depth[path.back()] = NONE;
            path.pop_back();
            continue;
        }
        const NodeIndex head = m_graph.Head(flow[entry].hop);
        if (flow[entry].rate <= dust || m_next[head] == NONE)
        {
            entry = m_behind[entry];
        }
        else if (m_depth[head] == NONE)
        {
            m_depth[head] = path.size();
            path.push_back(head);
        }
        else
        {
            const size_t first = m_depth[head];
            double least = INFINITE;
            for (size_t i = first; i < path.size(); ++i)
            {
                least = std::min(least, flow[m_next[path[i]]].rate);
            }
            for (size_t i = first; i < path.size(); ++i)
            {
                flow[m_next[path[i]]].rate -= least;
                m_depth[path[i]] = i == first ? first : NONE;
            }
            path.resize(first + 1);
        }
    }
}

} // namespace ns3::cflow::detail
