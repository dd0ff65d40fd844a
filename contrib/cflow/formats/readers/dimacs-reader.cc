// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

// The formats of the DIMACS challenges, in which a line's first letter says what it is.

namespace ns3::cflow::detail
{
namespace
{

/// A kind of problem, and what the numbers after the ends of its arcs or edges are.
struct DimacsProblem
{
    std::string_view names;
    Entry entry;
    std::string_view columns;
    size_t optional = 0; ///< How many of those a row may leave out.
};

constexpr DimacsProblem PROBLEMS[] = {
    {"max", Entry::ARC, "capacity"},
    {"min", Entry::ARC, "lower capacity cost"},
    {"sp", Entry::ARC, "cost"},
    {"cut", Entry::LINK, "capacity"},
    {"edge edges col", Entry::ONCE, "weight", 1},
};

/// Moves to the problem line. @return its problem, or null if it is not there or not known
const DimacsProblem*
FindProblem(Rows& row)
{
    while (row.Next() && row.Is("c"))
    {
    }
    const auto* found =
        std::find_if(std::begin(PROBLEMS), std::end(PROBLEMS), [&](const auto& problem) {
            return IsOneOf(Lower(row[1]), problem.names);
        });
    return row.Is("p") && IsWholeNumber(row[2]) && found != std::end(PROBLEMS) ? found : nullptr;
}

/// Whether a file counts its nodes from 0, as some do against the rule.
bool
CountsFromZero(Rows row)
{
    while (row.Next() && !(row.Is("a e") && (row[1] == "0" || row[2] == "0")))
    {
    }
    return !row.words.empty();
}

/// "n 1 s" and "n 4 t" are terminals, and so is a node with a supply or a demand.
void
ReadNodeRow(const Rows& row, const DimacsProblem& problem, ParsedTopology& parsed)
{
    row.Require(3, 3, "n, a node and what it is");
    if (problem.names == "min")
    {
        if (const double supply = ParseNumber("the supply", row[2]); supply != 0)
        {
            parsed.AddTerminal(row[1], supply > 0);
            parsed.Note("The amounts of the supplies and demands were not used.");
        }
    }
    else if (IsOneOf(Lower(row[2]), "s t"))
    {
        parsed.AddTerminal(row[1], Lower(row[2]) == "s");
    }
    else if (problem.names == "max")
    {
        throw Error("expected s or t, but found " + Quote(row[2]) + ".");
    }
}

} // namespace

bool
IsDimacs(const FileStart& file)
{
    uint32_t line = 0;
    Rows row(file.text, line);
    return FindProblem(row) != nullptr;
}

void
ReadDimacs(std::string_view text, ParsedTopology& parsed)
{
    Rows row(text, parsed.line);
    const DimacsProblem* problem = FindProblem(row);
    if (problem == nullptr)
    {
        throw Error("expected DIMACS's line \"p\" with max, min, sp, cut or edge, and two counts.");
    }
    parsed.definesNames = true;
    parsed.linkModel =
        problem->entry == Entry::ARC ? std::optional(LinkModel::DIRECTED) : std::nullopt;
    const uint32_t line = parsed.line;
    const size_t first = CountsFromZero(row) ? 0 : 1;
    parsed.line = line;
    parsed.ListNumberedNodes(first, ParseCount("the count of nodes", row[2]));
    const size_t links = row[3].empty() ? 0 : ParseCount("the count of links", row[3]);
    const Words columns = SplitWords(problem->columns);
    const auto wanted = Text("a or e, two nodes and then ", problem->columns);
    while (row.Next())
    {
        if (row.Is("a e"))
        {
            row.Require(3 + columns.size() - problem->optional, 3 + columns.size(), wanted);
            Attributes attributes;
            for (size_t i = 0; i < columns.size(); ++i)
            {
                attributes.Set(parsed.GetField(columns[i]), row[3 + i]);
            }
            parsed.AddLink(row[1], row[2], problem->entry, attributes);
            if (columns[0] == "lower" && ToNumber(row[3]) != 0.0)
            {
                parsed.Note("The arcs' lower bounds were not used.");
            }
        }
        else if (row.Is("n"))
        {
            ReadNodeRow(row, *problem, parsed);
        }
        else if (!row.Is("c"))
        {
            throw Error("expected a DIMACS line that starts with c, n, a or e, but found " +
                        Quote(row[0]) + ".");
        }
    }
    if (problem->entry == Entry::ONCE && links > 0 && links == 2 * parsed.links.size())
    {
        parsed.Note("The file states twice as many edges as it holds, as if counting both ends.");
    }
    else if (links > 0)
    {
        parsed.CheckCount(links, parsed.links.size(), "link");
    }
    parsed.NoteWeights();
}

} // namespace ns3::cflow::detail
