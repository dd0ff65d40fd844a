// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LIST_HEADER_H
#define CFLOW_DETAIL_LIST_HEADER_H

#include "formats/text/cells.h"

namespace ns3::cflow::detail
{

/// Where an edge list's rows start, and what separates their cells.
struct ListStart
{
    char separator = ' ';
    Cells header{};               ///< The row that names the columns, if any; or seems to.
    bool isKnown = false;         ///< Whether the header's names are known ones.
    std::vector<Cursor> titles{}; ///< Rows before the header or the first link.
    std::vector<Cells> rows{};    ///< The first few after it.
    Cursor first{"", UINT32_MAX}; ///< Where those start.
    uint32_t headerLine = 0;      ///< Unless there is none, or it is a comment.
};

/// Looks at the first hundred rows for a header or, failing that, for the most regular split.
ListStart FindListStart(std::string_view text);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LIST_HEADER_H
