// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LIST_LAYOUT_H
#define CFLOW_DETAIL_LIST_LAYOUT_H

#include "formats/text/cells.h"
#include "formats/topology/parsed-topology.h"

namespace ns3::cflow::detail
{

/// How an edge list is laid out.
struct ListLayout
{
    char separator = ' ';
    Cells header{};                      ///< Empty if there is none.
    std::vector<const Field*> columns{}; ///< Null for one that holds NetworkX's {'key': value}.
    uint32_t firstLine = 1;              ///< Rows start here.
    std::vector<Cells> sample{};         ///< The first few.
};

/// Tells the layout from the first hundred rows and from ReadOptions::columns, with notices.
ListLayout FindListLayout(std::string_view text, ParsedTopology& parsed);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LIST_LAYOUT_H
