// SPDX-License-Identifier: GPL-2.0-or-later

#include "list-layout.h"
#include "model/network/text.h"
#include "model/network/units.h"

#include <algorithm>
#include <utility>

// Any text of two words a line can be read as links. These checks keep what is no edge list from
// passing for one.

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;

template <typename Items, typename Test>
size_t
CountIf(const Items& items, Test test)
{
    return std::count_if(items.begin(), items.end(), test);
}

/// A name without its digits: "n" for "n12".
std::string
GetStem(std::string name)
{
    name.erase(std::remove_if(name.begin(), name.end(), IsDigit), name.end());
    return name;
}

class ListChecker
{
  public:
    ListChecker(const ListLayout& layout, ParsedTopology& parsed)
        : m_layout(layout),
          m_parsed(parsed),
          m_guessed(!layout.isKnown && parsed.options.columns.empty()),
          m_degrees(parsed.nodes.size())
    {
        for (const auto& link : parsed.links)
        {
            ++m_degrees[link.source];
            ++m_degrees[link.target];
        }
    }

    void Check(const std::vector<LinkIndex>& shortRows)
    {
        const bool counted = CheckTitles();
        if (m_parsed.links.empty())
        {
            return;
        }
        if (m_guessed)
        {
            CheckColumns();
        }
        CheckOddRows(shortRows);
        if (m_layout.header.empty() && m_parsed.links.size() > 1 && !m_layout.rows[0].empty())
        {
            const Cells& row = m_layout.rows[0];
            if (!AreWholeNumbers(row))
            {
                CheckFirstWords(row);
            }
            else if (!counted)
            {
                CheckFirstNumbers(row);
            }
        }
    }

  private:
    [[noreturn]] void Refuse(uint32_t line, const std::string& cause)
    {
        m_parsed.line = line;
        throw Error("the file is in no known format, and as an edge list " + cause);
    }

    const std::string& GetName(NodeIndex node) const
    {
        return m_parsed.nodes[node].node.id;
    }

    bool IsNode(std::string_view name) const
    {
        return m_parsed.index
            .Find(
                name,
                [&](NodeIndex node) -> auto& { return GetName(node); })
            .has_value();
    }

    /// Whether no other row names either end.
    bool IsApart(const ParsedLink& link) const
    {
        return m_degrees[link.source] == 1 && m_degrees[link.target] == 1;
    }

    size_t CountLinked() const
    {
        return CountIf(m_degrees, [](uint32_t degree) { return degree > 0; });
    }

    /// Where the numbers of `count` nodes start, if the links use most of those and no others.
    std::optional<size_t> FindFirstNumber(double count) const
    {
        bool zero = false;
        double largest = 0;
        for (NodeIndex node = 0; node < m_degrees.size(); ++node)
        {
            const auto& name = GetName(node);
            if (m_degrees[node] > 0)
            {
                zero |= name == "0";
                const bool plain = IsWholeNumber(name) && (name == "0" || name[0] != '0');
                largest = std::max(largest, plain ? ToNumber(name).value_or(INFINITY) : INFINITY);
            }
        }
        const bool fits = largest + (zero ? 1 : 0) <= count && count <= 2.0 * CountLinked();
        return fits ? std::optional(zero ? 0 : 1) : std::nullopt;
    }

