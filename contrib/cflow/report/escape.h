// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ESCAPE_H
#define CFLOW_DETAIL_ESCAPE_H

#include <string>
#include <string_view>

// Users' text, made safe for each kind of output. Bytes that are not UTF-8 become U+FFFD.
namespace ns3::cflow::detail
{

/// For the content of an HTML or SVG element, or for an attribute in quotes.
std::string EscapeXml(std::string_view text);

/// Appends a JSON string, with its quotes.
void AppendJsonString(std::string& out, std::string_view text);

/// For a terminal: control characters, which could move the cursor or end the line, become '?'.
std::string Printable(std::string_view text);

/// @return the number of characters in UTF-8 text
size_t CountCharacters(std::string_view text);

/// @return printable text of at most `most` characters, which ends in "..." if it was cut
std::string Shorten(std::string_view text, size_t most);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ESCAPE_H
