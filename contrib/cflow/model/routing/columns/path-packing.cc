// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/routing/flows/assemble.h"
#include "model/routing/lp/session-formulation.h"
#include "timely-paths.h"

namespace ns3::cflow::detail
{
namespace
{

/// The cheapest paths from one source to the receivers, within the session's delay bound.
class PathFinder
{
  public:
    PathFinder(const Problem& problem,
               const Commodity& commodity,
               NodeIndex source,
               const std::vector<double>& prices)
        : m_problem(problem),
          m_commodity(commodity),
          m_source(source),
          m_prices(prices),
          m_tree(problem.FindCheapestPaths(source, prices, true))
    {
    }

    /// @return what a unit that arrives costs, and its path
    std::pair<double, Path> Find(NodeIndex receiver) const
    {
        Path path = m_tree.PathTo(m_problem.graph, receiver);
        if (IsTimely(GetDelay(m_problem.network, path), m_commodity.delayBound))
        {
            return {m_tree.distance[receiver], std::move(path)};
        }
        const std::vector<double> delays = m_problem.Delays(m_commodity);
        return TimelyPaths(m_problem.graph, delays, receiver, m_commodity.delayBound)
            .FindCheapest(m_source, [&](double cost, ArcIndex arc) {
                return (cost + m_prices[arc]) / m_problem.delivery[arc];
            });
    }

  private:
    const Problem& m_problem;
    const Commodity& m_commodity;
    NodeIndex m_source;
    const std::vector<double>& m_prices;
    PathTree m_tree;
};

/// Each pair of a source and a receiver has a row, and its cheapest paths become columns.
class PathPacking : public SessionFormulation
{
  public:
    PathPacking(Master& master, size_t session)
        : SessionFormulation(master, session),
          m_pairs(m_commodity.sources.size())
    {
        for (size_t source = 0; source < m_pairs.size(); ++source)
        {
            const double share = m_commodity.shares[source];
            for (size_t receiver = 0; receiver < m_commodity.receivers.size(); ++receiver)
            {
                if (m_commodity.receivers[receiver] != m_commodity.sources[source])
                {
                    const int row =
                        AddShareRow(share, master.Name("share", session, source, receiver));
                    m_pairs[source].push_back({receiver, row});
                    AddLiteralPaths(m_commodity.sources[source], m_pairs[source].back());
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
            const auto lengths = BreakTies(GetPrices(), bare ? 1 : worth, spare);
            const PathFinder finder(m_problem, m_commodity, m_commodity.sources[source], lengths);
            for (Pair& pair : m_pairs[source])
            {
                const auto [cost, path] = finder.Find(m_commodity.receivers[pair.receiver]);
                const double gain = bare ? INFINITE : m_lp.GetPrice(pair.row) - cost;
                // Paths that only tie are added too: they spare the round in which their pair
                // binds.
                grown |= gain > -10 * DUST * worth && AddPath(pair, path) && gain > DUST * worth;
            }
        }
        return grown;
    }

    LeastCost Appraise(const std::vector<double>& prices, double /*slack*/) override
    {
        return {GetUnicastCost(m_problem, m_commodity, prices)};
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
        return RouteOverPaths(m_commodity, rate, std::move(paths));
    }

  private:
    struct Pair
    {
        size_t receiver; ///< Its position in the session.
        int row;
        std::map<Path, int> columns{};
    };

    /// @return whether it is new
    bool AddPath(Pair& pair, const Path& path)
    {
        const auto [entry, isNew] = pair.columns.try_emplace(path);
        if (isNew)
        {
            entry->second =
                m_master.AddColumn(m_session,
                                   SumPerArc(m_problem.network, {{path, 1}}),
                                   {{pair.row, -1}},
                                   m_master.Name("path", pair.row, pair.columns.size()));
        }
        return isNew;
    }

    /// With a delay bound, the literal LP has a column for every path.
    void AddLiteralPaths(NodeIndex source, Pair& pair)
    {
        if (m_problem.options.solver == Solver::LITERAL)
        {
            const std::vector<double> delays = m_problem.Delays(m_commodity);
            const NodeIndex receiver = m_commodity.receivers[pair.receiver];
            const TimelyPaths ways(m_problem.graph, delays, receiver, m_commodity.delayBound);
            for (const Path& path : ways.List(source))
            {
                AddPath(pair, path);
            }
        }
    }

    std::vector<std::vector<Pair>> m_pairs; ///< By source.
};

} // namespace

double
GetUnicastCost(const Problem& problem,
               const Commodity& commodity,
               const std::vector<double>& prices)
{
    double cost = 0;
    for (size_t i = 0; i < commodity.sources.size(); ++i)
    {
        const PathFinder finder(problem, commodity, commodity.sources[i], prices);
        for (const NodeIndex receiver : commodity.receivers)
        {
            cost += commodity.shares[i] * finder.Find(receiver).first;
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