    /// Whether numbers count the nodes and the `rows`: n m, n n m, or where `loosely` n, m or m n.
    bool TakeCounts(std::vector<double> counts, size_t rows, bool loosely)
    {
        const size_t linked = CountLinked();
        counts.erase(counts.begin(),
                     counts.begin() + (counts.size() == 3 && counts[0] == counts[1] ? 1 : 0));
        if (loosely && (counts == std::vector<double>{1.0 * rows} ||
                        counts == std::vector<double>{1.0 * rows, 1.0 * linked}))
        {
            return true;
        }
        const bool linksMatch =
            counts.size() == 1
                ? loosely
                : counts.size() == 2 && (counts[1] == rows || (loosely && 2 * counts[1] == rows));
        const auto first = FindFirstNumber(counts[0]);
        if (!linksMatch || (counts[0] != linked && !first))
        {
            return false;
        }
        for (size_t i = 0; first && i < counts[0]; ++i)
        {
            m_parsed.nodes[m_parsed.NameNode(std::to_string(*first + i))].isSpare = false;
        }
        m_degrees.resize(m_parsed.nodes.size());
        if (counts[0] > linked)
        {
            m_parsed.Note("The count added " + Count(counts[0] - linked, "node") +
                          Text(" with no link, numbering from ", *first, "."));
        }
        return true;
    }

    /// Whether a line above the rows has a link's numbers, or a node's name before its last number.
    bool IsLikeLink(Cursor line, const Words& words) const
    {
        Cells cells;
        TakeRow(line, m_layout.separator, m_layout.columns.size(), cells);
        for (size_t i = 0;
             m_layout.isKnown && cells.size() == m_layout.columns.size() && i < cells.size();
             ++i)
        {
            if (m_layout.columns[i]->role == Role::CAPACITY && IsMeasure(cells[i]))
            {
                return true;
            }
        }
        const auto isValue = [](std::string_view cell) {
            return IsMeasure(cell) || StartsWith(cell, "{");
        };
        const auto value = std::find_if_not(cells.rbegin(), cells.rend(), isValue);
        const bool measured =
            m_layout.columns.size() > 2 && value != cells.rbegin() && cells.rend() - value >= 2;
        return !m_layout.isKnown && words.size() > 2 && measured &&
               (IsNode(*value) || !ToNumber(cells.back()));
    }

    /// A title such as "Nodes: 12 Edges: 30" may show that rows are lost.
    void NoteWordedCount(const Words& words)
    {
        const size_t rows = m_parsed.links.size();
        for (size_t i = 1; i < words.size(); ++i)
        {
            const double count = ToNumber(words[i]).value_or(rows);
            if (IsOneOf(Squash(words[i - 1]), "edges links arcs edgenum") && count != rows &&
                2 * count != rows)
            {
                m_parsed.Note(Text("A title seems to count ", count, " links, but ") +
                              Count(rows, "row") + " came.");
            }
        }
    }

    /// @return whether there are counts among them
    bool CheckTitles()
    {
        std::vector<double> counts;
        uint32_t countLine = 0;
        std::string before; // of the line before: # for each number, and a for each word
        std::vector<std::string_view> titles;
        for (const Cursor& title : m_layout.titles)
        {
            const auto text = Trim(Cursor(title).TakeLine());
            const Words words = SplitWords(text, SEPARATORS);
            std::string shape;
            for (const auto word : words)
            {
                shape += IsMeasure(word) ? '#' : 'a';
            }
            const size_t numbers = std::count(shape.begin(), shape.end(), '#');
            if (numbers == shape.size())
            {
                countLine = counts.empty() ? title.line : countLine;
                for (const auto word : words)
                {
                    counts.push_back(ToNumber(word).value_or(-1));
                }
                continue;
            }
            if (IsLikeLink(title, words))
            {
                m_parsed.line = title.line;
                throw Error("this looks like a link, but stands above the header or has other "
                            "cells than the rows. Correct it, or put # before it.");
            }
            if (shape == std::exchange(before, shape) && (numbers > 1 || shape[0] == '#'))
            {
                Refuse(title.line, "it has another table above its links.");
            }
            NoteWordedCount(words);
            titles.push_back(text);
        }
        if (!counts.empty() && !TakeCounts(counts, m_parsed.links.size(), true))
        {
            Refuse(countLine,
                   "it starts with numbers that are no link, nor the counts of its " +
                       Count(CountLinked(), "node") + " and " +
                       Count(m_parsed.links.size(), "row") + ".");
        }
        if (!titles.empty())
        {
            m_parsed.Note("Skipped " + Count(titles.size(), "line") + " at the top, starting " +
                          QuoteSome(titles) + ".");
        }
        return !counts.empty();
    }

