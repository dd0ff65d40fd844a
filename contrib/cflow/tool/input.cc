// SPDX-License-Identifier: GPL-2.0-or-later

#include "input.h"

#include "formats/scenario/routing-file.h"
#include "model/network/text.h"
#include "outputs.h"
#include "report/escape.h"

#include "ns3/cflow-error.h"

#include <iostream>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

/// Adds a notice for each option that has no effect, such as a scenario key after `last`.
void
NoteIdleOptions(Scenario& scenario, const Arguments& arguments, LastGroup last)
{
    for (const auto& [name, value] : arguments.options)
    {
        if (const ScenarioKey* key = FindScenarioKey(name); key != nullptr && key->group > last)
        {
            scenario.notices.push_back("--" + name + " has no effect on this command.");
        }
    }
    for (const auto& [name, value] : arguments.ns3Options)
    {
        if (name == "ns3::PointToPointNetDevice::DataRate" ||
            name == "ns3::PointToPointChannel::Delay")
        {
            scenario.notices.push_back("--" + name +
                                       " has no effect: links are as the input says. "
                                       "See --defaultCapacity and --defaultDelay.");
        }
        else if (last < LastGroup::RUN && name.rfind("ns3::", 0) == 0)
        {
            scenario.notices.push_back("--" + name + " has no effect without a simulation.");
        }
    }
}

} // namespace

const char* const INPUT_HELP =
    "INPUT is a scenario file or a topology file. Options override the file's keys. With a\n"
    "topology, --source=A --receivers=B,C gives the session. Defaults are in [brackets].";

std::vector<Option>
ListOptions(const std::vector<Option>& own, LastGroup last)
{
    std::vector<Option> options{{"json", "", "write one JSON object instead of the tables"}};
    options.insert(options.end(), own.begin(), own.end());
    for (const auto& [name, group, value, help] : GetScenarioKeys())
    {
        options.push_back({std::string(name), value, group <= last ? help : ""});
    }
    return options;
}

InputFacts
ReadInput(const Arguments& arguments, LastGroup last, bool needCapacities)
{
    std::map<std::string, std::string> overrides;
    for (const auto& option : arguments.options)
    {
        if (FindScenarioKey(option.first) != nullptr)
        {
            overrides.insert(option);
        }
    }
    InputFacts facts = ParseInput(LoadText(arguments.operand, arguments.Get("encoding")),
                                  overrides,
                                  needCapacities);
    CheckOutputPaths(arguments, facts.topologyPath);
    NoteIdleOptions(facts.scenario, arguments, last);
    return facts;
}

Scenario
ReadProblem(const Arguments& arguments, LastGroup last)
{
    Scenario scenario = ReadInput(arguments, last, true).scenario;
    if (scenario.sessions.empty())
    {
        throw Error(Text(arguments.operand,
                         ": there is no session. Give one with --source=A --receivers=B,C; "
                         "`cflow info` lists the nodes."));
    }
    if (last < LastGroup::RUN && !scenario.events.empty())
    {
        scenario.notices.emplace_back("Events happen only in a simulation, and are left out here.");
    }
    if (last < LastGroup::RUN && !scenario.background.empty())
    {
        scenario.notices.emplace_back(
            "Background flows run only in a simulation, and are left out here.");
    }
    return scenario;
}

void
PrintNotices(const std::vector<std::string>& notices, size_t first)
{
    for (size_t i = first; i < notices.size(); ++i)
    {
        std::cerr << "cflow: notice: " + Printable(notices[i]) + '\n';
    }
}

Option
GetRoutingOption()
{
    return {"routing", "FILE", "your own: what solve --json wrote, or just its sessions[].arcs[]"};
}

std::optional<Routing>
ReadGivenRouting(const Arguments& arguments, Scenario& scenario)
{
    if (!arguments.Has("routing"))
    {
        return std::nullopt;
    }
    return ReadRouting(arguments.Get("routing"), scenario);
}

} // namespace ns3::cflow::tool
