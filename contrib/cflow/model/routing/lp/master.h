// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_MASTER_H
#define CFLOW_DETAIL_MASTER_H

#include "linear-program.h"
#include "model/routing/problem.h"

#include <map>

namespace ns3::cflow::detail
{

/**
 * The part of the LP that all strategies share: a rate for each session, and a row for each
 * resource, made when a column first loads it. Formulations add the rest.
 *
 * For the literal solver it writes out the paper's orientation: a variable for each arc, with a
 * row that keeps the arc's load below it.
 */
class Master
{
  public:
    explicit Master(const Problem& problem);

    const Problem& GetProblem() const;
    LinearProgram& GetLp();
    int GetRateColumn(size_t session) const;
    /**
     * @return the size of a row or column that a capacity limits. It stays within the sessions'
     * ceilings, so that a wide range of capacities shows in the limits and not in the matrix.
     */
    double GetSize(double amount) const;

    /**
     * Adds a column of a session.
     * @param loads what one unit of it sends on each arc, all of which must have room
     * @param rows its other coefficients
     */
    int AddColumn(size_t session,
                  const std::vector<ArcRate>& loads,
                  LinearProgram::Terms rows = {},
                  const std::string& name = {});
    /// @return the literal LP's variable for the capacity given to an arc
    int GetOrientationColumn(ArcIndex arc);
    /// Gives a column a slight gain or cost while SetSteering() is on, to choose among optima.
    void Steer(int column, double gain);

    /// Maximises a sum of columns, whose optimum is near `size`.
    void Maximize(double size, const LinearProgram::Terms& columns);
    /// Minimises what all columns send together, those added later too.
    void MinimizeBandwidth(double size);
    /// Scales the gains of Steer(), as a share of the objective. @return whether there are any
    bool SetSteering(double strength);

    /// @return by resource, the capacity that the last solution leaves
    std::vector<double> GetSpare() const;
    /// @return by resource, the dual value of its capacity
    std::vector<double> GetPrices() const;
    /// @return by arc, what a unit sent costs a session; INFINITE where it has no room
    std::vector<double> GetPrices(size_t session) const;

  private:
    /// @return more than a session can usefully send on a link. Far larger values cost precision.
    double GetMostLoad(const Demand& demand) const;
    /// @return the row that counts what a session sends on an arc
    int GetLoadRow(size_t session, ArcIndex arc);
    /// @return the row that counts what all sessions send on an arc, beyond what they own
    int GetFreeRow(ArcIndex arc);
    int GetCapacityRow(ArcIndex resource);
    double GetPrice(int row, double capacity) const;

    const Problem& m_problem;
    LinearProgram m_lp;
    std::vector<int> m_rateColumns;
    std::map<ArcIndex, int> m_capacityRows;
    std::map<ArcIndex, int> m_arcRows;
    std::map<ArcIndex, int> m_orientationColumns;
    std::vector<std::map<ArcIndex, int>> m_ownedRows; ///< By session.
    LinearProgram::Terms m_bandwidth;                 ///< Each column's gain when that is the goal.
    LinearProgram::Terms m_steered;
    double m_slowest = INFINITE; ///< The lowest ceiling.
    double m_fastest = 0;        ///< The highest.
    double m_lossFactor = 1;     ///< An estimate of the most that is sent for a unit to arrive.
    double m_mostLoad = 0;       ///< GetMostLoad() of all sessions.
    double m_steering = 0;
    bool m_minimizing = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_MASTER_H
