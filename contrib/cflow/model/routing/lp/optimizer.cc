// SPDX-License-Identifier: GPL-2.0-or-later

#include "optimizer.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

using Sense = LinearProgram::Sense;

bool
HasPaths(const Problem& problem)
{
    return problem.options.strategy != Strategy::CODING || !problem.isRouter.empty() ||
           HasWholeColumns(problem);
}

} // namespace

Optimizer::Optimizer(const Problem& problem, const std::vector<Cut>& thinnest)
    : m_problem(problem),
      m_deadline(*problem.deadline),
      m_master(problem, HasPaths(problem)),
      m_lp(m_master.GetLp()),
      m_rates(problem.commodities.size()),
      m_approaches(problem.options.solver == Solver::AUTO && !HasPaths(problem))
{
    for (size_t session = 0; session < problem.commodities.size(); ++session)
    {
        m_formulations.push_back(Formulate(m_master, session, thinnest[session]));
    }
    // The first solution breaks fewer cuts than the next ones do, so it is one to fall back on.
    if (problem.options.timeLimit == 0)
    {
        PlanReview(0);
    }
}

void
Optimizer::SetProgress(SolveProgress progress)
{
    m_progress = std::move(progress);
}

const std::vector<double>&
Optimizer::GetRates() const
{
    return m_rates;
}

const LinearProgram&
Optimizer::GetLp()
{
    return m_lp;
}

void
Optimizer::AimTogether(const std::vector<double>& weights, double most)
{
    m_aim = {m_rates, weights, true};
    m_fairRows.assign(weights.size(), 0);
    double size = most;
    for (size_t i = 0; i < weights.size(); ++i)
    {
        const double ceiling = m_problem.commodities[i].ceiling;
        size = weights[i] > 0 ? std::min(size, ceiling / weights[i]) : size;
    }
    m_level = m_lp.AddColumn(size, {}, "chi");
    m_lp.SetBounds(m_level, 0, most);
    std::vector<double> highest = m_rates;
    for (size_t i = 0; i < weights.size(); ++i)
    {
        if (weights[i] > 0)
        {
            m_fairRows[i] = m_lp.AddRow(m_problem.commodities[i].ceiling,
                                        {{m_level, weights[i]}, {m_master.GetRateColumn(i), -1}},
                                        Sense::AT_MOST,
                                        0,
                                        m_master.Name("fair", i));
            highest[i] = std::max(highest[i], weights[i] * size);
        }
    }
    m_proof = {GetObjective(m_problem, m_aim, highest)};
    const double gain = m_problem.options.fairness == Fairness::MAX_MIN ? 1 : Sum(weights);
    m_master.Maximize(size * gain, {{m_level, gain}});
}

void
Optimizer::AimAtSum(const std::vector<double>& weights)
{
    m_aim = {m_rates, weights};
    m_level = 0;
    m_proof = {0};
    LinearProgram::Terms terms;
    double size = 0;
    for (size_t i = 0; i < weights.size(); ++i)
    {
        terms.push_back({m_master.GetRateColumn(i), weights[i]});
        size = std::max(size, weights[i] * m_problem.commodities[i].ceiling);
        m_proof.bound += m_problem.commodities[i].ceiling;
    }
    m_master.Maximize(size, terms);
}

void
Optimizer::AimAtCost(std::vector<double> rates, const std::vector<double>& weights)
{
    m_rates = std::move(rates);
    m_goal = m_problem.IsFrugal() ? Goal::COST : Goal::TIDINESS;
    m_aim = {m_rates, weights};
    m_proof = {0};
    LinearProgram::Terms terms;
    for (size_t i = 0; i < weights.size(); ++i)
    {
        // A session that keeps its routing has no use for what is free.
        m_aim.floors[i] = m_problem.commodities[i].Rises(m_rates[i]) ? m_rates[i] : 0;
        if (weights[i] > 0)
        {
            m_traded += std::exchange(m_aim.floors[i], 0);
            terms.push_back({m_master.GetRateColumn(i), -1});
        }
    }
    m_level = 0;
    if (m_traded > 0)
    {
        terms.push_back({m_level = m_lp.AddColumn(m_traded, {}, "chi"), 1});
        m_lp.AddRow(m_traded, terms, Sense::AT_MOST, 0, "total");
    }
    SetFloors(0);
    m_master.MinimizeCost(Sum(m_rates) * m_problem.GetUsualTariff());
    m_best.merit = -INFINITE;
}

