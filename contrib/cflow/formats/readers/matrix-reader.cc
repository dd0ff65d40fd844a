// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/cells.h"
#include "formats/text/number-style.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>
#include <set>

// Square matrices of adjacency or capacity, with or without names along the top and the side.

namespace ns3::cflow::detail
{
namespace
{

struct Matrix
{
    char separator = ' ';
    bool namedOnTop = false;
    bool namedAtSide = false;
    size_t titles = 0;    ///< Lines above it.
    std::string corner{}; ///< Above the names at the side.
    Cells names{};        ///< One for each column, and empty unless they are on top.
    Cursor rows{};
    bool ragged = false; ///< Rows may end early, since the corner shows that it is no list.

    /// A row's cells, without the empty ones at its end, of which the last row's is its diagonal.
    size_t GetLeastCells(size_t row) const
    {
        const bool blank = row + 1 == names.size() && separator != ' ';
        return ragged ? 1 : names.size() + (namedAtSide ? 1 : 0) - (blank ? 1 : 0);
    }

    /// The column that has a row's name, in its own case if one has, or else the count of columns.
    size_t FindColumn(const std::string& name) const
    {
        auto found = std::find(names.begin(), names.end(), name);
        if (const auto lower = Lower(name); found == names.end())
        {
            found = std::find_if(names.begin(), names.end(), [&](const auto& other) {
                return Lower(other) == lower;
            });
        }
        return found - names.begin();
    }
};

/// Takes the next row that is neither empty nor a comment. @return whether there is one
bool
TakeNextRow(Cursor& cursor, char separator, Cells& cells, uint32_t& line)
{
    for (cells.clear(); cells.empty() && !cursor.rest.empty();)
    {
        line = cursor.line;
        if (GetComment(Cursor(cursor).TakeLine()))
        {
            cursor.TakeLine();
        }
        else if (!TakeCells(cursor, separator, cells))
        {
            cells = {"\""}; // no number
        }
    }
    return !cells.empty();
}

bool
IsNoLink(std::string_view cell)
{
    return IsMissing(cell) || (IsMeasure(cell) && cell.find_first_of("123456789") == cell.npos) ||
           IsOneOf(Lower(cell), "inf infinity");
}

bool
IsValue(std::string_view cell)
{
    return IsMeasure(cell) || IsNoLink(cell);
}

/// Whether a row can be the names of the columns: words, or numbers that count up.
bool
AreNames(const Cells& names, bool confirmed)
{
    size_t counted = 0;
    while (counted < names.size() &&
           names[counted] == std::to_string(counted + (names[0] == "1" ? 1 : 0)))
    {
        ++counted;
    }
    const auto headsList = [](const std::string& name) {
        const Field field = ToField(name);
        return IsValue(name) || (field.role != Field::Role::OTHER && !field.weak);
    };
    return std::set(names.begin(), names.end()).size() == names.size() &&
           (confirmed || counted == names.size() ||
            std::none_of(names.begin(), names.end(), headsList));
}

/**
 * Whether the first rows bear out a layout. A list of three links is square as well, so without
 * names on both edges, the diagonal must be all alike, and for three nodes it must be empty.
 */
bool
IsSquare(const Matrix& matrix, bool forced)
{
    constexpr size_t ROWS = 4;
    const size_t size = matrix.names.size();
    const size_t side = matrix.namedAtSide ? 1 : 0;
    const bool confirmed = matrix.namedOnTop && matrix.namedAtSide;
    Cursor cursor = matrix.rows;
    Cells cells;
    Cells diagonal;
    std::set<size_t> seen;
    bool binary = true;
    for (uint32_t line = 0; diagonal.size() <= std::min(size, ROWS) &&
                            TakeNextRow(cursor, matrix.separator, cells, line);)
    {
        const size_t row = diagonal.size();
        const size_t column = confirmed ? matrix.FindColumn(cells[0]) : row;
        const bool named = confirmed ? column < size && seen.insert(column).second
                                     : side == 0 || !IsValue(cells[0]);
        if (row == size || !named || cells.size() > size + side ||
            cells.size() < matrix.GetLeastCells(column) ||
            !std::all_of(cells.begin() + side, cells.end(), IsValue))
        {
            // Once there is no doubt, a fault is the reader's to name.
            return (row == ROWS && row < size) ||
                   (confirmed && row > 1 && (matrix.ragged || cells.size() == size + 1) &&
                    std::none_of(matrix.names.begin(), matrix.names.end(), IsMeasure));
        }
        binary &= std::all_of(cells.begin() + side, cells.end(), [](const auto& cell) {
            return cell == "0" || cell == "1";
        });
        cells.resize(size + side);
        diagonal.push_back(IsNoLink(cells[column + side]) ? "" : cells[column + side]);
    }
    if (diagonal.size() < std::min(size, ROWS) || size < (confirmed || forced ? 2 : 3))
    {
        return false;
    }
    const bool alike = std::equal(diagonal.begin() + 1, diagonal.end(), diagonal.begin());
    return forced || (alike && (diagonal[0].empty() || size > 3)) || (binary && size > 2) ||
           (matrix.ragged && size > 2);
}

/// The layouts that a first row allows, the likeliest first.
std::vector<Matrix>
ListLayouts(char separator, const Cells& first, const Cursor& at, const Cursor& after)
{
    std::vector<Matrix> layouts;
    layouts.push_back({separator, false, false, 0, "", Cells(first.size()), at});
    layouts.push_back({separator, false, true, 0, "", Cells(first.size() - 1), at});
    if (const Cells rest(first.begin() + 1, first.end()); AreNames(rest, true))
    {
        const bool ragged = first[0].empty() || (rest.size() > 2 && !IsMeasure(first[0]));
        layouts.insert(IsMeasure(first[0]) ? layouts.end() : layouts.begin(),
                       {separator, true, true, 0, first[0], rest, after, ragged});
    }
    for (const bool side : {true, false})
    {
        if (AreNames(first, side))
        {
            layouts.push_back({separator, true, side, 0, "", first, after});
        }
    }
    return layouts;
}

/// @param forced whether the user says that it is a matrix
std::optional<Matrix>
FindMatrix(std::string_view text, bool forced)
{
    constexpr size_t MOST_TITLES = 3;
    for (const char separator : SEPARATORS)
    {
        Cursor cursor{text};
        Cells cells;
        std::string count;
        for (size_t titles = 0; titles <= MOST_TITLES; ++titles)
        {
            const Cursor at = cursor;
            if (uint32_t line = 0; !TakeNextRow(cursor, separator, cells, line))
            {
                break;
            }
            for (Matrix& matrix : ListLayouts(separator, cells, at, cursor))
            {
                if ((count.empty() || count == std::to_string(matrix.names.size())) &&
                    IsSquare(matrix, forced))
                {
                    matrix.titles = titles;
                    return std::move(matrix);
                }
            }
            const Field last = ToField(cells.back());
            const bool isRow =
                cells.size() > 1 &&
                std::all_of(cells.begin() + (cells.size() > 2 ? 2 : 0), cells.end(), IsValue);
            if (isRow || (cells.size() > 1 && (last.IsNumber() || ToField(cells[0]).IsEnd())))
            {
                break; // no title
            }
            count = cells.size() == 1 && IsMeasure(cells[0]) ? cells[0] : count;
        }
    }
    return std::nullopt;
}

/// The cells are capacities, unless the corner calls them something else.
const Field&
FindCellField(const Matrix& matrix, ParsedTopology& parsed)
{
    const Field field = ToField(matrix.corner);
    const auto word = SplitWords(matrix.corner, "(_[");
    const bool named = field.IsNumber() || field.isCost ||
                       (!word.empty() && IsOneOf(Lower(word[0]), "weight distance length km"));
    return parsed.GetField(named ? matrix.corner : "capacity");
}

/// Adds an arc for each cell that holds one. @return whether all of those are 1
bool
ReadCells(const Matrix& matrix, const Field& field, ParsedTopology& parsed)
{
    const size_t size = matrix.names.size();
    const size_t side = matrix.namedAtSide ? 1 : 0;
    NumberStyle numbers(matrix.separator, parsed);
    Cursor cursor = matrix.rows;
    Cells cells;
    bool binary = true;
    std::vector<bool> seen(size);
    NodeIndex row = 0;
    for (; TakeNextRow(cursor, matrix.separator, cells, parsed.line); ++row)
    {
        const size_t least = matrix.GetLeastCells(row);
        if (row == size || cells.size() > size + side || cells.size() < least)
        {
            throw Error(Text("the matrix has ",
                             size,
                             " columns, but this is row ",
                             row + 1,
                             " and has ",
                             Count(cells.size() - side, "value"),
                             "."));
        }
        const size_t source = matrix.namedOnTop && side == 1 ? matrix.FindColumn(cells[0]) : row;
        if (source == size || seen[source])
        {
            throw Error(Text("row ",
                             row + 1,
                             " of the matrix is ",
                             Quote(cells[0]),
                             ", which is repeated or names no column."));
        }
        seen[source] = true;
        for (size_t column = 0; column + side < cells.size(); ++column)
        {
            if (std::string& cell = cells[column + side]; !IsNoLink(cell))
            {
                numbers.Normalize(cell);
                binary &= source == column || ToNumber(cell) == 1.0;
                Attributes attributes;
                attributes.Set(field, cell);
                parsed.AddLink(parsed.MakeLink(source, column, Entry::ARC, attributes));
            }
        }
    }
    parsed.CheckCount(size, row, "row");
    return binary;
}

} // namespace

bool
IsMatrix(const FileStart& file)
{
    return FindMatrix(file.text, false).has_value();
}

void
ReadMatrix(std::string_view text, ParsedTopology& parsed)
{
    auto matrix = FindMatrix(text, false);
    if (!matrix && !(matrix = FindMatrix(text, true)))
    {
        throw Error("the file is no square matrix of numbers.");
    }
    const size_t size = matrix->names.size();
    Cursor side = matrix->rows;
    Cells cells;
    for (size_t i = 0; i < size; ++i)
    {
        const bool atSide = !matrix->namedOnTop && matrix->namedAtSide &&
                            TakeNextRow(side, matrix->separator, cells, parsed.line);
        parsed.ListNode(matrix->namedOnTop ? matrix->names[i]
                        : atSide           ? cells[0]
                                           : std::to_string(i));
    }
    const Field& field = FindCellField(*matrix, parsed);
    const bool isAdjacency = ReadCells(*matrix, field, parsed) && field.name == "capacity" &&
                             !parsed.options.capacityUnit;
    const auto any = [&](auto test) {
        return std::any_of(parsed.links.begin(), parsed.links.end(), test);
    };
    const bool isFull = any([](const auto& link) { return link.source < link.target; }) &&
                        any([](const auto& link) { return link.source > link.target; });
    for (auto& link : parsed.links)
    {
        link.entry = isFull ? Entry::ARC : Entry::LINK;
        link.capacity = isAdjacency && link.bareCapacity ? NAN : link.capacity;
        link.bareCapacity &= !isAdjacency;
    }
    parsed.Note(Text("The file was read as a matrix of ",
                     size,
                     " nodes",
                     matrix->titles > 0 ? ", under " + Count(matrix->titles, "other line") : "",
                     ", whose cells hold ",
                     isAdjacency ? "1 for a link" : "each link's " + Quote(field.name),
                     "."));
}

} // namespace ns3::cflow::detail
