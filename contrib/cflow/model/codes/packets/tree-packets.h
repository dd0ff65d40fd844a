// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TREE_PACKETS_H
#define CFLOW_DETAIL_TREE_PACKETS_H

#include "packet-graph.h"

namespace ns3::cflow::detail
{

/**
 * Gives each tree whole symbols, uncoded: its share rounded down, and then one more wherever the
 * links have room. Nothing if the symbols do not fit into `period` symbol times.
 */
std::optional<PacketGraph> ArrangeTrees(const HopGraph& graph,
                                        const std::vector<uint32_t>& symbols,
                                        double period);

/// The packets of a generation in which each tree carries its count of its source's symbols.
PacketGraph CopyAlongTrees(const HopGraph& graph,
                           const std::vector<uint32_t>& symbols,
                           const std::vector<uint32_t>& counts);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TREE_PACKETS_H
