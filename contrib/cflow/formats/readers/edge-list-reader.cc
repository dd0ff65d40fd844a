// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/number-style.h"
#include "formats/text/read-limits.h"
#include "list-layout.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;

/// Reads what NetworkX's write_edgelist puts after the ends: {'capacity': 10, 'delay': '2ms'}.
void
SetFromDictionary(std::string_view text, LinkAttributes& attributes, ParsedTopology& parsed)
{
    if (!StartsWith(text, "{") || !EndsWith(text, "}"))
    {
        throw Error("expected attributes such as {'capacity': 10}, but found " + Quote(text) + ".");
    }
    const auto unquote = [](std::string_view word) {
        word = Trim(word);
        const bool quoted = word.size() > 1 && (word[0] == '\'' || word[0] == '"');
        return quoted ? word.substr(1, word.size() - 2) : word;
    };
    char quote = 0;
    int depth = 0;
    for (size_t i = 1, start = 1; i < text.size(); ++i)
    {
        const char c = text[i];
        if (quote != 0 || c == '\'' || c == '"')
        {
            quote = quote == 0 ? c : c == quote ? '\0' : quote;
            continue;
        }
        depth += c == '{' || c == '[' || c == '(' ? 1 : c == '}' || c == ']' || c == ')' ? -1 : 0;
        if (i + 1 == text.size() || (c == ',' && depth == 0))
        {
            const auto entry = text.substr(start, i - start);
            if (const size_t colon = entry.find(':'); colon != entry.npos)
            {
                attributes.Set(parsed.GetField(unquote(entry.substr(0, colon))),
                               unquote(entry.substr(colon + 1)));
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
          m_numbers(m_layout.separator, parsed)
    {
        for (const auto& row : m_layout.sample)
        {
            for (size_t i = 0; i < row.size() && i < m_layout.columns.size(); ++i)
            {
                if (m_layout.columns[i] != nullptr &&
                    m_layout.columns[i]->role <= Role::BACKWARD_LOSS)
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
                StartsWith(line, OWN_COMMENT) ? ReadOwnComment(line) : CheckComment(*comment);
            }
            else if (start.line >= m_layout.firstLine && !line.empty())
            {
                m_cursor = start;
                ReadRow();
            }
        }
        if (m_shortRows > 0)
        {
            m_parsed.Note("In " + Count(m_shortRows, "short row") +
                          ", the last columns were taken as empty.");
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
        m_cells.resize(7);
        if (m_cells[1] == "linkModel")
        {
            m_isOwn = true;
            m_parsed.SetGraphAttribute(m_cells[1], m_cells[2]);
        }
        else if (m_cells[1] == "node")
        {
            const bool geographic = m_cells[6] == "degrees";
            NodeAttributes attributes;
            attributes.Set("label", DecodeEntities(m_cells[3]));
            attributes.Set(geographic ? "longitude" : "x", m_cells[4]);
            attributes.Set(geographic ? "latitude" : "y", m_cells[5]);
            m_parsed.ListNode(DecodeEntities(m_cells[2]), attributes);
        }
    }

    /// A name may start with # as well.
    void CheckComment(std::string_view comment)
    {
        constexpr size_t LONGEST_ROW = 1000;
        Cursor cursor{comment.substr(0, LONGEST_ROW)};
        const size_t width = m_layout.columns.size();
        if (!m_sawCommentedRow && m_parsed.line >= m_layout.firstLine &&
            TakeRow(cursor, m_layout.separator, width, m_cells) && m_cells.size() == width &&
            ToQuantity(m_cells.back()))
        {
            m_sawCommentedRow = true;
            m_parsed.Note(
                Text("Line ", m_parsed.line, " looks like a link, but was skipped as a comment."));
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
        m_shortRows += m_cells.size() < width && IsSpace(m_layout.separator) ? 1 : 0;
        LinkAttributes attributes;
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
            if (field->role <= Role::BACKWARD_LOSS)
            {
                m_numbers.Normalize(m_cells[i]);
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
    Cells m_cells;
    size_t m_shortRows = 0;
    bool m_isOwn = false; ///< Whether cflow wrote the file.
    bool m_sawCommentedRow = false;
};

} // namespace

void
ReadEdgeList(std::string_view text, ParsedTopology& parsed)
{
    ListReader(text, parsed).Read();
}

} // namespace ns3::cflow::detail
