// SPDX-License-Identifier: GPL-2.0-or-later

#include "whole-flow.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>

namespace ns3::cflow::detail
{

Allowance::Allowance(const HopGraph& graph, Tariff tariff)
    : m_graph(graph),
      m_tariff(std::move(tariff)),
      m_packets(graph.hops.size()),
      m_loads(graph.budgets.size())
{
}

uint32_t
Allowance::Get(uint32_t hop) const
{
    return m_packets[hop];
}

double
Allowance::GetPrice(uint32_t hop) const
{
    double price = 0;
    for (const auto& [budget, amount] : m_graph.hops[hop].draws)
    {
        price += m_tariff(budget, m_loads[budget], amount);
    }
    return price;
}

void
Allowance::Raise(uint32_t hop, uint32_t packets)
{
    m_packets[hop] += packets;
    m_graph.AddLoad(hop, packets, m_loads);
}

FlowRounder::FlowRounder(const HopGraph& graph, size_t receiver)
{
    std::map<NodeIndex, uint32_t> numbers;
    const auto number = [&](NodeIndex node) {
        return numbers.try_emplace(node, numbers.size()).first->second;
    };
    number(graph.session.receivers[receiver]);
    for (const NodeIndex source : graph.session.sources)
    {
        m_sources.push_back(number(source));
    }
    for (const HopFlow& part : graph.routing.flows[receiver])
    {
        m_hops.push_back(part.hop);
        m_from.push_back(number(graph.hops[part.hop].tail));
        m_from.push_back(number(graph.hops[part.hop].head));
    }
    m_arrive.resize(numbers.size());
    for (Step step = 0; step < m_from.size(); ++step)
    {
        m_arrive[m_from[step ^ 1U]].push_back(step);
    }
}

std::vector<FlowRounder::Step>
FlowRounder::FindPath(const WholeFlow& flow,
                      const std::vector<uint32_t>& supply,
                      const Allowance& allowance) const
{
    constexpr double STEP_COST = 1e-12; // among free paths, the one with the fewest steps
    std::vector<double> costs(m_arrive.size(), std::numeric_limits<double>::infinity());
    std::vector<Step> onward(m_arrive.size());
    using Entry = std::pair<double, uint32_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    open.emplace(costs[0] = 0, 0);
    while (!open.empty())
    {
        auto [cost, node] = open.top();
        open.pop();
        if (cost > costs[node])
        {
            continue;
        }
        if (supply[node] > 0)
        {
            std::vector<Step> path;
            for (; node != 0; node = m_from[path.back() ^ 1U])
            {
                path.push_back(onward[node]);
            }
            return path;
        }
        for (const Step step : m_arrive[node])
        {
            const auto& [hop, packets] = flow[step / 2];
            const bool undo = step % 2 == 1;
            if ((undo && packets == 0) || costs[m_from[step]] <= cost)
            {
                continue;
            }
            const bool free = undo || packets < allowance.Get(hop);
            const double total = cost + STEP_COST + (free ? 0 : allowance.GetPrice(hop));
            if (total < costs[m_from[step]])
            {
                onward[m_from[step]] = step;
                open.emplace(costs[m_from[step]] = total, m_from[step]);
            }
        }
    }
    return {};
}

std::optional<WholeFlow>
FlowRounder::Round(const std::vector<uint32_t>& symbols, Allowance& allowance) const
{
    WholeFlow flow;
    for (const uint32_t hop : m_hops)
    {
        flow.push_back({hop, 0});
    }
    std::vector<uint32_t> supply(m_arrive.size());
    for (size_t source = 0; source < m_sources.size(); ++source)
    {
        supply[m_sources[source]] = symbols[source];
    }
    supply[0] = 0; // a receiver has its own share already
    for (uint32_t left = std::accumulate(supply.begin(), supply.end(), 0U); left > 0;)
    {
        const auto path = FindPath(flow, supply, allowance);
        if (path.empty())
        {
            return std::nullopt;
        }
        uint32_t amount = supply[m_from[path.front()]];
        for (const Step step : path)
        {
            const auto& [hop, packets] = flow[step / 2];
            if (step % 2 == 0 && packets == allowance.Get(hop))
            {
                allowance.Raise(hop, 1);
            }
            amount = std::min(amount, step % 2 == 0 ? allowance.Get(hop) - packets : packets);
        }
        for (const Step step : path)
        {
            flow[step / 2].packets += step % 2 == 0 ? amount : -amount;
        }
        supply[m_from[path.front()]] -= amount;
        left -= amount;
    }
    return flow;
}

} // namespace ns3::cflow::detail
