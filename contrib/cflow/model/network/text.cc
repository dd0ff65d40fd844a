// SPDX-License-Identifier: GPL-2.0-or-later

#include "text.h"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t LONGEST_QUOTE = 120;
constexpr size_t MOST_SUGGESTIONS = 3;

/// Levenshtein's distance, ignoring case.
size_t
Distance(std::string_view a, std::string_view b)
{
    const auto fold = [](unsigned char c) { return std::tolower(c); };
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a)
    {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b.size(); ++j)
        {
            const size_t replaced = diagonal + (fold(letter) == fold(b[j - 1]) ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string
JoinParts(std::initializer_list<TextPart> parts)
{
    std::ostringstream out;
    out.imbue(std::locale::classic());
    for (const TextPart& part : parts)
    {
        part.write(out, part.address);
    }
    return out.str();
}

std::string
Quote(std::string_view text)
{
    size_t length = std::min(text.size(), LONGEST_QUOTE);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80)
    {
        --length; // not in the middle of a UTF-8 character
    }
    std::string quoted(text.substr(0, length));
    std::replace_if(
        quoted.begin(),
        quoted.end(),
        [](unsigned char c) { return std::iscntrl(c) != 0; },
        '?');
    return '"' + quoted + (length < text.size() ? "...\"" : "\"");
}

std::string
Suggest(std::string_view name, const std::vector<std::string_view>& candidates)
{
    name = name.substr(0, LONGEST_QUOTE);
    size_t least = std::max<size_t>(2, name.size() / 2);
    std::vector<std::string_view> nearest;
    for (const auto candidate : candidates)
    {
        if (candidate.empty() || candidate.size() > name.size() + least)
        {
            continue;
        }
        const size_t distance = Distance(name, candidate);
        if (distance < least)
        {
            least = distance;
            nearest.clear();
        }
        if (distance == least && nearest.size() < MOST_SUGGESTIONS &&
            std::find(nearest.begin(), nearest.end(), candidate) == nearest.end())
        {
            nearest.push_back(candidate);
        }
    }
    std::string text;
    for (const auto candidate : nearest)
    {
        text += (text.empty() ? " Did you mean " : " or ") + Quote(candidate);
    }
    return text.empty() ? text : text + "?";
}

} // namespace ns3::cflow::detail
