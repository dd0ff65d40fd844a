// SPDX-License-Identifier: GPL-2.0-or-later

#include "tree-columns.h"

#include "model/routing/flows/assemble.h"

#include <algorithm>

namespace ns3::cflow::detail
{

TreeColumns::TreeColumns(Master& master, size_t session)
    : SessionFormulation(master, session),
      m_rows(m_commodity.sources.size()),
      m_trees(m_commodity.sources.size())
{
    for (size_t source = 0; source < m_rows.size(); ++source)
    {
        if (m_commodity.receivers != std::vector{m_commodity.sources[source]})
        {
            m_rows[source] =
                AddShareRow(m_commodity.shares[source],
                            master.Name("share", session, m_commodity.sources[source]));
        }
    }
}

bool
TreeColumns::Sends(size_t source) const
{
    return m_rows[source] != 0;
}

bool
TreeColumns::HasTree(size_t source) const
{
    return !m_trees[source].empty();
}

double
TreeColumns::GetWorth(size_t source) const
{
    return m_lp.GetPrice(m_rows[source]);
}

double
TreeColumns::GetUsefulWidth(size_t source) const
{
    return m_commodity.demand > 0 ? m_commodity.demand * m_commodity.shares[source] : INFINITE;
}

int
TreeColumns::GetRow(size_t source) const
{
    return m_rows[source];
}

std::map<Path, double>
TreeColumns::ReadHops() const
{
    std::map<Path, double> hops;
    for (const auto& trees : m_trees)
    {
        for (const auto& [key, column] : trees)
        {
            const double rate = m_lp.GetValue(column.index);
            for (size_t i = 0; rate > 0 && i < key.size(); ++i)
            {
                hops[m_paths[key[i]]] += rate;
            }
        }
    }
    return hops;
}

bool
TreeColumns::AddTree(size_t source, const std::vector<Path>& hops)
{
    std::vector<uint32_t> positions;
    std::vector<ArcRate> loads;
    for (const Path& path : hops)
    {
        const auto [entry, isNew] = m_positions.try_emplace(path, m_paths.size());
        if (isNew)
        {
            m_paths.push_back(path);
            m_loads.push_back(SumPerArc(m_problem.network, {{path, 1}}));
        }
        positions.push_back(entry->second);
        const std::vector<ArcRate>& more = m_loads[entry->second];
        loads.insert(loads.end(), more.begin(), more.end());
    }
    std::vector<uint32_t> key = positions;
    std::sort(key.begin(), key.end());
    const auto [entry, isNew] = m_trees[source].try_emplace(std::move(key));
    if (isNew)
    {
        const auto name =
            m_master.Name("tree", m_session, m_commodity.sources[source], m_trees[source].size());
        entry->second = {m_master.AddColumn(m_session, loads, {{m_rows[source], -1}}, name),
                         std::move(positions)};
    }
    return isNew;
}

LeastCost
TreeColumns::Appraise(const std::vector<double>& prices, double /*slack*/)
{
    std::vector<double> hopCosts(m_paths.size());
    for (size_t hop = 0; hop < m_paths.size(); ++hop)
    {
        for (const auto& [arc, sent] : m_loads[hop])
        {
            hopCosts[hop] += prices[arc] * sent;
        }
    }
    LeastCost cost;
    for (size_t source = 0; source < m_trees.size(); ++source)
    {
        double least = Sends(source) ? INFINITE : 0;
        for (const auto& [hops, column] : m_trees[source])
        {
            double sum = 0;
            for (const uint32_t hop : hops)
            {
                sum += hopCosts[hop];
            }
            least = std::min(least, sum);
        }
        cost.perRate += m_commodity.shares[source] * least;
    }
    return cost;
}

SessionRouting
TreeColumns::Route(double rate, std::vector<double>& /*spare*/)
{
    std::vector<Tree> trees;
    for (size_t source = 0; source < m_trees.size(); ++source)
    {
        for (const auto& [key, column] : m_trees[source])
        {
            trees.push_back(
                {m_commodity.sources[source], column.hops, m_lp.GetValue(column.index)});
        }
        if (!Sends(source))
        {
            trees.push_back({m_commodity.sources[source], {}, rate});
        }
    }
    return RouteOverTrees(m_problem.graph, m_commodity, rate, m_paths, std::move(trees));
}

} // namespace ns3::cflow::detail
