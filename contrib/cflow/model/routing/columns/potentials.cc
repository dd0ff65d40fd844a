// SPDX-License-Identifier: GPL-2.0-or-later

#include "potentials.h"

#include <cmath>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/**
 * How far a flow moves for a unit of slope. The method converges if this, times a node's step,
 * times its arcs in both directions, is at most 1/2. The time is about the same from 1 to 5.
 */
constexpr double FLOW_STEP = 2;

} // namespace

Potentials::Potentials(const Graph& graph, const Commodity& commodity)
    : m_receivers(commodity.receivers.size()),
      m_heights(graph.NodeCount() * m_receivers),
      m_missing(m_heights.size()),
      m_flows(graph.ArcCount() * m_receivers),
      m_rates(graph.ArcCount())
{
    for (size_t r = 0; r < m_receivers; ++r)
    {
        m_missing[commodity.receivers[r] * m_receivers + r] = 1;
        for (size_t i = 0; i < commodity.sources.size(); ++i)
        {
            m_missing[commodity.sources[i] * m_receivers + r] -= commodity.shares[i];
        }
    }
}

void
Potentials::Step(const Graph& graph, const std::vector<double>& lengths, unsigned steps)
{
    const size_t count = m_receivers;
    Scratch scratch{m_heights, std::vector<double>(m_flows.size()), std::vector<double>(count)};
    std::vector<double> heightSums(m_heights.size());
    for (unsigned step = 0; step < steps; ++step)
    {
        for (ArcIndex arc = 0; arc < lengths.size(); arc += 2)
        {
            const double* tail = &scratch.ahead[graph.Tail(arc) * count];
            const double* head = &scratch.ahead[graph.Head(arc) * count];
            double net = 0;
            double gross = 0;
            for (size_t r = 0; r < count; ++r)
            {
                net += head[r] - tail[r];
                gross += std::abs(head[r] - tail[r]);
            }
            // The rises sum to half of gross + net one way, and of gross - net the other.
            if (m_rates[arc] > 0 || gross + net > 2 * lengths[arc])
            {
                MoveFlows(graph, arc, lengths[arc], scratch);
            }
            if (m_rates[arc + 1] > 0 || gross - net > 2 * lengths[arc + 1])
            {
                MoveFlows(graph, arc + 1, lengths[arc + 1], scratch);
            }
        }
        for (NodeIndex node = 0; node < graph.NodeCount(); ++node)
        {
            const double stride = 1 / (4 * FLOW_STEP * std::max<size_t>(1, graph.Degree(node)));
            for (size_t i = node * count; i < (node + 1) * count; ++i)
            {
                const double rise = stride * m_missing[i];
                const double height = m_heights[i] + rise;
                m_heights[i] = height;
                heightSums[i] += height;
                scratch.ahead[i] = height + rise;
            }
        }
    }
    // The steps circle round the optimum, so their mean is nearer to it.
    for (size_t i = 0; i < m_heights.size(); ++i)
    {
        m_heights[i] = heightSums[i] / steps;
    }
    for (ArcIndex arc = 0; arc < lengths.size(); ++arc)
    {
        m_rates[arc] = 0;
        for (size_t r = 0; r < count; ++r)
        {
            const double mean = scratch.flowSums[arc * count + r] / steps;
            SetFlow(graph, arc, r, mean);
            m_rates[arc] = std::max(m_rates[arc], mean);
        }
    }
}

inline void
Potentials::SetFlow(const Graph& graph, ArcIndex arc, size_t receiver, double flow)
{
    const double change = flow - std::exchange(m_flows[arc * m_receivers + receiver], flow);
    m_missing[graph.Head(arc) * m_receivers + receiver] -= change;
    m_missing[graph.Tail(arc) * m_receivers + receiver] += change;
}

void
Potentials::MoveFlows(const Graph& graph, ArcIndex arc, double length, Scratch& scratch)
{
    const double* tail = &scratch.ahead[graph.Tail(arc) * m_receivers];
    const double* head = &scratch.ahead[graph.Head(arc) * m_receivers];
    std::vector<double>& wishes = scratch.wishes;
    for (size_t r = 0; r < m_receivers; ++r)
    {
        wishes[r] = std::max(0.0, m_flows[arc * m_receivers + r] + FLOW_STEP * (head[r] - tail[r]));
    }
    // The flows are cut off at the level above which they sum to the arc's charge.
    double level = 0;
    for (double lower = -1; lower < level;)
    {
        lower = level;
        double above = 0;
        double many = 0;
        for (const double wish : wishes)
        {
            above += wish > level ? wish : 0;
            many += wish > level ? 1 : 0;
        }
        level = many > 0 ? std::max(level, (above - FLOW_STEP * length) / many) : level;
    }
    m_rates[arc] = level;
    for (size_t r = 0; r < m_receivers; ++r)
    {
        const double flow = std::min(wishes[r], level);
        SetFlow(graph, arc, r, flow);
        scratch.flowSums[arc * m_receivers + r] += flow;
    }
}

double
Potentials::Bound(const Graph& graph,
                  const std::vector<double>& lengths,
                  const Commodity& commodity) const
{
    const auto rise = [&](ArcIndex arc, size_t r) {
        return std::max(0.0,
                        m_heights[graph.Head(arc) * m_receivers + r] -
                            m_heights[graph.Tail(arc) * m_receivers + r]);
    };
    std::vector<double> sums(lengths.size());
    for (ArcIndex arc = 0; arc < sums.size(); ++arc)
    {
        for (size_t r = 0; r < m_receivers; ++r)
        {
            sums[arc] += rise(arc, r);
        }
    }
    double bound = 0;
    for (size_t r = 0; r < m_receivers; ++r)
    {
        const PathTree back =
            FindPaths(graph, commodity.receivers[r], [&](double far, ArcIndex exit) {
                const ArcIndex arc = OppositeArc(exit);
                const double rest = lengths[arc] - sums[arc];
                return far + (rest < 0 ? rise(arc, r) * lengths[arc] / sums[arc]
                                       : rise(arc, r) + rest / m_receivers);
            });
        for (size_t i = 0; i < commodity.sources.size(); ++i)
        {
            bound += commodity.shares[i] * back.distance[commodity.sources[i]];
        }
    }
    return bound;
}

const std::vector<double>&
Potentials::GetRates() const
{
    return m_rates;
}

} // namespace ns3::cflow::detail
