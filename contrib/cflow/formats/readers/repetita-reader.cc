// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

// The .graph files of Repetita, for traffic engineering: a table of nodes, and one of arcs.

namespace ns3::cflow::detail
{
namespace
{

/// Takes a line such as "NODES 11" and the header under it. @return the count, and the columns
std::pair<size_t, size_t>
StartTable(Rows& row, std::string_view keyword, std::string_view header)
{
    if (!row.Is(Lower(keyword)) || row.words.size() != 2)
    {
        throw Error(Text("expected Repetita's ", keyword, " and a count."));
    }
    const size_t count = ParseCount("the count", row[1]);
    const Words names = SplitWords(header);
    if (!row.Next() || row.words.size() > names.size() ||
        !std::equal(row.words.begin(), row.words.end(), names.begin(), [](auto a, auto b) {
            return Lower(a) == b;
        }))
    {
        throw Error("expected Repetita's header " + Quote(header) + ".");
    }
    return {count, row.words.size()};
}

} // namespace

bool
IsRepetita(const FileStart& file)
{
    const auto& lines = file.lines;
    return lines.size() > 1 && lines[0].size() == 2 && Lower(lines[0][0]) == "nodes" &&
           Lower(lines[1][0]) == "label";
}

void
ReadRepetita(std::string_view text, ParsedTopology& parsed)
{
    parsed.definesNames = true;
    parsed.linkModel = LinkModel::DUPLEX;
    parsed.usualCapacityUnit = 1e3;
    parsed.usualDelayUnit = 1e-6;
    parsed.ids = Ids::SERIAL;
    Rows row(text, parsed.line);
    row.Next();
    const auto [nodes, nodeColumns] = StartTable(row, "NODES", "label x y");
    while (row.Next() && !(row.Is("edges") && row.words.size() == 2))
    {
        row.Require(nodeColumns, nodeColumns, "a node's label, x and y");
        parsed.ListNode(std::to_string(parsed.listedNodes),
                        parsed.OfNode({{"label", row[0]}, {"x", row[1]}, {"y", row[2]}}));
    }
    parsed.CheckCount(nodes, parsed.listedNodes, "node");
    parsed.PlaceOnEarth();
    const auto [arcs, arcColumns] = StartTable(row, "EDGES", "label src dest weight bw delay");
    while (row.Next())
    {
        row.Require(arcColumns, arcColumns, "an edge with a value in each column");
        parsed.AddLink(row[1],
                       row[2],
                       Entry::ARC,
                       parsed.OfLink({{"weight", row[3]}, {"bw", row[4]}, {"delay", row[5]}}));
    }
    parsed.CheckCount(arcs, parsed.links.size(), "edge");
    parsed.NoteWeights();
}

} // namespace ns3::cflow::detail
