// SPDX-License-Identifier: GPL-2.0-or-later

#include "cells.h"

#include "model/network/units.h"
#include "read-limits.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// Cuts one row from the start of a text.
class Splitter
{
  public:
    Splitter(std::string_view text, char separator)
        : m_text(text),
          m_separator(separator)
    {
    }

    bool Split(Cells& cells)
    {
        cells.clear();
        while (true)
        {
            SkipPadding();
            if (AtEnd())
            {
                break;
            }
            ATTRIBUTES.Check(cells.size());
            const bool quoted = IsQuote();
            if (!quoted)
            {
                cells.emplace_back(TakePlain());
            }
            else if (!TakeQuoted(cells.emplace_back()))
            {
                return false;
            }
            if (m_separator == ' ' && !quoted)
            {
                JoinUnit(cells);
            }
            m_at += Peek() == m_separator ? 1 : 0;
        }
        while (!cells.empty() && cells.back().empty())
        {
            cells.pop_back();
        }
        return true;
    }

    /// The bytes up to and with the row's line end.
    size_t GetSize() const
    {
        return std::min(m_text.find('\n', m_at), m_text.size()) + 1;
    }

  private:
    char Peek(size_t ahead = 0) const
    {
        return m_at + ahead < m_text.size() ? m_text[m_at + ahead] : '\n';
    }

    bool AtSeparator() const
    {
        return Peek() == m_separator || (m_separator == ' ' && Peek() == '\t');
    }

    /// At the line's end or a comment. Where names may hold spaces, "Router #1" has no comment.
    bool AtEnd() const
    {
        return Peek() == '\n' || (Peek() == '#' && m_at > 0 && IsSpace(m_text[m_at - 1]) &&
                                  (m_separator == ' ' || IsSpace(Peek(1))));
    }

    void SkipPadding()
    {
        while (Peek() == ' ' || (Peek() == '\t' && m_separator != '\t'))
        {
            ++m_at;
        }
    }

    /// A single quote counts only between spaces, and if its line has another: 's-Hertogenbosch.
    bool IsQuote() const
    {
        if (Peek() != '\'' || m_separator != ' ')
        {
            return Peek() == '"';
        }
        const size_t close = m_text.find_first_of("'\n", m_at + 1);
        return close != m_text.npos && m_text[close] == '\'' && IsSpace(Peek(close - m_at + 1));
    }

    bool TakeQuoted(std::string& cell)
    {
        const char quote = Peek();
        for (++m_at; m_at < m_text.size() && (Peek() != quote || Peek(1) == quote); ++m_at)
        {
            m_at += Peek() == quote ? 1 : 0;
            cell += Peek();
            TOKEN_SIZE.Check(m_at);
        }
        if (m_at++ == m_text.size())
        {
            return false;
        }
        cell = std::string(Trim(cell));
        const bool separated = AtSeparator();
        SkipPadding();
        return separated || AtSeparator() || AtEnd();
    }

    /// The size of the Python tuple that starts here, such as NetworkX's (0, 1), or 0.
    size_t MeasureTuple() const
    {
        constexpr size_t LONGEST_TUPLE = 200;
        size_t depth = 0;
        for (size_t i = 0; Peek() == '(' && Peek(i) != '\n' && i < LONGEST_TUPLE; ++i)
        {
            depth += Peek(i) == '(' ? 1 : 0;
            if (Peek(i) == ')' && --depth == 0)
            {
                return i + 1;
            }
        }
        return 0;
    }

    std::string_view TakePlain()
    {
        const size_t start = m_at;
        const bool dictionary = Peek() == '{' && (m_separator == ' ' || Peek(1) == '\'');
        m_at += MeasureTuple();
        while (!AtEnd() && (dictionary || !AtSeparator()))
        {
            ++m_at;
        }
        TOKEN_SIZE.Check(m_at);
        return Trim(m_text.substr(start, m_at - start));
    }

    static void JoinUnit(Cells& cells)
    {
        const std::string& word = cells.back();
        if (cells.size() < 2 || word.empty() || IsDigit(word[0]))
        {
            return;
        }
        std::string& before = cells[cells.size() - 2];
        if (before.empty())
        {
            return;
        }
        const bool unit = (word.size() > 2 && IsRateUnit(word)) ||
                          (cells.size() > 3 && (word == "%" || ToTimeUnit(word).value_or(1) < 1));
        const bool bracketed = (word[0] == '(' || word[0] == '[') && word.size() > 2 &&
                               (IsLetter(word[1]) || word[1] == '%') && word.find(',') == word.npos;
        if (IsDigit(before.back()) ? unit && ToQuantity(before) : bracketed)
        {
            before += ' ' + word;
            cells.pop_back();
        }
    }

    std::string_view m_text;
    char m_separator;
    size_t m_at = 0;
};

} // namespace

bool
IsSpreadsheetError(std::string_view cell)
{
    return StartsWith(cell, "#") && IsOneOf(cell, "#N/A #REF! #NAME? #VALUE! #DIV/0! #NUM! #NULL!");
}

bool
IsMeasure(std::string_view cell)
{
    const auto unit =
        Trim(cell.substr(std::min(cell.find_first_not_of("0123456789.,"), cell.size())));
    return ToNumber(cell) || (!cell.empty() && IsDigit(cell[0]) &&
                              (unit.empty() || IsRateUnit(unit) || ToTimeUnit(unit)));
}

std::optional<std::string_view>
GetComment(std::string_view line)
{
    line = Trim(line);
    line.remove_prefix(StartsWith(line, "\"# ") ? 1 : 0); // as a spreadsheet saves it
    if ((!StartsWith(line, "#") && !StartsWith(line, "%") && !StartsWith(line, "//")) ||
        IsSpreadsheetError(line.substr(0, line.find_first_of(SEPARATORS))))
    {
        return std::nullopt;
    }
    return Trim(line.substr(std::min(line.find_first_not_of("#%/"), line.size())));
}

bool
TakeCells(Cursor& cursor, char separator, Cells& cells)
{
    Splitter splitter(cursor.rest, separator);
    const bool whole = splitter.Split(cells);
    cursor.Take(splitter.GetSize());
    return whole;
}

bool
TakeRow(Cursor& cursor, char separator, size_t width, Cells& cells)
{
    const Cursor start = cursor;
    if (separator != ' ' && separator != '\t')
    {
        return TakeCells(cursor, separator, cells);
    }
    const auto line = Cursor(start).TakeLine();
    const auto split = [&](char by) {
        cursor = start;
        return TakeCells(cursor, by, cells);
    };
    const size_t tabs = std::count(line.begin(), line.end(), '\t');
    if (tabs == 0)
    {
        return split(' ');
    }
    if (split('\t'))
    {
        if (cells.size() > width || separator == ' ') // tabs that only align
        {
            cells.erase(std::remove(cells.begin(), cells.end(), ""), cells.end());
        }
        if (cells.size() == width ||
            (separator == '\t' && cells.size() < width && tabs + 1 == width))
        {
            return true;
        }
    }
    return (split(' ') && cells.size() == width) || split(separator);
}

} // namespace ns3::cflow::detail
