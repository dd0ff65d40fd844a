// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/routing/flows/assemble.h"
#include "model/routing/lp/session-formulation.h"
#include "timely-paths.h"

namespace ns3::cflow::detail
{
namespace
{

/**
 * Each receiver's flow is a set of paths over hops. A hop's column pays for its links, and a row
 * for each receiver that uses the hop keeps that receiver's paths below it. The duals of those
 * rows split the hop's price among the receivers, each of which then seeks its cheapest timely
 * path. What the rows leave of the price is split evenly among the receivers that have no row yet.
 */
class CodedPaths : public SessionFormulation
{
  public:
    CodedPaths(Master& master, size_t session)
        : SessionFormulation(master, session),
          m_hops(ListTimelyHops(m_problem, m_commodity)),
          m_overlay(m_problem.graph, m_hops),
          m_columns(m_hops.size()),
          m_users(m_hops.size())
    {
        for (const Path& hop : m_hops)
        {
            m_loads.push_back(SumPerArc(m_problem.network, {{hop, 1}}));
            m_delays.insert(m_delays.end(), {GetDelay(m_problem.network, hop), INFINITE});
        }
        for (const NodeIndex node : m_commodity.receivers)
        {
            AddReceiver(node);
        }
    }

    bool Generate(Goal goal, double /*rate*/, std::vector<double>& spare) override
    {
        double worth = 0;
        bool bare = false;
        for (const Receiver& receiver : m_receivers)
        {
            for (const Pair& pair : receiver.pairs)
            {
                worth += m_lp.GetPrice(pair.row);
                bare |= pair.columns.empty();
            }
        }
        if (goal == Goal::TIDINESS || IsLiteral() || (worth == 0 && !bare))
        {
            return false;
        }
        const std::vector<double> shares = Split(BreakTies(GetPrices(), bare ? 1 : worth, spare));
        bool grown = false;
        for (Receiver& receiver : m_receivers)
        {
            const std::vector<double> prices = GetOwnPrices(receiver, shares);
            for (Pair& pair : receiver.pairs)
            {
                const double most = bare ? INFINITE : m_lp.GetPrice(pair.row) - DUST * worth;
                const auto [cost, path] =
                    most > 0 ? FindCheapest(receiver, pair, prices) : std::pair{INFINITE, Path()};
                grown |= cost < most && AddPath(receiver, pair, path);
            }
        }
        return grown;
    }

    LeastCost Appraise(const std::vector<double>& prices, double /*slack*/) override
    {
        LeastCost cost;
        const std::vector<double> shares = Split(prices, &cost.credit);
        for (const Receiver& receiver : m_receivers)
        {
            const std::vector<double> own = GetOwnPrices(receiver, shares);
            for (const Pair& pair : receiver.pairs)
            {
                cost.perRate +=
                    m_commodity.ShareOf(pair.source) * FindCheapest(receiver, pair, own).first;
            }
        }
        return cost;
    }

    SessionRouting Route(double rate, std::vector<double>& /*spare*/) override
    {
        std::vector<Tree> paths;
        for (const Receiver& receiver : m_receivers)
        {
            for (const Pair& pair : receiver.pairs)
            {
                for (const auto& [arcs, column] : pair.columns)
                {
                    Tree& path = paths.emplace_back(Tree{pair.source, arcs, m_lp.GetValue(column)});
                    std::transform(arcs.begin(), arcs.end(), path.hops.begin(), LinkOf);
                }
            }
        }
        return RouteOverCodedPaths(m_problem.graph, m_commodity, rate, m_hops, std::move(paths));
    }

  private:
    /// One source's part of a receiver's flow.
    struct Pair
    {
        NodeIndex source;
        int row;
        std::map<Path, int> columns{}; ///< By their arcs in m_overlay.
    };

    struct Receiver
    {
        NodeIndex node;
        TimelyPaths ways;
        std::vector<Pair> pairs{};
        std::map<uint32_t, int> rows{}; ///< By hop.
    };

    bool IsLiteral() const
    {
        return m_problem.options.solver == Solver::LITERAL;
    }

