// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NODE_PROGRAM_H
#define CFLOW_DETAIL_NODE_PROGRAM_H

#include "cflow-code-plan.h"

#include "ns3/cflow-coding-scheme.h"

#include <unordered_map>

namespace ns3::cflow::detail
{

/// One node's share of a planned code, indexed for running. Its own symbols are the first inputs.
struct NodeProgram
{
    struct Input
    {
        uint32_t hop = 0;
        std::vector<uint32_t> rows{};   ///< Those that use it.
        std::vector<uint32_t> blocks{}; ///< Those of the decoder that do.
    };

    /// Outputs that are combinations of the same inputs, so that one pass makes them all.
    struct Block
    {
        std::vector<uint32_t> inputs;
        std::vector<uint8_t> matrix;
        std::vector<SymbolId> outputs;

        bool IsCopy() const
        {
            return matrix.size() == 1 && matrix.front() == 1;
        }
    };

    struct Row
    {
        uint32_t out; ///< A position in CoderPlace::out.
        Block block;  ///< With one output.
    };

    /// `tails` is by hop.
    NodeProgram(const SessionCode& code,
                const std::vector<NodeIndex>& tails,
                const CoderPlace& place);

    uint32_t generationSize;
    uint32_t ownSymbols;

    std::vector<Input> inputs;
    std::unordered_map<SymbolId, uint32_t> positions; ///< Of the inputs that arrive as packets.
    std::vector<Row> rows;
    std::vector<Block> decoder; ///< Empty unless the node is a receiver.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NODE_PROGRAM_H
