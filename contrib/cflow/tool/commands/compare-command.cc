// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"
#include "model/network/names.h"
#include "report/comparison.h"
#include "report/json/result-json.h"
#include "tool/input.h"
#include "tool/outputs.h"
#include "tool/work.h"

#include <algorithm>
#include <iostream>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;

/// A strategy that cannot be simulated may still have a rate.
Contender
Try(const std::string& name,
    const Scenario& scenario,
    bool packets,
    const std::optional<Routing>& given = {})
{
    Contender contender{name, {scenario, {}, {}, 0, 0, 0, {}, {}, {}, {}}};
    try
    {
        if (packets)
        {
            RunExtras extras;
            extras.routing = given;
            contender.report = RunWithProgress(scenario, extras, name + ": ");
            contender.solved = contender.simulated = true;
            return contender;
        }
    }
    catch (const Error& error)
    {
        contender.refusal = error.what();
    }
    try
    {
        contender.report.routing = SolveWithProgress(scenario, given, name + ": ");
        contender.solved = true;
        NoteTimeLimit(contender.report.routing, scenario.solve, contender.report.scenario.notices);
    }
    catch (const Error& error)
    {
        contender.refusal = error.what();
    }
    return contender;
}

Comparison
TryAll(const Scenario& scenario, bool packets, const std::optional<Routing>& given)
{
    // What is wrong with the user's own routing is bad input, and no refusal of one row.
    if (given || !scenario.solve.routingAlgorithm.empty())
    {
        SolveWithProgress(scenario, given);
    }
    Comparison comparison;
    Scenario variant = scenario;
    variant.solve.routingAlgorithm.clear();
    for (const auto strategy :
         {Strategy::CODING, Strategy::TREES, Strategy::WIDEST_TREE, Strategy::UNICAST})
    {
        variant.solve.strategy = strategy;
        variant.solve.hosts.reset();
        comparison.push_back(Try(NameOf(strategy), variant, packets));
        if (strategy == Strategy::CODING)
        {
            variant.solve.hosts = scenario.solve.hosts.value_or(std::vector<NodeIndex>{});
            comparison.push_back(Try("overlay", variant, packets));
        }
    }
    if (given || !scenario.solve.routingAlgorithm.empty())
    {
        comparison.push_back(Try("own", scenario, packets, given));
    }
    if (std::none_of(comparison.begin(), comparison.end(), [](const Contender& contender) {
            return contender.refusal.empty();
        }))
    {
        throw Error(comparison.front().refusal);
    }
    return comparison;
}

Status
RunCompare(const Arguments& arguments)
{
    const bool packets = arguments.GetFlag("packets", true);
    Scenario scenario = ReadProblem(arguments, packets ? LastGroup::RUN : LastGroup::SOLVE);
    const auto given = ReadGivenRouting(arguments, scenario);
    Outputs outputs(arguments, scenario);
    ChooseTimeResolution(scenario);
    const Comparison comparison = TryAll(scenario, packets, given);

    Status status = DONE;
    const size_t common = scenario.notices.size();
    for (const auto& contender : comparison)
    {
        status =
            std::max(status,
                     contender.simulated ? GetStatus(contender.report.verdict, arguments) : DONE);
        const auto& notices = contender.report.scenario.notices;
        for (size_t i = common; i < notices.size(); ++i)
        {
            scenario.notices.push_back(contender.name + ": " + notices[i]);
        }
    }
    if (outputs.WantsPage())
    {
        outputs.WritePage("compare",
                          IllustrateComparison(scenario, comparison, outputs.GetReceiver()));
    }
    PrintNotices(scenario.notices);
    if (arguments.GetFlag("json"))
    {
        WriteJsonObject(std::cout, scenario, [&](JsonWriter& json) {
            WriteComparisonMembers(json, comparison);
        });
    }
    else
    {
        WriteText(std::cout, TabulateComparison(scenario, comparison));
    }
    return status;
}

} // namespace

Command
MakeCompareCommand()
{
    auto own = ListPageOptions();
    own.push_back({"packets", "", "--packets=false solves only [true]"});
    own.insert(own.end(), {GetRoutingOption(), GetStrictOption()});
    auto options = ListOptions(own, LastGroup::RUN);
    options.erase(std::find_if(options.begin(), options.end(), [](const Option& option) {
        return option.name == "strategy";
    }));
    return {"compare",
            "INPUT",
            "Run coding, an overlay, trees, the widest tree and unicast, side by side.",
            options,
            RunCompare,
            INPUT_HELP};
}

} // namespace ns3::cflow::tool
