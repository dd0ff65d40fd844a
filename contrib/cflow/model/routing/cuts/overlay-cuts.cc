// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/routing/flows/assemble.h"
#include "model/routing/lp/session-formulation.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/**
 * The rows are cuts between hosts, and the columns are paths through routers. A path is worth the
 * duals of the cuts that it crosses, and costs the prices of its links.
 */
class OverlayCuts : public SessionFormulation
{
  public:
    OverlayCuts(Master& master, size_t session)
        : SessionFormulation(master, session),
          m_hosts(m_problem.Hosts())
    {
        for (const NodeIndex receiver : m_commodity.receivers)
        {
            AddCut(CutAround(m_problem.graph, m_commodity, {receiver}));
        }
    }

    bool Generate(Goal goal, double rate, std::vector<double>& spare) override
    {
        const auto [overlay, capacities] = MakeOverlay(m_problem.graph, ReadHops());
        const size_t known = m_rows.size() + m_columns.size();
        const auto cuts =
            FindThinCuts(overlay, capacities, m_commodity, rate, CUTS_PER_RECEIVER).cuts;
        if (goal != Goal::TIDINESS)
        {
            AddBestHops(spare);
        }
        for (const Cut& cut : cuts)
        {
            AddCut(cut);
        }
        return m_rows.size() + m_columns.size() > known;
    }

    LeastCost Appraise(const std::vector<double>& prices, double /*slack*/) override
    {
        LeastCost cost{ReadPricedCuts()};
        for (const NodeIndex from : m_hosts)
        {
            const std::vector<double> rewards = GetRewards(from);
            if (rewards.empty())
            {
                continue;
            }
            const PathTree tree = m_problem.FindCheapestPaths(from, prices, false);
            for (size_t i = 0; i < m_hosts.size(); ++i)
            {
                cost.credit +=
                    std::max(0.0, rewards[i] - tree.distance[m_hosts[i]]) * m_commodity.ceiling;
            }
        }
        return cost;
    }

    double Carry(Goal /*goal*/, double rate, std::vector<double>& /*spare*/) override
    {
        const auto [overlay, capacities] = MakeOverlay(m_problem.graph, ReadHops());
        return Settle(rate, FindThinnestCut(overlay, capacities, m_commodity).GetRate(capacities));
    }

    SessionRouting Route(double rate, std::vector<double>& /*spare*/) override
    {
        return RouteOverHops(m_problem, m_commodity, rate, ReadHops());
    }

  private:
    std::vector<Hop> ReadHops() const
    {
        std::vector<Hop> hops;
        for (const auto& [path, column] : m_columns)
        {
            if (const double rate = m_lp.GetValue(column); rate > 0)
            {
                hops.push_back({path, rate});
            }
        }
        return hops;
    }

    /// Notes the cuts with a dual value. @return what they charge for a unit of rate
    double ReadPricedCuts()
    {
        double perRate = 0;
        m_priced.clear();
        for (const auto& [cut, row] : m_rows)
        {
            if (const double price = m_lp.GetPrice(row); price > 0)
            {
                m_priced.emplace_back(&cut, price);
                perRate += price * cut.share;
            }
        }
        return perRate;
    }

    /// @return by host, what a hop to it is worth; empty if none is worth anything
    std::vector<double> GetRewards(NodeIndex from) const
    {
        std::vector<double> rewards;
        for (const auto& [cut, price] : m_priced)
        {
            if (!cut->Contains(from))
            {
                rewards.resize(m_hosts.size());
                for (size_t i = 0; i < m_hosts.size(); ++i)
                {
                    rewards[i] += cut->Contains(m_hosts[i]) ? price : 0;
                }
            }
        }
        return rewards;
    }

    void AddBestHops(const std::vector<double>& spare)
    {
        const double perRate = ReadPricedCuts();
        const std::vector<double> lengths = BreakTies(GetPrices(), perRate, spare);
        // More than the best hop into each host makes the LP grow faster than it converges.
        std::vector<std::pair<double, Path>> best(m_hosts.size(), {DUST * perRate, {}});
        for (const NodeIndex from : m_hosts)
        {
            const std::vector<double> rewards = GetRewards(from);
            if (rewards.empty())
            {
                continue;
            }
            const PathTree tree = m_problem.FindCheapestPaths(from, lengths, false);
            for (size_t i = 0; i < m_hosts.size(); ++i)
            {
                if (const double gain = rewards[i] - tree.distance[m_hosts[i]];
                    gain > best[i].first)
                {
                    best[i] = {gain, tree.PathTo(m_problem.graph, m_hosts[i])};
                }
            }
        }
        for (const auto& [gain, path] : best)
        {
            if (!path.empty())
            {
                AddHop(path);
            }
        }
    }

    bool Crosses(const Path& path, const Cut& cut) const
    {
        return cut.Contains(m_problem.graph.Head(path.back())) &&
               !cut.Contains(m_problem.graph.Tail(path.front()));
    }

    void AddHop(const Path& path)
    {
        if (const auto [entry, isNew] = m_columns.try_emplace(path); isNew)
        {
            LinearProgram::Terms terms;
            for (const auto& [cut, row] : m_rows)
            {
                if (Crosses(path, cut))
                {
                    terms.push_back({row, -1});
                }
            }
            entry->second =
                m_master.AddColumn(m_session, SumPerArc(m_problem.network, {{path, 1}}), terms);
        }
    }

    void AddCut(const Cut& cut)
    {
        if (const auto [entry, isNew] = m_rows.try_emplace(cut); isNew)
        {
            LinearProgram::Terms terms{{m_master.GetRateColumn(m_session), cut.share}};
            for (const auto& [path, column] : m_columns)
            {
                if (Crosses(path, cut))
                {
                    terms.push_back({column, -1});
                }
            }
            entry->second = m_lp.AddRow(m_commodity.ceiling * cut.share, terms);
        }
    }

    std::vector<NodeIndex> m_hosts;
    std::map<Cut, int> m_rows;
    std::map<Path, int> m_columns;
    std::vector<std::pair<const Cut*, double>> m_priced;
};

} // namespace

std::unique_ptr<SessionFormulation>
MakeOverlayCuts(Master& master, size_t session)
{
    return std::make_unique<OverlayCuts>(master, session);
}

} // namespace ns3::cflow::detail
