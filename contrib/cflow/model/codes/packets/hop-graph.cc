// SPDX-License-Identifier: GPL-2.0-or-later

#include "hop-graph.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::cflow::detail
{

std::vector<Budgets>
ShareOut(const Network& network, const Routing& routing, const std::map<ArcIndex, double>& reserved)
{
    const auto add = [&](Budgets& budgets, ArcIndex arc, double rate) {
        for (const Resource resource : GetResources(network, arc))
        {
            budgets[resource] += rate;
        }
    };
    std::vector<Budgets> shares;
    Budgets used;
    for (const auto& session : routing.sessions)
    {
        auto& share = shares.emplace_back();
        for (const auto& [arc, rate] : session.arcs)
        {
            add(share, arc, rate);
            add(used, arc, rate);
        }
    }
    Budgets taken;
    for (const auto& [arc, rate] : reserved)
    {
        add(taken, arc, rate);
    }
    for (auto& share : shares)
    {
        for (auto& [resource, rate] : share)
        {
            const double capacity = DescribeResource(network, resource).capacity;
            rate *= (capacity - taken[resource]) / used[resource];
        }
    }
    return shares;
}

HopGraph::HopGraph(const Network& network,
                   const Session& members,
                   const SessionRouting& routed,
                   const Budgets& allotted)
    : session(members),
      routing(routed)
{
    std::map<Resource, uint32_t> positions;
    for (const auto& [resource, rate] : allotted)
    {
        positions[resource] = budgets.size();
        budgets.push_back(rate / routing.rate);
    }
    for (const Hop& hop : routing.hops)
    {
        Edge edge{network.GetTail(hop.arcs.front()),
                  network.GetHead(hop.arcs.back()),
                  hop.rate / routing.rate,
                  GetDelay(network, hop.arcs),
                  {}};
        const auto expansions = GetExpansions(network, hop.arcs);
        for (size_t i = 0; i < hop.arcs.size(); ++i)
        {
            for (const Resource resource : GetResources(network, hop.arcs[i]))
            {
                edge.draws.push_back({positions.at(resource), expansions[i]});
            }
        }
        hops.push_back(std::move(edge));
    }
}

void
HopGraph::AddLoad(uint32_t hop, double packets, std::vector<double>& loads) const
{
    for (const auto& [budget, amount] : hops[hop].draws)
    {
        loads[budget] += amount * packets;
    }
}

std::vector<uint32_t>
HopGraph::Supply(uint32_t size) const
{
    std::vector<uint32_t> symbols;
    for (const double share : GetShares(session))
    {
        symbols.push_back(std::max(1.0, std::ceil(share * size - 1e-9)));
    }
    return symbols;
}

double
HopGraph::GetEfficiency(const std::vector<uint32_t>& packets,
                        const std::vector<uint32_t>& symbols) const
{
    std::vector<double> loads(budgets.size());
    for (size_t hop = 0; hop < hops.size(); ++hop)
    {
        AddLoad(hop, packets[hop], loads);
    }
    double period = 0;
    for (size_t budget = 0; budget < budgets.size(); ++budget)
    {
        period = std::max(period, loads[budget] / budgets[budget]);
    }
    const auto shares = GetShares(session);
    for (size_t source = 0; source < shares.size(); ++source)
    {
        period = std::max(period, symbols[source] / shares[source]);
    }
    return std::accumulate(symbols.begin(), symbols.end(), 0.0) / period;
}

} // namespace ns3::cflow::detail
