// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TEXT_H
#define CFLOW_DETAIL_TEXT_H

#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::cflow::detail
{

/// Refers to something that can be streamed. With it, each message compiles to one call.
struct TextPart
{
    template <typename Value>
    explicit TextPart(const Value& value)
        : address(&value),
          write([](std::ostream& out, const void* at) { out << *static_cast<const Value*>(at); })
    {
    }

    const void* address;
    void (*write)(std::ostream& out, const void* address);
};

/// Writes numbers in the classic locale, whichever a script has chosen.
std::string JoinParts(std::initializer_list<TextPart> parts);

/// Joins whatever can be streamed, for messages.
template <typename... Parts>
std::string
Text(const Parts&... parts)
{
    // As pointers, literals of all lengths share one function.
    return JoinParts({TextPart(static_cast<const std::decay_t<const Parts>&>(parts))...});
}

/// Users' text for a one-line message: in quotes, without control characters, cut if very long.
std::string Quote(std::string_view text);

/// ` Did you mean "a" or "b"?` for the candidates nearest to a name, or nothing if none is near.
std::string Suggest(std::string_view name, const std::vector<std::string_view>& candidates);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TEXT_H
