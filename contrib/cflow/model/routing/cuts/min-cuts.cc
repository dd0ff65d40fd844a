// SPDX-License-Identifier: GPL-2.0-or-later

#include "min-cuts.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

void
SetShare(Cut& cut, const Commodity& commodity)
{
    for (size_t i = 0; i < commodity.sources.size(); ++i)
    {
        cut.share += cut.Contains(commodity.sources[i]) ? 0 : commodity.shares[i];
    }
}

/// Maximum flows to one receiver after another. Each costs only as much as it explores.
class FlowProbe
{
  public:
    FlowProbe(const Graph& graph, std::vector<double> capacities, const Commodity& commodity)
        : m_graph(graph),
          m_commodity(commodity),
          m_capacity(std::move(capacities)),
          m_residual(m_capacity),
          m_supply(graph.NodeCount()),
          m_visits(graph.NodeCount()),
          m_suppliers(commodity.sources)
    {
    }

    /// Clears the flow, and starts one of `rate` to `receiver`.
    void Start(NodeIndex receiver, double rate)
    {
        for (const ArcIndex arc : m_touched)
        {
            m_residual[arc] = m_capacity[arc];
            m_residual[OppositeArc(arc)] = m_capacity[OppositeArc(arc)];
        }
        m_touched.clear();
        for (size_t i = 0; i < m_commodity.sources.size(); ++i)
        {
            if (double& supply = m_supply[m_commodity.sources[i]]; supply != INFINITE)
            {
                supply = m_commodity.shares[i] * rate;
            }
        }
        m_receiver = receiver;
        m_missing = rate - std::exchange(m_supply[receiver], 0);
        m_dust = DUST * rate;
    }

    /// Augments the flow. @return the cut that stops it short of the rate, if one does
    std::optional<Cut> Fill()
    {
        while (m_missing > 10 * m_dust)
        {
            if (!Search())
            {
                return MakeCut();
            }
        }
        return std::nullopt;
    }

    /// Takes a cut out of the way.
    void Widen(const Cut& cut, double extra)
    {
        for (const ArcIndex arc : cut.arcs)
        {
            m_residual[arc] += extra;
            m_touched.push_back(arc);
        }
    }

    /// Raises `used` to the flow.
    void Record(std::vector<double>& used) const
    {
        for (const ArcIndex arc : m_touched)
        {
            used[arc] = std::max(used[arc], m_capacity[arc] - m_residual[arc]);
        }
    }

    /// Lets the receiver supply the later ones.
    void Finish()
    {
        m_supply[m_receiver] = INFINITE;
        if (m_commodity.ShareOf(m_receiver) == 0)
        {
            m_suppliers.push_back(m_receiver);
        }
    }

  private:
    static constexpr unsigned BACKWARD = 0;
    static constexpr unsigned FORWARD = 1;

    /// How a node was last reached.
    struct Visit
    {
        uint32_t mark = 0;   ///< m_mark plus the side, in the current search.
        ArcIndex arc = NONE; ///< The next arc to the receiver, or the last from a supplier.
    };

    /// Grows the side that has done less work, and augments where they meet.
    bool Search()
    {
        m_mark += 2;
        m_queues[BACKWARD].assign(1, m_receiver);
        m_queues[FORWARD].clear();
        m_visits[m_receiver] = {m_mark + BACKWARD, NONE};
        std::array<size_t, 2> next{};
        std::array<size_t, 2> work{0, 8 * m_suppliers.size()};
        for (bool started = false;;)
        {
            m_side = work[FORWARD] < work[BACKWARD] ? FORWARD : BACKWARD;
            auto& queue = m_queues[m_side];
            if (m_side == FORWARD && !std::exchange(started, true))
            {
                StartForward();
            }
            if (next[m_side] == queue.size())
            {
                return false;
            }
            const NodeIndex node = queue[next[m_side]++];
            work[m_side] += m_graph.Degree(node);
            for (const auto& [exit, other] : m_graph.From(node))
            {
                const ArcIndex arc = m_side == FORWARD ? exit : OppositeArc(exit);
                Visit& visit = m_visits[other];
                if (visit.mark == m_mark + m_side || m_residual[arc] <= m_dust)
                {
                    continue;
                }
                if (visit.mark >= m_mark || (!started && m_supply[other] > m_dust))
                {
                    visit.arc = started ? visit.arc : NONE;
                    Augment(arc);
                    return true;
                }
                visit = {m_mark + m_side, arc};
                queue.push_back(other);
            }
        }
    }

    void StartForward()
    {
        for (const NodeIndex node : m_suppliers)
        {
            if (m_supply[node] > m_dust)
            {
                m_visits[node] = {m_mark + FORWARD, NONE};
                m_queues[FORWARD].push_back(node);
            }
        }
    }

