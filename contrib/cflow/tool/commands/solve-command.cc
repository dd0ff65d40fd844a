// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "report/json/result-json.h"
#include "report/pictures/result-page.h"
#include "report/tables/result-tables.h"
#include "report/wording.h"
#include "tool/input.h"
#include "tool/outputs.h"
#include "tool/work.h"

#include "ns3/cflow-error.h"
#include "ns3/cflow-solve.h"
#include "ns3/cflow-steiner.h"

#include <iostream>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;

/// What --strength and --countTrees ask for.
struct SteinerFacts
{
    std::optional<double> strength{};
    std::optional<uint64_t> trees{};
};

SteinerFacts
FindSteinerFacts(const Arguments& arguments, const Scenario& scenario)
{
    const auto asked = [&](const std::string& flag) {
        if (arguments.GetFlag(flag) && scenario.sessions.size() > 1)
        {
            throw Error(Text("--",
                             flag,
                             " is for one session, and there are ",
                             scenario.sessions.size(),
                             "."));
        }
        return arguments.GetFlag(flag);
    };
    SteinerFacts facts;
    if (asked("strength"))
    {
        facts.strength = GetSteinerStrength(scenario.network, scenario.sessions[0]);
    }
    if (asked("countTrees"))
    {
        facts.trees = CountSteinerTrees(scenario.network, scenario.sessions[0]);
    }
    return facts;
}

/// Adds the facts to a report's summary.
Document
WithFacts(Document document, const SteinerFacts& facts)
{
    auto& rows = document.front().table.rows;
    if (facts.strength)
    {
        rows.push_back({"Steiner strength", FormatRate(*facts.strength)});
    }
    if (facts.trees)
    {
        rows.push_back({"Steiner trees", FormatCount(*facts.trees)});
    }
    return document;
}

Routing
SolveInOrder(const Scenario& scenario)
{
    std::vector<Session> sessions{scenario.sessions[0]};
    Routing routing = Solve(scenario.network, sessions, scenario.solve);
    while (sessions.size() < scenario.sessions.size())
    {
        sessions.push_back(scenario.sessions[sessions.size()]);
        routing = AddSession(scenario.network, sessions, routing, scenario.solve);
    }
    return routing;
}

Status
RunSolve(const Arguments& arguments)
{
    Scenario scenario = ReadProblem(arguments, LastGroup::SOLVE);
    const bool incremental = arguments.GetFlag("incremental");
    if (incremental && arguments.Has("writeLp"))
    {
        throw Error("--incremental solves one LP for each session, so --writeLp cannot export it.");
    }
    if (incremental)
    {
        scenario.notices.emplace_back("Each session got what those before it left. The bound and "
                                      "the bottlenecks are those of the last step.");
    }
    const auto given = ReadGivenRouting(arguments, scenario);
    if (incremental && given)
    {
        throw Error("--incremental solves, so it cannot go with --routing.");
    }
    Outputs outputs(arguments, scenario);
    const SteinerFacts facts = FindSteinerFacts(arguments, scenario);
    const Routing routing =
        incremental ? SolveInOrder(scenario) : SolveWithProgress(scenario, given);
    NoteTimeLimit(routing, scenario.solve, scenario.notices);
    const Result result(scenario, routing);

    outputs.WriteDot(result);
    if (outputs.WantsPage())
    {
        outputs.WritePage("solve", WithFacts(Illustrate(result, outputs.GetReceiver()), facts));
    }
    PrintNotices(scenario.notices);
    if (!arguments.GetFlag("json"))
    {
        WriteText(std::cout, WithFacts(Tabulate(result, TERMINAL_ROWS), facts));
        return DONE;
    }
    WriteJsonObject(std::cout, scenario, [&](JsonWriter& json) {
        json.Member("incremental", incremental);
        json.Member("steinerStrength", facts.strength);
        json.Member("steinerTrees", facts.trees);
        WriteResultMembers(json, result, Matrices::NONE);
    });
    return DONE;
}

} // namespace

Command
MakeSolveCommand()
{
    auto own = ListOutputOptions();
    own.insert(own.end(),
               {GetRoutingOption(),
                {"incremental", "", "add the sessions in order, each on the residual capacity"},
                {"strength",
                 "",
                 Text("also find the Steiner strength (up to ", MAX_STEINER_NODES, " nodes)")},
                {"countTrees", "", "also count the Steiner trees (likewise)"}});
    return {"solve",
            "INPUT",
            "Find the optimal rates and their routing.",
            ListOptions(own, LastGroup::SOLVE),
            RunSolve,
            INPUT_HELP};
}

} // namespace ns3::cflow::tool
