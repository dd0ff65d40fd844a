// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ENTITIES_H
#define CFLOW_DETAIL_ENTITIES_H

#include <string>
#include <string_view>

namespace ns3::cflow::detail
{

/// With &amp;, &uuml;, &#233; and the like replaced. Any other & stays.
std::string DecodeEntities(std::string_view text);

/// With each of the characters in `special` as a character reference such as &#38;.
std::string EncodeEntities(std::string_view text, std::string_view special);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ENTITIES_H
