// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_INPUT_H
#define CFLOW_TOOL_INPUT_H

#include "arguments.h"
#include "formats/scenario/input-facts.h"
#include "formats/scenario/scenario-keys.h"

#include "ns3/cflow-routing.h"

// What the commands that take a scenario or a topology have in common.
namespace ns3::cflow::tool
{

/// The last group of scenario keys that has an effect on a command.
using LastGroup = detail::ScenarioKey::Group;

/// For a command's help.
extern const char* const INPUT_HELP;

/**
 * @return --json, then `own`, then the scenario keys. The keys after `last` are not listed, but are
 *         accepted, as they are in a file, so that one set of options serves every command.
 */
std::vector<Option> ListOptions(const std::vector<Option>& own, LastGroup last);

/**
 * Reads the operand, with the scenario keys among the options. An option that has no effect, such
 * as a key after `last`, gets a notice.
 * @throws Error also if an output would replace an input
 */
detail::InputFacts ReadInput(const Arguments& arguments, LastGroup last, bool needCapacities);

/// The same for a command that solves. @throws Error if there is no session
Scenario ReadProblem(const Arguments& arguments, LastGroup last);

/// Writes the notices from `first` on to standard error. Call it once the input has passed, so that
/// an error stands alone.
void PrintNotices(const std::vector<std::string>& notices, size_t first = 0);

/// @return --routing
Option GetRoutingOption();

/// @return the routing that --routing names, which is yet to be completed
std::optional<Routing> ReadGivenRouting(const Arguments& arguments, Scenario& scenario);

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_INPUT_H
