// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-formulation.h"

#include "ns3/cflow-error.h"

#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

/// The LP of Lun et al.: a flow for each receiver, and a row for each set of a node's hearers.
class LiteralChannels : public ChannelFormulation
{
  public:
    LiteralChannels(Master& master, size_t session)
        : ChannelFormulation(master, session)
    {
        constexpr size_t MOST_ROWS = 500000;
        double sets = 0;
        for (const Transmitter& transmitter : m_transmitters)
        {
            sets += std::exp2(transmitter.arcs.size());
        }
        if (sets * m_commodity.receivers.size() * m_problem.commodities.size() > MOST_ROWS)
        {
            throw Error(Text("the literal LP would have over ",
                             MOST_ROWS,
                             " rows, one for each set of a node's hearers; use solver auto."));
        }
        for (const NodeIndex receiver : m_commodity.receivers)
        {
            AddFlow(receiver);
        }
    }

    /// A frame earns the rise to the highest who hears it.
    LeastCost Appraise(const std::vector<double>& prices, double /*slack*/) override
    {
        LeastCost cost;
        std::vector<double> rewards(m_transmitters.size());
        for (size_t i = 0; i < m_balanceRows.size(); ++i)
        {
            cost.perRate += GetClimb(m_balanceRows[i], m_commodity.receivers[i]);
            for (size_t index = 0; index < rewards.size(); ++index)
            {
                const Transmitter& transmitter = m_transmitters[index];
                std::multimap<double, double, std::greater<>> rises;
                for (size_t at = 0; at < transmitter.hearers.size(); ++at)
                {
                    rises.emplace(
                        GetRise(m_balanceRows[i], transmitter.node, transmitter.hearers[at]),
                        transmitter.losses[at]);
                }
                double missed = 1;
                for (const auto& [rise, loss] : rises)
                {
                    rewards[index] += std::max(0.0, rise) * missed * (1 - loss);
                    missed *= loss;
                }
            }
        }
        cost.credit = GetCredit(rewards, prices);
        return cost;
    }

    SessionRouting Route(double rate, std::vector<double>& spare) override
    {
        ReadRates();
        return ChannelFormulation::Route(rate, spare);
    }

  private:
    void AddFlow(NodeIndex receiver)
    {
        std::vector<LinearProgram::Terms> balances(m_problem.graph.NodeCount());
        for (size_t index = 0; index < m_transmitters.size(); ++index)
        {
            const Transmitter& transmitter = m_transmitters[index];
            const ArcIndex first = transmitter.arcs.front();
            const double size = m_master.GetSize(m_problem.Room(m_commodity, first));
            std::vector<int> flows;
            for (const ArcIndex arc : transmitter.arcs)
            {
                flows.push_back(
                    m_lp.AddColumn(size, {}, m_master.Name("f", m_session, receiver, arc)));
                balances[transmitter.node].push_back({flows.back(), 1});
                balances[m_problem.graph.Head(arc)].push_back({flows.back(), -1});
            }
            for (uint32_t set = 1; set >> flows.size() == 0; ++set)
            {
                const auto has = [&](size_t position) { return (set >> position & 1U) != 0; };
                LinearProgram::Terms terms{{m_columns[index][0], -transmitter.GetHeard(has)}};
                for (size_t at = 0; at < flows.size(); ++at)
                {
                    terms.insert(terms.end(), has(at) ? 1 : 0, {flows[at], 1});
                }
                const auto name = m_master.Name("heard", m_session, receiver, first, set);
                m_lp.AddRow(size, terms, LinearProgram::Sense::AT_MOST, 0, name);
            }
        }
        m_balanceRows.push_back(AddBalanceRows(receiver, std::move(balances)));
    }

    std::vector<std::vector<int>> m_balanceRows; ///< By receiver and node.
};

} // namespace

std::unique_ptr<SessionFormulation>
MakeLiteralChannels(Master& master, size_t session)
{
    return std::make_unique<LiteralChannels>(master, session);
}

} // namespace ns3::cflow::detail
