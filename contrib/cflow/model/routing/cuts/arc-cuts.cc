// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/routing/flows/assemble.h"
#include "model/routing/lp/session-formulation.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/**
 * The LP has a row for each cut found so far, and columns only for the links that cross one. The
 * other links, and what the LP leaves of these, are split evenly between their directions when
 * the next cuts are sought. On most networks the LP therefore stays tiny.
 *
 * Left free, the simplex method gives whole links to one direction, and each round breaks new
 * cuts. So the columns are steered towards half of each shared link.
 */
class ArcCuts : public SessionFormulation
{
  public:
    ArcCuts(Master& master, size_t session, const Cut& thinnest)
        : SessionFormulation(master, session),
          m_alone(m_problem.IsPlain())
    {
        AddCut(thinnest);
    }

    bool Generate(Goal goal, double rate, std::vector<double>& spare) override
    {
        ReadHeld(goal, spare);
        if (m_frugal)
        {
            DropIdleCuts();
            if (AddCuts(Separate(rate, CREEP, spare).cuts))
            {
                return true;
            }
        }
        return AddCuts(HoldFor(rate, spare));
    }

    double Carry(Goal goal, double rate, std::vector<double>& spare) override
    {
        ReadHeld(goal, spare);
        const std::vector<double> limits = GetLimits(GetEvenPart(), spare);
        rate = Settle(rate, FindThinnestCut(m_problem.graph, limits, m_commodity).GetRate(limits));
        HoldFor(rate, spare);
        return rate;
    }

    LeastCost Appraise(const std::vector<double>& prices, double /*slack*/) override
    {
        LeastCost cost;
        std::map<ArcIndex, double> rewards;
        for (const auto& [cut, row] : m_rows)
        {
            if (const double price = row.index != 0 ? m_lp.GetPrice(row.index) : 0; price > 0)
            {
                cost.perRate += price * cut.share;
                for (const ArcIndex arc : cut.arcs)
                {
                    rewards[arc] += price;
                }
            }
        }
        std::map<ArcIndex, double> assumed;
        for (const auto& [arc, reward] : rewards)
        {
            const double delivery = m_problem.delivery[arc];
            if (m_alone)
            {
                double& price = assumed[m_problem.LinkResource(arc)];
                price = std::max(price, reward * delivery);
            }
            else
            {
                const double width = std::min(m_commodity.ceiling, Width(arc));
                cost.credit += std::max(0.0, reward - prices[arc] / delivery) * width;
            }
        }
        for (const auto& [resource, price] : assumed)
        {
            cost.prices.push_back({resource, price});
        }
        return cost;
    }

    SessionRouting Route(double rate, std::vector<double>& spare) override
    {
        // What is held carries the rate. A receiver may take spare capacity too, for better paths.
        // Not a node's, though, since using that would lower the limits of all the node's arcs.
        const double part = m_frugal || !m_problem.resources.empty() ? 0 : 1;
        FlowRoom room{GetLimits(part, spare), m_problem.length, m_commodity.owned};
        for (ArcIndex arc = 0; arc < room.used.size(); ++arc)
        {
            room.used[arc] *= m_problem.delivery[arc];
        }
        room.onUse = [&](ArcIndex arc, double used, std::vector<double>& limits) {
            Hold(arc, std::max(used, m_held[arc]), spare);
            limits[OppositeArc(arc)] = GetLimit(OppositeArc(arc), part, spare);
        };
        return MakeRouting(rate, FindFlows(m_problem.graph, std::move(room), m_commodity, rate));
    }

  private:
    /// A cut's place in the LP.
    struct Row
    {
        int index = 0;        ///< 0 while it is left out.
        unsigned idle = 0;    ///< For how many rounds it has been slack.
        unsigned entries = 0; ///< How often it was added.
    };

    /// What the LP lets arrive over an arc.
    struct Supply
    {
        double fixed = 0;
        LinearProgram::Terms columns{};
    };

