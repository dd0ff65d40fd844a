// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LINEAR_PROGRAM_H
#define CFLOW_DETAIL_LINEAR_PROGRAM_H

#include <iosfwd>
#include <limits>
#include <set>
#include <string>
#include <vector>

struct glp_prob;

namespace ns3::cflow::detail
{

struct SparseProgram;

/**
 * A maximisation over variables that are not negative, which may grow between solves. This is the
 * only class that calls GLPK. Nothing is printed, and a fault there becomes an Error, unless the
 * user's program started GLPK first.
 *
 * Callers work in their own units and state the size that each row and column can reach. GLPK sees
 * numbers near 1, so its tolerances are relative to those sizes.
 */
class LinearProgram
{
  public:
    /// A coefficient: of a column when in a row, and of a row when in a column.
    struct Term
    {
        int index;
        double factor;
    };

    using Terms = std::vector<Term>;

    /// How a row relates to its limit.
    enum class Sense
    {
        AT_MOST,
        EQUAL,
    };

    /// Values in units of the sizes. A row or column that was added later has 0.
    struct Solution
    {
        std::vector<double> values{0};     ///< By column.
        std::vector<double> activities{0}; ///< By row.
        std::vector<double> duals{0};      ///< By row.
    };

    /// The share of a row's or column's size by which a solution may break its limit.
    static constexpr double TOLERANCE = 1e-9;
    /// The share of the objective's size that is not worth a change of one column by its size.
    static constexpr double GAIN_TOLERANCE = 1e-10;

    LinearProgram();
    ~LinearProgram();
    LinearProgram(const LinearProgram&) = delete;
    LinearProgram& operator=(const LinearProgram&) = delete;

    /// Adds a variable. Terms with the same index are summed. The name is for Write().
    int AddColumn(double size, const Terms& rows = {}, const std::string& name = {});
    /// Adds a constraint. Terms with the same index are summed.
    int AddRow(double size,
               const Terms& columns,
               Sense sense = Sense::AT_MOST,
               double limit = 0,
               const std::string& name = {});
    /// Empties a row that the last solution met with room to spare, so that it costs no time.
    void ClearRow(int row);
    /// Bounds a variable. `most` may be infinite.
    void SetBounds(int column, double least, double most);
    /// Replaces the objective, whose optimum should be near `size`.
    void SetObjective(double size, const Terms& columns);
    /// Changes one coefficient of the objective.
    void SetGain(int column, double gain);

    /**
     * Runs the simplex method from the last basis, for so many seconds at most.
     * @return whether it found an optimum. If not, the solution is the last feasible one.
     */
    bool Solve(double seconds = std::numeric_limits<double>::infinity());
    /**
     * Moves the last solution towards an optimum, at a small part of the cost of Solve(). At first
     * it meets the rows only roughly, but its duals change smoothly, where those of a basis leap
     * about. There must be no equations.
     * @param tries how often to go on, within so many seconds
     * @return whether it is now an optimum
     */
    bool Approach(size_t tries = 1, double seconds = std::numeric_limits<double>::infinity());
    /// Lowers the columns that such a solution has too much of. @return whether it is now feasible
    bool Trim();

    /// Lets Solve() pass over the columns that are now 0, until their duals call for them.
    void Rest();

    const Solution& GetSolution() const;
    /// Makes an earlier solution the last one.
    void SetSolution(Solution solution);
    double GetValue(int column) const;
    double GetActivity(int row) const;
    /// @return the gain from a unit more of a row's limit
    double GetDual(int row) const;
    /// @return the dual of an AT_MOST row, with rounding errors below 0 removed
    double GetPrice(int row) const;
    double GetObjectiveSize() const;

    /**
     * Writes CPLEX LP format, without upper bounds, and with variables that count `unit`s.
     * @param worth multiplies the objective; if negative, that is a cost
     */
    void Write(std::ostream& out, double unit, double worth = 1) const;

  private:
    /// Runs calls to GLPK, which must hold nothing that needs a destructor.
    template <typename Calls>
    void Guard(Calls calls);
    /// As Solve(), but without the columns that rest.
    bool RunSimplex(double seconds);
    SparseProgram Copy();
    /// Fills m_indices and m_factors, from position 1 as GLPK wants. @return their number
    int Pack(Terms terms, const std::vector<double>& sizes, double size, bool isRow);

    glp_prob* m_glpk = nullptr;
    unsigned m_epoch;                  ///< A fault in GLPK frees all problems, and ends an epoch.
    std::vector<double> m_rowSizes{0}; ///< Rows count from 1.
    std::vector<double> m_columnSizes{0}; ///< So do columns.
    double m_objectiveSize = 1;
    /// New rows keep the basis dual feasible. And from no basis, the primal method stalls on flows.
    bool m_preferDual = true;
    bool m_solved = false; ///< Whether there is a basis to start from.
    Solution m_solution;
    std::set<int> m_resting; ///< Columns that GLPK sees as fixed at 0.
    std::vector<int> m_indices;
    std::vector<double> m_factors;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LINEAR_PROGRAM_H
