// SPDX-License-Identifier: GPL-2.0-or-later

#include "multipliers.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// A round of pricing costs about as much as so many sweeps.
constexpr unsigned SWEEPS = 30;
/**
 * The penalty, as a share of the duals' size over the values'. A low one lets the values move
 * quickly and keeps the duals calm. Column generation took the fewest rounds from 0.03 to 0.1.
 */
constexpr double STIFFNESS = 0.05;

double
GetNorm(const std::vector<double>& numbers)
{
    return std::sqrt(std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0));
}

/// Rows that were added since the last solution have no activity yet.
void
SumActivities(const SparseProgram& program, LinearProgram::Solution& solution)
{
    solution.activities.assign(program.limits.size(), 0);
    for (size_t index = 0; index < program.columns.size(); ++index)
    {
        for (size_t i = program.columns[index].first; i < program.columns[index].last; ++i)
        {
            const auto [row, factor] = program.terms[i];
            solution.activities[row] += factor * solution.values[index];
        }
    }
}

/// @return what a unit of a column gains, less the prices of its rows
inline double
GetGain(const SparseProgram& program,
        const SparseProgram::Column& column,
        const std::vector<double>& duals)
{
    double gain = column.gain;
    for (size_t i = column.first; i < column.last; ++i)
    {
        gain -= program.terms[i].factor * std::max(0.0, duals[program.terms[i].index]);
    }
    return gain;
}

} // namespace

void
ApproachOptimum(const SparseProgram& program, LinearProgram::Solution& solution)
{
    auto& [values, activities, duals] = solution;
    SumActivities(program, solution);
    const double penalty = STIFFNESS * GetNorm(duals) / GetNorm(values);
    if (!std::isnormal(penalty))
    {
        return; // Nothing binds, or nothing is sent.
    }
    // A step that suits a column if all its rows bind is never too long.
    std::vector<double> steps;
    for (const auto& column : program.columns)
    {
        double curvature = 0;
        for (size_t i = column.first; i < column.last; ++i)
        {
            curvature += penalty * program.terms[i].factor * program.terms[i].factor;
        }
        steps.push_back(curvature > 0 ? 1 / curvature : 0);
    }
    for (unsigned sweep = 0; sweep < SWEEPS; ++sweep)
    {
        for (size_t row = 0; row < duals.size(); ++row)
        {
            duals[row] =
                std::max(0.0, duals[row]) + penalty * (activities[row] - program.limits[row]);
        }
        for (size_t index = 0; index < values.size(); ++index)
        {
            const auto& column = program.columns[index];
            const double gain = GetGain(program, column, duals);
            const double value =
                std::clamp(values[index] + gain * steps[index], column.least, column.most);
            const double change = value - std::exchange(values[index], value);
            for (size_t i = column.first; change != 0 && i < column.last; ++i)
            {
                const auto [row, factor] = program.terms[i];
                activities[row] += factor * change;
                duals[row] += penalty * factor * change;
            }
        }
    }
    for (double& dual : duals)
    {
        dual = std::max(0.0, dual);
    }
}

bool
IsOptimum(const SparseProgram& program, const LinearProgram::Solution& solution)
{
    const auto& [values, activities, duals] = solution;
    double excess = 0;
    double gap = 0;
    for (size_t row = 0; row < duals.size(); ++row)
    {
        excess = std::max(excess, activities[row] - program.limits[row]);
        gap += duals[row] * std::abs(activities[row] - program.limits[row]);
    }
    for (size_t index = 0; index < values.size(); ++index)
    {
        const auto& column = program.columns[index];
        const double gain = GetGain(program, column, duals);
        // A column can rise by about its size, which is 1, whatever its bound.
        gap += gain > 0 ? gain * std::min(1.0, column.most - values[index])
                        : gain * (column.least - values[index]);
    }
    // Flows are checked to the tolerance too, so the rows must be met with room to spare.
    return excess < LinearProgram::TOLERANCE / 10 && gap < LinearProgram::TOLERANCE;
}

bool
TrimToRows(const SparseProgram& program, LinearProgram::Solution& solution)
{
    auto& [values, activities, duals] = solution;
    // A pass mends one layer of rows: capacities, what is owned, hops, shares, and fairness.
    constexpr unsigned MOST_PASSES = 6;
    for (unsigned pass = 0; pass < MOST_PASSES; ++pass)
    {
        std::vector<double> filling(activities.size());
        activities.assign(activities.size(), 0);
        for (size_t index = 0; index < values.size(); ++index)
        {
            for (size_t i = program.columns[index].first; i < program.columns[index].last; ++i)
            {
                const auto [row, factor] = program.terms[i];
                activities[row] += factor * values[index];
                filling[row] += std::max(0.0, factor) * values[index];
            }
        }
        bool feasible = true;
        for (size_t index = 0; index < values.size(); ++index)
        {
            double part = 1;
            for (size_t i = program.columns[index].first; i < program.columns[index].last; ++i)
            {
                const auto [row, factor] = program.terms[i];
                const double excess = activities[row] - program.limits[row];
                if (factor > 0 && excess > LinearProgram::TOLERANCE)
                {
                    part = std::min(part, 1 - excess / filling[row]);
                }
            }
            feasible = feasible && part == 1;
            if ((values[index] *= part) < program.columns[index].least)
            {
                return false;
            }
        }
        if (feasible)
        {
            return true;
        }
    }
    return false;
}

} // namespace ns3::cflow::detail
