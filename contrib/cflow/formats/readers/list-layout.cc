// SPDX-License-Identifier: GPL-2.0-or-later

#include "list-layout.h"

#include "model/network/text.h"
#include "model/network/units.h"

#include "ns3/cflow-error.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;
using Columns = std::vector<const Field*>;

const std::string ADVICE = " If each row is a link, say with --columns what each column holds: "
                           "source, target, capacity, delay, loss, cost, or - for anything else.";

bool
Has(const Columns& columns, Role role)
{
    return std::any_of(columns.begin(), columns.end(), [&](const Field* field) {
        return field != nullptr && field->role == role;
    });
}

/// The commonest number of cells in the first rows.
size_t
GetWidth(const ListStart& start)
{
    std::map<size_t, size_t> counts{{start.header.size(), start.isKnown ? SIZE_MAX / 2 : 0}};
    for (const auto& row : start.rows)
    {
        ++counts[row.size()];
    }
    return std::max_element(counts.rbegin(),
                            counts.rend(),
                            [](auto a, auto b) { return a.second < b.second; })
        ->first;
}

/// The user's names. A unit in the header above a column still counts.
Columns
FromOption(const ListStart& start, ParsedTopology& parsed)
{
    Cursor cursor{parsed.options.columns};
    Cells names;
    TakeCells(cursor, ',', names);
    names.resize(std::max(names.size(), GetWidth(start)));
    Columns columns;
    for (size_t i = 0; i < names.size(); ++i)
    {
        const Field field = ToField(names[i]);
        const bool open = field.IsNumber() && field.unit.empty();
        const auto unit =
            open && i < start.header.size() ? ToField(start.header[i], field.role).unit : "";
        columns.push_back(&parsed.GetField(unit.empty() ? names[i] : names[i] + " (" + unit + ")"));
    }
    if (!Has(columns, Role::SOURCE) || !Has(columns, Role::TARGET))
    {
        parsed.line = 0;
        throw Error("columns " + Quote(parsed.options.columns) + " lacks source or target." +
                    ADVICE);
    }
    return columns;
}

Columns
FromHeader(const Cells& header, ParsedTopology& parsed)
{
    Columns columns;
    for (const auto& name : header)
    {
        columns.push_back(&parsed.GetField(name));
    }
    if (Has(columns, Role::SOURCE) && Has(columns, Role::TARGET))
    {
        return columns;
    }
    std::vector<std::string_view> ends;
    for (auto& field : columns)
    {
        if (field->role >= Role::SOURCE && field->name != "row names" && ends.size() < 2)
        {
            ends.push_back(field->name);
            field = &parsed.GetField(ends.size() == 1 ? "source" : "target");
        }
    }
    parsed.Note("The columns " + QuoteSome(ends) + " were taken for the ends of the links.");
    return columns;
}

/// What the units in a column show it to hold: a field's name, "{" for a dictionary, or nothing.
std::string
NameByUnits(const ListStart& start, size_t column)
{
    for (const auto& row : start.rows)
    {
        const std::string_view cell = column < row.size() ? row[column] : std::string_view();
        const auto unit = cell.substr(cell.find_last_of("0123456789 ") + 1);
        if (StartsWith(cell, "{"))
        {
            return "{";
        }
        if (ToQuantity(cell) && unit.size() > 2 && IsRateUnit(unit))
        {
            return "capacity";
        }
        if (ToQuantity(cell) && ToTimeUnit(unit).value_or(60) <= 1)
        {
            return "delay";
        }
    }
    return "";
}