    /// With nothing to say so, the first two columns must at least look like ends.
    void CheckColumns()
    {
        const std::string advice =
            " If each row is a link, say with --columns which columns are its source and target.";
        const auto& rows = m_layout.rows;
        const bool scattered = 2 * m_parsed.nodes.size() > 3 * m_parsed.links.size();
        for (const size_t column : {0, 1})
        {
            const size_t measures = CountIf(rows, [&](const Cells& row) {
                const std::string cell = column < row.size() ? row[column] : "";
                const double number = ToNumber(cell).value_or(0);
                return StartsWith(cell, "{") ||
                       (column == 0 && EndsWith(cell, ":") && !EndsWith(cell, "::")) ||
                       (scattered && number != std::floor(number));
            });
            if (2 * measures > rows.size())
            {
                Refuse(
                    m_layout.first.line,
                    Text("its column ", column + 1, " holds values or keys, not names.", advice));
            }
        }
        const auto isKeyed = [](const Cells& row) {
            return row.size() == 3 && IsOneOf(Lower(row[0]), "a e v n t edge link arc node") &&
                   IsWholeNumber(row[1]);
        };
        if (rows.size() > 1 && 4 * CountIf(rows, isKeyed) > 3 * rows.size())
        {
            Refuse(m_layout.first.line,
                   "each row starts with a keyword, not with a node." + advice);
        }
        const auto isJoined = [](const Cells& row) {
            return row.size() > 1 &&
                   SplitWords(row[0], ",;|>").size() > SplitWords(row[0]).size() &&
                   IsMeasure(row[1]);
        };
        if (std::all_of(rows.begin(), rows.end(), isJoined))
        {
            Refuse(m_layout.first.line,
                   "its first column seems to hold both ends. Use one separator throughout.");
        }
        const Cells& header = m_layout.header;
        const auto isPlace = [](const std::string& name) {
            const Role role = ToNodeField(name).role;
            return role >= Role::LONGITUDE && role <= Role::POSITION;
        };
        if (header.size() > 2 &&
            (IsOneOf(Squash(header[0]), " id index no nr link linkid edge edgeid") ||
             isPlace(header[2])))
        {
            Refuse(m_layout.headerLine,
                   "its header does not start with a link's two ends." + advice);
        }
    }

    /// A short row of numbers may be a node's neighbours, and an odd one apart may be a footnote.
    void CheckOddRows(const std::vector<LinkIndex>& shortRows)
    {
        const size_t words = CountIf(m_parsed.nodes, [](const auto& entry) {
            return !IsWholeNumber(entry.node.id);
        });
        if (m_guessed && !shortRows.empty() &&
            std::all_of(m_layout.rows.begin(), m_layout.rows.end(), AreWholeNumbers<Cells>))
        {
            Refuse(m_parsed.links[shortRows[0]].line,
                   "this row is shorter than the others. Lists of neighbours are not supported.");
        }
        const bool spaced = IsSpace(m_layout.separator) || !m_layout.isKnown;
        for (LinkIndex i = 1; i < m_parsed.links.size() && m_parsed.options.columns.empty(); ++i)
        {
            const ParsedLink& link = m_parsed.links[i];
            const size_t own = (IsWholeNumber(GetName(link.source)) ? 0 : 1) +
                               (IsWholeNumber(GetName(link.target)) ? 0 : 1);
            const bool isShort =
                spaced && std::binary_search(shortRows.begin(), shortRows.end(), i);
            if (IsApart(link) && m_parsed.links.size() > 2 &&
                (isShort || (own > 0 && own == words)))
            {
                Refuse(link.line,
                       "this row is unlike the others and shares no node with them. If it is no "
                       "link, put # before it; if it is, name the columns with --columns.");
            }
        }
    }

