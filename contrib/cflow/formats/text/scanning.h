// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SCANNING_H
#define CFLOW_DETAIL_SCANNING_H

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// What the readers share for taking UTF-8 text apart, whatever the locale.

namespace ns3::cflow::detail
{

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

/// Without white space at its ends, the no-break and zero-width kinds included.
std::string_view Trim(std::string_view text);

/// With ASCII letters in lower case.
std::string Lower(std::string_view text);

/// Only the letters and digits, in lower case: "From_Node" gives "fromnode".
std::string Squash(std::string_view text);

/// With &amp;, &#233; and the like replaced. Any other & stays.
std::string DecodeEntities(std::string_view text);

/// The first few of `names`, quoted, for a message.
std::string QuoteSome(const std::vector<std::string_view>& names);

/// "1 link" or "2 links".
std::string Count(size_t count, std::string_view noun);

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
    /// Takes the next line that is no comment, and whose number goes to `at`, as words.
    bool TakeWords(std::vector<std::string_view>& words, uint32_t& at);
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SCANNING_H
