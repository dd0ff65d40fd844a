// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LIST_LAYOUT_H
#define CFLOW_DETAIL_LIST_LAYOUT_H

#include "formats/topology/parsed-topology.h"
#include "list-header.h"

namespace ns3::cflow::detail
{

/// How an edge list is laid out.
struct ListLayout : ListStart
{
    std::vector<const Field*> columns{}; ///< Null for one that holds NetworkX's {'key': value}.
};

/// Tells the layout from the first hundred rows and from ReadOptions::columns, with notices.
ListLayout FindListLayout(std::string_view text, ParsedTopology& parsed);

/// Refuses a list, once it is read, that starts with a table of nodes, or notes that it may.
void CheckNodeTable(const ListLayout& layout, ParsedTopology& parsed);

/**
 * Refuses a list, once it is read, unless each line is a header, a comment, a title, a count that
 * matches, or a row like the others. Takes back a first link that turns out to be no link.
 * @param shortRows the links whose rows lack cells, in order
 */
void ExplainList(const ListLayout& layout,
                 const std::vector<LinkIndex>& shortRows,
                 ParsedTopology& parsed);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LIST_LAYOUT_H
