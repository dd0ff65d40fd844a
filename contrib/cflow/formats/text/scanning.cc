// SPDX-License-Identifier: GPL-2.0-or-later

#include "scanning.h"

#include "read-limits.h"

#include <algorithm>
#include <charconv>

namespace ns3::cflow::detail
{
namespace
{

std::string
ToUtf8(uint32_t code)
{
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    std::string text(1, static_cast<char>((more > 0 ? 0xFF80 >> more : 0) | code >> (6 * more)));
    for (int i = more - 1; i >= 0; --i)
    {
        text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
    }
    return text;
}

/// The character that an entity's name stands for, or 0.
uint32_t
ToCodePoint(std::string_view name)
{
    for (const auto& [known, code] :
         {std::pair{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}})
    {
        if (name == known)
        {
            return code;
        }
    }
    if (!StartsWith(name, "#"))
    {
        return 0;
    }
    const bool hex = StartsWith(name, "#x");
    const char* end = name.data() + name.size();
    uint32_t code = 0;
    const bool whole =
        std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr == end;
    return whole && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? code : 0;
}

} // namespace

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
DecodeEntities(std::string_view text)
{
    constexpr size_t LONGEST_ENTITY = 12;
    std::string decoded;
    for (size_t i = 0; i < text.size(); ++i)
    {
        const size_t end = text[i] == '&' ? text.substr(i, LONGEST_ENTITY).find(';') : text.npos;
        if (const uint32_t code = end == text.npos ? 0 : ToCodePoint(text.substr(i + 1, end - 1)))
        {
            decoded += ToUtf8(code);
            i += end;
        }
        else
        {
            decoded += text[i];
        }
    }
    return decoded;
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

bool
Cursor::TakeWords(std::vector<std::string_view>& words, uint32_t& at)
{
    words.clear();
    if (!SkipSpace())
    {
        return false;
    }
    at = line;
    const auto text = TakeLine();
    TOKEN_SIZE.Check(text.size());
    for (size_t start = 0; start < text.size() && text[start] != '#';)
    {
        const size_t end = std::find_if(text.begin() + start, text.end(), IsSpace) - text.begin();
        if (end > start)
        {
            words.push_back(text.substr(start, end - start));
        }
        start = end + 1;
    }
    return true;
}

} // namespace ns3::cflow::detail
