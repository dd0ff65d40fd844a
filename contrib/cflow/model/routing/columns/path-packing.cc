// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/routing/flows/assemble.h"
#include "model/routing/lp/session-formulation.h"

namespace ns3::cflow::detail
{
namespace
{

/// Each pair of a source and a receiver has a row, and its cheapest paths become columns.
class PathPacking : public SessionFormulation
{
  public:
    PathPacking(Master& master, size_t session)
        : SessionFormulation(master, session),
          m_pairs(m_demand.sources.size())
    {
        const int rate = master.GetRateColumn(session);
        for (size_t source = 0; source < m_pairs.size(); ++source)
        {
            const double share = m_demand.shares[source];
            for (size_t receiver = 0; receiver < m_demand.receivers.size(); ++receiver)
            {
                if (m_demand.receivers[receiver] != m_demand.sources[source])
                {
                    const int row = m_lp.AddRow(m_demand.ceiling * share, {{rate, share}});
                    m_pairs[source].push_back({receiver, row});
                }
            }
        }
    }

    bool Generate(Goal goal, double /*rate*/, std::vector<double>& spare) override
    {
        bool grown = false;
        for (size_t source = 0; source < m_pairs.size() && goal != Goal::TIDINESS; ++source)
        {
            double worth = 0;
            bool bare = false;
            for (const Pair& pair : m_pairs[source])
            {
                worth += m_lp.GetPrice(pair.row);
                bare |= pair.columns.empty();
            }
            if (worth == 0 && !bare)
            {
                continue;
            }
            const auto lengths = BreakTies(GetPrices(goal), bare ? 1 : worth, spare);
            const PathTree tree =
                m_problem.FindCheapestPaths(m_demand.sources[source], lengths, true);
            for (Pair& pair : m_pairs[source])
            {
                const NodeIndex receiver = m_demand.receivers[pair.receiver];
                // Paths that only tie are added too: they spare the round in which their pair
                // binds.
                if (bare || tree.distance[receiver] < m_lp.GetPrice(pair.row) + 10 * DUST * worth)
                {
                    const Path path = tree.PathTo(m_problem.graph, receiver);
                    if (const auto [entry, isNew] = pair.columns.try_emplace(path); isNew)
                    {
                        entry->second =
                            m_master.AddColumn(m_session, m_problem.Loads(path), {{pair.row, -1}});
                        grown |= bare ||
                                 tree.distance[receiver] < m_lp.GetPrice(pair.row) - DUST * worth;
                    }
                }
            }
        }
        return grown;
    }

    LeastCost Appraise(const std::vector<double>& prices) override
    {
        return {GetUnicastCost(m_problem, m_demand, prices)};
    }

    SessionRouting Route(double rate, std::vector<double>& /*spare*/) override
    {
        PathsByPair paths;
        for (size_t source = 0; source < m_pairs.size(); ++source)
        {
            for (const Pair& pair : m_pairs[source])
            {
                for (const auto& [path, column] : pair.columns)
                {
                    paths[{pair.receiver, source}].push_back({path, m_lp.GetValue(column)});
                }
            }
        }
        return RouteOverPaths(m_demand, rate, std::move(paths));
    }

  private:
    struct Pair
    {
        size_t receiver; ///< Its position in the session.
        int row;
        std::map<Path, int> columns{};
    };

    std::vector<std::vector<Pair>> m_pairs; ///< By source.
};

} // namespace

double
GetUnicastCost(const Problem& problem, const Demand& demand, const std::vector<double>& prices)
{
    double cost = 0;
    for (size_t i = 0; i < demand.sources.size(); ++i)
    {
        const PathTree tree = problem.FindCheapestPaths(demand.sources[i], prices, true);
        for (const NodeIndex receiver : demand.receivers)
        {
            cost += demand.shares[i] * tree.distance[receiver];
        }
    }
    return cost;
}

std::unique_ptr<SessionFormulation>
MakePathPacking(Master& master, size_t session)
{
    return std::make_unique<PathPacking>(master, session);
}

} // namespace ns3::cflow::detail
