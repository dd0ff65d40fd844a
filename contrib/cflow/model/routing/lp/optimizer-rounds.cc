// SPDX-License-Identifier: GPL-2.0-or-later

// The rounds within one step of the Optimizer, and when they stop.

#include "optimizer.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// Seconds between reviews that nothing else calls for: about as often as one can read them.
constexpr double REVIEW_INTERVAL = 0.25;

/// Where few capacities bind, column generation ends within so many rounds.
constexpr unsigned PATIENCE = 10;
/// With no more columns, a round of the simplex method costs no more than a rough one.
constexpr size_t FEW_COLUMNS = 100;
/// At first, being short counts so many times as much as being cheap. From 1 to 3 did best.
constexpr double FIRST_THRIFT = 3;
/// Each search for rough prices narrows the gap by a half or so, until their errors are the limit.
constexpr unsigned MOST_SEARCHES = 10;

} // namespace

bool
Optimizer::Generate()
{
    m_spare = m_master.GetSpare();
    bool grown = false;
    for (size_t i = 0; i < m_formulations.size(); ++i)
    {
        grown |= m_formulations[i]->Generate(m_goal, m_rates[i], m_spare);
    }
    return grown;
}

bool
Optimizer::Search(double slack)
{
    bool grown = false;
    for (size_t i = 0; i < m_formulations.size() && m_goal != Goal::TIDINESS; ++i)
    {
        grown |= m_formulations[i]->Search(slack);
    }
    return grown;
}

bool
Optimizer::Explore()
{
    // Tariffs keep trees short already, and so do prices that have been explored.
    double thrift = m_goal == Goal::RATES && !m_master.GetThrift() ? FIRST_THRIFT : 0;
    LinearProgram::Solution exact = m_lp.GetSolution();
    // A stage adds enough columns to renew half of a basis, and halves the thrift.
    const size_t rounds = std::max<size_t>(5, exact.duals.size() / (2 * m_formulations.size()));
    const double fading = std::pow(0.5, 1.0 / rounds);
    // The simplex method is the quicker way to the last tenth of a percent.
    const double stall = std::max(1e-3, m_gap / 3);
    double before = INFINITE;
    bool stopped = false;
    for (unsigned stage = 1, searches = 0; !stopped; ++stage)
    {
        for (size_t round = 0; round < rounds && m_deadline.GetLeft() > 0; ++round)
        {
            m_master.SetThrift(thrift *= fading);
            Generate();
            m_lp.Approach();
        }
        const double merit = GetMerit(ReadRates());
        const bool rising =
            std::abs(merit - std::exchange(before, merit)) > stall * std::abs(merit);
        // What stops at a gap must not depend on the clock, and a review costs a third of a stage.
        if (m_gap > 0 ? !rising || stage % 3 == 0 : IsDue())
        {
            stopped = ReviewRough(exact, rising ? 0 : m_gap / (1 + searches));
        }
        if (!rising && !stopped)
        {
            // Rough duals give the better bound. Most of the gap is left for their own errors.
            if (m_gap == 0 || ++searches > MOST_SEARCHES)
            {
                break;
            }
            thrift = 0;
            const bool grown = Search(m_gap / 5);
            Appraise(m_gap / 5);
            stopped = IsWithin(m_best.merit, m_gap);
            if (!grown)
            {
                break;
            }
        }
    }
    m_master.SetThrift(0);
    m_lp.Rest();
    m_lp.SetSolution(std::move(exact));
    return !stopped;
}

