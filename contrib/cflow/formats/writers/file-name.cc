// SPDX-License-Identifier: GPL-2.0-or-later

#include "file-name.h"

#include "model/network/text.h"

#include <cstdint>

namespace ns3::cflow::detail
{

std::string
ToFileName(std::string_view id)
{
    constexpr size_t LONGEST = 200; // file systems allow 255 bytes; callers may add to the name
    constexpr std::string_view DIGITS = "0123456789ABCDEF";
    std::string name;
    uint64_t hash = 0xCBF29CE484222325; // FNV-1a
    for (const uint8_t c : id)
    {
        hash = (hash ^ c) * 0x100000001B3;
        if (c < ' ' || c == 0x7F || c == '/' || c == '\\' || c == '%' || (c == '.' && name.empty()))
        {
            name += {'%', DIGITS[c / 16], DIGITS[c % 16]};
        }
        else
        {
            name += c;
        }
    }
    if (name.size() > LONGEST)
    {
        size_t length = LONGEST - 18;
        while (length > 0 && (name[length] & 0xC0) == 0x80)
        {
            --length; // not in the middle of a UTF-8 character
        }
        return Text(name.substr(0, length), "%-", std::hex, hash);
    }
    return name.empty() ? "%" : name;
}

} // namespace ns3::cflow::detail
