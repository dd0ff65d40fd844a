// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/read-limits.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

// What the topology generators BRITE, Inet and Orbis write: lines of numbers in fixed columns.
// Orbis's are an edge list.

namespace ns3::cflow::detail
{
namespace
{

bool
IsNumberPair(const Words& words)
{
    return words.size() == 2 && AreWholeNumbers(words);
}

/// Adds a node from "id x y".
void
ListPlacedNode(const Rows& row, size_t mostWords, ParsedTopology& parsed)
{
    row.Require(3, mostWords, "a node's id, x and y");
    ParseCount("the node's id", row[0]);
    parsed.ListNode(row[0], parsed.OfNode({{"x", row[1]}, {"y", row[2]}}));
}

/// The numbers in a line such as "Topology: ( 20 Nodes, 40 Edges )".
std::vector<double>
FindCounts(const Words& words)
{
    std::vector<double> counts;
    for (const auto word : words)
    {
        const size_t digit = std::min(word.find_first_of("0123456789"), word.size());
        if (const auto count = ToQuantity(word.substr(digit)); count && counts.size() < 2)
        {
            counts.push_back(count->number);
        }
    }
    return counts;
}

/// BRITE states each count twice, and one may be wrong. Fewer than both means that lines are lost.
void
CheckBriteCount(ParsedTopology& parsed,
                const std::vector<double>& stated,
                size_t found,
                const char* noun)
{
    if (!stated.empty() && std::find(stated.begin(), stated.end(), found) == stated.end())
    {
        const double least = *std::min_element(stated.begin(), stated.end());
        parsed.CheckCount(std::min(1e15, found < least ? stated.back() : least), found, noun);
    }
}

void
AddBriteEdge(const Rows& row, ParsedTopology& parsed)
{
    row.Require(6, SIZE_MAX, "an edge's id, from, to, length, delay and bandwidth");
    const auto ifSet = [](std::string_view word) { return ToNumber(word) == -1.0 ? "" : word; };
    parsed.AddLink(row[1],
                   row[2],
                   row.words.back() == "D" ? Entry::ARC : Entry::LINK,
                   parsed.OfLink({{"length", row[3]},
                                  {"delay (ms)", ifSet(row[4])},
                                  {"bandwidth (Mbps)", ifSet(row[5])}}));
}

} // namespace

bool
IsBrite(const FileStart& file)
{
    return std::any_of(file.lines.begin(), file.lines.end(), [](const Words& line) {
        return line.size() > 1 && line[0] == "Topology:" && StartsWith(line[1], "(") &&
               std::find(line.begin(), line.end(), "Nodes,") != line.end();
    });
}

void
ReadBrite(std::string_view text, ParsedTopology& parsed)
{
    std::vector<double> nodeCounts;
    std::vector<double> edgeCounts;
    char section = 0;
    parsed.definesNames = true;
    for (Rows row(text, parsed.line); row.Next();)
    {
        const auto word = IsLetter(row[0][0]) ? Lower(row[0]) : "";
        const auto counts = word.empty() ? std::vector<double>() : FindCounts(row.words);
        if (StartsWith(word, "nodes") || StartsWith(word, "edges"))
        {
            section = word[0];
            auto& stated = section == 'n' ? nodeCounts : edgeCounts;
            stated.resize(std::min<size_t>(stated.size(), 1));
            stated.insert(stated.end(), counts.begin(), counts.end());
        }
        else if (section == 'n')
        {
            ListPlacedNode(row, SIZE_MAX, parsed);
        }
        else if (section == 'e')
        {
            AddBriteEdge(row, parsed);
        }
        else if (StartsWith(word, "topology") && counts.size() == 2)
        {
            nodeCounts = {counts[0]};
            edgeCounts = {counts[1]};
        }
    }
    if (section != 'e')
    {
        throw Error("the file ends without BRITE's \"Edges:\" section.");
    }
    CheckBriteCount(parsed, nodeCounts, parsed.listedNodes, "node");
    CheckBriteCount(parsed, edgeCounts, parsed.links.size(), "edge");
}

/// Two counts, then nodes numbered from 0 or 1 with their coordinates, and then the links.
bool
IsInet(const FileStart& file)
{
    const auto& lines = file.lines;
    if (lines.size() < 3 || !IsNumberPair(lines[0]))
    {
        return false;
    }
    const size_t nodes = std::min<double>(ToNumber(lines[0][0]).value_or(0), lines.size() - 1);
    const size_t first = lines[1][0] == "1" ? 1 : 0;
    for (size_t i = 0; i < nodes; ++i)
    {
        if (lines[i + 1].size() != 3 || lines[i + 1][0] != std::to_string(first + i))
        {
            return false;
        }
    }
    size_t rows = 0; // if the links alone fill them, it is a list under its counts
    for (Cursor cursor{file.text}; nodes > 1 && cursor.SkipSpace(); cursor.TakeLine())
    {
        ++rows;
    }
    return nodes > 1 && ToNumber(lines[0][1]) != rows - 1.0;
}

void
ReadInet(std::string_view text, ParsedTopology& parsed)
{
    parsed.definesNames = true;
    Rows row(text, parsed.line);
    row.Next();
    row.Require(2, 2, "Inet's counts of nodes and links");
    const size_t nodes = ParseCount("the count of nodes", row[0], NODES.most);
    const size_t links = ParseCount("the count of links", row[1], LINKS.most);
    while (row.Next())
    {
        if (parsed.listedNodes < nodes)
        {
            ListPlacedNode(row, 3, parsed);
            continue;
        }
        row.Require(2, 3, "a link's two ends and its weight");
        parsed.AddLink(row[0], row[1], Entry::LINK, parsed.OfLink({{"weight", row[2]}}));
    }
    if (parsed.listedNodes != nodes || parsed.links.size() != links)
    {
        throw Error(Text("the first line states ",
                         Count(nodes, "node") + " and " + Count(links, "link"),
                         ", but the file holds ",
                         parsed.listedNodes,
                         " and ",
                         parsed.links.size(),
                         "."));
    }
    parsed.NoteWeights();
}

bool
IsOrbis(const FileStart& file)
{
    return !file.lines.empty() && std::all_of(file.lines.begin(), file.lines.end(), IsNumberPair);
}

} // namespace ns3::cflow::detail
