// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

// The topology.txt of HPCC's simulator and its descendants: counts, the switches' ids, and links.
// PowerTCP's first line counts top-of-rack switches before the links, and Reverie's ends in rates.

namespace ns3::cflow::detail
{
namespace
{

bool
IsLink(const Words& words)
{
    return words.size() == 5 && IsWholeNumber(words[0]) && IsWholeNumber(words[1]) &&
           ToQuantity(words[2]);
}

} // namespace

bool
IsHpcc(const FileStart& file)
{
    const auto link =
        std::find_if_not(file.lines.begin(), file.lines.end(), AreWholeNumbers<Words>);
    return link != file.lines.end() && link != file.lines.begin() && file.lines[0].size() >= 3 &&
           IsLink(*link) && !ToNumber((*link)[3]);
}

void
ReadHpcc(std::string_view text, ParsedTopology& parsed)
{
    parsed.definesNames = true;
    parsed.linkModel = LinkModel::DUPLEX;
    parsed.usualCapacityUnit = 1;
    parsed.usualDelayUnit = 1;
    Rows row(text, parsed.line);
    row.Next();
    row.Require(3, 6, "HPCC's counts of nodes, switches and links");
    const size_t nodes = ParseCount("the count of nodes", row[0]);
    const size_t switches = ParseCount("the count of switches", row[1], nodes);
    const size_t links = ParseCount("the count of links", row[row.words.size() == 3 ? 2 : 3]);
    parsed.ListNumberedNodes(0, nodes);
    for (size_t found = 0; found < switches; found += row.words.size())
    {
        if (!row.Next() || !AreWholeNumbers(row.words) || found + row.words.size() > switches)
        {
            throw Error("expected the ids of HPCC's switches, " + std::to_string(switches) +
                        " in all.");
        }
    }
    while (parsed.links.size() < links && row.Next())
    {
        row.Require(5, 5, "a link's ends, rate, delay and error rate");
        parsed.AddLink(
            row[0],
            row[1],
            Entry::LINK,
            parsed.OfLink({{"capacity", row[2]}, {"delay", row[3]}, {"loss (share)", row[4]}}));
    }
    parsed.CheckCount(links, parsed.links.size(), "link");
    LineList uncounted;
    while (row.Next())
    {
        if (IsLink(row.words))
        {
            uncounted.Add(parsed.line);
        }
    }
    if (uncounted.count > 0)
    {
        parsed.Note("As in HPCC, " + Count(uncounted.count, "link") +
                    " beyond the count in the first line went unread: " + uncounted.Describe() +
                    ".");
    }
}

} // namespace ns3::cflow::detail
