// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OPTIMIZER_H
#define CFLOW_DETAIL_OPTIMIZER_H

#include "session-formulation.h"

#include "ns3/cflow-solve.h"

namespace ns3::cflow::detail
{

/// An upper bound on the sum of the rates or on the lowest, with the prices that prove it.
struct Proof
{
    double bound = INFINITE;
    std::vector<Bottleneck> bottlenecks{};
};

/// Scales prices by resource so that, times the capacities, they sum to `bound`.
Proof MakeProof(const Problem& problem, const std::vector<double>& prices, double bound);

/**
 * The one core behind every strategy. It solves the Master, lets each session's SessionFormulation
 * add the rows and columns that the solution calls for, and repeats until none does.
 *
 * Fairness is a series of steps, each of which raises some rates and never lowers one.
 */
class Optimizer
{
  public:
    /// Takes a problem in which every session has a ceiling above 0, set from `thinnest`.
    Optimizer(const Problem& problem, const std::vector<Cut>& thinnest);

    /// Aims at the highest level, up to `most`, such that each rate is at least its weight times
    /// it.
    void AimTogether(const std::vector<double>& weights, double most = INFINITE);
    /// Aims at the highest sum of the rates whose weights are 1; the other weights are 0.
    void AimAtSum(const std::vector<double>& weights);
    /**
     * Solves for the objective that was set.
     * @param enough stop at this sum of the rates, which is known to be the optimum
     * @return whether it stopped there
     */
    bool Raise(double enough = INFINITE, const SolveProgress& progress = {});
    /// @return whether the duals of the last step show that a session's rate cannot rise further
    bool IsBlocked(size_t session) const;
    /// @return a bound on the objective, from the duals of the last step
    Proof Prove();
    /// Keeps the rates, lowers the bandwidth and finds the flows. No step may follow.
    std::vector<SessionRouting> Route();

    const LinearProgram& GetLp();

  private:
    void SolveLp();
    /// @return the rates of the LP's last solution
    std::vector<double> ReadRates() const;
    /// Solves and generates until nothing is added. @return whether `enough` stopped it first
    bool Converge(Goal goal, double enough, const SolveProgress& progress);

    const Problem& m_problem;
    Master m_master;
    LinearProgram& m_lp;
    std::vector<std::unique_ptr<SessionFormulation>> m_formulations;
    std::vector<double> m_floors;  ///< The rates before the current step.
    std::vector<double> m_rates;   ///< The rates that the formulations last checked.
    std::vector<double> m_weights; ///< Of the current step; 0 for sessions outside it.
    std::vector<int> m_fairRows;   ///< Of the current step; 0 for sessions outside it.
    int m_level = 0;               ///< The column of the common rate; 0 if a sum is raised.
    std::vector<double> m_spare;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OPTIMIZER_H
