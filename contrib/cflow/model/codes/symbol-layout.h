// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SYMBOL_LAYOUT_H
#define CFLOW_DETAIL_SYMBOL_LAYOUT_H

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace ns3::cflow::detail
{

/// How the symbols of a session's generation are laid out.
struct SymbolLayout
{
    uint32_t symbolSize = 0;
    std::vector<uint32_t> symbols; ///< In a generation, by source.

    /// The position in a generation of a source's first symbol.
    uint32_t GetFirst(size_t source) const
    {
        return std::accumulate(symbols.begin(), symbols.begin() + source, 0U);
    }

    /// The source of the symbol at a position.
    uint32_t GetSource(uint32_t slot) const
    {
        uint32_t source = 0;
        for (; slot >= symbols[source]; ++source)
        {
            slot -= symbols[source];
        }
        return source;
    }

    uint32_t GetSize() const
    {
        return GetFirst(symbols.size());
    }
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SYMBOL_LAYOUT_H
