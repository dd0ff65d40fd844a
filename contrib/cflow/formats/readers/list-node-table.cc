// SPDX-License-Identifier: GPL-2.0-or-later

#include "list-layout.h"
#include "model/network/text.h"
#include "model/network/units.h"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>

// Rows such as "id x y" or "id label" read as links too. What gives them away is that their first
// column goes once through the nodes, and that the links under them keep to those.

namespace ns3::cflow::detail
{
namespace
{

/// The links from `first` on, for as long as none starts at the same node as an earlier one.
struct LeadingRun
{
    LeadingRun(const ParsedTopology& topology, size_t start)
        : parsed(topology),
          first(start),
          end(start),
          isListed(topology.nodes.size())
    {
        for (; end < parsed.links.size() && !isListed[parsed.links[end].source]; ++end)
        {
            isListed[parsed.links[end].source] = true;
        }
    }

    size_t GetSize() const
    {
        return end - first;
    }

    /// Whether the links after it join most of the nodes in its first column, and no others.
    bool ListsTheNodes() const
    {
        std::vector<bool> linked(isListed.size());
        for (size_t i = end; i < parsed.links.size(); ++i)
        {
            const ParsedLink& link = parsed.links[i];
            if (!isListed[link.source] || !isListed[link.target])
            {
                return false;
            }
            linked[link.source] = linked[link.target] = true;
        }
        const size_t count = std::count(linked.begin(), linked.end(), true);
        return count > 1 && 2 * count > GetSize();
    }

    /// Whether most of its second column names nothing in its first.
    bool EndsAtStrangers() const
    {
        size_t strangers = 0;
        for (size_t i = first; i < end; ++i)
        {
            strangers += isListed[parsed.links[i].target] ? 0 : 1;
        }
        return 2 * strangers > GetSize();
    }

    /// Whether its first column counts up from 0 or 1.
    bool CountsUp() const
    {
        const auto id = [&](size_t i) { return parsed.nodes[parsed.links[i].source].node.id; };
        const size_t base = id(first) == "0" ? 0 : 1;
        size_t i = first;
        while (i < end && id(i) == std::to_string(base + i - first))
        {
            ++i;
        }
        return i == end;
    }

    /// Whether it makes sense as links: a path, a star or a tree in one piece, or else rings.
    bool HasShape() const
    {
        boost::disjoint_sets_with_storage<> parts(isListed.size());
        std::vector<bool> reached(isListed.size());
        bool rings = true;
        for (size_t i = first; i < end; ++i)
        {
            const ParsedLink& link = parsed.links[i];
            if (link.source == link.target)
            {
                return false;
            }
            rings &= isListed[link.target] && !reached[link.target];
            reached[link.target] = true;
            parts.union_set(link.source, link.target);
        }
        bool whole = true;
        for (size_t i = first + 1; i < end; ++i)
        {
            whole &= parts.find_set(parsed.links[i].source) ==
                     parts.find_set(parsed.links[i - 1].source);
        }
        return whole || rings;
    }

    const ParsedTopology& parsed;
    size_t first;
    size_t end;
    std::vector<bool> isListed; ///< By node: whether it is in the first column.
};

/// Whether a cell is a bare number with a sign or a fraction.
bool
IsCoordinate(std::string cell)
{
    std::replace(cell.begin(), cell.end(), ',', '.');
    return ToNumber(cell) && cell.find_first_of(".-") != cell.npos;
}

/// Whether a row has what only a link has: a unit, or NetworkX's attributes.
bool
HasLinkValues(const Cells& row)
{
    return row.size() > 2 && std::any_of(row.begin() + 2, row.end(), [](const std::string& cell) {
               return StartsWith(cell, "{") || (IsMeasure(cell) && IsLetter(cell.back()));
           });
}

} // namespace

void
CheckNodeTable(const ListLayout& layout, ParsedTopology& parsed)
{
    const auto& rows = layout.rows;
    if (layout.isKnown || rows.size() < 3 || layout.columns[0]->role != Field::Role::SOURCE)
    {
        return;
    }
    for (const size_t first : {0, 1}) // the first row may hold counts
    {
        const LeadingRun run(parsed, first);
        if ((first > 0 && (rows[0].empty() || rows[0][0] != std::to_string(run.GetSize()))) ||
            HasLinkValues(rows[first]) || !run.ListsTheNodes())
        {
            continue;
        }
        const auto lines =
            Text("lines ", parsed.links[first].line, " to ", parsed.links[run.end - 1].line);
        const auto isPlaced = [](const Cells& row) {
            return row.size() > 2 && !IsCoordinate(row[0]) && IsCoordinate(row[1]) &&
                   IsCoordinate(row[2]);
        };
        if (std::any_of(rows.begin(), rows.begin() + std::min(run.end, rows.size()), isPlaced))
        {
            parsed.line = parsed.links[first].line;
            throw Error(lines +
                        " seem to be a table of nodes with their coordinates, which an edge "
                        "list cannot hold. Remove them or, if they are links, put a header "
                        "with source and target above them.");
        }
        // Small whole coordinates are the ids of nodes as well.
        if ((run.EndsAtStrangers() || (rows[first].size() > 2 && run.CountsUp())) &&
            !run.HasShape())
        {
            parsed.Note("The rows on " + lines +
                        " were read as links, but may be a table of nodes. If so, remove them; if "
                        "not, a header with source and target leaves no doubt.");
            return;
        }
    }
}

} // namespace ns3::cflow::detail