    void AddReceiver(NodeIndex node)
    {
        Receiver& receiver = m_receivers.emplace_back(
            Receiver{node, {m_overlay, m_delays, node, m_commodity.delayBound}});
        std::vector<bool> usable(m_hops.size());
        for (const NodeIndex source : m_commodity.sources)
        {
            if (source == node)
            {
                continue;
            }
            const int row = AddShareRow(m_commodity.ShareOf(source),
                                        m_master.Name("share", m_session, source, node));
            Pair& pair = receiver.pairs.emplace_back(Pair{source, row});
            for (const Path& path : IsLiteral() ? receiver.ways.List(source) : std::vector<Path>())
            {
                AddPath(receiver, pair, path);
            }
            const PathTree quickest = FindShortestPaths(m_overlay, source, m_delays);
            for (uint32_t hop = 0; hop < usable.size(); ++hop)
            {
                const double delay = quickest.distance[m_overlay.Tail(ForwardArc(hop))];
                const bool allowed = receiver.ways.Allows(delay, ForwardArc(hop));
                m_users[hop] += allowed && !usable[hop] ? 1 : 0;
                usable[hop] = usable[hop] || allowed;
            }
        }
    }

    /**
     * @param credit if given, rises by the most that is gained where the rows charge too much
     * @return by hop, the price for a receiver without a row
     */
    std::vector<double> Split(const std::vector<double>& prices, double* credit = nullptr) const
    {
        std::vector<double> rest(m_hops.size());
        std::vector<uint32_t> others = m_users;
        for (const Receiver& receiver : m_receivers)
        {
            for (const auto& [hop, row] : receiver.rows)
            {
                rest[hop] -= m_lp.GetPrice(row);
                --others[hop];
            }
        }
        for (uint32_t hop = 0; hop < rest.size(); ++hop)
        {
            double width = m_commodity.ceiling;
            for (const auto& [arc, sent] : m_loads[hop])
            {
                rest[hop] += prices[arc] * sent;
                width = std::min(width, m_problem.Room(m_commodity, arc) / sent);
            }
            if (credit != nullptr)
            {
                *credit += std::max(0.0, -rest[hop]) * width;
            }
            rest[hop] = std::max(0.0, rest[hop]) / std::max(1U, others[hop]);
        }
        return rest;
    }

    std::vector<double> GetOwnPrices(const Receiver& receiver, std::vector<double> shares) const
    {
        for (const auto& [hop, row] : receiver.rows)
        {
            shares[hop] = m_lp.GetPrice(row);
        }
        return shares;
    }

    static std::pair<double, Path> FindCheapest(const Receiver& receiver,
                                                const Pair& pair,
                                                const std::vector<double>& prices)
    {
        return receiver.ways.FindCheapest(pair.source, [&](double cost, ArcIndex arc) {
            return cost + prices[LinkOf(arc)];
        });
    }

    /// @return whether it is new
    bool AddPath(Receiver& receiver, Pair& pair, const Path& path)
    {
        const auto [entry, isNew] = pair.columns.try_emplace(path);
        if (!isNew)
        {
            return false;
        }
        LinearProgram::Terms terms{{pair.row, -1}};
        double size = m_commodity.ceiling;
        for (const ArcIndex arc : path)
        {
            const uint32_t hop = LinkOf(arc);
            const double width = m_master.GetSize(m_session, m_loads[hop]);
            if (m_columns[hop] == 0)
            {
                m_columns[hop] = m_master.AddColumn(m_session,
                                                    m_loads[hop],
                                                    {},
                                                    m_master.Name("f", m_session, hop));
            }
            int& row = receiver.rows[hop];
            if (row == 0)
            {
                row = m_lp.AddRow(width,
                                  {{m_columns[hop], -1}},
                                  LinearProgram::Sense::AT_MOST,
                                  0,
                                  m_master.Name("fits", m_session, receiver.node, hop));
            }
            terms.push_back({row, 1});
            size = std::min(size, width);
        }
        const auto name =
            m_master.Name("path", m_session, pair.source, receiver.node, pair.columns.size());
        entry->second = m_lp.AddColumn(size, terms, name);
        return true;
    }

    std::vector<Path> m_hops;
    Graph m_overlay;                           ///< Has a link for each hop.
    std::vector<double> m_delays;              ///< By its arcs.
    std::vector<std::vector<ArcRate>> m_loads; ///< By hop: what it sends for a unit to arrive.
    std::vector<int> m_columns;                ///< By hop; 0 until a path takes it.
    std::vector<uint32_t> m_users;             ///< By hop: for how many receivers it is timely.
    std::vector<Receiver> m_receivers;
};

} // namespace

std::unique_ptr<SessionFormulation>
MakeCodedPaths(Master& master, size_t session)
{
    return std::make_unique<CodedPaths>(master, session);
}

} // namespace ns3::cflow::detail
