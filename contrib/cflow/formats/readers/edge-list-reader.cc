// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/entities.h"
#include "formats/text/number-style.h"
#include "formats/text/read-limits.h"
#include "list-layout.h"
#include "readers.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;

/// A value as Python shows it, without its quotes and its type: '2ms', np.float64(10.0), np.nan.
std::string_view
Unwrap(std::string_view text)
{
    text = Trim(text);
    if (const size_t open = text.find('(');
        open != text.npos && IsLetter(text[0]) && text.back() == ')' &&
        (StartsWith(text, "np.") || StartsWith(text, "numpy.") ||
         IsOneOf(text.substr(0, open), "float Decimal")))
    {
        text = text.substr(open + 1, text.size() - open - 2);
    }
    const bool quoted = text.size() > 1 && (text[0] == '\'' || text[0] == '"');
    return quoted ? text.substr(1, text.size() - 2) : text == "np.nan" ? "" : text;
}

/// Reads what NetworkX's write_edgelist puts after the ends: {'capacity': 10, 'delay': '2ms'}.
void
SetFromDictionary(std::string_view text, Attributes& attributes, ParsedTopology& parsed)
{
    if (!StartsWith(text, "{") || !EndsWith(text, "}"))
    {
        throw Error("expected attributes such as {'capacity': 10}, but found " + Quote(text) + ".");
    }
    char quote = 0;
    int depth = 0;
    for (size_t i = 1, start = 1; i < text.size(); ++i)
    {
        const char c = text[i];
        if (quote != 0 || c == '\'' || c == '"')
        {
            quote = quote == 0 ? c : c == quote ? '\0' : quote;
            i += c == '\\' && i + 2 < text.size() ? 1 : 0;
            continue;
        }
        depth += c == '{' || c == '[' || c == '(' ? 1 : c == '}' || c == ']' || c == ')' ? -1 : 0;
        if (i + 1 == text.size() || (c == ',' && depth == 0))
        {
            const auto entry = text.substr(start, i - start);
            if (const size_t colon = entry.find(':'); colon != entry.npos)
            {
                if (const Field& field = parsed.GetField(Unwrap(entry.substr(0, colon)));
                    !field.IsEnd())
                {
                    attributes.Set(field, Unwrap(entry.substr(colon + 1)));
                }
            }
            start = i + 1;
        }
    }
}

class ListReader
{
  public:
    ListReader(std::string_view text, ParsedTopology& parsed)
        : m_cursor{text},
          m_parsed(parsed),
          m_layout(FindListLayout(text, parsed)),
          m_numbers(m_layout.separator, parsed),
          m_costs(m_layout.separator, parsed)
    {
        for (const auto& row : m_layout.rows)
        {
            for (size_t i = 0; i < row.size() && i < m_layout.columns.size(); ++i)
            {
                if (m_layout.columns[i] != nullptr && m_layout.columns[i]->IsNumber())
                {
                    m_numbers.Observe(row[i]);
                }
            }
        }
    }

    void Read()
    {
        while (!m_cursor.rest.empty())
        {
            m_parsed.line = m_cursor.line;
            const Cursor start = m_cursor;
            const auto line = m_cursor.TakeLine();
            TOKEN_SIZE.Check(line.size());
            if (const auto comment = GetComment(line))
            {
                StartsWith(line, OWN_COMMENT) ? ReadOwnComment(line) : CheckComment(line, *comment);
            }
            else if (start.line >= m_layout.first.line && !line.empty())
            {
                m_cursor = start;
                ReadRow();
            }
        }
        if (!m_isOwn)
        {
            CheckNodeTable(m_layout, m_parsed);
            ExplainList(m_layout, m_shortRows, m_parsed);
        }
        if (!m_shortRows.empty() && IsSpace(m_layout.separator))
        {
            m_parsed.Note("In " + Count(m_shortRows.size(), "short row") +
                          ", the last columns were taken as empty.");
        }
        if (const auto& lines = m_commentedRows; lines.count > 0)
        {
            m_parsed.Note(
                lines.count == 1
                    ? "Line " + lines.numbers + " looks like a link, but was skipped as a comment."
                    : Count(lines.count, "line") +
                          " look like links, but were skipped as comments: " + lines.Describe() +
                          ".");
        }
    }

  private:
    /// cflow writes ' before a name that a spreadsheet would take for a formula.
    std::string_view Unguard(std::string_view name) const
    {
        return name.substr(m_isOwn && StartsWith(name, "'") ? 1 : 0);
    }