    double Width(ArcIndex arc) const
    {
        return m_problem.Room(m_commodity, arc) * m_problem.delivery[arc];
    }

    /// Takes what the last solution sets aside for this session.
    void ReadHeld(Goal goal, std::vector<double>& spare)
    {
        m_frugal = goal == Goal::COST;
        m_held.assign(m_problem.graph.ArcCount(), 0);
        for (const auto& [arc, supply] : m_supplies)
        {
            double held = supply.fixed;
            for (const auto& [column, factor] : supply.columns)
            {
                held += factor * m_lp.GetValue(column);
            }
            if (m_alone)
            {
                Hold(arc, std::max(0.0, held), spare);
            }
            else
            {
                m_held[arc] = held;
            }
        }
    }

    /// @return the part of a link's spare capacity that all its directions can take at once
    double GetEvenPart() const
    {
        return m_frugal ? 0 : m_problem.shared ? 0.5 : 1;
    }

    /// Holds just what flows of `rate` use. @return the cuts that stop any of them short
    std::vector<Cut> HoldFor(double rate, std::vector<double>& spare)
    {
        Separation separation = Separate(rate, GetEvenPart(), spare);
        for (ArcIndex arc = 0; arc < separation.used.size(); ++arc)
        {
            Hold(arc, separation.used[arc], spare);
        }
        return std::move(separation.cuts);
    }

    /// @return what can arrive over an arc on what is held or owned, and a part of what is spare
    double GetLimit(ArcIndex arc, double part, const std::vector<double>& spare) const
    {
        const double delivery = m_problem.delivery[arc];
        const double owned = m_frugal ? 0 : m_commodity.Owned(arc) * delivery;
        double extra = part * spare[m_problem.LinkResource(arc)];
        m_problem.ForEnds(arc, [&](Resource end) {
            // What a node has to spare is split evenly among its links.
            const NodeIndex node = GetNode(m_problem.graph.ArcCount(), end);
            extra = std::min(extra, spare[end] / m_problem.graph.Degree(node));
        });
        return std::min(m_commodity.ceiling, std::max(m_held[arc], owned) + extra * delivery);
    }

    std::vector<double> GetLimits(double part, const std::vector<double>& spare) const
    {
        std::vector<double> limits(m_held.size());
        for (ArcIndex arc = 0; arc < limits.size(); ++arc)
        {
            limits[arc] = GetLimit(arc, part, spare);
        }
        return limits;
    }

    Separation Separate(double rate, double part, const std::vector<double>& spare) const
    {
        return FindThinCuts(m_problem.graph,
                            GetLimits(part, spare),
                            m_commodity,
                            rate,
                            m_frugal ? FRUGAL_CUTS_PER_RECEIVER : CUTS_PER_RECEIVER);
    }

    /// Changes what is held on an arc, and settles the difference with the spare capacity.
    void Hold(ArcIndex arc, double rate, std::vector<double>& spare)
    {
        if (rate != m_held[arc])
        {
            const auto taken = [&](double arriving) {
                return std::max(0.0, arriving / m_problem.delivery[arc] - m_commodity.Owned(arc));
            };
            for (const Resource resource : m_problem.Resources(arc))
            {
                spare[resource] = std::max(0.0, spare[resource] + taken(m_held[arc]) - taken(rate));
            }
            m_held[arc] = rate;
        }
    }

    /// Makes a column's gain slight and, to break ties between links, a little its own.
    int Steer(int column, double sign, double most)
    {
        constexpr double GOLDEN_RATIO = 0.6180339887;
        m_master.Steer(column,
                       sign * (1 + std::fmod(column * GOLDEN_RATIO, 1) / 2) / m_commodity.ceiling);
        m_lp.SetBounds(column, 0, most);
        return column;
    }

