// SPDX-License-Identifier: GPL-2.0-or-later

#include "node-program.h"

#include "model/codes/symbol-layout.h"

#include <algorithm>
#include <map>

namespace ns3::cflow::detail
{
namespace
{

const std::vector<PlannedPacket>&
GetRows(const SessionCode& code, NodeIndex node)
{
    static const std::vector<PlannedPacket> none;
    const auto found = std::partition_point(code.nodes.begin(),
                                            code.nodes.end(),
                                            [&](const NodeCode& one) { return one.node < node; });
    return found != code.nodes.end() && found->node == node ? found->rows : none;
}

} // namespace

NodeProgram::NodeProgram(const SessionCode& code,
                         const std::vector<NodeIndex>& tails,
                         const CoderPlace& place)
    : generationSize(code.generationSize),
      ownSymbols(place.source ? code.sourceSymbols[*place.source] : 0),
      inputs(ownSymbols)
{
    const SymbolId first = SymbolLayout{0, code.sourceSymbols}.GetFirst(place.source.value_or(0));
    for (const uint32_t hop : place.in)
    {
        for (const PlannedPacket& packet : GetRows(code, tails[hop]))
        {
            if (packet.hop == hop)
            {
                positions[packet.id] = inputs.size();
                inputs.push_back({hop});
            }
        }
    }
    const auto translate = [&](const std::vector<Term>& terms, SymbolId output) {
        Block block{{}, {}, {output}};
        for (const auto& [input, coefficient] : terms)
        {
            block.inputs.push_back(input < code.generationSize ? input - first
                                                               : positions.at(input));
            block.matrix.push_back(coefficient);
        }
        return block;
    };
    for (const PlannedPacket& packet : GetRows(code, place.node))
    {
        const uint32_t out =
            std::find(place.out.begin(), place.out.end(), packet.hop) - place.out.begin();
        rows.push_back({out, translate(packet.terms, packet.id)});
        for (const uint32_t input : rows.back().block.inputs)
        {
            inputs[input].rows.push_back(rows.size() - 1);
        }
    }
    std::map<std::vector<uint32_t>, size_t> blocks;
    for (SymbolId symbol = 0; place.receiver && symbol < code.generationSize; ++symbol)
    {
        Block row = translate(code.decoders[*place.receiver][symbol], symbol);
        const auto [known, added] = blocks.try_emplace(row.inputs, decoder.size());
        if (added)
        {
            for (const uint32_t input : row.inputs)
            {
                inputs[input].blocks.push_back(decoder.size());
            }
            decoder.push_back(std::move(row));
            continue;
        }
        Block& block = decoder[known->second];
        block.matrix.insert(block.matrix.end(), row.matrix.begin(), row.matrix.end());
        block.outputs.push_back(symbol);
    }
}

} // namespace ns3::cflow::detail
