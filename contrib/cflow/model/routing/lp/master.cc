// SPDX-License-Identifier: GPL-2.0-or-later

#include "master.h"

#include "model/network/text.h"

#include <algorithm>

namespace ns3::cflow::detail
{

using Sense = LinearProgram::Sense;

Master::Master(const Problem& problem)
    : m_problem(problem),
      m_ownedRows(problem.demands.size())
{
    for (const double delivery : problem.delivery)
    {
        m_lossFactor =
            std::max(1 / delivery, std::min(m_lossFactor / delivery, std::max(m_lossFactor, 1e3)));
    }
    for (const Demand& demand : problem.demands)
    {
        m_rateColumns.push_back(
            m_lp.AddColumn(demand.ceiling, {}, Text("chi_", m_rateColumns.size())));
        m_slowest = std::min(m_slowest, demand.ceiling);
        m_fastest = std::max(m_fastest, demand.ceiling);
        m_mostLoad += GetMostLoad(demand);
    }
}

const Problem&
Master::GetProblem() const
{
    return m_problem;
}

LinearProgram&
Master::GetLp()
{
    return m_lp;
}

int
Master::GetRateColumn(size_t session) const
{
    return m_rateColumns[session];
}

int
Master::AddColumn(size_t session,
                  const std::vector<ArcRate>& loads,
                  LinearProgram::Terms rows,
                  const std::string& name)
{
    const Demand& demand = m_problem.demands[session];
    double size = demand.ceiling;
    double bandwidth = 0;
    for (const auto& [arc, sent] : loads)
    {
        rows.push_back({GetLoadRow(session, arc), sent});
        size = std::min(size, GetSize(m_problem.Room(demand, arc)));
        bandwidth += sent;
    }
    const int column = m_lp.AddColumn(size, rows, name);
    if (1e3 * demand.ceiling < m_fastest)
    {
        m_lp.SetBounds(column, 0, GetMostLoad(demand));
    }
    m_bandwidth.push_back({column, -bandwidth});
    if (m_minimizing)
    {
        m_lp.SetGain(column, -bandwidth);
    }
    return column;
}

int
Master::GetOrientationColumn(ArcIndex arc)
{
    int& column = m_orientationColumns[arc];
    if (column == 0)
    {
        const ArcIndex resource = m_problem.Resource(arc);
        const int row = GetCapacityRow(resource);
        column = m_lp.AddColumn(GetSize(m_problem.capacity[resource]), {{row, 1}}, Text("C_", arc));
    }
    return column;
}

double
Master::GetMostLoad(const Demand& demand) const
{
    // Should this ever bind, the proof shows it, since that counts the true capacities.
    return 100 * demand.ceiling * demand.receivers.size() * m_lossFactor;
}

double
Master::GetSize(double amount) const
{
    return std::clamp(amount, m_slowest, m_fastest);
}

int
Master::GetLoadRow(size_t session, ArcIndex arc)
{
    const double owned = m_problem.demands[session].Owned(arc);
    if (owned == 0)
    {
        return GetFreeRow(arc);
    }
    int& row = m_ownedRows[session][arc];
    if (row == 0)
    {
        const double free = m_problem.capacity[m_problem.Resource(arc)];
        row = m_lp.AddRow(GetSize(owned + free), {}, Sense::AT_MOST, owned);
        if (free > 0)
        {
            m_lp.AddColumn(std::min(GetSize(free), m_problem.demands[session].ceiling),
                           {{row, -1}, {GetFreeRow(arc), 1}});
        }
    }
    return row;
}

int
Master::GetFreeRow(ArcIndex arc)
{
    const ArcIndex resource = m_problem.Resource(arc);
    if (m_problem.options.solver != Solver::LITERAL)
    {
        return GetCapacityRow(resource);
    }
    int& row = m_arcRows[arc];
    if (row == 0)
    {
        row = m_lp.AddRow(GetSize(m_problem.capacity[resource]),
                          {{GetOrientationColumn(arc), -1}},
                          Sense::AT_MOST,
                          0,
                          Text("load_", arc));
    }
    return row;
}

int
Master::GetCapacityRow(ArcIndex resource)
{
    int& row = m_capacityRows[resource];
    if (row == 0)
    {
        const double capacity = m_problem.capacity[resource];
        const bool named = m_problem.options.solver == Solver::LITERAL;
        const auto name = named ? Text("orientation_", resource) : "";
        row = m_lp.AddRow(GetSize(capacity),
                          {},
                          Sense::AT_MOST,
                          std::min(capacity, m_mostLoad),
                          name);
    }
    return row;
}

void
Master::Steer(int column, double gain)
{
    m_steered.push_back({column, gain});
    if (!m_minimizing)
    {
        m_lp.SetGain(column, gain * m_steering * m_lp.GetObjectiveSize());
    }
}

void
Master::Maximize(double size, const LinearProgram::Terms& columns)
{
    m_lp.SetObjective(size, columns);
}

void
Master::MinimizeBandwidth(double size)
{
    m_minimizing = true;
    m_lp.SetObjective(size, m_bandwidth);
}

bool
Master::SetSteering(double strength)
{
    m_steering = strength;
    for (const auto& [column, gain] : m_steered)
    {
        m_lp.SetGain(column, gain * strength * m_lp.GetObjectiveSize());
    }
    return !m_steered.empty();
}

std::vector<double>
Master::GetSpare() const
{
    std::vector<double> spare = m_problem.capacity;
    for (const auto& [resource, row] : m_capacityRows)
    {
        spare[resource] = std::max(0.0, spare[resource] - m_lp.GetActivity(row));
    }
    return spare;
}

double
Master::GetPrice(int row, double capacity) const
{
    // The simplex method passes over a link so thin that filling it gains less than its tolerance.
    // At price 0, that link would draw every search for a cheap path, and spoil the proof.
    const double size = m_lp.GetObjectiveSize();
    const bool thin = GetSize(capacity) < 1e-6 * size && m_problem.HasPaths();
    return m_lp.GetPrice(row) +
           (thin ? 2 * LinearProgram::GAIN_TOLERANCE * size / GetSize(capacity) : 0);
}

std::vector<double>
Master::GetPrices() const
{
    std::vector<double> prices(m_problem.capacity.size());
    for (const auto& [resource, row] : m_capacityRows)
    {
        // The rounding error in the price of a vast link would swamp the proof.
        const double capacity = m_problem.capacity[resource];
        prices[resource] = capacity < m_mostLoad ? GetPrice(row, capacity) : 0;
    }
    return prices;
}

std::vector<double>
Master::GetPrices(size_t session) const
{
    const Demand& demand = m_problem.demands[session];
    const std::vector<double> common = GetPrices();
    std::vector<double> prices(common.size());
    for (ArcIndex arc = 0; arc < prices.size(); ++arc)
    {
        prices[arc] = m_problem.Room(demand, arc) > 0 ? common[m_problem.Resource(arc)] : INFINITE;
    }
    for (ArcIndex arc = 0; arc < demand.owned.size(); ++arc)
    {
        prices[arc] =
            demand.owned[arc] > 0 && m_ownedRows[session].count(arc) == 0 ? 0 : prices[arc];
    }
    for (const auto& [arc, row] : m_ownedRows[session])
    {
        const bool free = m_problem.capacity[m_problem.Resource(arc)] > 0;
        prices[arc] =
            std::min(free ? prices[arc] : INFINITE, GetPrice(row, m_problem.Room(demand, arc)));
    }
    return prices;
}

} // namespace ns3::cflow::detail
