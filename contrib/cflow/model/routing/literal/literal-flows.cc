// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "model/routing/flows/assemble.h"
#include "model/routing/lp/session-formulation.h"
#include "underlay-flow.h"

#include "ns3/cflow-error.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// Refuses an LP that would exhaust memory long before it was solved.
void
CheckSize(const Problem& problem, double variablesPerSession)
{
    constexpr size_t MOST_VARIABLES = 3000000;
    if (variablesPerSession * problem.commodities.size() > MOST_VARIABLES)
    {
        throw Error(Text("the literal LP would have over ",
                         MOST_VARIABLES,
                         " variables; use solver auto."));
    }
}

/// Tables I, III and IV of the paper: a conceptual flow for each receiver, over arcs or host pairs.
class LiteralCoding : public SessionFormulation
{
  public:
    LiteralCoding(Master& master, size_t session)
        : SessionFormulation(master, session)
    {
        if (m_problem.isRouter.empty())
        {
            AddArcs();
        }
        else
        {
            AddHostPairs();
        }
        for (const NodeIndex receiver : m_commodity.receivers)
        {
            AddConceptualFlow(receiver);
        }
    }

    /// A flow pays at least for the height that it gains.
    LeastCost Appraise(const std::vector<double>& prices, double /*slack*/) override
    {
        LeastCost cost;
        std::vector<double> rewards(m_edges.size());
        for (size_t i = 0; i < m_balanceRows.size(); ++i)
        {
            cost.perRate += GetClimb(m_balanceRows[i], m_commodity.receivers[i]);
            for (size_t e = 0; e < m_edges.size(); ++e)
            {
                if (IsOfUse(m_edges[e], m_commodity.receivers[i]))
                {
                    rewards[e] +=
                        std::max(0.0, GetRise(m_balanceRows[i], m_edges[e].from, m_edges[e].to));
                }
            }
        }
        PathTree cheapest;
        for (size_t e = 0; e < m_edges.size(); ++e)
        {
            const Edge& edge = m_edges[e];
            if (edge.arc == NONE && (e == 0 || m_edges[e - 1].from != edge.from))
            {
                cheapest = m_problem.FindCheapestPaths(edge.from, prices, false);
            }
            const double price = edge.arc == NONE ? cheapest.distance[edge.to]
                                                  : prices[edge.arc] / m_problem.delivery[edge.arc];
            cost.credit += std::max(0.0, rewards[e] - price) * edge.width;
        }
        return cost;
    }

    SessionRouting Route(double rate, std::vector<double>& /*spare*/) override
    {
        std::vector<Hop> hops;
        for (const UnderlayFlow& flow : m_underlay)
        {
            const std::vector<Hop> paths = flow.Decompose();
            hops.insert(hops.end(), paths.begin(), paths.end());
        }
        for (const Edge& edge : m_edges)
        {
            if (edge.arc != NONE)
            {
                hops.push_back(
                    {{edge.arc}, edge.capacity.factor * m_lp.GetValue(edge.capacity.index)});
            }
        }
        return RouteOverHops(m_problem, m_commodity, rate, hops);
    }

  private:
    /// What conceptual flows run on.
    struct Edge
    {
        NodeIndex from;
        NodeIndex to;
        ArcIndex arc;                 ///< NONE for a pair of hosts.
        double width;                 ///< The most that a flow can have on it.
        LinearProgram::Term capacity; ///< What arrives over it.
    };

    void AddArcs()
    {
        const Graph& graph = m_problem.graph;
        CheckSize(m_problem, (m_commodity.receivers.size() + 1.0) * graph.ArcCount());
        // In Table I the flows lie directly below the orientation.
        const bool alone = m_problem.IsPlain();
        const std::vector<double> widths = m_problem.Widths(m_commodity);
        for (ArcIndex arc = 0; arc < widths.size(); ++arc)
        {
            if (widths[arc] > 0)
            {
                const int column = alone ? m_master.GetOrientationColumn(arc)
                                         : m_master.AddColumn(m_session,
                                                              {{arc, 1}},
                                                              {},
                                                              m_master.Name("f", m_session, arc));
                m_edges.push_back({graph.Tail(arc),
                                   graph.Head(arc),
                                   arc,
                                   std::min(widths[arc], m_commodity.ceiling),
                                   {column, m_problem.delivery[arc]}});
            }
        }
    }

