// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-scenario-file.h"

#include "formats/readers/node-link-reader.h"
#include "formats/readers/readers.h"
#include "formats/scenario/input-facts.h"
#include "formats/scenario/node-list.h"
#include "formats/scenario/scenario-keys.h"
#include "formats/scenario/scenario-parts.h"
#include "formats/text/dot-lexer.h"
#include "formats/text/scanning.h"
#include "model/network/text.h"
#include "model/network/units.h"

#include <algorithm>
#include <filesystem>

namespace ns3::cflow
{
namespace detail
{
namespace
{

using Overrides = std::map<std::string, std::string>;

constexpr uint64_t FORMAT_VERSION = 1;

struct Options
{
    ReadOptions read{};
    SolveOptions solve{};
    RunOptions run{};
};

/// Takes each key from the overrides or else the file, in the table's order: units come first.
Options
GatherOptions(const Overrides& overrides, const JsonValue& root, const std::string& path)
{
    Options options;
    for (const auto& key : GetScenarioKeys())
    {
        const auto set = [&](const std::string& value) {
            key.group == ScenarioKey::Group::READ
                ? SetOption(options.read, key.name, value)
                : SetOption(options.solve, options.run, key.name, value);
        };
        if (key.group == ScenarioKey::Group::NODES)
        {
            continue;
        }
        if (const auto given = overrides.find(std::string(key.name)); given != overrides.end())
        {
            set(given->second);
        }
        else if (const JsonValue* value = root.Find(key.name))
        {
            uint32_t line = 0;
            Locate(path, line, [&] { set(GetScalar(*value, line)); });
        }
    }
    return options;
}

void
CheckKeys(const JsonFile& file, uint32_t& line)
{
    if (const JsonValue* version = file.root.Find("formatVersion"))
    {
        const auto& text = GetScalar(*version, line);
        if (ToNumber(text) != double{FORMAT_VERSION})
        {
            throw Error(Text("formatVersion is ",
                             Quote(text),
                             ", but this release of cflow reads only ",
                             FORMAT_VERSION,
                             "."));
        }
    }
    const Words parts = SplitWords("formatVersion nodes links channels sessions events background");
    for (const auto& member : file.root.items)
    {
        line = member.line;
        if (IsOneOf(member.key, "source receivers"))
        {
            throw Error(Quote(member.key) + " is an option. In a file, write \"sessions\": "
                                            "[{\"sources\": [...], \"receivers\": [...]}].");
        }
        if (std::find(parts.begin(), parts.end(), member.key) == parts.end() &&
            FindScenarioKey(member.key) == nullptr)
        {
            RefuseKey(member.key, parts);
        }
    }
    if (file.strangeKey.line != 0)
    {
        line = file.strangeKey.line;
        RefuseMember(file.strangeKey.key, GetLinkKeys());
    }
    line = 0;
    const bool listsLinks = file.root.Find("links") != nullptr;
    if (file.root.Find("topology") != nullptr && (listsLinks || file.root.Find("nodes") != nullptr))
    {
        throw Error("a scenario has either \"topology\" or \"links\" and \"nodes\", not both.");
    }
}

/// The file that holds a scenario's links, or nothing if it lists them itself.
std::string
FindTopologyPath(const JsonValue& root, const std::string& path, uint32_t& line)
{
    const JsonValue* topology = root.Find("topology");
    if (topology == nullptr)
    {
        if (root.Find("links") == nullptr && root.Find("channels") == nullptr)
        {
            throw Error("a scenario needs \"topology\" or \"links\", or else \"channels\".");
        }
        return "";
    }
    const auto name = Trim(GetScalar(*topology, line));
    auto file = std::filesystem::path(path).parent_path() / name;
    if (std::error_code fault; name.empty() || !std::filesystem::exists(file, fault))
    {
        throw Error("the topology " + Quote(name) +
                    " does not exist; its path is relative to this file.");
    }
    return file;
}

/// Reads the topology of a JSON file, which may be a scenario. If so, `root` holds the rest of it.
Topology
ReadJsonInput(SourceText& source,
              const Overrides& overrides,
              JsonValue& root,
              Options& options,
              std::string& topologyPath,
              size_t* lacking)
{
    ParsedTopology parsed{options.read};
    parsed.notices = source.notices;
    JsonFile file =
        Locate(source.path, parsed.line, [&] { return ReadJsonFile(source.text, parsed); });
    if (file.isScenario)
    {
        const auto other = overrides.find("topology");
        const auto path = Locate(source.path, parsed.line, [&] {
            CheckKeys(file, parsed.line);
            return other != overrides.end() ? other->second
                                            : FindTopologyPath(file.root, source.path, parsed.line);
        });
        root = std::move(file.root);
        options = GatherOptions(overrides, root, source.path);
        if (!path.empty())
        {
            parsed = {};
            std::string().swap(source.text);
            topologyPath = path;
            auto topology =
                ParseTopology(LoadText(path, options.read.encoding), options.read, lacking);
            topology.notices.insert(topology.notices.begin(),
                                    source.notices.begin(),
                                    source.notices.end());
            return topology;
        }
        if (options.read.costAttribute != parsed.options.costAttribute ||
            options.read.capacityAttribute != parsed.options.capacityAttribute)
        {
            parsed = {options.read}; // the keys may stand after the links that they are about
            parsed.notices = source.notices;
            Locate(source.path, parsed.line, [&] { ReadJsonFile(source.text, parsed); });
        }
        parsed.options = options.read;
        parsed.definesNames = true;
        if (options.read.linkModel == LinkModel::DIRECTED)
        {
            parsed.options.listing = "arcs";
        }
    }
    if (!options.read.columns.empty() ||
        !(options.read.format.empty() || options.read.format == "node-link"))
    {
        throw Error(source.path + ": the links are in JSON, so format and columns do not apply.");
    }
    std::string().swap(source.text);
    if (const JsonValue* channels = root.Find("channels");
        parsed.nodes.empty() && channels != nullptr &&
        (channels->kind != JsonValue::Kind::ARRAY || !channels->items.empty()))
    {
        return {Network(options.read.linkModel.value_or(LinkModel::SHARED)),
                "scenario",
                std::move(parsed.notices)};
    }
    auto topology =
        Locate(source.path, parsed.line, [&] { return FinishTopology(parsed, lacking); });
    topology.format = file.isScenario ? "scenario" : "node-link";
    return topology;
}

/// Makes a topology's terminals the session. One that is chosen as the source swaps with the first.
void
AdoptTerminals(Session session, const Overrides& overrides, Scenario& scenario)
{
    if (const auto source = overrides.find("source"); source != overrides.end())
    {
        const auto chosen = FindNodes(scenario.network, source->second);
        if (chosen.size() == 1)
        {
            std::replace(session.receivers.begin(),
                         session.receivers.end(),
                         chosen[0],
                         session.sources[0]);
        }
    }
    scenario.sessions = {session};
    scenario.notices.emplace_back(
        "The file's terminals make the session, but for what --source and --receivers say.");
}

InputFacts
LoadInput(const std::string& path, const Overrides& overrides, bool needCapacities)
{
    const auto encoding = overrides.find("encoding");
    return ParseInput(LoadText(path, encoding == overrides.end() ? "" : encoding->second),
                      overrides,
                      needCapacities);
}

} // namespace

InputFacts
ParseInput(SourceText source, const Overrides& overrides, bool needCapacities)
{
    for (const auto& [key, value] : overrides)
    {
        if (FindScenarioKey(key) == nullptr)
        {
            RefuseKey(key);
        }
    }
    const std::string path = source.path;
    JsonValue root;
    Options options = GatherOptions(overrides, root, path);
    InputFacts facts{{Network()}, "", path};
    size_t* lacking = needCapacities ? nullptr : &facts.linksWithoutCapacity;
    Cursor start{source.text};
    SkipDotSpace(start);
    Topology topology =
        StartsWith(start.rest, "{")
            ? ReadJsonInput(source, overrides, root, options, facts.topologyPath, lacking)
            : ParseTopology(std::move(source), options.read, lacking);
    if (overrides.count("topology") > 0 && root.kind == JsonValue::Kind::NONE)
    {
        throw Error("--topology is for a scenario file, but " + Quote(path) +
                    " is a topology itself.");
    }
    facts.format = topology.format;
    Scenario& scenario = facts.scenario;
    scenario = {std::move(topology.network),
                {},
                {},
                options.solve,
                options.run,
                std::move(topology.notices)};

    const bool replaced = overrides.count("source") > 0 && overrides.count("receivers") > 0;
    const JsonValue* sessions = replaced ? nullptr : root.Find("sessions");
    const JsonValue* hosts = overrides.count("hosts") > 0 ? nullptr : root.Find("hosts");
    uint32_t line = 0;
    if (const JsonValue* channels = root.Find("channels"))
    {
        const bool listed = root.Find("nodes") != nullptr;
        Locate(path, line, [&] { ReadChannels(*channels, options.read, listed, scenario, line); });
    }
    if (sessions != nullptr || hosts != nullptr)
    {
        Locate(path, line, [&] { ReadMembers(sessions, hosts, scenario, line); });
    }
    if (topology.session && sessions == nullptr && !replaced)
    {
        AdoptTerminals(*topology.session, overrides, scenario);
    }
    OverrideNodes(scenario, overrides);
    if (const JsonValue* flows = root.Find("background"))
    {
        Locate(path, line, [&] {
            ReadBackground(*flows, options.read.capacityUnit, scenario, line);
        });
    }
    if (const JsonValue* events = root.Find("events"))
    {
        Locate(path, line, [&] {
            ReadEvents(*events, path, options.read.capacityUnit, scenario, line);
        });
    }
    return facts;
}

InputFacts
InspectInput(const std::string& path, const Overrides& overrides)
{
    return LoadInput(path, overrides, false);
}

} // namespace detail

Scenario
ReadScenario(const std::string& path, const std::map<std::string, std::string>& overrides)
{
    return std::move(detail::LoadInput(path, overrides, true).scenario);
}

} // namespace ns3::cflow
