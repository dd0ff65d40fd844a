// SPDX-License-Identifier: GPL-2.0-or-later

#include "optimizer.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

double
Sum(const std::vector<double>& values)
{
    return std::accumulate(values.begin(), values.end(), 0.0);
}

} // namespace

Proof
MakeProof(const Problem& problem, const std::vector<double>& prices, double bound)
{
    const auto& capacity = problem.capacity;
    const double worth = std::inner_product(prices.begin(), prices.end(), capacity.begin(), 0.0);
    Proof proof{bound};
    for (ArcIndex resource = 0; resource < prices.size() && bound < INFINITE; ++resource)
    {
        if (prices[resource] * capacity[resource] > 10 * DUST * worth)
        {
            proof.bottlenecks.push_back({resource, prices[resource] * bound / worth});
        }
    }
    return proof;
}

Optimizer::Optimizer(const Problem& problem, const std::vector<Cut>& thinnest)
    : m_problem(problem),
      m_master(problem),
      m_lp(m_master.GetLp()),
      m_rates(problem.demands.size())
{
    for (size_t session = 0; session < problem.demands.size(); ++session)
    {
        m_formulations.push_back(Formulate(m_master, session, thinnest[session]));
    }
}

const LinearProgram&
Optimizer::GetLp()
{
    return m_lp;
}

void
Optimizer::AimTogether(const std::vector<double>& weights, double most)
{
    m_weights = weights;
    m_fairRows.assign(weights.size(), 0);
    double size = most;
    for (size_t i = 0; i < weights.size(); ++i)
    {
        size = weights[i] > 0 ? std::min(size, m_problem.demands[i].ceiling / weights[i]) : size;
    }
    m_level = m_lp.AddColumn(size, {}, "chi");
    m_lp.SetBounds(m_level, 0, most);
    for (size_t i = 0; i < weights.size(); ++i)
    {
        if (weights[i] > 0)
        {
            m_fairRows[i] = m_lp.AddRow(m_problem.demands[i].ceiling,
                                        {{m_level, weights[i]}, {m_master.GetRateColumn(i), -1}},
                                        LinearProgram::Sense::AT_MOST,
                                        0,
                                        Text("fair_", i));
        }
    }
    const double gain = m_problem.options.fairness == Fairness::MAX_MIN ? 1 : Sum(weights);
    m_master.Maximize(size * gain, {{m_level, gain}});
}

void
Optimizer::AimAtSum(const std::vector<double>& weights)
{
    m_weights = weights;
    m_level = 0;
    LinearProgram::Terms terms;
    double size = 0;
    for (size_t i = 0; i < weights.size(); ++i)
    {
        terms.push_back({m_master.GetRateColumn(i), weights[i]});
        size = std::max(size, weights[i] * m_problem.demands[i].ceiling);
    }
    m_master.Maximize(size, terms);
}

void
Optimizer::SolveLp()
{
    // The floors are an earlier optimum, which rounding may have put just out of reach.
    for (const double slack : {0.0, 1e-9, 1e-8, 1e-7})
    {
        for (size_t i = 0; i < m_floors.size(); ++i)
        {
            m_floors[i] *= 1 - slack;
            m_lp.SetBounds(m_master.GetRateColumn(i), m_floors[i], INFINITE);
        }
        if (m_lp.Solve())
        {
            return;
        }
    }
    throw Error("GLPK found no optimum. Narrow the range of the capacities, weights or shares.");
}

std::vector<double>
Optimizer::ReadRates() const
{
    std::vector<double> rates = m_floors;
    for (size_t i = 0; i < rates.size(); ++i)
    {
        const double rate = m_lp.GetValue(m_level != 0 ? m_level : m_master.GetRateColumn(i));
        const double noise = (m_level != 0 ? DUST : 1e-8) * m_problem.demands[i].ceiling;
        if (m_weights[i] * rate > rates[i] + noise)
        {
            rates[i] = m_weights[i] * rate;
        }
    }
    return rates;
}

bool
Optimizer::Converge(Goal goal, double enough, const SolveProgress& progress)
{
    for (bool grown = true; grown;)
    {
        SolveLp();
        m_rates = ReadRates();
        m_spare = m_master.GetSpare();
        if (progress)
        {
            progress(Sum(m_rates), enough);
        }
        if (Sum(m_rates) >= enough * (1 - 10 * DUST))
        {
            return true;
        }
        grown = false;
        for (size_t i = 0; i < m_formulations.size(); ++i)
        {
            grown |= m_formulations[i]->Generate(goal, m_rates[i], m_spare);
        }
    }
    return false;
}

