// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/read-limits.h"
#include "formats/text/scanning.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

// What the topology generators BRITE, Inet and Orbis write: lines of numbers in fixed columns.

namespace ns3::cflow::detail
{
namespace
{

using Words = std::vector<std::string_view>;

void
RequireWords(const Words& words, size_t least, size_t most, const char* wanted)
{
    if (words.size() < least || words.size() > most)
    {
        throw Error(Text("expected ", wanted, ", but found ", Count(words.size(), "value"), "."));
    }
}

/// Adds a node from "id x y".
void
ListPlacedNode(const Words& words, ParsedTopology& parsed)
{
    ParseCount("the node's id", words[0]);
    NodeAttributes attributes;
    attributes.Set("x", words[1]);
    attributes.Set("y", words[2]);
    parsed.ListNode(words[0], attributes);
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
    if (stated.empty() || std::find(stated.begin(), stated.end(), found) != stated.end())
    {
        return;
    }
    const auto text = Text("states ", FormatNumber(stated.back()), " ", noun, " but holds ", found);
    if (found < *std::min_element(stated.begin(), stated.end()))
    {
        throw Error("the file " + text + ". It is cut short, or the count needs correcting.");
    }
    parsed.Note("The file " + text + ", which were all read.");
}

void
AddBriteEdge(const Words& words, ParsedTopology& parsed)
{
    RequireWords(words, 6, SIZE_MAX, "an edge's id, from, to, length, delay and bandwidth");
    const auto unset = [](std::string_view word) { return ToNumber(word) == -1.0; };
    LinkAttributes attributes;
    attributes.Set(parsed.GetField("delay (ms)"), unset(words[4]) ? "" : words[4]);
    attributes.Set(parsed.GetField("bandwidth (Mbps)"), unset(words[5]) ? "" : words[5]);
    parsed.AddLink(words[1], words[2], words.back() == "D" ? Entry::ARC : Entry::LINK, attributes);
}

} // namespace

void
ReadBrite(std::string_view text, ParsedTopology& parsed)
{
    std::vector<double> nodeCounts;
    std::vector<double> edgeCounts;
    char section = 0;
    Cursor cursor{text};
    for (Words words; cursor.TakeWords(words, parsed.line);)
    {
        const auto word = IsLetter(words[0][0]) ? Lower(words[0]) : "";
        const auto counts = word.empty() ? std::vector<double>() : FindCounts(words);
        if (StartsWith(word, "nodes") || StartsWith(word, "edges"))
        {
            section = word[0];
            auto& stated = section == 'n' ? nodeCounts : edgeCounts;
            stated.resize(std::min<size_t>(stated.size(), 1));
            stated.insert(stated.end(), counts.begin(), counts.end());
        }
        else if (section == 'n')
        {
            RequireWords(words, 3, SIZE_MAX, "a node's id, x and y");
            ListPlacedNode(words, parsed);
        }
        else if (section == 'e')
        {
            AddBriteEdge(words, parsed);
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
    CheckBriteCount(parsed, nodeCounts, parsed.listedNodes, "nodes");
    CheckBriteCount(parsed, edgeCounts, parsed.links.size(), "edges");
}

void
ReadInet(std::string_view text, ParsedTopology& parsed)
{
    Cursor cursor{text};
    Words words;
    cursor.TakeWords(words, parsed.line);
    RequireWords(words, 2, 2, "Inet's counts of nodes and links");
    const size_t nodes = ParseCount("the count of nodes", words[0], NODES.most);
    const size_t links = ParseCount("the count of links", words[1], LINKS.most);
    while (cursor.TakeWords(words, parsed.line))
    {
        if (parsed.listedNodes < nodes)
        {
            RequireWords(words, 3, 3, "a node's id, x and y");
            ListPlacedNode(words, parsed);
        }
        else
        {
            RequireWords(words, 2, 3, "a link's two ends and its weight");
            parsed.AddLink(words[0], words[1], Entry::LINK);
        }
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
    parsed.Note("Inet's third column is a distance, and was not used.");
}

void
ReadOrbis(std::string_view text, ParsedTopology& parsed)
{
    Cursor cursor{text};
    for (Words words; cursor.TakeWords(words, parsed.line);)
    {
        RequireWords(words, 2, 2, "a link's two ends");
        parsed.AddLink(words[0], words[1], Entry::EITHER);
    }
    if (parsed.links.size() > 1 &&
        parsed.nodes[parsed.links[0].target].node.id == std::to_string(parsed.links.size() - 1))
    {
        parsed.Note("The first line was read as a link. If it holds counts, put # before it.");
    }
}

} // namespace ns3::cflow::detail
