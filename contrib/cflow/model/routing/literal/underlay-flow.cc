// SPDX-License-Identifier: GPL-2.0-or-later

#include "underlay-flow.h"

#include "model/network/text.h"
#include "model/routing/flows/assemble.h"

#include <algorithm>

namespace ns3::cflow::detail
{

UnderlayFlow::UnderlayFlow(Master& master,
                           size_t session,
                           NodeIndex sender,
                           const Takers& takers,
                           bool throughHosts,
                           const std::string& name)
    : m_problem(master.GetProblem()),
      m_lp(master.GetLp()),
      m_sender(sender),
      m_takers(takers),
      m_columns(m_problem.graph.ArcCount())
{
    const Graph& graph = m_problem.graph;
    const Commodity& commodity = m_problem.commodities[session];
    std::vector<LinearProgram::Terms> balances(graph.NodeCount());
    for (const auto& [node, term] : takers)
    {
        balances[node].push_back(term);
    }
    for (ArcIndex arc = 0; arc < m_columns.size(); ++arc)
    {
        const NodeIndex tail = graph.Tail(arc);
        if (m_problem.Room(commodity, arc) > 0 && graph.Head(arc) != sender &&
            (throughHosts || tail == sender || m_problem.isRouter[tail]))
        {
            m_columns[arc] = master.AddColumn(session, {{arc, 1}}, {}, Text("g_", name, '_', arc));
            balances[tail].push_back({m_columns[arc], 1});
            balances[graph.Head(arc)].push_back({m_columns[arc], -m_problem.delivery[arc]});
        }
    }
    for (NodeIndex node = 0; node < balances.size(); ++node)
    {
        if (node != sender && !balances[node].empty())
        {
            master.GetLp().AddRow(commodity.ceiling,
                                  balances[node],
                                  LinearProgram::Sense::EQUAL,
                                  0,
                                  Text("underlay_", name, '_', node));
        }
    }
}

Path
UnderlayFlow::Trace(NodeIndex end, const std::vector<double>& sent) const
{
    Path path;
    std::vector<NodeIndex> nodes{end};
    while (nodes.back() != m_sender)
    {
        ArcIndex fullest = NONE;
        for (const auto exit : m_problem.graph.From(nodes.back()))
        {
            if (sent[OppositeArc(exit.arc)] > (fullest == NONE ? 0 : sent[fullest]))
            {
                fullest = OppositeArc(exit.arc);
            }
        }
        if (fullest == NONE)
        {
            break;
        }
        path.push_back(fullest);
        const auto seen = std::find(nodes.begin(), nodes.end(), m_problem.graph.Tail(fullest));
        if (seen != nodes.end())
        {
            path.erase(path.begin(), path.begin() + (seen - nodes.begin()));
            break;
        }
        nodes.push_back(m_problem.graph.Tail(fullest));
    }
    return {path.rbegin(), path.rend()};
}

std::vector<Hop>
UnderlayFlow::Decompose() const
{
    std::vector<double> sent(m_columns.size());
    for (ArcIndex arc = 0; arc < sent.size(); ++arc)
    {
        sent[arc] = m_columns[arc] != 0 ? m_lp.GetValue(m_columns[arc]) : 0;
    }
    std::vector<Hop> hops;
    for (const auto& [node, term] : m_takers)
    {
        double missing = term.factor * m_lp.GetValue(term.index);
        for (Path path; missing > 0 && !(path = Trace(node, sent)).empty();)
        {
            // Cycles and dead ends, which only rounding leaves, are removed as paths are.
            const bool whole = m_problem.graph.Tail(path.front()) == m_sender;
            const std::vector<ArcRate> loads = SumPerArc(m_problem.network, {{path, 1}});
            double rate = whole ? missing : INFINITE;
            for (const auto& [arc, perUnit] : loads)
            {
                rate = std::min(rate, sent[arc] / perUnit);
            }
            for (const auto& [arc, perUnit] : loads)
            {
                sent[arc] = sent[arc] / perUnit > rate ? sent[arc] - rate * perUnit : 0;
            }
            if (whole)
            {
                missing -= rate;
                hops.push_back({path, rate});
            }
        }
    }
    return hops;
}

} // namespace ns3::cflow::detail
