// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-formulation.h"

#include "overheard-flow.h"

namespace ns3::cflow::detail
{

ChannelFormulation::ChannelFormulation(Master& master, size_t session)
    : SessionFormulation(master, session),
      m_transmitters(ListTransmitters(m_problem.network))
{
    for (const Transmitter& transmitter : m_transmitters)
    {
        const ArcIndex arc = transmitter.arcs.front();
        const auto name = transmitter.channel
                              ? master.Name("z", session, *transmitter.channel, transmitter.node)
                              : master.Name("f", session, arc);
        m_columns.push_back({master.AddColumn(session, {{arc, 1}}, {}, name)});
    }
}

void
ChannelFormulation::ReadRates()
{
    m_rates.assign(m_columns.size(), 0);
    for (size_t i = 0; i < m_columns.size(); ++i)
    {
        for (const int column : m_columns[i])
        {
            m_rates[i] += m_lp.GetValue(column);
        }
    }
}

std::vector<double>
ChannelFormulation::GetSupplies(double rate) const
{
    std::vector<double> supplies(m_problem.graph.NodeCount());
    for (const NodeIndex source : m_commodity.sources)
    {
        supplies[source] = m_commodity.ShareOf(source) * rate;
    }
    return supplies;
}

double
ChannelFormulation::GetCredit(const std::vector<double>& rewards,
                              const std::vector<double>& prices) const
{
    double credit = 0;
    for (size_t i = 0; i < m_transmitters.size(); ++i)
    {
        // At this rate, even its worst hearer gets all that the session can have.
        const auto& losses = m_transmitters[i].losses;
        const double useful =
            m_commodity.ceiling / (1 - *std::max_element(losses.begin(), losses.end()));
        const ArcIndex arc = m_transmitters[i].arcs.front();
        credit += std::max(0.0, rewards[i] - prices[arc]) *
                  std::min(useful, m_problem.Room(m_commodity, arc));
    }
    return credit;
}

SessionRouting
ChannelFormulation::Route(double rate, std::vector<double>& /*spare*/)
{
    OverheardFlow flow(m_problem.graph.NodeCount(), m_transmitters, m_rates);
    std::vector<Flow> flows;
    for (const NodeIndex receiver : m_commodity.receivers)
    {
        flow.Push(GetSupplies(rate), receiver, rate);
        flows.push_back(flow.GetFlow());
    }
    return RouteOverTransmitters(m_problem.graph, m_transmitters, rate, std::move(flows));
}

} // namespace ns3::cflow::detail