    /// Takes the first link out of the degrees, and returns it.
    ParsedLink SetFirstAside()
    {
        const ParsedLink link = m_parsed.links.front();
        m_parsed.links.pop_front();
        for (const NodeIndex node : {link.source, link.target})
        {
            --m_degrees[node];
            m_parsed.nodes[node].isSpare = true;
        }
        return link;
    }

    void CheckFirstNumbers(const Cells& row)
    {
        std::vector<double> counts;
        for (const auto& cell : row)
        {
            counts.push_back(ToNumber(cell).value_or(-1));
        }
        const bool apart = IsApart(m_parsed.links[0]);
        const ParsedLink link = SetFirstAside();
        const size_t rows = m_parsed.links.size();
        const std::string advice =
            " If it is a link, put a header such as \"source target\" above it.";
        if (rows > 1 && TakeCounts(counts, rows, apart && counts.size() == 2))
        {
            m_parsed.Note(
                Text("Line ", link.line, " was read as the counts of nodes and links.", advice));
            return;
        }
        const bool countsNodes =
            counts[0] == CountLinked() && counts[0] > 2 && FindFirstNumber(counts[0]);
        if (countsNodes && apart && counts[1] > counts[0] + (counts[1] == rows ? 0 : 1))
        {
            Refuse(link.line,
                   Text("its first row seems to count ", counts[0], " nodes and ", counts[1]) +
                       Text(" links, but ", rows, " follow.", advice));
        }
        if (counts[1] == rows || (countsNodes && m_degrees[link.target] == 0))
        {
            m_parsed.Note(
                "The first line was read as a link. If it holds counts, put # before it.");
        }
        m_parsed.links.push_front(link);
    }

    /// A first row of words that no other row uses, nor any like them, may be a header or a title.
    void CheckFirstWords(const Cells& row)
    {
        const ParsedLink link = m_parsed.links[0];
        if (!IsApart(link) || row.size() < 2 || (row.size() > 2 && !ToNumber(row[2])) ||
            (IsMeasure(row[0]) && IsMeasure(row[1])))
        {
            return;
        }
        const auto others = m_parsed.nodes.begin() + 2;
        const auto stem = GetStem(row[IsMeasure(row[0]) ? 1 : 0]);
        if (std::any_of(others,
                        m_parsed.nodes.end(),
                        [&](const auto& entry) { return GetStem(entry.node.id) == stem; }) ||
            std::all_of(m_parsed.nodes.begin(), m_parsed.nodes.end(), [&](const auto& entry) {
                return entry.node.id.size() == row[0].size();
            }))
        {
            return;
        }
        if (row.size() == 2 && row[0].size() > 1 && ToField(row[0]).IsEnd() &&
            ToField(row[1]).IsEnd())
        {
            SetFirstAside();
            m_parsed.Note(Text("Line ", link.line, " was read as the header."));
        }
        else if (m_parsed.nodes.size() < 2 * m_parsed.links.size() && m_guessed && row.size() == 2)
        {
            Refuse(link.line,
                   "this row may be a header or a title, or a link apart from all others. Put # "
                   "before it, or if it is a link, a header with source and target above it.");
        }
        else
        {
            m_parsed.Note("The first line was read as a link. If it is a header or a title, put # "
                          "before it.");
        }
    }

    const ListLayout& m_layout;
    ParsedTopology& m_parsed;
    bool m_guessed; ///< Neither a header nor the user names the columns.
    std::vector<uint32_t> m_degrees;
};

} // namespace

void
ExplainList(const ListLayout& layout,
            const std::vector<LinkIndex>& shortRows,
            ParsedTopology& parsed)
{
    ListChecker(layout, parsed).Check(shortRows);
}

} // namespace ns3::cflow::detail