void
Optimizer::SetFloors(double slack)
{
    for (size_t i = 0; i < m_aim.floors.size(); ++i)
    {
        const double demand = m_problem.commodities[i].demand;
        m_aim.floors[i] *= 1 - slack;
        m_lp.SetBounds(m_master.GetRateColumn(i), m_aim.floors[i], demand > 0 ? demand : INFINITE);
    }
    if (m_traded > 0)
    {
        m_lp.SetBounds(m_level, m_traded *= 1 - slack, INFINITE);
    }
}

bool
Optimizer::SolveLarge(double seconds)
{
    // The simplex method takes seconds from here on, and grows with the square of the rows.
    constexpr size_t MANY_ROWS = 3000;
    const size_t rows = m_lp.GetSolution().duals.size();
    if (rows < MANY_ROWS || !m_approaches || m_goal != Goal::RATES)
    {
        return false;
    }
    // It stays near the last solution of itself, and the slight gains would only slow it.
    const double steering = m_master.GetSteering();
    m_master.SetSteering(0);
    LinearProgram::Solution last = m_lp.GetSolution();
    // So many tries take about as long as the simplex method from no basis.
    m_approaches = m_lp.Approach(rows / 20, seconds);
    if (!m_approaches)
    {
        m_lp.SetSolution(std::move(last));
        m_master.SetSteering(steering);
    }
    return m_approaches;
}

bool
Optimizer::SolveLp()
{
    // There must be something to return. The literal solver has nothing before its end.
    const bool mayStop = Sum(m_best.rates) > 0 || m_problem.options.solver == Solver::LITERAL;
    // The floors are an earlier optimum, which rounding may have put just out of reach.
    for (const double slack : {0.0, 1e-9, 1e-8, 1e-7})
    {
        SetFloors(slack);
        const auto left = [&] { return mayStop ? m_deadline.GetLeft() : INFINITE; };
        if (SolveLarge(left()) || m_lp.Solve(left()))
        {
            return true;
        }
        if (mayStop && m_deadline.HasPassed())
        {
            return false;
        }
    }
    throw Error("GLPK found no optimum. Narrow the range of the capacities, weights or shares.");
}

std::vector<double>
Optimizer::ReadRates() const
{
    std::vector<double> rates = m_aim.floors;
    for (size_t i = 0; i < rates.size(); ++i)
    {
        const double rate = m_lp.GetValue(m_aim.together ? m_level : m_master.GetRateColumn(i));
        const double noise = (m_aim.together ? DUST : 1e-8) * m_problem.commodities[i].ceiling;
        if (m_aim.weights[i] * rate > rates[i] + noise)
        {
            rates[i] = m_aim.weights[i] * rate;
        }
    }
    return rates;
}

bool
Optimizer::Run(double gap, const Proof& known)
{
    m_gap = gap;
    m_enough = known.bound;
    m_converged = false;
    if (m_goal == Goal::RATES)
    {
        m_proof = known.bound < INFINITE ? known : m_proof;
        m_best.rates = m_rates;
        m_best.merit = GetMerit(m_rates);
    }
    // Steering must not cost any rate, nor show in the duals: check without it. Its strengths lie
    // far above the LP's tolerance and far below the objective, and fall while it costs any.
    for (const double steering : {1e-4, 1e-6, 0.0})
    {
        const bool rates = m_goal == Goal::RATES;
        if (rates)
        {
            m_master.SetSteering(steering);
        }
        m_finished = Converge();
        if (!m_finished)
        {
            return false;
        }
        m_best = {m_lp.GetSolution(), m_goal, m_rates, m_rates, GetMerit(m_rates)};
        if (!rates || !m_master.SetSteering(0))
        {
            break;
        }
        if (SolveLp() && GetMerit(ReadRates()) <= m_best.merit * (1 + 10 * DUST))
        {
            break;
        }
    }
    return true;
}

