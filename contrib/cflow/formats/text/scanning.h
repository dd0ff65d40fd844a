// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SCANNING_H
#define CFLOW_DETAIL_SCANNING_H

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// What the readers share for taking UTF-8 text apart, whatever the locale.

namespace ns3::cflow::detail
{

using Words = std::vector<std::string_view>;

constexpr bool
IsDigit(char c)
{
    return c >= '0' && c <= '9';
}

constexpr bool
IsLetter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

constexpr bool
IsSpace(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

constexpr bool
StartsWith(std::string_view text, std::string_view start)
{
    return text.substr(0, start.size()) == start;
}

constexpr bool
EndsWith(std::string_view text, std::string_view end)
{
    return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

/// Whether `word` is one of `words`, which are separated by single spaces.
bool IsOneOf(std::string_view word, std::string_view words);

/// Whether `text` is one or more digits.
bool IsWholeNumber(std::string_view text);

/// Whether each of a row's words or cells is that.
template <typename Row>
bool
AreWholeNumbers(const Row& row)
{
    return std::all_of(row.begin(), row.end(), IsWholeNumber);
}

/// Whether `word` is a unit of rate, if only in capitals that hide whether it counts bits: "MBPS".
bool IsRateUnit(std::string_view word);

/// What stands between white space, or any of `separators`.
Words SplitWords(std::string_view text, std::string_view separators = "");

/// Without white space at its ends, the no-break and zero-width kinds included.
std::string_view Trim(std::string_view text);

/// With ASCII letters in lower case.
std::string Lower(std::string_view text);

/// Only the letters and digits, in lower case: "From_Node" gives "fromnode".
std::string Squash(std::string_view text);

/// The first few of `names`, quoted, for a message.
std::string QuoteSome(const std::vector<std::string_view>& names);

/// "1 link" or "2 links".
std::string Count(size_t count, std::string_view noun);

/// The lines that one notice is about.
struct LineList
{
    void Add(uint32_t line);
    /// "line 3" or "lines 3, 5, 8", with the first few.
    std::string Describe() const;

    size_t count = 0;
    std::string numbers{};
};

/// What is left of a text, and the line on which that starts.
struct Cursor
{
    std::string_view rest;
    uint32_t line = 1;

    /// Takes up to `size` bytes.
    std::string_view Take(size_t size);
    /// Takes a line, and returns it without its end.
    std::string_view TakeLine();
    /// Skips white space and # comments. @return whether anything is left
    bool SkipSpace();
};

/// Goes through a text as rows of words, without blank lines and # comments.
class Rows
{
  public:
    /// Keeps `line` current.
    Rows(std::string_view text, uint32_t& line);

    /// Moves to the next row. @return whether there is one
    bool Next();
    /// A word of the row, or an empty one past its end.
    std::string_view operator[](size_t index) const;
    /// Whether the row starts with one of the keywords, in any case.
    bool Is(std::string_view keywords) const;
    /// Throws unless the row has so many words, which are described as `wanted`.
    void Require(size_t least, size_t most, std::string_view wanted) const;

    Words words;

  private:
    Cursor m_cursor;
    uint32_t& m_line;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SCANNING_H
