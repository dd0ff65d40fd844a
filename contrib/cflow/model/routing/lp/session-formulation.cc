// SPDX-License-Identifier: GPL-2.0-or-later

#include "session-formulation.h"

#include <algorithm>

namespace ns3::cflow::detail
{

SessionFormulation::SessionFormulation(Master& master, size_t session)
    : m_master(master),
      m_lp(master.GetLp()),
      m_problem(master.GetProblem()),
      m_demand(m_problem.demands[session]),
      m_session(session)
{
}

bool
SessionFormulation::Generate(Goal /*goal*/, double /*rate*/, std::vector<double>& /*spare*/)
{
    return false;
}

std::vector<double>
SessionFormulation::GetPrices(Goal goal) const
{
    std::vector<double> prices = m_master.GetPrices(m_session);
    for (double& price : prices)
    {
        price += goal == Goal::BANDWIDTH ? 1 : 0;
    }
    return prices;
}

double
SessionFormulation::GetTieBreaker(ArcIndex arc, const std::vector<double>& spare) const
{
    const double left = spare[m_problem.Resource(arc)] + m_demand.Owned(arc);
    const double room = m_problem.Room(m_demand, arc);
    const double crowding = m_demand.ceiling / (left + 0.02 * room);
    return room > 0 ? m_problem.length[arc] * std::clamp(crowding, 1.0, 1000.0) : INFINITE;
}

std::vector<double>
SessionFormulation::BreakTies(std::vector<double> prices,
                              double scale,
                              const std::vector<double>& spare) const
{
    for (ArcIndex arc = 0; arc < prices.size(); ++arc)
    {
        prices[arc] += prices[arc] < INFINITE ? 1e-13 * scale * GetTieBreaker(arc, spare) : 0;
    }
    return prices;
}

std::unique_ptr<SessionFormulation>
Formulate(Master& master, size_t session, const Cut& thinnest)
{
    const Problem& problem = master.GetProblem();
    const bool literal = problem.options.solver == Solver::LITERAL;
    switch (problem.options.strategy)
    {
    case Strategy::CODING:
        return literal                    ? MakeLiteralCoding(master, session)
               : problem.isRouter.empty() ? MakeArcCuts(master, session, thinnest)
                                          : MakeOverlayCuts(master, session);
    case Strategy::UNICAST:
        return literal ? MakeLiteralUnicast(master, session) : MakePathPacking(master, session);
    default:
        return literal ? MakeLiteralTrees(master, session) : MakeTreePacking(master, session);
    }
}

} // namespace ns3::cflow::detail
