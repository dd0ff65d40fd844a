// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_CODE_PLAN_H
#define CFLOW_CODE_PLAN_H

#include "ns3/cflow-routing.h"
#include "ns3/cflow-session.h"
#include "ns3/ptr.h"
#include "ns3/random-variable-stream.h"

namespace ns3::cflow
{

/**
 * Names a symbol within each generation of a session. The original symbols come first, source by
 * source; every planned packet then has its own number, higher than those it is made from.
 */
using SymbolId = uint32_t;

/// A non-zero entry of a sparse matrix over GF(2^8).
struct Term
{
    SymbolId input = 0;      ///< The column: a symbol that the node has or receives.
    uint8_t coefficient = 1; ///< Its factor.
};

/// A row of a transformation matrix: one packet that a node sends in each generation.
struct PlannedPacket
{
    SymbolId id = 0;         ///< The symbol that it carries.
    uint32_t hop = 0;        ///< Where it goes: a position in SessionRouting::hops.
    std::vector<Term> terms; ///< One term with coefficient 1 is a plain copy.
};

/// A node's transformation matrix.
struct NodeCode
{
    NodeIndex node = 0;              ///< The node.
    std::vector<PlannedPacket> rows; ///< By ascending id.
};

/// The code of one session. It is empty if the session's rate is 0.
struct SessionCode
{
    uint32_t generationSize = 0;           ///< Original symbols in a generation.
    std::vector<uint32_t> sourceSymbols{}; ///< How many of them each source has.
    double rate = 0;                       ///< On the wire, after rounding to whole packets.
    std::vector<NodeCode> nodes{};         ///< The nodes that send, by ascending index.
    /// For each receiver, and each original symbol: how it follows from what the receiver gets.
    std::vector<std::vector<std::vector<Term>>> decoders{};
};

/// A linear code for each session.
struct CodePlan
{
    std::vector<SessionCode> sessions{}; ///< In the routing's order.
};

/**
 * Turns a routing into whole packets and draws each node's matrix, so that every receiver has
 * full rank. Takes the smallest generation that keeps 99.5% of the rate or, if none up to
 * `largestGeneration` does, the best that it finds.
 */
CodePlan AssignCodes(const Network& network,
                     const std::vector<Session>& sessions,
                     const Routing& routing,
                     Ptr<UniformRandomVariable> random,
                     uint32_t largestGeneration = 8192);

} // namespace ns3::cflow

#endif // CFLOW_CODE_PLAN_H
