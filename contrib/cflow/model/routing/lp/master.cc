// SPDX-License-Identifier: GPL-2.0-or-later

#include "master.h"

#include <algorithm>

namespace ns3::cflow::detail
{

using Sense = LinearProgram::Sense;

Master::Master(const Problem& problem, bool hasPaths)
    : m_problem(problem),
      m_hasPaths(hasPaths),
      m_ownedRows(problem.commodities.size())
{
    for (const double delivery : problem.delivery)
    {
        m_lossFactor =
            std::max(1 / delivery, std::min(m_lossFactor / delivery, std::max(m_lossFactor, 1e3)));
    }
    for (const Commodity& commodity : problem.commodities)
    {
        m_rateColumns.push_back(
            m_lp.AddColumn(commodity.ceiling, {}, Name("chi", m_rateColumns.size())));
        m_slowest = std::min(m_slowest, commodity.ceiling);
        m_fastest = std::max(m_fastest, commodity.ceiling);
        m_mostLoad += GetMostLoad(commodity);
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
    const Commodity& commodity = m_problem.commodities[session];
    double cost = 0;
    for (const auto& [arc, sent] : loads)
    {
        AddLoadRows(session, {arc, sent}, rows);
        cost += sent * m_problem.Tariff(arc);
    }
    const int column = m_lp.AddColumn(GetSize(session, loads), rows, name);
    // The objective hardly sees so slow a session, so only a bound keeps its columns in scale.
    if (1e3 * commodity.ceiling < m_fastest)
    {
        m_lp.SetBounds(column, 0, GetMostLoad(commodity));
    }
    m_costs.push_back({column, -cost});
    if (m_minimizing)
    {
        m_lp.SetGain(column, -cost);
    }
    return column;
}

int
Master::GetOrientationColumn(ArcIndex arc)
{
    int& column = m_orientationColumns[arc];
    if (column == 0)
    {
        const ArcIndex resource = m_problem.LinkResource(arc);
        const int row = GetCapacityRow(resource);
        column = m_lp.AddColumn(GetSize(m_problem.capacity[resource]), {{row, 1}}, Name("C", arc));
    }
    return column;
}

double
Master::GetMostLoad(const Commodity& commodity) const
{
    // Should this ever bind, the proof shows it, since that counts the true capacities.
    return 100 * commodity.ceiling * commodity.receivers.size() * m_lossFactor;
}

double
Master::GetSize(double amount) const
{
    return std::clamp(amount, m_slowest, m_fastest);
}

double
Master::GetSize(size_t session, const std::vector<ArcRate>& loads) const
{
    const Commodity& commodity = m_problem.commodities[session];
    double size = commodity.ceiling;
    for (const ArcRate& load : loads)
    {
        size = std::min(size, GetSize(m_problem.Room(commodity, load.arc)));
    }
    return size;
}

void
Master::AddLoadRows(size_t session, ArcRate load, LinearProgram::Terms& rows)
{
    const Commodity& commodity = m_problem.commodities[session];
    const double owned = commodity.Owned(load.arc);
    if (owned == 0)
    {
        AddFreeRows(load, rows);
        return;
    }
    int& row = m_ownedRows[session][load.arc];
    if (row == 0)
    {
        const double free = m_problem.Least(m_problem.capacity, load.arc);
        row = m_lp.AddRow(GetSize(owned + free), {}, Sense::AT_MOST, owned);
        if (free > 0)
        {
            LinearProgram::Terms beyond{{row, -1}};
            AddFreeRows({load.arc, 1}, beyond);
            m_lp.AddColumn(std::min(GetSize(free), commodity.ceiling), beyond);
        }
    }
    rows.push_back({row, load.rate});
}

void
Master::AddFreeRows(ArcRate load, LinearProgram::Terms& rows)
{
    const bool literal = m_problem.options.solver == Solver::LITERAL;
    for (const Resource resource : m_problem.Resources(load.arc))
    {
        if (!literal || resource != m_problem.LinkResource(load.arc))
        {
            rows.push_back({GetCapacityRow(resource), load.rate});
            continue;
        }
        int& row = m_arcRows[load.arc];
        if (row == 0)
        {
            row = m_lp.AddRow(GetSize(m_problem.capacity[resource]),
                              {{GetOrientationColumn(load.arc), -1}},
                              Sense::AT_MOST,
                              0,
                              Name("load", load.arc));
        }
        rows.push_back({row, load.rate});
    }
}

int
Master::GetCapacityRow(Resource resource)
{
    int& row = m_capacityRows[resource];
    if (row == 0)
    {
        constexpr std::array KINDS{"orientation", "uplink", "downlink"};
        const CapacityPrice owner = DescribeResource(m_problem.network, resource);
        const auto name = Name(KINDS[static_cast<size_t>(owner.kind)], owner.index);
        const double capacity = m_problem.capacity[resource];
        const double limit = std::min(capacity, m_mostLoad);
        row = m_lp.AddRow(GetSize(capacity), {}, Sense::AT_MOST, limit, name);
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
Master::MinimizeCost(double size)
{
    m_minimizing = true;
    m_lp.SetObjective(size, m_costs);
}

double
Master::GetCost() const
{
    double cost = 0;
    for (const auto& [column, gain] : m_costs)
    {
        cost -= gain * m_lp.GetValue(column);
    }
    return cost;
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

double
Master::GetSteering() const
{
    return m_steering;
}

void
Master::SetThrift(double thrift)
{
    m_thrift = thrift;
}

std::optional<double>
Master::GetThrift() const
{
    return m_thrift;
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
    const bool thin = GetSize(capacity) < 1e-6 * size && m_hasPaths;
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
    const Commodity& commodity = m_problem.commodities[session];
    const std::vector<double> common = GetPrices();
    const auto price = [&](Resource resource) {
        return m_problem.capacity[resource] > 0 ? common[resource] : INFINITE;
    };
    std::vector<double> prices(m_problem.graph.ArcCount());
    for (ArcIndex arc = 0; arc < prices.size(); ++arc)
    {
        prices[arc] = price(m_problem.LinkResource(arc));
        m_problem.ForEnds(arc, [&](Resource end) { prices[arc] += price(end); });
    }
    for (ArcIndex arc = 0; arc < commodity.owned.size(); ++arc)
    {
        prices[arc] =
            commodity.owned[arc] > 0 && m_ownedRows[session].count(arc) == 0 ? 0 : prices[arc];
    }
    for (const auto& [arc, row] : m_ownedRows[session])
    {
        prices[arc] = std::min(prices[arc], GetPrice(row, m_problem.Room(commodity, arc)));
    }
    return prices;
}

std::vector<double>
Master::AddTariffs(std::vector<double> prices) const
{
    for (ArcIndex arc = 0; m_minimizing && arc < prices.size(); ++arc)
    {
        prices[arc] += m_problem.Tariff(arc);
    }
    return prices;
}

} // namespace ns3::cflow::detail
