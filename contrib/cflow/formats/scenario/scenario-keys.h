// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SCENARIO_KEYS_H
#define CFLOW_DETAIL_SCENARIO_KEYS_H

#include "ns3/cflow-scenario.h"
#include "ns3/cflow-topology-file.h"

#include <string_view>

namespace ns3::cflow::detail
{

/// A scenario key that is also an option of the command line.
struct ScenarioKey
{
    /// What the key sets.
    enum class Group
    {
        NODES, ///< topology, source, receivers and hosts, which only ReadScenario() takes
        READ,  ///< a field of ReadOptions
        SOLVE, ///< a field of SolveOptions
        RUN,   ///< a field of RunOptions
    };

    std::string_view name;
    Group group;
    std::string value; ///< For help: "RATE", "planned|adaptive". Empty for a switch.
    std::string help;  ///< One line, with the default.
};

/// Every key that ReadScenario() takes as an override, in the order for --help.
const std::vector<ScenarioKey>& GetScenarioKeys();

/// The key of this name, or null.
const ScenarioKey* FindScenarioKey(std::string_view name);

/// Throws the Error for an unknown key, with the nearest of the keys and of `others`.
[[noreturn]] void RefuseKey(std::string_view name, std::vector<std::string_view> others = {});

/// Sets a key of the groups SOLVE and RUN. Throws for a bad value, and for any other key.
void SetOption(SolveOptions& solve, RunOptions& run, std::string_view key, std::string_view value);

/// Sets a key of the group READ. Throws for a bad value, and for any other key.
void SetOption(ReadOptions& read, std::string_view key, std::string_view value);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SCENARIO_KEYS_H
