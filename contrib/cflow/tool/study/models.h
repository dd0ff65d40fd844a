// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_STUDY_MODELS_H
#define CFLOW_TOOL_STUDY_MODELS_H

#include "tool/arguments.h"

#include "ns3/cflow-scenario.h"

// Generators by name, for `cflow generate` and for studies: the same parameters and RngRun give the
// same network and sessions in both.
namespace ns3::cflow::tool
{

/// Values by key, as users write them.
using Parameters = std::map<std::string, std::string>;

/// @return the value of `key`, or `fallback`
std::string GetOr(const Parameters& parameters,
                  const std::string& key,
                  const std::string& fallback = "");

/// The keys that describe a generated network, besides `model`, `linkModel` and `loss`.
const std::vector<Option>& GetModelOptions();

/// The keys that ask for random sessions.
const std::vector<Option>& GetSessionOptions();

/// A line for each model, for the help.
std::string DescribeModels();

/// Throws for an unknown `model`, a value of the wrong kind, or a key that the model does not take.
void CheckModel(const Parameters& parameters);

/// The network of `model`, with its own session if it has one.
Scenario GenerateModel(const Parameters& parameters);

/// The random sessions that `members` and `sessions` ask for, and `extra` more.
std::vector<Session> DrawSessions(const Network& network,
                                  const Parameters& parameters,
                                  uint32_t extra = 0);

/// How many of so many nodes a value of `members` stands for: "5", "50%" or "all".
uint32_t ParseMembers(const std::string& text, size_t nodes);

/// Applies `uplink` and `downlink` to every node, and draws the links' costs up to `maxCost`.
void AmendNetwork(Network& network, const Parameters& parameters);

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_STUDY_MODELS_H
