// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"
#include "formats/scenario/scenario-keys.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "report/json/json-writer.h"
#include "tool/study/publish.h"
#include "tool/study/schedule.h"
#include "tool/study/study-file.h"
#include "tool/study/workers.h"

#include "ns3/cflow-error.h"

#include <iostream>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;

const std::vector<Option>&
GetOwnOptions()
{
    static const std::vector<Option> options{
        {"out", "DIR", "the study's folder; the same command again resumes"},
        {"quick", "", "only the small part that the file names"},
        {"jobs", "N", "runs at a time (all cores; under mpirun, 1 on each rank)"},
        {"cpuLimit", "TIME", "processor time after which a run fails (the file's, or none)"},
        {"retry", "", "make the failed runs again"},
        GetStrictOption(),
        {"print", "", "print the study's file, to copy and edit, and run nothing"},
        {"json", "", "print the counts of runs as JSON, instead of the tables"}};
    return options;
}

void
PrintCounts(const Results& results)
{
    JsonWriter json(std::cout);
    json.Object([&] {
        json.Member("formatVersion", 1);
        json.Member("runs", results.GetOutcomes().size());
        using Status = Outcome::Status;
        for (const Status status : {Status::OK, Status::INVALID, Status::FAILED})
        {
            json.Member(GetStatusName(status), results.Count(status));
        }
        json.Key("verdicts").Object([&] {
            for (const Verdict verdict : {Verdict::PASSED, Verdict::FAILED, Verdict::INCONCLUSIVE})
            {
                json.Member(Text(verdict), results.Count(verdict));
            }
        });
    });
}

Status
Lead(const Arguments& arguments, Ranks& ranks)
{
    Parameters overrides = arguments.options;
    for (const Option& option : GetOwnOptions())
    {
        overrides.erase(option.name);
    }
    overrides.insert(arguments.ns3Options.begin(), arguments.ns3Options.end());
    Study study = ReadStudy(arguments.operand, overrides, arguments.GetFlag("quick"));
    if (arguments.GetFlag("print"))
    {
        std::cout << study.text;
        return DONE;
    }
    if (!arguments.Has("out"))
    {
        throw Error("a study needs a folder for its results: --out=DIR.");
    }
    study.cpuLimit = ParseTime("cpuLimit", arguments.Get("cpuLimit", FormatNumber(study.cpuLimit)));
    const size_t usual = ranks.IsLaunched() ? 1 : CountCores();
    const size_t jobs = ParseCount("jobs", arguments.Get("jobs", std::to_string(usual)), 4096);
    if (jobs == 0)
    {
        throw Error("jobs must be at least 1.");
    }

    Folder folder(arguments.Get("out"), study, arguments.GetFlag("retry"));
    folder.Write("study.json", study.text);
    LeadRuns(study, folder, ranks, jobs);
    const Results results(study, folder.GetOutcomes());
    const Document document = Publish(results, folder);
    arguments.GetFlag("json") ? PrintCounts(results) : WriteText(std::cout, document);
    return GetStatus(results.Count(Outcome::Status::OK) < study.runs.size() ? Verdict::FAILED
                     : results.Count(Verdict::INCONCLUSIVE) > 0             ? Verdict::INCONCLUSIVE
                                                                            : Verdict::PASSED,
                     arguments);
}

Status
RunStudy(const Arguments& arguments)
{
    Ranks ranks;
    if (ranks.GetOwn() == 0)
    {
        return Lead(arguments, ranks);
    }
    ServeRuns(ranks);
    return DONE;
}

} // namespace

Command
MakeStudyCommand()
{
    std::vector<Option> options = GetOwnOptions();
    options.push_back({"seeds", "N", "make each run with N seeds, from --RngRun on (the file's)"});
    for (const auto* list : {&GetModelOptions(), &GetSessionOptions()})
    {
        for (const Option& option : *list)
        {
            options.push_back({option.name, option.value, ""});
        }
    }
    for (const ScenarioKey& key : GetScenarioKeys())
    {
        if (key.name != "topology") // in the file, it is relative to the file
        {
            options.push_back({std::string(key.name), key.value, ""});
        }
    }
    options.push_back({"packets", "", "simulate each run, whatever the file says"});
    std::string names;
    for (const auto& [name, text] : GetBuiltInStudies())
    {
        names += (names.empty() ? "" : ", ") + name;
    }
    return {"study",
            "NAME_OR_FILE",
            "Make many runs, and write tables, plots and a page.",
            options,
            RunStudy,
            "Built in: " + names +
                ".\nA scenario key, or an option of `cflow generate` that describes the network, "
                "replaces the\nfile's value in every run. The exit status is 1 if any run is "
                "invalid or failed."};
}

} // namespace ns3::cflow::tool
