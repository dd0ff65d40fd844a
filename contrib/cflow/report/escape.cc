// SPDX-License-Identifier: GPL-2.0-or-later

#include "escape.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

constexpr std::string_view REPLACEMENT = "\xEF\xBF\xBD";

bool
IsContinuation(char byte)
{
    return (byte & 0xC0) == 0x80;
}

/// Takes one character off the front of `text`. Overlong forms and surrogates are not characters.
std::string_view
TakeCharacter(std::string_view& text)
{
    const unsigned char lead = text[0];
    const size_t length = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    const std::string_view character = text.substr(0, length);
    bool valid = length == 1;
    if (lead >= 0xC2 && lead <= 0xF4 && character.size() == length)
    {
        const unsigned char second = character[1];
        const unsigned char least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        const unsigned char most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        valid = second >= least && second <= most &&
                std::all_of(character.begin() + 1, character.end(), IsContinuation);
    }
    text.remove_prefix(valid ? length : 1);
    return valid ? character : REPLACEMENT;
}

/// C0, DEL and C1, and the two code points that XML forbids.
bool
IsControl(std::string_view character)
{
    return character < " " || character == "\x7F" ||
           (character >= "\xC2\x80" && character <= "\xC2\x9F") || character == "\xEF\xBF\xBE" ||
           character == "\xEF\xBF\xBF";
}

} // namespace

std::string
Printable(std::string_view text)
{
    std::string out;
    while (!text.empty())
    {
        const auto character = TakeCharacter(text);
        out += IsControl(character) ? "?" : character;
    }
    return out;
}

std::string
EscapeXml(std::string_view text)
{
    std::string out;
    for (const char byte : Printable(text))
    {
        switch (byte)
        {
        case '&':
            out += "&amp;";
            break;
        case '<':
            out += "&lt;";
            break;
        case '>':
            out += "&gt;";
            break;
        case '"':
            out += "&quot;";
            break;
        case '\'':
            out += "&#39;";
            break;
        default:
            out += byte;
        }
    }
    return out;
}

void
AppendJsonString(std::string& out, std::string_view text)
{
    out += '"';
    while (!text.empty())
    {
        const auto character = TakeCharacter(text);
        const unsigned char lead = character[0];
        if (lead < 0x20)
        {
            out += lead < 0x10 ? "\\u000" : "\\u001";
            out += "0123456789abcdef"[lead % 16];
            continue;
        }
        if (lead == '"' || lead == '\\')
        {
            out += '\\';
        }
        out += character;
    }
    out += '"';
}

size_t
CountCharacters(std::string_view text)
{
    return text.size() - std::count_if(text.begin(), text.end(), IsContinuation);
}

std::string
Shorten(std::string_view text, size_t most)
{
    std::string whole = Printable(text);
    if (CountCharacters(whole) <= most)
    {
        return whole;
    }
    std::string_view rest = whole;
    std::string out;
    for (size_t kept = 0; kept + 3 < most; ++kept)
    {
        out += TakeCharacter(rest);
    }
    return out + "...";
}

} // namespace ns3::cflow::detail
