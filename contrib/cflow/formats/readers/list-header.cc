// SPDX-License-Identifier: GPL-2.0-or-later

#include "list-header.h"

#include "formats/topology/attributes.h"
#include "model/network/units.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;

/// The start of a list, split by one separator.
struct Sample
{
    char separator;
    std::vector<Cursor> places{};
    std::vector<Cells> rows{};
    std::vector<Cells> comments{}; ///< The last few before the first row.
};

Sample
TakeSample(std::string_view text, char separator)
{
    constexpr size_t ROWS = 100;
    constexpr size_t COMMENTS = 5;
    constexpr size_t LONGEST_ROW = 8192; // too short for more cells than a row may have
    Sample sample{separator};
    std::vector<std::string_view> comments;
    for (Cursor cursor{text}; !cursor.rest.empty() && sample.rows.size() < ROWS;)
    {
        const Cursor place{cursor.rest.substr(0, LONGEST_ROW), cursor.line};
        const auto line = cursor.TakeLine().substr(0, LONGEST_ROW);
        if (const auto comment = GetComment(line); comment && sample.rows.empty())
        {
            comments.insert(comments.begin(), *comment);
            comments.resize(std::min(comments.size(), COMMENTS));
        }
        else if (!comment && line.find_first_not_of(SEPARATORS) != line.npos)
        {
            Cursor row = place;
            sample.places.push_back(place);
            if (!TakeCells(row, separator, sample.rows.emplace_back()))
            {
                sample.rows.back().clear();
                continue;
            }
            while (cursor.line < row.line) // a quoted cell may hold line ends
            {
                cursor.TakeLine();
            }
        }
    }
    for (const auto comment : comments)
    {
        Cursor row{comment};
        TakeCells(row, separator, sample.comments.emplace_back());
    }
    return sample;
}

bool
HasNumericEnds(const Cells& row)
{
    return row.size() > 1 && IsWholeNumber(row[0]) && IsWholeNumber(row[1]);
}

/// How much a row looks like the header of the row `next`: above 0 if it can be that.
double
ScoreHeader(const Cells& row, const Cells& next)
{
    std::map<Role, int> count;
    bool weak = false;
    bool weighted = false;
    for (const auto& cell : row)
    {
        const Field field = ToField(cell);
        ++count[field.role];
        weak |= field.weak && field.IsEnd();
        weighted |= IsOneOf(Squash(cell), "weight w cost metric length distance dist");
    }
    const bool capacity = count[Role::CAPACITY] > 0;
    const bool measured = capacity || weighted || count[Role::DELAY] > 0;
    const bool ends = count[Role::SOURCE] > 0 && count[Role::TARGET] > 0;
    const int others = count[Role::OTHER] + count[Role::SOURCE] + count[Role::TARGET];
    const auto isData = [&](const std::string& cell) {
        return IsMeasure(cell) || (!ends && cell.find_first_of("0123456789,;|\t") != cell.npos);
    };
    if ((!capacity || !ends || weak) && std::any_of(row.begin(), row.end(), isData))
    {
        return 0;
    }
    if (ends ? weak && !measured && !HasNumericEnds(next) : !capacity || others != 2)
    {
        return 0;
    }
    const int known = row.size() - count[Role::OTHER];
    return (ends ? 4 : 0) + known + 1.0 * known / row.size();
}

/// Whether the row at `place` has about as many cells as a header, unlike one after a mere title.
bool
Fits(Cursor place, char separator, const Cells& header, bool exactly)
{
    Cells cells;
    return TakeRow(place, separator, header.size(), cells) &&
           (cells.size() == header.size() ||
            (!exactly &&
             (separator == ' ' ? cells.size() + 1 >= header.size() : cells.size() > 1)));
}

/// Tabs that only align a header make no columns.
Cells
Collapse(Cells header, char separator)
{
    if (separator == '\t' && !header.empty())
    {
        header.erase(std::remove(header.begin() + 1, header.end(), ""), header.end());
    }
    return header;
}

ListStart
StartAt(const Sample& sample, size_t titles, Cells header, size_t first)
{
    ListStart start{sample.separator, std::move(header)};
    start.titles.assign(sample.places.begin(), sample.places.begin() + titles);
    start.rows.assign(sample.rows.begin() + first, sample.rows.end());
    start.first = first < sample.places.size() ? sample.places[first] : start.first;
    start.headerLine = first > 0 && !start.header.empty() ? sample.places[first - 1].line : 0;
    return start;
}

/// The best header, which may be a comment, or a start with none.
ListStart
FindHeader(const std::vector<Sample>& samples)
{
    ListStart best;
    double bestScore = 0;
    for (const auto& sample : samples)
    {
        const auto consider = [&](const Cells& row, bool commented, size_t next) {
            const Cells header = Collapse(row, sample.separator);
            const bool last = next == sample.rows.size();
            const double score =
                ScoreHeader(header, last ? Cells{} : sample.rows[next]) / (commented ? 100 : 1);
            if (score > bestScore &&
                (last ? next == 1 : Fits(sample.places[next], sample.separator, header, commented)))
            {
                bestScore = score;
                best = StartAt(sample, commented ? 0 : next - 1, header, next);
                best.isKnown = true;
            }
        };
        for (size_t i = 0; i < sample.rows.size(); ++i)
        {
            consider(sample.rows[i], false, i + 1);
        }
        for (const auto& comment : sample.comments)
        {
            consider(comment, true, 0);
        }
    }
    return best;
}

