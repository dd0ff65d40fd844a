// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PACKET_GRAPH_H
#define CFLOW_DETAIL_PACKET_GRAPH_H

#include "whole-flow.h"

#include "ns3/cflow-code-plan.h"

namespace ns3::cflow::detail
{

/// One unit of one receiver's flow. It starts in the original symbol with the number `slot`.
struct Token
{
    uint32_t receiver;
    uint32_t slot;
};

/// Which packets one generation has, and what each is made from. It is acyclic, as hops are not.
struct PacketGraph
{
    struct Packet
    {
        uint32_t hop;
        std::vector<SymbolId> inputs;
        std::vector<Token> tokens; ///< Those that it carries; not kept for trees, which never code.
    };

    uint32_t GetSize() const;
    std::vector<uint32_t> CountPackets(size_t hops) const;

    std::vector<uint32_t> symbols;               ///< By source.
    std::vector<Packet> packets;                 ///< Packet i has the id GetSize() + i.
    std::vector<std::vector<SymbolId>> received; ///< By receiver and slot: where the token ends.
};

/**
 * Plays one generation through the hops, at their rates and delays. A hop sends as many packets
 * as its largest flow. It sends one when every receiver that needs all the rest has a token at
 * its tail, and the packet takes a token of each receiver that has one. If flows wait for each
 * other round a cycle, an extra packet on it unties them. Linear in the flows' total size.
 */
PacketGraph ArrangeFlows(const HopGraph& graph,
                         const std::vector<uint32_t>& symbols,
                         const std::vector<WholeFlow>& flows);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PACKET_GRAPH_H
