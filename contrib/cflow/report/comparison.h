// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_COMPARISON_H
#define CFLOW_DETAIL_COMPARISON_H

#include "report/json/json-writer.h"
#include "report/tables/document.h"
#include "result.h"

namespace ns3::cflow::detail
{

/// One strategy on a scenario.
struct Contender
{
    std::string name;
    Report report;          ///< Without a simulation, only the scenario and the routing.
    bool solved = false;    ///< Whether there is a routing.
    bool simulated = false; ///< Whether there are measurements.
    std::string refusal{};  ///< Why it was not solved, or not simulated.

    /// Needs `solved`.
    Result GetResult() const;
};

/// Coding comes first, and tree packing is called "trees".
using Comparison = std::vector<Contender>;

/// @return the scenario, one row for each strategy, the coding advantage and any failures
Document TabulateComparison(const Scenario& scenario, const Comparison& comparison);

/// @return the same with a chart, and a picture of each routing
Document IllustrateComparison(const Scenario& scenario,
                              const Comparison& comparison,
                              std::optional<NodeIndex> receiver);

/// Writes `codingAdvantage` and `strategies`.
void WriteComparisonMembers(JsonWriter& json, const Comparison& comparison);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_COMPARISON_H
