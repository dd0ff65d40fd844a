// SPDX-License-Identifier: GPL-2.0-or-later

#include "scanning.h"

#include "model/network/units.h"
#include "read-limits.h"

#include <algorithm>

namespace ns3::cflow::detail
{

bool
IsOneOf(std::string_view word, std::string_view words)
{
    for (size_t start = 0; start < words.size();)
    {
        const size_t end = std::min(words.find(' ', start), words.size());
        if (words.substr(start, end - start) == word)
        {
            return true;
        }
        start = end + 1;
    }
    return false;
}

bool
IsWholeNumber(std::string_view text)
{
    return !text.empty() && std::all_of(text.begin(), text.end(), IsDigit);
}

bool
IsRateUnit(std::string_view word)
{
    const bool capitals = EndsWith(word, "BPS") || EndsWith(word, "B/S");
    return (capitals ? ToRateUnit(Lower(word)) : ToRateUnit(word)).has_value();
}

Words
SplitWords(std::string_view text, std::string_view separators)
{
    const auto separates = [&](char c) { return IsSpace(c) || separators.find(c) != text.npos; };
    Words words;
    words.reserve(8);
    for (size_t start = 0; start < text.size();)
    {
        const size_t end = std::find_if(text.begin() + start, text.end(), separates) - text.begin();
        if (end > start)
        {
            words.push_back(text.substr(start, end - start));
        }
        start = end + 1;
    }
    return words;
}

std::string_view
Trim(std::string_view text)
{
    for (size_t before = 0; !text.empty() && text.size() != before;)
    {
        before = text.size();
        text.remove_prefix(IsSpace(text.front()) ? 1 : 0);
        text.remove_suffix(!text.empty() && IsSpace(text.back()) ? 1 : 0);
        if (text.empty() || ((text.front() | text.back()) & 0x80) == 0)
        {
            continue;
        }
        for (const std::string_view space :
             {"\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE3\x80\x80", "\xEF\xBB\xBF"})
        {
            text.remove_prefix(StartsWith(text, space) ? space.size() : 0);
            text.remove_suffix(EndsWith(text, space) ? space.size() : 0);
        }
    }
    return text;
}

std::string
Lower(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
    {
        c = IsLetter(c) ? static_cast<char>(c | 0x20) : c;
    }
    return lower;
}

std::string
Squash(std::string_view text)
{
    std::string word = Lower(text);
    const auto isMark = [](char c) { return !IsLetter(c) && !IsDigit(c) && (c & 0x80) == 0; };
    word.erase(std::remove_if(word.begin(), word.end(), isMark), word.end());
    return word;
}

std::string
QuoteSome(const std::vector<std::string_view>& names)
{
    constexpr size_t MOST = 8;
    std::string text;
    for (size_t i = 0; i < names.size() && i <= MOST; ++i)
    {
        text += (i == 0 ? "" : ", ") + (i < MOST ? Quote(names[i]) : "...");
    }
    return text;
}

std::string
Count(size_t count, std::string_view noun)
{
    return Text(count, " ", noun, count == 1 ? "" : "s");
}

void
LineList::Add(uint32_t line)
{
    constexpr size_t MOST = 8;
    if (++count <= MOST + 1)
    {
        numbers += count > MOST ? ", ..." : Text(count > 1 ? ", " : "", line);
    }
}

std::string
LineList::Describe() const
{
    return (count == 1 ? "line " : "lines ") + numbers;
}

std::string_view
Cursor::Take(size_t size)
{
    const auto taken = rest.substr(0, size);
    rest.remove_prefix(taken.size());
    line += std::count(taken.begin(), taken.end(), '\n');
    return taken;
}

std::string_view
Cursor::TakeLine()
{
    const auto taken = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(taken.size());
    Take(1);
    return taken;
}

bool
Cursor::SkipSpace()
{
    while (!rest.empty() && (IsSpace(rest.front()) || rest.front() == '#'))
    {
        if (rest.front() == '#')
        {
            TakeLine();
            continue;
        }
        line += rest.front() == '\n' ? 1 : 0;
        rest.remove_prefix(1);
    }
    return !rest.empty();
}

Rows::Rows(std::string_view text, uint32_t& line)
    : m_cursor{text},
      m_line(line)
{
}

bool
Rows::Next()
{
    words.clear();
    if (!m_cursor.SkipSpace())
    {
        return false;
    }
    m_line = m_cursor.line;
    const auto text = m_cursor.TakeLine();
    TOKEN_SIZE.Check(text.size());
    words = SplitWords(text);
    words.erase(std::find_if(words.begin(), words.end(), [](auto word) { return word[0] == '#'; }),
                words.end());
    return true;
}

std::string_view
Rows::operator[](size_t index) const
{
    return index < words.size() ? words[index] : "";
}

bool
Rows::Is(std::string_view keywords) const
{
    return IsOneOf(Lower((*this)[0]), keywords);
}

void
Rows::Require(size_t least, size_t most, std::string_view wanted) const
{
    if (words.size() < least || words.size() > most)
    {
        throw Error(Text("expected ",
                         wanted,
                         ", but found ",
                         words.empty() ? "the end of the file" : Count(words.size(), "value"),
                         "."));
    }
}

} // namespace ns3::cflow::detail
