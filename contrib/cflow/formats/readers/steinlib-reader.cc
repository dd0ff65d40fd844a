// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "model/network/units.h"
#include "readers.h"

// The STP format of SteinLib, which the PACE challenge uses without its first line.

namespace ns3::cflow::detail
{
namespace
{

/// How many rows a section states, and has.
struct Tally
{
    size_t stated = 0;
    size_t found = 0;
};

void
ReadGraphRow(const Rows& row, Tally& tally, ParsedTopology& parsed)
{
    if (row.Is("nodes"))
    {
        parsed.ListNumberedNodes(1, ParseCount("Nodes", row[1]));
    }
    else if (row.Is("edges arcs"))
    {
        tally.stated += ParseCount(row[0], row[1]);
    }
    else if (row.Is("e a"))
    {
        row.Require(3, 4, "E or A, two nodes and a cost");
        const auto cost = parsed.OfLink({{"cost", row[3]}});
        parsed.AddLink(row[1], row[2], row.Is("e") ? Entry::LINK : Entry::ARC, cost);
        parsed.linkModel = row.Is("a") ? LinkModel::DIRECTED : parsed.linkModel;
        ++tally.found;
    }
    else if (row.words.size() > 2 || !IsLetter(row[0][0]))
    {
        throw Error("expected an edge such as \"E 1 2 5\", but found " + Quote(row[0]) + ".");
    }
}

void
ReadTerminalRow(const Rows& row, Tally& tally, ParsedTopology& parsed)
{
    if (row.Is("terminals"))
    {
        tally.stated = ParseCount("Terminals", row[1]);
    }
    else if (row.Is("t tp root rootp"))
    {
        parsed.AddTerminal(row[1], row.Is("root rootp"));
        tally.found += row.Is("t tp") ? 1 : 0;
        if (row.words.size() > 2)
        {
            parsed.Note("The terminals' prizes were not used: the session must reach them all.");
        }
    }
}

} // namespace

bool
IsSteinlib(const FileStart& file)
{
    const Words first = file.lines.empty() ? Words{""} : file.lines[0];
    return Lower(first[0]) == "33d32945" || (first.size() == 2 && Lower(first[0]) == "section" &&
                                             IsOneOf(Lower(first[1]), "graph comment comments"));
}

void
ReadSteinlib(std::string_view text, ParsedTopology& parsed)
{
    parsed.definesNames = true;
    parsed.capacityAdvice = " SteinLib's numbers are costs.";
    std::string section;
    Tally tally;
    for (Rows row(text, parsed.line); row.Next() && !row.Is("eof");)
    {
        if (section.empty() && row.Is("section") && row.words.size() > 1)
        {
            section = Lower(row[1]);
            tally = {};
        }
        else if (section.empty() && !row.Is("33d32945"))
        {
            throw Error("expected a SECTION of SteinLib's format, but found " + Quote(row[0]) +
                        ".");
        }
        else if (row.Is("end"))
        {
            // Some count the root among the terminals without listing it again.
            tally.found += section == "terminals" && tally.found + 1 == tally.stated
                               ? parsed.terminals.sources.size()
                               : 0;
            parsed.CheckCount(tally.stated, tally.found, section == "graph" ? "edge" : "terminal");
            section.clear();
        }
        else if (section == "graph")
        {
            ReadGraphRow(row, tally, parsed);
        }
        else if (section == "terminals")
        {
            ReadTerminalRow(row, tally, parsed);
        }
        else if (section == "coordinates" && row.Is("dd"))
        {
            parsed.DescribeNode(parsed.NameNode(row[1]),
                                parsed.OfNode({{"x", row[2]}, {"y", row[3]}}));
        }
    }
    if (!section.empty())
    {
        throw Error("the file is cut short: the section " + Quote(section) + " has no END.");
    }
}

} // namespace ns3::cflow::detail