    /// Table IV's underlay flows are merged by sending host, which changes no optimum.
    void AddHostPairs()
    {
        const std::vector<NodeIndex> hosts = m_problem.Hosts();
        const double perHost =
            m_problem.graph.ArcCount() + (m_commodity.receivers.size() + 1.0) * hosts.size();
        CheckSize(m_problem, perHost * hosts.size());
        for (const NodeIndex from : hosts)
        {
            UnderlayFlow::Takers takers;
            for (const NodeIndex to : hosts)
            {
                if (to != from)
                {
                    const auto name = m_master.Name("H", m_session, from, to);
                    takers[to] = {m_lp.AddColumn(m_commodity.ceiling, {}, name), 1};
                    m_edges.push_back({from, to, NONE, m_commodity.ceiling, takers[to]});
                }
            }
            m_underlay
                .emplace_back(m_master, m_session, from, takers, false, Text(m_session, '_', from));
        }
    }

    /// Nothing leaves the receiver, and nothing enters a sole source.
    bool IsOfUse(const Edge& edge, NodeIndex receiver) const
    {
        return edge.from != receiver &&
               (m_commodity.sources.size() > 1 || edge.to != m_commodity.sources[0]);
    }

    void AddConceptualFlow(NodeIndex receiver)
    {
        std::vector<LinearProgram::Terms> balances(m_problem.graph.NodeCount());
        for (size_t e = 0; e < m_edges.size(); ++e)
        {
            const Edge& edge = m_edges[e];
            if (IsOfUse(edge, receiver))
            {
                const size_t index = edge.arc == NONE ? e : edge.arc;
                const double size = m_master.GetSize(edge.width);
                const int flow =
                    m_lp.AddColumn(size, {}, m_master.Name("f", m_session, receiver, index));
                m_lp.AddRow(size,
                            {{flow, 1}, {edge.capacity.index, -edge.capacity.factor}},
                            LinearProgram::Sense::AT_MOST,
                            0,
                            m_master.Name("fits", m_session, receiver, index));
                balances[edge.from].push_back({flow, 1});
                balances[edge.to].push_back({flow, -1});
            }
        }
        m_balanceRows.push_back(AddBalanceRows(receiver, std::move(balances)));
    }

    std::vector<Edge> m_edges;
    std::vector<UnderlayFlow> m_underlay;
    std::vector<std::vector<int>> m_balanceRows; ///< By receiver and node.
};

/// The multicommodity flow LP, with a commodity for each pair of a source and a receiver.
class LiteralUnicast : public SessionFormulation
{
  public:
    LiteralUnicast(Master& master, size_t session)
        : SessionFormulation(master, session)
    {
        const auto& sources = m_commodity.sources;
        const auto& receivers = m_commodity.receivers;
        CheckSize(m_problem, 1.0 * receivers.size() * sources.size() * m_problem.graph.ArcCount());
        for (size_t to = 0; to < receivers.size(); ++to)
        {
            for (size_t from = 0; from < sources.size(); ++from)
            {
                if (sources[from] != receivers[to])
                {
                    const UnderlayFlow::Takers takers{
                        {receivers[to], {master.GetRateColumn(session), m_commodity.shares[from]}}};
                    const auto name = Text(session, '_', sources[from], '_', receivers[to]);
                    m_flows.try_emplace({to, from},
                                        master,
                                        session,
                                        sources[from],
                                        takers,
                                        true,
                                        name);
                }
            }
        }
    }

    LeastCost Appraise(const std::vector<double>& prices, double /*slack*/) override
    {
        return {GetUnicastCost(m_problem, m_commodity, prices)};
    }

    SessionRouting Route(double rate, std::vector<double>& /*spare*/) override
    {
        PathsByPair paths;
        for (const auto& [pair, flow] : m_flows)
        {
            paths[pair] = flow.Decompose();
        }
        return RouteOverPaths(m_commodity, rate, std::move(paths));
    }

  private:
    std::map<PathsByPair::key_type, UnderlayFlow> m_flows;
};

} // namespace

std::unique_ptr<SessionFormulation>
MakeLiteralCoding(Master& master, size_t session)
{
    return std::make_unique<LiteralCoding>(master, session);
}

std::unique_ptr<SessionFormulation>
MakeLiteralUnicast(Master& master, size_t session)
{
    return std::make_unique<LiteralUnicast>(master, session);
}

} // namespace ns3::cflow::detail
