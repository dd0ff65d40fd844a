// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_MULTIPLIERS_H
#define CFLOW_DETAIL_MULTIPLIERS_H

#include "linear-program.h"

namespace ns3::cflow::detail
{

/// A maximisation whose numbers are near 1, stored by column.
struct SparseProgram
{
    struct Column
    {
        double gain = 0;
        double least = 0;
        double most = 0;
        size_t first = 0; ///< Its terms start here,
        size_t last = 0;  ///< and end before here.
    };

    std::vector<double> limits; ///< By row: the most.
    std::vector<Column> columns;
    LinearProgram::Terms terms;
};

/**
 * The method of multipliers, for a fixed number of sweeps over the columns. A row's price is its
 * dual plus a penalty for its excess; each column in turn moves towards where its gain meets its
 * prices; and after each sweep the prices become the duals. Each sweep is linear in the terms.
 */
void ApproachOptimum(const SparseProgram& program, LinearProgram::Solution& solution);

/// @return whether a solution meets the rows, and its duals its objective, to the LP's tolerance
bool IsOptimum(const SparseProgram& program, const LinearProgram::Solution& solution);

/**
 * Makes a solution feasible by lowering, in proportion, the columns that overfill each row.
 * @return false if that takes a column below its least, or does not end
 */
bool TrimToRows(const SparseProgram& program, LinearProgram::Solution& solution);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_MULTIPLIERS_H
