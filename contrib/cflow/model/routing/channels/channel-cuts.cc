// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-formulation.h"
#include "model/routing/cuts/min-cuts.h"
#include "overheard-flow.h"

namespace ns3::cflow::detail
{
namespace
{

/**
 * By the max-flow min-cut theorem, a rate is carried if each set of nodes with a receiver in it
 * hears enough from outside. So the LP needs only the transmitters' rates, and a row for each such
 * set that a maximum flow has found wanting.
 */
class ChannelCuts : public ChannelFormulation
{
  public:
    ChannelCuts(Master& master, size_t session)
        : ChannelFormulation(master, session)
    {
        const double parts = m_problem.commodities.size() * (m_problem.shared ? 2.0 : 1.0);
        for (size_t i = 0; i < m_transmitters.size(); ++i)
        {
            master.Steer(m_columns[i][0], -1 / m_commodity.ceiling);
            // Drawn up to an even part of each wire, the solutions break far fewer cuts.
            if (const ArcIndex arc = m_transmitters[i].arcs.front();
                !m_transmitters[i].channel && !m_problem.IsFrugal())
            {
                const int even = m_columns[i].emplace_back(master.AddColumn(session, {{arc, 1}}));
                const double useful = m_commodity.ceiling / m_problem.delivery[arc];
                m_lp.SetBounds(even, 0, std::min(useful, m_problem.Room(m_commodity, arc) / parts));
                master.Steer(even, 1 / m_commodity.ceiling);
            }
        }
        for (const NodeIndex receiver : m_commodity.receivers)
        {
            Side side(m_problem.graph.NodeCount());
            side[receiver] = true;
            AddCut(side);
        }
    }

    bool Generate(Goal /*goal*/, double rate, std::vector<double>& /*spare*/) override
    {
        ReadRates();
        bool grown = false;
        for (const Side& side : FindWanting(rate))
        {
            grown |= AddCut(side);
        }
        return grown;
    }

    double Carry(Goal /*goal*/, double rate, std::vector<double>& /*spare*/) override
    {
        ReadRates();
        double carried = rate;
        for (double tried = INFINITE; carried < tried * (1 - DUST);)
        {
            for (const Side& side : FindWanting(tried = carried))
            {
                double heard = 0;
                for (size_t i = 0; i < m_rates.size(); ++i)
                {
                    heard += std::max(0.0, m_rates[i]) * GetHeard(i, side);
                }
                carried = std::min(carried, heard / GetShare(side));
            }
        }
        return Settle(rate, carried);
    }

    LeastCost Appraise(const std::vector<double>& prices, double /*slack*/) override
    {
        LeastCost cost;
        std::vector<double> rewards(m_transmitters.size());
        for (const auto& [side, row] : m_rows)
        {
            const double price = m_lp.GetPrice(row);
            cost.perRate += price * GetShare(side);
            for (size_t i = 0; price > 0 && i < rewards.size(); ++i)
            {
                rewards[i] += price * GetHeard(i, side);
            }
        }
        cost.credit = GetCredit(rewards, prices);
        return cost;
    }

  private:
    using Side = std::vector<bool>; ///< By node: whether it is in the set.

    /// @return the part of the session's rate that starts outside a set
    double GetShare(const Side& side) const
    {
        double share = 0;
        for (size_t i = 0; i < m_commodity.sources.size(); ++i)
        {
            share += side[m_commodity.sources[i]] ? 0 : m_commodity.shares[i];
        }
        return share;
    }

    /// @return the share of a transmitter's frames that enters a set
    double GetHeard(size_t index, const Side& side) const
    {
        const Transmitter& transmitter = m_transmitters[index];
        const auto inside = [&](size_t position) { return side[transmitter.hearers[position]]; };
        return side[transmitter.node] ? 0 : transmitter.GetHeard(inside);
    }

    /// A receiver that has been looked at supplies the later ones, whose flows then stay short.
    std::vector<Side> FindWanting(double rate) const
    {
        OverheardFlow flow(m_problem.graph.NodeCount(), m_transmitters, m_rates);
        std::vector<double> supplies = GetSupplies(rate);
        std::vector<Side> sides;
        for (const NodeIndex receiver : m_commodity.receivers)
        {
            if (flow.Push(supplies, receiver, rate) < rate * (1 - 10 * DUST))
            {
                Side side = flow.GetStarved();
                sides.insert(sides.end(), side[receiver] && GetShare(side) > 0 ? 1 : 0, side);
            }
            supplies[receiver] = INFINITE;
        }
        return sides;
    }

    /// @return whether the set had no row yet
    bool AddCut(const Side& side)
    {
        const auto [row, isNew] = m_rows.try_emplace(side);
        if (isNew)
        {
            LinearProgram::Terms terms{{m_master.GetRateColumn(m_session), GetShare(side)}};
            for (size_t i = 0; i < m_columns.size(); ++i)
            {
                const double heard = GetHeard(i, side);
                for (const int column : m_columns[i])
                {
                    terms.insert(terms.end(), heard > 0 ? 1 : 0, {column, -heard});
                }
            }
            row->second = m_lp.AddRow(m_commodity.ceiling * GetShare(side), terms);
        }
        return isNew;
    }

    std::map<Side, int> m_rows;
};

} // namespace

std::unique_ptr<SessionFormulation>
MakeChannelCuts(Master& master, size_t session)
{
    return std::make_unique<ChannelCuts>(master, session);
}

} // namespace ns3::cflow::detail