    void ReadOwnComment(std::string_view line)
    {
        Cursor cursor{line};
        TakeCells(cursor, m_layout.separator, m_cells);
        m_cells.resize(9);
        if (m_cells[1] == "linkModel")
        {
            m_isOwn = true;
            m_parsed.SetGraphAttribute(m_cells[1], m_cells[2]);
        }
        else if (m_cells[1] == "node")
        {
            const bool geographic = m_cells[6] == "degrees";
            m_parsed.ListNode(DecodeEntities(m_cells[2]),
                              m_parsed.OfNode({{"label", DecodeEntities(m_cells[3])},
                                               {geographic ? "longitude" : "x", m_cells[4]},
                                               {geographic ? "latitude" : "y", m_cells[5]},
                                               {"uplink", m_cells[7]},
                                               {"downlink", m_cells[8]}}));
        }
    }

    /// A name may start with # as well.
    void CheckComment(std::string_view line, std::string_view comment)
    {
        constexpr size_t LONGEST_ROW = 1000;
        Cursor cursor{comment.substr(0, LONGEST_ROW)};
        const size_t width = m_layout.columns.size();
        const bool amongRows = m_parsed.line >= m_layout.first.line ||
                               (m_layout.headerLine > 0 && m_parsed.line > m_layout.headerLine);
        if (TakeRow(cursor, m_layout.separator, width, m_cells) && m_cells.size() == width &&
            m_cells != m_layout.header)
        {
            const bool likeName =
                Trim(line).size() == comment.size() + 1; // no space after its mark
            const bool measured = std::any_of(m_cells.begin(), m_cells.end(), IsMeasure);
            if (amongRows ? likeName || measured : likeName && measured)
            {
                m_commentedRows.Add(m_parsed.line);
            }
        }
    }

    void ReadRow()
    {
        const size_t width = m_layout.columns.size();
        if (!TakeRow(m_cursor, m_layout.separator, width, m_cells))
        {
            throw Error("a quote is not closed, or text follows it in the same cell.");
        }
        if (m_cells.empty() || m_cells == m_layout.header)
        {
            return;
        }
        if (m_cells.size() > width)
        {
            throw Error(Text("this row has ",
                             m_cells.size(),
                             " cells for ",
                             width,
                             " columns. Put double quotes round a value that holds a separator."));
        }
        if (!m_layout.columns[0]->IsEnd() && IsOneOf(Squash(m_cells[0]), "total totals sum"))
        {
            throw Error("this row seems to sum the others. Remove it, or put # before it.");
        }
        if (m_cells.size() < width)
        {
            m_shortRows.push_back(m_parsed.links.size());
        }
        Attributes attributes;
        for (size_t i = 0; i < m_cells.size(); ++i)
        {
            const Field* field = m_layout.columns[i];
            if (field == nullptr)
            {
                SetFromDictionary(m_cells[i], attributes, m_parsed);
                continue;
            }
            if (field->role != Role::OTHER && IsSpreadsheetError(m_cells[i]))
            {
                throw Error("the cell " + Quote(m_cells[i]) + " holds a spreadsheet's error.");
            }
            if (field->IsNumber())
            {
                m_numbers.Normalize(m_cells[i]);
            }
            else if (field->isCost)
            {
                ReadLeniently(m_parsed.line, m_parsed.costFault, [&] {
                    m_costs.Normalize(m_cells[i]);
                });
            }
            attributes.Set(*field, m_cells[i]);
        }
        m_parsed.AddLink(Unguard(attributes.Get(Role::SOURCE).text),
                         Unguard(attributes.Get(Role::TARGET).text),
                         !m_isOwn                                    ? Entry::EITHER
                         : m_parsed.linkModel == LinkModel::DIRECTED ? Entry::ARC
                                                                     : Entry::LINK,
                         attributes);
    }

    Cursor m_cursor;
    ParsedTopology& m_parsed;
    ListLayout m_layout;
    NumberStyle m_numbers;
    NumberStyle m_costs; ///< Apart, since a doubt about them may leave the rest readable.
    Cells m_cells;
    std::vector<LinkIndex> m_shortRows;
    LineList m_commentedRows;
    bool m_isOwn = false; ///< Whether cflow wrote the file.
};

} // namespace

void
ReadEdgeList(std::string_view text, ParsedTopology& parsed)
{
    ListReader(text, parsed).Read();
}

} // namespace ns3::cflow::detail