bool
Optimizer::Raise(double enough, const SolveProgress& progress)
{
    m_floors = m_rates;
    const auto value = [&](const std::vector<double>& rates) {
        return m_level != 0
                   ? m_lp.GetValue(m_level)
                   : std::inner_product(rates.begin(), rates.end(), m_weights.begin(), 0.0);
    };
    // Steering must not cost any rate, nor show in the duals: check without it.
    for (const double steering : {1e-4, 1e-6, 0.0})
    {
        m_master.SetSteering(steering);
        const bool met = Converge(Goal::RATES, enough, progress);
        if (!m_master.SetSteering(0))
        {
            return met;
        }
        const double steered = value(m_rates);
        SolveLp();
        if (value(ReadRates()) <= steered * (1 + 10 * DUST))
        {
            break;
        }
    }
    return false;
}

bool
Optimizer::IsBlocked(size_t session) const
{
    return m_fairRows[session] != 0 && m_lp.GetPrice(m_fairRows[session]) > 1e-6;
}

Proof
Optimizer::Prove()
{
    // At any prices, the sessions together cannot spend more than all capacity is worth.
    std::vector<double> prices = m_master.GetPrices();
    double worth =
        std::inner_product(prices.begin(), prices.end(), m_problem.capacity.begin(), 0.0);
    std::vector<double> costs;
    for (size_t i = 0; i < m_formulations.size(); ++i)
    {
        const std::vector<double> own = m_master.GetPrices(i);
        const std::vector<double>& owned = m_problem.demands[i].owned;
        for (ArcIndex arc = 0; arc < owned.size(); ++arc)
        {
            worth += owned[arc] > 0 ? owned[arc] * own[arc] : 0;
        }
        const auto [perRate, credit, assumed] = m_formulations[i]->Appraise(own);
        for (const auto& [resource, price] : assumed)
        {
            prices[resource] += price;
            worth += price * m_problem.capacity[resource];
        }
        worth += credit;
        costs.push_back(perRate);
    }
    if (m_level == 0)
    {
        for (size_t i = 0; i < costs.size(); ++i)
        {
            worth += (1 - costs[i]) * (costs[i] < 1 ? m_problem.demands[i].ceiling : m_floors[i]);
        }
        return MakeProof(m_problem, prices, worth);
    }

    double costPerLevel = 0;
    for (size_t i = 0; i < costs.size(); ++i)
    {
        if (m_weights[i] * m_lp.GetValue(m_level) >= m_floors[i] * (1 - 10 * DUST))
        {
            costPerLevel += costs[i] * m_weights[i];
        }
        else
        {
            worth -= costs[i] * m_floors[i];
        }
    }
    if (!(costPerLevel > 0))
    {
        return {};
    }
    const double level = std::max(0.0, worth) / costPerLevel;
    double sum = 0;
    for (size_t i = 0; i < costs.size(); ++i)
    {
        sum += std::max(m_floors[i], m_weights[i] * level);
    }
    const bool lowest = m_problem.options.fairness == Fairness::MAX_MIN;
    return MakeProof(m_problem, prices, lowest ? level : sum);
}

std::vector<SessionRouting>
Optimizer::Route()
{
    const SolveOptions& options = m_problem.options;
    if (Sum(m_rates) > 0 &&
        (options.leastBandwidth || (m_problem.HasPaths() && options.solver == Solver::AUTO)))
    {
        m_floors = m_rates;
        m_weights.assign(m_weights.size(), 0);
        m_master.MinimizeBandwidth(Sum(m_rates));
        Converge(options.leastBandwidth ? Goal::BANDWIDTH : Goal::TIDINESS, INFINITE, {});
    }
    std::vector<SessionRouting> sessions;
    for (size_t i = 0; i < m_formulations.size(); ++i)
    {
        const SessionRouting& intact = m_problem.demands[i].intact;
        const bool raised = m_rates[i] > intact.rate * (1 + 1e-7);
        sessions.push_back(raised ? m_formulations[i]->Route(m_rates[i], m_spare) : intact);
    }
    return sessions;
}

} // namespace ns3::cflow::detail