    /// One column is drawn up to half of the link, and one for the rest is drawn down to 0.
    void AddLoads(ArcIndex arc)
    {
        Supply& supply = m_supplies[arc];
        if (Width(arc) > 0)
        {
            const auto add = [&](double sign, double most) {
                const int column =
                    m_master.AddColumn(m_session, SumPerArc(m_problem.network, {{{arc}, 1}}));
                supply.columns.push_back({Steer(column, sign, most), 1});
            };
            add(-1, INFINITE);
            if (!m_problem.IsFrugal())
            {
                add(1, std::min(m_commodity.ceiling, Width(arc) / (m_problem.shared ? 2 : 1)));
            }
        }
    }

    /// A link that is all ours needs no row: its columns turn capacity from one way to the other.
    void AddTurns(ArcIndex arc)
    {
        if (!m_problem.shared)
        {
            m_supplies[arc].fixed = std::min(Width(arc), 2 * m_commodity.ceiling);
            return;
        }
        const ArcIndex back = OppositeArc(arc);
        const double worst = std::min(m_problem.delivery[arc], m_problem.delivery[back]);
        const double half =
            std::min(m_problem.Room(m_commodity, arc) / 2, 2 * m_commodity.ceiling / worst);
        for (const ArcIndex way : {arc, back})
        {
            m_supplies[way].fixed = half * m_problem.delivery[way];
            if (half > 0)
            {
                const int column = Steer(m_lp.AddColumn(m_commodity.ceiling), -1, half);
                m_supplies[way].columns.push_back({column, m_problem.delivery[way]});
                m_supplies[OppositeArc(way)].columns.push_back(
                    {column, -m_problem.delivery[OppositeArc(way)]});
            }
        }
    }

    /// Cuts that stay slack are left out until they are broken again, and patience grows each time.
    void DropIdleCuts()
    {
        for (auto& [cut, row] : m_rows)
        {
            const bool slack =
                row.index != 0 && m_lp.GetActivity(row.index) < -1e-6 * m_commodity.ceiling;
            row.idle = slack ? row.idle + 1 : 0;
            if (row.idle >= 2 * row.entries && slack)
            {
                m_lp.ClearRow(std::exchange(row.index, 0));
            }
        }
    }

    /// @return whether the cut was not in the LP
    bool AddCut(const Cut& cut)
    {
        Row& row = m_rows[cut];
        if (row.index != 0)
        {
            return false;
        }
        LinearProgram::Terms terms{{m_master.GetRateColumn(m_session), cut.share}};
        double fixed = 0;
        for (const ArcIndex arc : cut.arcs)
        {
            if (m_supplies.count(arc) == 0)
            {
                m_alone ? AddTurns(arc) : AddLoads(arc);
            }
            const Supply& supply = m_supplies[arc];
            fixed += supply.fixed;
            for (const auto& [column, factor] : supply.columns)
            {
                terms.push_back({column, -factor});
            }
        }
        row.index = m_lp.AddRow(m_commodity.ceiling * cut.share,
                                terms,
                                LinearProgram::Sense::AT_MOST,
                                fixed);
        ++row.entries;
        return true;
    }

    bool AddCuts(const std::vector<Cut>& cuts)
    {
        return std::count_if(cuts.begin(), cuts.end(), [&](const Cut& cut) {
                   return AddCut(cut);
               }) > 0;
    }

    bool m_alone; ///< Whether the links are all this session's, and cost nothing.
    std::map<Cut, Row> m_rows;
    std::map<ArcIndex, Supply> m_supplies;
    std::vector<double> m_held; ///< By arc: what may arrive, on capacity set aside for it.
    bool m_frugal = false;      ///< Whether only what the LP pays for may be used.
};

} // namespace

std::unique_ptr<SessionFormulation>
MakeArcCuts(Master& master, size_t session, const Cut& thinnest)
{
    return std::make_unique<ArcCuts>(master, session, thinnest);
}

} // namespace ns3::cflow::detail