double
Optimizer::GetMerit(const std::vector<double>& rates) const
{
    const auto holds = [](double rate, double floor) { return rate >= floor * (1 - 10 * DUST); };
    if (!std::equal(rates.begin(), rates.end(), m_aim.floors.begin(), holds) ||
        (m_traded > 0 && Sum(rates) < (Sum(m_aim.floors) + m_traded) * (1 - EXACT / 10)))
    {
        return -INFINITE;
    }
    return m_goal == Goal::RATES ? GetObjective(m_problem, m_aim, rates) : -m_master.GetCost();
}

bool
Optimizer::IsBlocked(size_t session) const
{
    return m_fairRows[session] != 0 && m_lp.GetPrice(m_fairRows[session]) > 1e-6;
}

void
Optimizer::Appraise(double slack)
{
    // At any prices, the sessions together cannot spend more than all capacity is worth.
    Appraisal appraisal{m_master.GetPrices()};
    auto& [prices, worth, costs] = appraisal;
    worth = GetWorth(m_problem, prices);
    for (size_t i = 0; i < m_formulations.size(); ++i)
    {
        const std::vector<double> own = m_master.GetPrices(i);
        const std::vector<double>& owned = m_problem.commodities[i].owned;
        for (ArcIndex arc = 0; arc < owned.size(); ++arc)
        {
            worth += owned[arc] > 0 ? owned[arc] * own[arc] : 0;
        }
        const auto [perRate, credit, assumed] =
            m_formulations[i]->Appraise(m_master.AddTariffs(own), slack);
        for (const auto& [resource, price] : assumed)
        {
            prices[resource] += price;
            worth += price * m_problem.capacity[resource];
        }
        worth += credit;
        costs.push_back(perRate);
    }
    if (m_goal != Goal::RATES)
    {
        Proof proof = BoundCost(m_problem, m_aim, Sum(m_aim.floors) + m_traded, appraisal);
        m_proof = proof.bound >= m_proof.bound * (1 - 10 * DUST) ? std::move(proof) : m_proof;
        return;
    }
    const double level = m_aim.together ? m_lp.GetValue(m_level) : 0;
    Proof proof = BoundRates(m_problem, m_aim, level, appraisal);
    // The proof at the optimum is preferred, so that it does not matter when reviews were held.
    const double margin = slack == 0 ? EXACT : 0;
    m_proof = proof.bound < m_proof.bound * (1 + margin) ? std::move(proof) : m_proof;
}

Proof
Optimizer::Prove()
{
    if (std::exchange(m_converged, false))
    {
        Appraise(0);
    }
    return m_proof;
}

std::vector<SessionRouting>
Optimizer::Route()
{
    if (m_finished && m_goal == Goal::RATES && Sum(m_rates) > 0 && HasPaths(m_problem) &&
        m_problem.options.solver == Solver::AUTO && !m_problem.IsFrugal())
    {
        AimAtCost(m_rates, std::vector<double>(m_rates.size()));
        Run();
    }
    std::vector<SessionRouting> sessions;
    for (size_t i = 0; i < m_formulations.size(); ++i)
    {
        const Commodity& commodity = m_problem.commodities[i];
        sessions.push_back(commodity.Rises(m_rates[i])
                               ? m_formulations[i]->Route(m_rates[i], m_spare)
                               : commodity.intact);
    }
    return sessions;
}

} // namespace ns3::cflow::detail
