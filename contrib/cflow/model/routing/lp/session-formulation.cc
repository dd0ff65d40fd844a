// SPDX-License-Identifier: GPL-2.0-or-later

#include "session-formulation.h"

#include <algorithm>

namespace ns3::cflow::detail
{

SessionFormulation::SessionFormulation(Master& master, size_t session)
    : m_master(master),
      m_lp(master.GetLp()),
      m_problem(master.GetProblem()),
      m_commodity(m_problem.commodities[session]),
      m_session(session)
{
}

bool
SessionFormulation::Generate(Goal /*goal*/, double /*rate*/, std::vector<double>& /*spare*/)
{
    return false;
}

bool
SessionFormulation::Search(double /*slack*/)
{
    return false;
}

double
SessionFormulation::Carry(Goal /*goal*/, double rate, std::vector<double>& /*spare*/)
{
    return rate;
}

std::vector<double>
SessionFormulation::GetPrices() const
{
    return m_master.AddTariffs(m_master.GetPrices(m_session));
}

double
SessionFormulation::GetTieBreaker(ArcIndex arc, const std::vector<double>& spare) const
{
    const double left = m_problem.Least(spare, arc) + m_commodity.Owned(arc);
    const double room = m_problem.Room(m_commodity, arc);
    // A full link keeps a sliver of its room, so that the wider of two full links is preferred.
    const double crowding = m_commodity.ceiling / (left + 0.02 * room);
    return room > 0 ? m_problem.length[arc] * std::clamp(crowding, 1.0, 1000.0) : INFINITE;
}

std::vector<double>
SessionFormulation::BreakTies(std::vector<double> prices,
                              double scale,
                              const std::vector<double>& spare) const
{
    for (ArcIndex arc = 0; arc < prices.size(); ++arc)
    {
        // Even 1,000 of these on each of ten arcs stay within the LP's tolerance.
        prices[arc] += prices[arc] < INFINITE ? 1e-13 * scale * GetTieBreaker(arc, spare) : 0;
    }
    return prices;
}

int
SessionFormulation::AddShareRow(double share, const std::string& name)
{
    const LinearProgram::Terms terms{{m_master.GetRateColumn(m_session), share}};
    return m_lp.AddRow(m_commodity.ceiling * share, terms, LinearProgram::Sense::AT_MOST, 0, name);
}

std::vector<int>
SessionFormulation::AddBalanceRows(NodeIndex receiver, std::vector<LinearProgram::Terms> outflows)
{
    const int rate = m_master.GetRateColumn(m_session);
    outflows[receiver].push_back({rate, 1});
    for (const NodeIndex source : m_commodity.sources)
    {
        outflows[source].push_back({rate, -m_commodity.ShareOf(source)});
    }
    std::vector<int> rows(outflows.size());
    for (NodeIndex node = 0; node < rows.size(); ++node)
    {
        if (!outflows[node].empty())
        {
            rows[node] = m_lp.AddRow(m_commodity.ceiling,
                                     outflows[node],
                                     LinearProgram::Sense::EQUAL,
                                     0,
                                     m_master.Name("node", m_session, receiver, node));
        }
    }
    return rows;
}

double
SessionFormulation::GetRise(const std::vector<int>& rows, NodeIndex from, NodeIndex to) const
{
    return m_lp.GetDual(rows[to]) - m_lp.GetDual(rows[from]);
}

double
SessionFormulation::GetClimb(const std::vector<int>& rows, NodeIndex receiver) const
{
    double climb = 0;
    for (const NodeIndex source : m_commodity.sources)
    {
        climb += m_commodity.ShareOf(source) * GetRise(rows, source, receiver);
    }
    return climb;
}

bool
HasWholeColumns(const Problem& problem)
{
    if (problem.options.solver == Solver::LITERAL || problem.Overhears())
    {
        return false;
    }
    bool bounded = false;
    size_t receivers = 0;
    for (const Commodity& commodity : problem.commodities)
    {
        bounded |= commodity.delayBound > 0;
        receivers += commodity.receivers.size();
    }
    const size_t sessions = problem.commodities.size();
    // Cuts are quickest where few of them bind, but they stall where many sessions compete, and
    // where little capacity is spare or free of cost. Columns stall on sessions with many members.
    // The two numbers are where their measured times cross.
    constexpr size_t MANY_SESSIONS = 8;
    constexpr size_t MOST_RECEIVERS = 32;
    const bool hard = sessions >= MANY_SESSIONS || problem.IsFrugal() || !problem.resources.empty();
    return problem.options.strategy != Strategy::CODING || bounded ||
           (hard && receivers <= MOST_RECEIVERS * sessions);
}

std::unique_ptr<SessionFormulation>
Formulate(Master& master, size_t session, const Cut& thinnest)
{
    const Problem& problem = master.GetProblem();
    const Commodity& commodity = problem.commodities[session];
    const bool literal = problem.options.solver == Solver::LITERAL;
    if (problem.Overhears())
    {
        return literal ? MakeLiteralChannels(master, session) : MakeChannelCuts(master, session);
    }
    const bool bounded = commodity.delayBound > 0;
    switch (problem.options.strategy)
    {
    case Strategy::CODING:
        return bounded                    ? MakeCodedPaths(master, session)
               : literal                  ? MakeLiteralCoding(master, session)
               : HasWholeColumns(problem) ? MakeCodePacking(master, session)
               : problem.isRouter.empty() ? MakeArcCuts(master, session, thinnest)
                                          : MakeOverlayCuts(master, session);
    case Strategy::UNICAST:
        return literal && !bounded ? MakeLiteralUnicast(master, session)
                                   : MakePathPacking(master, session);
    default:
        return literal || bounded ? MakeLiteralTrees(master, session)
                                  : MakeTreePacking(master, session);
    }
}

} // namespace ns3::cflow::detail
