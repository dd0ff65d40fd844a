// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NODE_LINK_READER_H
#define CFLOW_DETAIL_NODE_LINK_READER_H

#include "formats/text/json-value.h"
#include "formats/topology/parsed-topology.h"

namespace ns3::cflow::detail
{

/// A JSON file: NetworkX's node-link form or a scenario. Only its end may show which.
struct JsonFile
{
    JsonValue root{};       ///< Without the nodes and links.
    JsonValue strangeKey{}; ///< The first key of a link that a scenario does not allow, if any.
    bool isScenario = false;
};

/// The keys of a link in a scenario.
const std::vector<std::string_view>& GetLinkKeys();

/// Reads either kind in one pass, with the nodes and links going to `parsed`.
JsonFile ReadJsonFile(std::string_view text, ParsedTopology& parsed);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NODE_LINK_READER_H