/// With no header, the ends come first and only a unit makes a column a capacity or a delay.
Columns
FromValues(const ListStart& start, ParsedTopology& parsed)
{
    const size_t width = GetWidth(start);
    const size_t regular = std::count_if(start.rows.begin(),
                                         start.rows.end(),
                                         [&](const Cells& row) { return row.size() == width; });
    const auto first = start.rows[0].empty() ? "" : start.rows[0][0];
    const bool tuple = first.find_first_of("([") == 0 && first.find_first_of(")]") == first.npos;
    if (2 * regular < start.rows.size() || tuple || NameByUnits(start, 0) == "capacity" ||
        NameByUnits(start, 1) == "capacity")
    {
        throw Error(
            "the file is in no known format, and its rows do not start with a link's two ends." +
            ADVICE);
    }
    Columns columns{&parsed.GetField("source"), &parsed.GetField("target")};
    for (size_t i = 2; i < width; ++i)
    {
        auto name = NameByUnits(start, i);
        if (name.empty() && i == 2)
        {
            const bool numbers =
                std::all_of(start.rows.begin(), start.rows.end(), [](const Cells& row) {
                    return row.size() != 3 || ToQuantity(row[2]) || IsMissing(row[2]);
                });
            if (width > 3 || !numbers)
            {
                throw Error(Text("the file is in no known format, or is a list of ",
                                 width,
                                 " columns with no known header.",
                                 ADVICE));
            }
            name = parsed.options.capacityUnit ? "capacity" : "";
            parsed.capacityAdvice = " If the third column is a capacity and not a weight, say so "
                                    "with --columns=source,target,capacity.";
        }
        if (!name.empty() && name != "{" && i < start.header.size())
        {
            const auto unit = ToField(start.header[i], ToField(name).role).unit;
            name += unit.empty() ? "" : " (" + unit + ")";
        }
        columns.push_back(name == "{" ? nullptr : &parsed.GetField(name));
    }
    return columns;
}

/// Refuses synonyms of which none is plainly meant, and leaves one column for each end.
void
SettleRivals(Columns& columns, ParsedTopology& parsed)
{
    const auto hasExact = [&](Role role) {
        return std::any_of(columns.begin(), columns.end(), [&](const Field* field) {
            return field != nullptr && field->role == role && !field->weak &&
                   field->match != Field::Match::NEAR;
        });
    };
    // Beside "from" and "to", a lone "source" may say where the data came from.
    const bool exactEnds = hasExact(Role::SOURCE) && hasExact(Role::TARGET);
    std::map<Role, std::multimap<std::pair<int, bool>, size_t>> ranked;
    for (size_t i = 0; i < columns.size(); ++i)
    {
        if (const Field* field = columns[i]; field != nullptr && field->role != Role::OTHER)
        {
            const bool near = field->match == Field::Match::NEAR && (exactEnds || !field->IsEnd());
            ranked[field->role].emplace(std::pair(field->rank, near), i);
        }
    }
    for (const auto& [role, rivals] : ranked)
    {
        const auto best = rivals.begin();
        for (auto other = std::next(best); other != rivals.end(); ++other)
        {
            if (other->first == best->first)
            {
                throw Error(Text("columns ",
                                 best->second + 1,
                                 " and ",
                                 other->second + 1,
                                 " both hold ",
                                 Quote(columns[other->second]->name),
                                 ".",
                                 ADVICE));
            }
            columns[other->second] =
                columns[other->second]->IsEnd() ? &parsed.GetField("") : columns[other->second];
        }
    }
}

void
NoteColumns(const ListLayout& layout, bool guessed, ParsedTopology& parsed)
{
    std::string all;
    Cells unused;
    for (size_t i = 0; i < layout.columns.size(); ++i)
    {
        const Field* field = layout.columns[i];
        const bool used = field == nullptr || field->role != Role::OTHER || field->isCost;
        all += (i == 0 ? "" : ",") + (field == nullptr ? "{attributes}" : used ? field->name : "-");
        if (!used)
        {
            unused.push_back(i < layout.header.size() ? layout.header[i] : Text("column ", i + 1));
        }
    }
    if (guessed && layout.columns.size() > 2)
    {
        parsed.Note("With no known header, the columns were read as " + Quote(all) +
                    "; --columns names them.");
    }
    else if (!unused.empty())
    {
        parsed.Note("Columns not used: " + QuoteSome({unused.begin(), unused.end()}) + ".");
    }
}

} // namespace

ListLayout
FindListLayout(std::string_view text, ParsedTopology& parsed)
{
    ListLayout layout{FindListStart(text)};
    if (layout.rows.empty() && !layout.isKnown)
    {
        throw Error("the file is in no known format, and no line holds a link's two ends.");
    }
    parsed.line = layout.rows.empty() ? 0 : layout.first.line;
    const bool named = !parsed.options.columns.empty();
    layout.columns = named            ? FromOption(layout, parsed)
                     : layout.isKnown ? FromHeader(layout.header, parsed)
                                      : FromValues(layout, parsed);
    SettleRivals(layout.columns, parsed);
    NoteColumns(layout, !named && !layout.isKnown, parsed);
    return layout;
}

} // namespace ns3::cflow::detail