    void Augment(ArcIndex bridge)
    {
        const size_t first = m_touched.size();
        NodeIndex supplier = 0;
        for (ArcIndex arc = bridge; arc != NONE; arc = m_visits[supplier].arc)
        {
            m_touched.push_back(arc);
            supplier = m_graph.Tail(arc);
        }
        for (NodeIndex node = m_graph.Head(bridge); node != m_receiver;)
        {
            m_touched.push_back(m_visits[node].arc);
            node = m_graph.Head(m_touched.back());
        }
        double step = std::min(m_missing, m_supply[supplier]);
        for (size_t i = first; i < m_touched.size(); ++i)
        {
            step = std::min(step, m_residual[m_touched[i]]);
        }
        for (size_t i = first; i < m_touched.size(); ++i)
        {
            m_residual[m_touched[i]] -= step;
            m_residual[OppositeArc(m_touched[i])] += step;
        }
        m_supply[supplier] -= step;
        m_missing -= step;
    }

    /// The side that ran out of nodes is one side of a minimum cut.
    Cut MakeCut() const
    {
        Cut cut{m_queues[m_side], m_side == BACKWARD, {}};
        std::sort(cut.side.begin(), cut.side.end());
        for (const NodeIndex node : cut.side)
        {
            for (const auto& [exit, other] : m_graph.From(node))
            {
                if (m_visits[other].mark != m_mark + m_side)
                {
                    cut.arcs.push_back(cut.inside ? OppositeArc(exit) : exit);
                }
            }
        }
        SetShare(cut, m_commodity);
        return cut;
    }

    const Graph& m_graph;
    const Commodity& m_commodity;
    std::vector<double> m_capacity;
    std::vector<double> m_residual;
    std::vector<double> m_supply; ///< By node: what it can still send.
    std::vector<Visit> m_visits;
    std::vector<NodeIndex> m_suppliers;
    std::vector<ArcIndex> m_touched;
    std::array<std::vector<NodeIndex>, 2> m_queues;
    uint32_t m_mark = 0;
    unsigned m_side = BACKWARD;
    NodeIndex m_receiver = 0;
    double m_missing = 0;
    double m_dust = 0;
};

} // namespace

bool
Cut::Contains(NodeIndex node) const
{
    return std::binary_search(side.begin(), side.end(), node) == inside;
}

double
Cut::GetRate(const std::vector<double>& capacities) const
{
    double sum = 0;
    for (const ArcIndex arc : arcs)
    {
        sum += capacities[arc];
    }
    return sum / share;
}

bool
Cut::operator<(const Cut& other) const
{
    return std::tie(inside, side) < std::tie(other.inside, other.side);
}

Cut
CutAround(const Graph& graph, const Commodity& commodity, std::vector<NodeIndex> nodes)
{
    Cut cut{std::move(nodes), true, {}};
    std::sort(cut.side.begin(), cut.side.end());
    for (const NodeIndex node : cut.side)
    {
        for (const auto& [exit, other] : graph.From(node))
        {
            if (!cut.Contains(other))
            {
                cut.arcs.push_back(OppositeArc(exit));
            }
        }
    }
    SetShare(cut, commodity);
    return cut;
}

double
Settle(double rate, double carried)
{
    return carried < rate * (1 - 10 * DUST) ? carried : rate;
}

Separation
FindThinCuts(const Graph& graph,
             std::vector<double> capacities,
             const Commodity& commodity,
             double rate,
             unsigned depth)
{
    Separation result{{}, std::vector<double>(graph.ArcCount())};
    FlowProbe probe(graph, std::move(capacities), commodity);
    for (const NodeIndex receiver : commodity.receivers)
    {
        probe.Start(receiver, rate);
        for (unsigned found = 0; found < depth; ++found)
        {
            auto cut = probe.Fill();
            if (found == 0)
            {
                probe.Record(result.used);
            }
            if (!cut)
            {
                break;
            }
            probe.Widen(*cut, rate);
            result.cuts.push_back(std::move(*cut));
        }
        probe.Finish();
    }
    return result;
}

Cut
FindThinnestCut(const Graph& graph,
                const std::vector<double>& capacities,
                const Commodity& commodity)
{
    Cut thinnest = CutAround(graph, commodity, {commodity.receivers.front()});
    double rate = thinnest.GetRate(capacities);
    const auto improve = [&](std::optional<Cut> cut) {
        if (!cut || !(cut->GetRate(capacities) < rate))
        {
            return false;
        }
        thinnest = std::move(*cut);
        rate = thinnest.GetRate(capacities);
        return true;
    };
    for (const NodeIndex receiver : commodity.receivers)
    {
        improve(CutAround(graph, commodity, {receiver}));
    }
    FlowProbe probe(graph, capacities, commodity);
    for (const NodeIndex receiver : commodity.receivers)
    {
        do
        {
            probe.Start(receiver, rate);
        } while (improve(probe.Fill()));
        probe.Finish();
    }
    return thinnest;
}

} // namespace ns3::cflow::detail
