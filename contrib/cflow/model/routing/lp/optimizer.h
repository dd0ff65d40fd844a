// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OPTIMIZER_H
#define CFLOW_DETAIL_OPTIMIZER_H

#include "proof.h"
#include "session-formulation.h"

#include "ns3/cflow-solve.h"

namespace ns3::cflow::detail
{

/**
 * The one core behind every strategy. It solves the Master, lets each session's SessionFormulation
 * add the rows and columns that the solution calls for, and repeats until none does.
 *
 * Fairness is a series of steps, each of which raises some rates and never lowers one. A step that
 * a gap or the time limit stops falls back on the best feasible solution that it has seen.
 */
class Optimizer
{
  public:
    /// Takes a problem in which every session has a ceiling above 0, set from `thinnest`.
    Optimizer(const Problem& problem, const std::vector<Cut>& thinnest);

    /// Aims at the highest level, up to `most`, that each rate reaches times its weight.
    void AimTogether(const std::vector<double>& weights, double most = INFINITE);
    /// Aims at the highest sum of the rates whose weights are 1; the other weights are 0.
    void AimAtSum(const std::vector<double>& weights);
    /// Aims at the least cost of some rates. Sessions whose weights are 1 may trade theirs.
    void AimAtCost(std::vector<double> rates, const std::vector<double>& weights);
    /**
     * Solves for the aim that was set.
     * @param gap stop within this share of the bound
     * @param known a bound on the rates from elsewhere
     * @return whether it reached the optimum
     */
    bool Run(double gap = 0, const Proof& known = {});
    /// @return whether the duals of the last step show that a session's rate cannot rise further
    bool IsBlocked(size_t session) const;
    /// @return the best bound for the last step's aim
    Proof Prove();
    /// Finds the hops and flows. No step may follow.
    std::vector<SessionRouting> Route();

    /// Sets who is told of the objective and its bound, a few times a second in a long step.
    void SetProgress(SolveProgress progress);
    const std::vector<double>& GetRates() const;
    const LinearProgram& GetLp();

  private:
    /// A solution of the LP, and what it is really worth.
    struct Standing
    {
        LinearProgram::Solution solution{};
        Goal goal = Goal::RATES;
        std::vector<double> claimed{}; ///< The rates that the LP gives.
        std::vector<double> rates{};   ///< Those that it carries.
        double merit = 0;              ///< The objective, or the negative of the cost.
    };

    /// Lowers the floors by a share, and tells the LP.
    void SetFloors(double slack);
    /// Tries the method of multipliers, if the LP has very many cuts. @return whether it solved
    bool SolveLarge(double seconds);
    /// @return false if the time ran out first
    bool SolveLp();
    /// @return the rates of the LP's last solution
    std::vector<double> ReadRates() const;
    /// Solves and generates until nothing is added. @return false if it was stopped before
    bool Converge();
    /// Lets all sessions add what the last solution calls for. @return whether any did
    bool Generate();
    /// The same for SessionFormulation::Search().
    bool Search(double slack);
    /// Generates columns for rough solutions, until few more are found. @return as Converge()
    bool Explore();

    /// Sets when the next Review() is due, after one that took so many seconds.
    void PlanReview(double duration);
    /// @return whether it is time for a Review()
    bool IsDue() const;
    /// Notes how good the last solution and its bound are. @return whether the step should stop
    bool Review();
    /**
     * The same for a rough solution, which is first made feasible, or else replaced by `exact`.
     * @param loss if above 0, the share of its merit beyond whose loss a new `exact` is solved for
     */
    bool ReviewRough(LinearProgram::Solution& exact, double loss);
    /// @return the part of some rates that the last solution carries, in the aim's proportions
    std::vector<double> Carry(Goal goal, const std::vector<double>& claimed);
    double GetMerit(const std::vector<double>& rates) const;
    /// Tightens m_proof by the prices of the last solution. `slack` is as for the formulations.
    void Appraise(double slack);
    bool IsWithin(double merit, double gap) const;

    const Problem& m_problem;
    Deadline& m_deadline;
    Master m_master;
    LinearProgram& m_lp;
    std::vector<std::unique_ptr<SessionFormulation>> m_formulations;
    std::vector<double> m_rates; ///< Those that the formulations last checked.
    bool m_approaches;           ///< Whether SolveLarge() may be tried: until it fails once.
    std::vector<double> m_spare;
    SolveProgress m_progress;
    double m_nextReview = 0; ///< Seconds after the start.

    // The current step
    Goal m_goal = Goal::RATES;
    Aim m_aim;
    std::vector<int> m_fairRows; ///< By session; 0 for those outside the step.
    int m_level = 0;             ///< The column of the common level, or of the sum that is traded.
    double m_traded = 0;         ///< That sum.
    double m_gap = 0;
    double m_enough = INFINITE; ///< An objective that is known to be the optimum.
    Proof m_proof;
    bool m_finished = false;  ///< Whether it reached the optimum.
    bool m_converged = false; ///< Whether the last duals are worth a thorough appraisal.
    Standing m_best;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OPTIMIZER_H
