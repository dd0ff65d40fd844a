// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_SCENARIO_FILE_H
#define CFLOW_SCENARIO_FILE_H

#include "ns3/cflow-scenario.h"

#include <map>
#include <string>

namespace ns3::cflow
{

/**
 * Reads a scenario file or a topology file, told apart by content.
 * @param path the file
 * @param overrides values by scenario key, as on the command line, which replace the file's.
 *        `source`, `receivers` and `hosts` take names separated by commas, and the last two `all`.
 * @return the scenario, which may have no sessions
 * @throws Error with the file, the line and the cause
 */
Scenario ReadScenario(const std::string& path,
                      const std::map<std::string, std::string>& overrides = {});

} // namespace ns3::cflow

#endif // CFLOW_SCENARIO_FILE_H
