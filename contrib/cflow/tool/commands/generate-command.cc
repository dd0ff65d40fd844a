// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"
#include "formats/writers/output-file.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "report/json/json-writer.h"
#include "tool/study/models.h"

#include "ns3/cflow-topology-file.h"

#include <filesystem>
#include <iostream>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;

void
WriteScenario(std::ostream& out, const Scenario& scenario)
{
    const auto& nodes = scenario.network.GetNodes();
    JsonWriter json(out);
    const auto writeId = [&](NodeIndex node) { json.Value(nodes[node].id); };
    json.Object([&] {
        json.Member("linkModel", NameOf(scenario.network.GetLinkModel()));
        json.Key("sessions").Objects(scenario.sessions, [&](const Session& session) {
            json.Key("sources").Array(session.sources, writeId);
            json.Key("receivers").Array(session.receivers, writeId);
        });
        json.Key("links").Objects(scenario.network.GetLinks(), [&](const Link& link) {
            json.Member("source", nodes[link.source].id);
            json.Member("target", nodes[link.target].id);
            json.Member("capacity", FormatNumber(link.capacity) + "bps");
            json.Member("delay", FormatNumber(link.delay) + "s");
            if (link.loss > 0)
            {
                json.Member("loss", link.loss);
            }
        });
    });
}

Status
Generate(const Arguments& arguments)
{
    Parameters parameters = arguments.options;
    parameters["model"] = arguments.operand;
    const std::string path = arguments.Get("out");
    const bool isJson = std::filesystem::path(path).extension() == ".json";
    const bool drawn = arguments.Has("members");
    const std::string onOutput = drawn ? "scenario" : "graphml";
    const auto format = arguments.Get("format", isJson ? "scenario" : path.empty() ? onOutput : "");
    if (!format.empty())
    {
        FindName("format", format, {"graphml", "edge-list", "dot", "scenario"});
    }
    if (drawn && format != "scenario")
    {
        throw Error("only a scenario file holds sessions. With --members, give --out=FILE.json.");
    }
    if (!drawn && arguments.Has("sessions"))
    {
        throw Error("--sessions needs --members.");
    }

    Scenario scenario = GenerateModel(parameters);
    if (drawn)
    {
        scenario.sessions = DrawSessions(scenario.network, parameters);
    }
    if (format != "scenario")
    {
        path.empty() ? WriteTopology(std::cout, scenario.network, format)
                     : WriteTopology(path, scenario.network, format);
    }
    else if (path.empty())
    {
        WriteScenario(std::cout, scenario);
    }
    else
    {
        OutputFile file(path);
        WriteScenario(file.Stream(), scenario);
        file.Commit();
    }
    return DONE;
}

} // namespace

Command
MakeGenerateCommand()
{
    std::vector<Option> options{
        {"out", "FILE", "where to write (standard output)"},
        {"format",
         "graphml|edge-list|dot|scenario",
         "by default the extension decides; only a scenario (.json) holds sessions"}};
    options.insert(options.end(), GetModelOptions().begin(), GetModelOptions().end());
    options.push_back({"linkModel", "shared|duplex|directed", "how links are used (shared)"});
    options.push_back({"loss", "P", "share of packets that every link loses (0)"});
    options.insert(options.end(), GetSessionOptions().begin(), GetSessionOptions().end());
    return {"generate",
            "MODEL",
            "Write a synthetic network.",
            options,
            Generate,
            "Models, with their own options and defaults:\n" + DescribeModels()};
}

} // namespace ns3::cflow::tool
