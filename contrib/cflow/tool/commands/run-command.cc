// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"
#include "model/network/names.h"
#include "report/pictures/result-page.h"
#include "tool/input.h"
#include "tool/outputs.h"
#include "tool/process.h"
#include "tool/work.h"

#include "ns3/cflow-results.h"

#include <algorithm>
#include <functional>
#include <iostream>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;

RunExtras
GetExtras(const Arguments& arguments)
{
    const Names faults{"none", "corrupt-payload", "wrong-coefficient", "slow-link"};
    if (arguments.Has("receiveDir") && !arguments.Has("sendFile"))
    {
        throw Error("--receiveDir needs --sendFile: there is no file to receive.");
    }
    return {arguments.Get("sendFile"),
            arguments.Get("receiveDir"),
            arguments.Get("pcap"),
            static_cast<Fault>(FindName("--fault", arguments.Get("fault", "none"), faults))};
}

Matrices
GetMatrices(const Arguments& arguments)
{
    const size_t choice =
        FindName("--matrices", arguments.Get("matrices", "coding"), {"coding", "all", "none"});
    if (arguments.Has("matrices") && !arguments.GetFlag("json"))
    {
        throw Error("--matrices needs --json: the tables do not show matrices.");
    }
    return static_cast<Matrices>(choice);
}

bool
HasSteadyRate(const Report& report)
{
    return std::any_of(report.sessions.begin(),
                       report.sessions.end(),
                       [](const SessionReport& session) {
                           return std::any_of(session.phases.begin(),
                                              session.phases.end(),
                                              std::mem_fn(&PhaseReport::steady));
                       });
}

Status
RunRun(const Arguments& arguments)
{
    RunExtras extras = GetExtras(arguments);
    const Matrices matrices = GetMatrices(arguments);
    Scenario scenario = ReadProblem(arguments, LastGroup::RUN);
    extras.routing = ReadGivenRouting(arguments, scenario);
    Outputs outputs(arguments, scenario);
    ChooseTimeResolution(scenario);
    size_t told = 0;
    extras.start = [&](const std::vector<std::string>& notices) {
        PrintNotices(notices);
        told = notices.size();
    };
    Report report = RunWithProgress(scenario, extras);
    if (arguments.GetFlag("json") && !HasSteadyRate(report)) // the tables say so anyway
    {
        report.scenario.notices.emplace_back("No rate was judged, because none was steady.");
    }

    outputs.WriteDot(Result(report));
    if (outputs.WantsPage())
    {
        outputs.WritePage("run", Illustrate(Result(report), outputs.GetReceiver()));
    }
    PrintNotices(report.scenario.notices, told);
    if (arguments.GetFlag("json"))
    {
        if (!report.failures.empty())
        {
            PrintError("validation failed: " + report.failures.front());
        }
        else if (!report.doubts.empty())
        {
            PrintError("validation inconclusive: " + report.doubts.front());
        }
        WriteJson(std::cout, report, matrices);
    }
    else
    {
        std::cout << report;
    }
    return GetStatus(report.verdict, arguments);
}

} // namespace

Command
MakeRunCommand()
{
    auto own = ListOutputOptions();
    own.insert(
        own.end(),
        {GetRoutingOption(),
         GetStrictOption(),
         {"matrices", "coding|all|none", "whose matrices the JSON holds [coding]"},
         {"sendFile", "FILE", "send this file instead of test data"},
         {"receiveDir", "DIR", "each receiver writes its copy to DIR/<node id>"},
         {"pcap", "PREFIX", "capture the packets of each device in use"},
         {"fault", "corrupt-payload|wrong-coefficient|slow-link", "see the validation fail"}});
    return {"run",
            "INPUT",
            "Solve, assign codes, simulate, and set measured beside predicted.",
            ListOptions(own, LastGroup::RUN),
            RunRun,
            INPUT_HELP};
}

} // namespace ns3::cflow::tool
