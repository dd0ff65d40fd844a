// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TEXT_H
#define CFLOW_DETAIL_TEXT_H

#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::cflow::detail
{

/// Joins whatever can be streamed, for messages.
template <typename... Parts>
std::string
Text(const Parts&... parts)
{
    std::ostringstream out;
    (out << ... << parts);
    return out.str();
}

/// Users' text for a one-line message: in quotes, without control characters, cut if very long.
std::string Quote(std::string_view text);

/// ` Did you mean "a" or "b"?` for the candidates nearest to a name, or nothing if none is near.
std::string Suggest(std::string_view name, const std::vector<std::string_view>& candidates);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TEXT_H