/// Moves a row of units under the header, such as ",,Mbps,ms", into it.
void
TakeUnitsRow(ListStart& start)
{
    const auto bare = [](std::string_view cell) {
        return cell.find_first_of("([") == 0 ? cell.substr(1, cell.size() - 2) : cell;
    };
    const auto isUnit = [&](const std::string& cell) {
        return cell.empty() || cell == "-" || bare(cell) == "%" || IsRateUnit(bare(cell)) ||
               ToTimeUnit(bare(cell));
    };
    const Cells units = start.rows.empty() ? Cells() : start.rows.front();
    if (units.size() < 3 || units.size() > start.header.size() ||
        !std::all_of(units.begin(), units.end(), isUnit))
    {
        return;
    }
    for (size_t i = 0; i < units.size(); ++i)
    {
        if (!units[i].empty() && units[i] != "-" && ToField(start.header[i]).unit.empty())
        {
            start.header[i].append(" (").append(bare(units[i])).append(")");
        }
    }
    start.rows.erase(start.rows.begin());
    start.first.TakeLine();
}

/**
 * R's write.table starts each row with a name that has no header. A slip leaves a cell too many as
 * well, so it takes two signs of three: quotes, whole numbers, and a word under a number's header.
 */
void
TakeRowNames(ListStart& start)
{
    const size_t width = start.header.size();
    std::set<std::string> names;
    bool whole = true;
    bool misplaced = false;
    for (const Cells& row : start.rows)
    {
        if (row.empty() || !names.insert(row[0]).second || start.rows[0].size() != width + 1)
        {
            return;
        }
        whole &= IsWholeNumber(row[0]);
        for (size_t i = 0; i < std::min(width, row.size()); ++i)
        {
            misplaced |=
                !IsMeasure(row[i]) && !IsMissing(row[i]) && ToField(start.header[i]).IsNumber();
        }
    }
    const bool quoted = StartsWith(start.first.rest, "\"");
    if (!names.empty() && (quoted ? whole || misplaced : whole && misplaced))
    {
        start.header.insert(start.header.begin(), "row names");
    }
}

/// The commonest number of cells in a row, and how well the sample keeps to it.
std::pair<size_t, size_t>
MeasureRegularity(const Sample& sample)
{
    std::map<size_t, size_t> scores;
    for (const auto& row : sample.rows)
    {
        const bool measured = row.size() > 2 && (IsMeasure(row[2]) || StartsWith(row[2], "{"));
        scores[row.size()] += row.size() < 2 ? 0 : measured ? 3 : 2;
    }
    const auto best = std::max_element(scores.rbegin(), scores.rend(), [](auto a, auto b) {
        return a.second < b.second;
    });
    return best == scores.rend() ? std::pair<size_t, size_t>() : std::pair<size_t, size_t>(*best);
}

/// Whether a row at the top of a list with no known header is a title, counts, or a header.
bool
IsTitle(const std::vector<Cells>& rows, size_t at, size_t width)
{
    const Cells& row = rows[at];
    const auto isLater = [&](const std::string& name) {
        return std::any_of(rows.begin() + at + 1, rows.end(), [&](const Cells& later) {
            return later.size() == width && (later[0] == name || later[1] == name);
        });
    };
    if (row.size() < 2 || (row.size() != width && AreWholeNumbers(row)))
    {
        return true;
    }
    if (isLater(row[0]) || isLater(row[1]) || at + 1 == rows.size())
    {
        return false;
    }
    const Cells& next = rows[at + 1];
    return row.size() != width || (std::none_of(row.begin(), row.end(), IsMeasure) &&
                                   std::any_of(next.begin(), next.end(), IsMeasure) &&
                                   (width > 2 || HasNumericEnds(next)));
}

} // namespace

ListStart
FindListStart(std::string_view text)
{
    std::vector<Sample> samples;
    for (const char separator : SEPARATORS)
    {
        samples.push_back(TakeSample(text, separator));
    }
    if (ListStart start = FindHeader(samples); start.isKnown)
    {
        TakeUnitsRow(start);
        TakeRowNames(start);
        return start;
    }
    const Sample& sample = *std::max_element(samples.begin(), samples.end(), [](auto& a, auto& b) {
        return MeasureRegularity(a).second < MeasureRegularity(b).second;
    });
    const auto [width, score] = MeasureRegularity(sample);
    if (score == 0)
    {
        return {};
    }
    size_t first = 0;
    while (first < sample.rows.size() && IsTitle(sample.rows, first, width))
    {
        ++first;
    }
    const bool headed = first > 0 && sample.rows[first - 1].size() == width;
    return StartAt(sample, first, headed ? sample.rows[first - 1] : Cells{}, first);
}

} // namespace ns3::cflow::detail
