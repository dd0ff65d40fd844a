// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FILE_NAME_H
#define CFLOW_DETAIL_FILE_NAME_H

#include <string>
#include <string_view>

namespace ns3::cflow::detail
{

/**
 * A node's id as the name of one file in a folder. Ordinary ids are unchanged. Slashes,
 * backslashes, percent signs, control characters and a leading dot become %XX, so different ids
 * give different names. A name too long for a file system is cut, and ends in a 64-bit hash.
 */
std::string ToFileName(std::string_view id);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FILE_NAME_H