bool
Optimizer::ReviewRough(LinearProgram::Solution& exact, double loss)
{
    LinearProgram::Solution rough = m_lp.GetSolution();
    const double merit = GetMerit(ReadRates());
    const bool trimmed = m_lp.Trim();
    const double best = std::max(m_best.merit, trimmed ? GetMerit(ReadRates()) : -INFINITE);
    if (loss > 0 && best < merit - std::abs(merit) * loss)
    {
        m_lp.SetSolution(rough);
        m_lp.Rest();
        m_lp.SetSolution(exact);
        SolveLp();
        exact = m_lp.GetSolution();
    }
    else if (!trimmed)
    {
        m_lp.SetSolution({exact.values, exact.activities, rough.duals});
    }
    m_rates = ReadRates();
    const bool stop = Review();
    m_lp.SetSolution(std::move(rough));
    return stop;
}

bool
Optimizer::Converge()
{
    // One session adds too few columns in a round to gain by it, and timely paths add rows too.
    const auto& all = m_problem.commodities;
    const bool explores = all.size() > 1 && HasWholeColumns(m_problem) &&
                          m_goal != Goal::TIDINESS &&
                          std::none_of(all.begin(), all.end(), std::mem_fn(&Commodity::delayBound));
    for (unsigned round = 1, patience = PATIENCE;; ++round)
    {
        const bool solved = SolveLp();
        m_rates = ReadRates();
        if (solved && GetMerit(m_rates) >= m_enough * (1 - 10 * DUST))
        {
            return true;
        }
        if ((IsDue() && Review()) || !solved)
        {
            break;
        }
        if (!Generate() && !Search(0))
        {
            m_converged = true;
            return true;
        }
        if (explores && round >= patience && m_lp.GetSolution().values.size() > FEW_COLUMNS)
        {
            if (!Explore())
            {
                break;
            }
            patience = round + 3 * PATIENCE;
        }
    }
    m_lp.SetSolution(m_best.solution);
    if (Sum(m_best.rates) > 0)
    {
        Carry(m_best.goal, m_best.claimed);
    }
    m_rates = m_best.rates;
    return false;
}

void
Optimizer::PlanReview(double duration)
{
    // Reviews take a tenth of the time at most.
    const double interval = std::min(REVIEW_INTERVAL, m_deadline.GetLeft() / 2);
    m_nextReview = m_deadline.GetSpent() + std::max(interval, 9 * duration);
}

bool
Optimizer::IsDue() const
{
    const bool watched = m_progress || m_deadline.GetLeft() < INFINITE;
    return m_gap > 0 || (watched && m_deadline.GetSpent() >= m_nextReview) ||
           m_deadline.GetLeft() <= 0;
}

bool
Optimizer::Review()
{
    const double start = m_deadline.GetSpent();
    const std::vector<double> rates = Carry(m_goal, m_rates);
    if (const double merit = GetMerit(rates); merit > m_best.merit)
    {
        m_best = {m_lp.GetSolution(), m_goal, m_rates, rates, merit};
    }
    Appraise(1);
    if (m_progress)
    {
        m_progress(m_best.merit, m_proof.bound);
    }
    PlanReview(m_deadline.GetSpent() - start);
    return Sum(m_best.rates) > 0 &&
           ((m_gap > 0 && IsWithin(m_best.merit, m_gap)) || m_deadline.HasPassed());
}

std::vector<double>
Optimizer::Carry(Goal goal, const std::vector<double>& claimed)
{
    m_spare = m_master.GetSpare();
    std::vector<double> rates;
    double level = INFINITE;
    for (size_t i = 0; i < claimed.size(); ++i)
    {
        rates.push_back(m_formulations[i]->Carry(goal, claimed[i], m_spare));
        level = m_aim.weights[i] > 0 ? std::min(level, rates[i] / m_aim.weights[i]) : level;
    }
    for (size_t i = 0; m_aim.together && i < rates.size(); ++i)
    {
        rates[i] = std::min(rates[i], std::max(m_aim.floors[i], m_aim.weights[i] * level));
    }
    return rates;
}

bool
Optimizer::IsWithin(double merit, double gap) const
{
    return (m_goal == Goal::RATES ? merit / m_proof.bound : m_proof.bound / -merit) >= 1 - gap;
}

} // namespace ns3::cflow::detail
