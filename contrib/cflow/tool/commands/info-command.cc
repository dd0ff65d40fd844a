// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"
#include "formats/scenario/input-facts.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "report/json/result-json.h"
#include "report/tables/result-tables.h"
#include "report/wording.h"
#include "tool/input.h"
#include "tool/outputs.h"

#include <unistd.h>

#include <algorithm>
#include <iostream>

namespace ns3::cflow::tool
{
namespace
{

using namespace detail;
using Parts = std::vector<std::vector<NodeIndex>>;

constexpr size_t MOST_NODES = 200;
constexpr size_t MOST_LINKS = 30;

std::string
FormatLoss(double loss)
{
    return Text(100 * loss, "%");
}

std::string
FormatCost(double cost)
{
    return Text(cost);
}

std::string
FormatAnyRate(const std::optional<double>& rate)
{
    return rate ? FormatRate(*rate) : "";
}

/// "1 Mbps to 10 Gbps, median 155 Mbps", or the one value that all links have.
std::string
DescribeRange(const Network& network, double Link::*field, std::string (*format)(double))
{
    std::vector<double> values;
    for (const auto& link : network.GetLinks())
    {
        values.push_back(link.*field);
    }
    std::sort(values.begin(), values.end());
    if (values.empty() || values.front() == values.back())
    {
        return values.empty() ? "none" : format(values.front());
    }
    const double median = (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
    return Text(format(values.front()), " to ", format(values.back()), ", median ", format(median));
}

Section
Summarize(const InputFacts& facts, const Parts& parts)
{
    const auto& network = facts.scenario.network;
    Section section{"Input", "", DescribeProblem(facts.scenario)};
    auto& rows = section.table.rows;
    rows.insert(rows.begin(), {"Topology", Text(facts.topologyPath, " (", facts.format, ")")});
    if (!facts.scenario.events.empty())
    {
        rows.push_back({"Events", FormatCount(facts.scenario.events.size())});
    }
    const size_t missing = facts.linksWithoutCapacity;
    rows.push_back(
        {"Capacity",
         missing == network.GetLinks().size()
             ? "not stated"
             : DescribeRange(network, &Link::capacity, FormatRate) +
                   (missing > 0 ? "; not stated for " + FormatCount(missing, "link") : "")});
    rows.push_back({"Delay", DescribeRange(network, &Link::delay, FormatTime)});
    rows.push_back({"Loss", DescribeRange(network, &Link::loss, FormatLoss)});
    if (HasCosts(network))
    {
        rows.push_back({"Cost", DescribeRange(network, &Link::cost, FormatCost)});
    }
    rows.push_back({"Parts", parts.size() == 1 ? "1, connected" : FormatCount(parts.size())});
    return section;
}

void
NoteRest(Section& section, size_t total)
{
    if (section.table.rows.size() < total)
    {
        section.notes.push_back("And " + FormatCount(total - section.table.rows.size()) +
                                " more, which --all lists.");
    }
}

Section
ListParts(const Network& network, const Parts& parts, size_t most)
{
    Section section{"Connected parts"};
    if (parts.size() > 1)
    {
        section.table.header = {"Part", "Size", "Nodes"};
        for (size_t i = 0; i < std::min(parts.size(), most); ++i)
        {
            section.table.rows.push_back(
                {Text(i), FormatCount(parts[i].size()), NameNodes(network, parts[i], 5)});
        }
        NoteRest(section, parts.size());
    }
    return section;
}

Section
ListNodes(const Network& network, const Parts& parts, size_t most)
{
    const auto& nodes = network.GetNodes();
    std::vector<size_t> degree(nodes.size());
    std::vector<size_t> part(nodes.size());
    for (const auto& link : network.GetLinks())
    {
        ++degree[link.source];
        ++degree[link.target];
    }
    for (size_t i = 0; i < parts.size(); ++i)
    {
        for (const NodeIndex node : parts[i])
        {
            part[node] = i;
        }
    }
    Section section{"Nodes"};
    section.table.header =
        {"Id", "Label", "Links", "Part", "Uplink", "Downlink", "x or longitude", "y or latitude"};
    for (size_t i = 0; i < std::min(nodes.size(), most); ++i)
    {
        const auto& position = nodes[i].position;
        section.table.rows.push_back({nodes[i].id,
                                      nodes[i].label,
                                      FormatCount(degree[i]),
                                      parts.size() > 1 ? Text(part[i]) : "",
                                      FormatAnyRate(nodes[i].uplink),
                                      FormatAnyRate(nodes[i].downlink),
                                      position ? FormatFixed(position->x, 3) : "",
                                      position ? FormatFixed(position->y, 3) : ""});
    }
    DropEmptyColumns(section.table);
    NoteRest(section, nodes.size());
    return section;
}

Section
ListLinks(const Network& network, size_t most)
{
    const auto& links = network.GetLinks();
    Section section{"Links"};
    section.table.header = {"Link",
                            "Source",
                            "Target",
                            "Capacity",
                            "Back",
                            "Delay",
                            "Loss",
                            "Loss back",
                            "Cost",
                            "On"};
    const bool costs = HasCosts(network);
    for (size_t i = 0; i < std::min(links.size(), most); ++i)
    {
        const Link& link = links[i];
        section.table.rows.push_back({Text(i),
                                      NameNode(network, link.source),
                                      NameNode(network, link.target),
                                      FormatRate(link.capacity),
                                      FormatAnyRate(link.backwardCapacity),
                                      FormatTime(link.delay),
                                      link.loss > 0 ? FormatLoss(link.loss) : "",
                                      link.backwardLoss ? FormatLoss(*link.backwardLoss) : "",
                                      costs ? FormatCost(link.cost) : "",
                                      link.channel ? NameChannel(network, *link.channel) : ""});
    }
    DropEmptyColumns(section.table);
    NoteRest(section, links.size());
    return section;
}

void
WriteMembers(JsonWriter& json, const InputFacts& facts, const Parts& parts)
{
    const auto& network = facts.scenario.network;
    json.Member("format", facts.format);
    json.Member("topologyPath", facts.topologyPath);
    json.Member("linksWithoutCapacity", facts.linksWithoutCapacity);
    json.Key("parts").Array(parts, [&](const auto& part) { WriteNodeIds(json, network, part); });
    const auto writeAny = [&](const char* key, const std::optional<double>& value) {
        if (value)
        {
            json.Member(key, value);
        }
    };
    json.Key("nodeList").Objects(network.GetNodes(), [&](const NetworkNode& node) {
        json.Member("id", node.id);
        json.Member("label", node.label);
        writeAny("uplink", node.uplink);
        writeAny("downlink", node.downlink);
        if (node.position)
        {
            json.Key("position").Object([&] {
                json.Member("x", node.position->x);
                json.Member("y", node.position->y);
                json.Member("geographic", node.position->geographic);
            });
        }
    });
    json.Key("linkList").Objects(network.GetLinks(), [&](const Link& link) {
        json.Member("source", network.GetNodes()[link.source].id);
        json.Member("target", network.GetNodes()[link.target].id);
        json.Member("capacity", link.capacity);
        json.Member("delay", link.delay);
        json.Member("loss", link.loss);
        json.Member("cost", link.cost);
        writeAny("backwardCapacity", link.backwardCapacity);
        writeAny("backwardLoss", link.backwardLoss);
        writeAny("channel", link.channel);
    });
}

Status
RunInfo(const Arguments& arguments)
{
    // Links without a capacity would be exported with 0, and read back as links that are down.
    const InputFacts facts = ReadInput(arguments, LastGroup::READ, arguments.Has("writeTopology"));
    const Network& network = facts.scenario.network;
    if (arguments.Has("writeTopology"))
    {
        WriteTopology(arguments.Get("writeTopology"), network);
    }
    const Parts parts = FindConnectedParts(network);
    // On a terminal, the notices would show twice: the tables end with them.
    if (arguments.GetFlag("json") || isatty(STDOUT_FILENO) == 0)
    {
        PrintNotices(facts.scenario.notices);
    }
    if (arguments.GetFlag("json"))
    {
        WriteJsonObject(std::cout, facts.scenario, [&](JsonWriter& json) {
            WriteMembers(json, facts, parts);
        });
        return DONE;
    }
    const auto limit = [&](size_t most) { return arguments.GetFlag("all") ? SIZE_MAX : most; };
    WriteText(std::cout,
              {ListNodes(network, parts, limit(MOST_NODES)),
               ListLinks(network, limit(MOST_LINKS)),
               ListParts(network, parts, limit(TERMINAL_ROWS)),
               Summarize(facts, parts),
               {"Assumptions", "", {}, facts.scenario.notices}});
    return DONE;
}

} // namespace

Command
MakeInfoCommand()
{
    return {"info",
            "INPUT",
            "Show what was read: nodes, links, connected parts and assumptions.",
            ListOptions(
                {{"all", "", "list every node and link, however many"}, GetWriteTopologyOption()},
                LastGroup::READ),
            RunInfo,
            INPUT_HELP};
}

} // namespace ns3::cflow::tool
