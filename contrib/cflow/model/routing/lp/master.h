// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_MASTER_H
#define CFLOW_DETAIL_MASTER_H

#include "linear-program.h"
#include "model/network/text.h"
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
    /// @param hasPaths whether any columns will be whole paths or trees, found by their prices
    Master(const Problem& problem, bool hasPaths);

    const Problem& GetProblem() const;
    LinearProgram& GetLp();
    int GetRateColumn(size_t session) const;
    /**
     * @return the size of a row or column that a capacity limits. It stays within the sessions'
     * ceilings, so that a wide range of capacities shows in the limits and not in the matrix.
     */
    double GetSize(double amount) const;
    /// @return the size of a column that sends `loads`
    double GetSize(size_t session, const std::vector<ArcRate>& loads) const;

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
    /// Minimises what all columns send at the problem's tariffs, those added later too.
    void MinimizeCost(double size);
    /// @return what the last solution sends, at those tariffs
    double GetCost() const;
    /// Scales the gains of Steer(), as a share of the objective. @return whether there are any
    bool SetSteering(double strength);
    double GetSteering() const;

    /// @return by resource, the capacity that the last solution leaves
    std::vector<double> GetSpare() const;
    /// @return by resource, the dual value of its capacity
    std::vector<double> GetPrices() const;
    /// @return by arc, what a session pays for the capacity; INFINITE where it has no room
    std::vector<double> GetPrices(size_t session) const;
    /// Adds the tariffs to those, if the cost is being minimised.
    std::vector<double> AddTariffs(std::vector<double> prices) const;

    /**
     * Says that the problem has proved hard. While `thrift` is above 0, the prices are not yet
     * to be trusted, and new trees should be short too: at 1, that counts as much as the prices.
     */
    void SetThrift(double thrift);
    /// @return nothing unless the problem is hard
    std::optional<double> GetThrift() const;

    /// @return a name for a row or column. Only a literal LP is written, so others have none.
    template <typename... Indices>
    std::string Name(const char* kind, Indices... indices) const
    {
        return m_problem.options.solver == Solver::LITERAL ? Text(kind, Text('_', indices)...) : "";
    }

  private:
    /// @return more than a session can usefully send on a link. Far larger values cost precision.
    double GetMostLoad(const Commodity& commodity) const;
    /// Adds to `rows` those that count what a session sends on an arc.
    void AddLoadRows(size_t session, ArcRate load, LinearProgram::Terms& rows);
    /// Adds those that count what all sessions send on it, beyond what they own.
    void AddFreeRows(ArcRate load, LinearProgram::Terms& rows);
    int GetCapacityRow(Resource resource);
    double GetPrice(int row, double capacity) const;

    const Problem& m_problem;
    bool m_hasPaths;
    LinearProgram m_lp;
    std::vector<int> m_rateColumns;
    std::map<Resource, int> m_capacityRows;
    std::map<ArcIndex, int> m_arcRows;
    std::map<ArcIndex, int> m_orientationColumns;
    std::vector<std::map<ArcIndex, int>> m_ownedRows; ///< By session.
    LinearProgram::Terms m_costs;                     ///< Each column's gain when that is the goal.
    LinearProgram::Terms m_steered;
    double m_slowest = INFINITE; ///< The lowest ceiling.
    double m_fastest = 0;        ///< The highest.
    double m_lossFactor = 1;     ///< An estimate of the most that is sent for a unit to arrive.
    double m_mostLoad = 0;       ///< GetMostLoad() of all sessions.
    double m_steering = 0;
    std::optional<double> m_thrift;
    bool m_minimizing = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_MASTER_H
