// SPDX-License-Identifier: GPL-2.0-or-later

#include "parameters.h"

#include "formats/scenario/scenario-keys.h"
#include "formats/text/scanning.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "tool/ns3-options.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

void
CheckNetworkKeys(const Parameters& parameters)
{
    const bool generated = parameters.count("model") != 0;
    if (generated == (parameters.count("topology") != 0))
    {
        throw Error("each run needs either a topology or a model, and not both.");
    }
    for (const auto& [key, value] : SelectScenarioKeys(parameters))
    {
        if (FindScenarioKey(key)->group == ScenarioKey::Group::READ)
        {
            ReadOptions read;
            SetOption(read, key, value);
            if (generated && key != "linkModel" && key != "loss")
            {
                throw Error(key + " is for a topology file, not for a model.");
            }
        }
    }
    for (const Option& option : GetModelOptions())
    {
        if (!generated && parameters.count(option.name) != 0)
        {
            throw Error(option.name + " is for a model, not for a topology file.");
        }
    }
    if (generated)
    {
        CheckModel(parameters);
    }
}

/// A run takes its settings from the scenario, and would ignore the attribute of the same name.
void
CheckNotShadowed(const std::string& attribute)
{
    for (const ScenarioKey& key : GetScenarioKeys())
    {
        // Version 1 of studies has these two only as attributes. SelectScenarioKeys() takes them.
        const bool released = key.name == "capacityShare" || key.name == "port";
        if (!released && Lower(attribute) == Lower(Text("ns3::cflow::Settings::", key.name)))
        {
            throw Error(Text(attribute, " is for scripts. Use the scenario key ", key.name, "."));
        }
    }
}

} // namespace

NewSession
GetNewSession(const Parameters& parameters)
{
    return static_cast<NewSession>(FindName("newSession",
                                            GetOr(parameters, "newSession", "none"),
                                            {"none", "incremental", "reoptimize"}));
}

bool
IsOn(const Parameters& parameters, const std::string& key)
{
    return FindName(key, GetOr(parameters, key, "false"), {"false", "true"}) == 1;
}

size_t
GetWeightNumber(const std::string& key)
{
    const std::string prefix = "weight";
    const size_t number = key.rfind(prefix, 0) == 0 ? std::strtoul(&key[prefix.size()], {}, 10) : 0;
    return key == prefix + std::to_string(number) ? number : 0;
}

void
SetOptions(const Parameters& parameters, SolveOptions& solve, RunOptions& run)
{
    for (const auto& [key, value] : SelectScenarioKeys(parameters))
    {
        const auto group = FindScenarioKey(key)->group;
        if (group == ScenarioKey::Group::SOLVE || group == ScenarioKey::Group::RUN)
        {
            SetOption(solve, run, key, value);
        }
    }
}

std::vector<std::string_view>
ListParameters()
{
    Names names{"model",
                "overlay",
                "newSession",
                "packets",
                "steiner",
                "maxCost",
                "uplink",
                "downlink"};
    for (const auto* options : {&GetModelOptions(), &GetSessionOptions()})
    {
        for (const Option& option : *options)
        {
            names.emplace_back(option.name);
        }
    }
    for (const ScenarioKey& key : GetScenarioKeys())
    {
        names.push_back(key.name);
    }
    return names;
}

bool
IsParameter(const std::string& key)
{
    static const Names names = ListParameters();
    return std::find(names.begin(), names.end(), key) != names.end() || GetWeightNumber(key) > 0 ||
           (IsNs3Option(key) && key != "RngRun");
}

Parameters
SelectScenarioKeys(const Parameters& parameters)
{
    Parameters keys;
    std::copy_if(parameters.begin(),
                 parameters.end(),
                 std::inserter(keys, keys.end()),
                 [](const auto& entry) { return FindScenarioKey(entry.first) != nullptr; });
    keys.erase("topology");
    for (const auto& [attribute, key] :
         {std::pair{"CapacityShare", "capacityShare"}, {"Port", "port"}})
    {
        if (const auto found = parameters.find(Text("ns3::cflow::Settings::", attribute));
            found != parameters.end())
        {
            keys.emplace(key, found->second);
        }
    }
    return keys;
}

void
CheckParameters(const Parameters& parameters)
{
    const auto has = [&](const char* key) { return parameters.count(key) != 0; };
    CheckNetworkKeys(parameters);
    SolveOptions solve;
    RunOptions run;
    SetOptions(parameters, solve, run);
    for (const auto& [key, value] : parameters)
    {
        if (IsNs3Option(key))
        {
            CheckNotShadowed(key);
            SetNs3Option(key, value);
        }
        if (GetWeightNumber(key) > 0 && ParseNumber(key, value) <= 0)
        {
            throw Error(key + " must be above 0.");
        }
    }
    ParseMembers(GetOr(parameters, "members", "all"), 0);
    ParseCount("sessions", GetOr(parameters, "sessions", "1"));
    IsOn(parameters, "steiner");
    Network empty;
    AmendNetwork(empty, parameters);
    const bool incremental = GetNewSession(parameters) == NewSession::INCREMENTAL;
    if (IsOn(parameters, "packets") && incremental)
    {
        throw Error("newSession: incremental is for the LP alone. With packets, use a scenario "
                    "with events and replan.");
    }
    if (IsOn(parameters, "overlay") && has("hosts"))
    {
        throw Error("overlay makes the members the only hosts, so it cannot go with hosts.");
    }
    if (has("members") && (has("source") || has("receivers")))
    {
        throw Error("members draws the sessions, so it cannot go with source or receivers.");
    }
    if (!has("members") && (has("sessions") || has("newSession")))
    {
        throw Error("sessions and newSession need members.");
    }
}

} // namespace ns3::cflow::tool
