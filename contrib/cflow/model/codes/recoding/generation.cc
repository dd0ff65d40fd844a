// SPDX-License-Identifier: GPL-2.0-or-later

#include "generation.h"

#include "model/codes/field/gf256.h"

#include "ns3/assert.h"

#include <algorithm>
#include <numeric>

namespace ns3::cflow::detail
{

Generation::Generation(uint32_t size, uint32_t symbolSize)
    : m_size(size),
      m_symbolSize(symbolSize),
      m_packetLines((size + symbolSize + sizeof(CacheLine) - 1) / sizeof(CacheLine)),
      m_freeColumns(size)
{
    std::iota(m_freeColumns.rbegin(), m_freeColumns.rend(), 0);
}

uint32_t
Generation::GetRank() const
{
    return m_pivots.size();
}

bool
Generation::Add(const uint8_t* packet)
{
    if (!Eliminate(packet))
    {
        return false;
    }
    std::copy_n(packet, m_size + m_symbolSize, AppendPacket());
    return true;
}

bool
Generation::AddOriginal(uint32_t index, const uint8_t* symbol)
{
    NS_ASSERT(index < m_size);
    std::vector<uint8_t> unit(m_size);
    unit[index] = 1;
    if (!Eliminate(unit.data()))
    {
        return false;
    }
    uint8_t* packet = AppendPacket();
    packet[index] = 1;
    std::copy_n(symbol, m_symbolSize, packet + m_size);
    return true;
}

void
Generation::Recode(const uint8_t* coefficients, uint8_t* packet) const
{
    std::vector<const uint8_t*> inputs(GetRank());
    for (uint32_t i = 0; i < GetRank(); ++i)
    {
        inputs[i] = GetPacket(i);
    }
    gf::Combine(&packet, 1, inputs.data(), inputs.size(), coefficients, m_size + m_symbolSize);
}

void
Generation::Decode(uint8_t* symbols) const
{
    NS_ASSERT(GetRank() == m_size);
    std::vector<uint8_t*> outputs(m_size);
    std::vector<const uint8_t*> inputs(m_size);
    for (uint32_t i = 0; i < m_size; ++i)
    {
        outputs[i] = symbols + size_t{m_pivots[i]} * m_symbolSize;
        inputs[m_pivots[i]] = GetPacket(i) + m_size;
    }
    gf::Combine(outputs.data(), m_size, inputs.data(), m_size, m_rows.data(), m_symbolSize);
}

std::vector<uint8_t>
Generation::GetProbe() const
{
    NS_ASSERT(GetRank() < m_size);
    // No free column gets a zero, so that no missing original symbol is orthogonal to the probe.
    std::vector<uint8_t> probe(m_size);
    for (const uint32_t column : m_freeColumns)
    {
        probe[column] = gf::Inverse(1 + (column + GetRank()) % 255);
    }
    for (uint32_t row = 0; row < GetRank(); ++row)
    {
        probe[m_pivots[row]] = MultiplyFreeColumns(row, probe.data());
    }
    return probe;
}

bool
Generation::CanAnswer(const uint8_t* probe) const
{
    for (uint32_t row = 0; row < GetRank(); ++row)
    {
        if (probe[m_pivots[row]] != MultiplyFreeColumns(row, probe))
        {
            return true;
        }
    }
    return false;
}

uint8_t*
Generation::AppendPacket()
{
    const size_t used = m_packets.size();
    if (used == m_packets.capacity())
    {
        m_packets.reserve(std::min(4 * GetRank(), m_size) * m_packetLines);
    }
    m_packets.resize(used + m_packetLines);
    return reinterpret_cast<uint8_t*>(m_packets.data() + used);
}

const uint8_t*
Generation::GetPacket(uint32_t index) const
{
    return reinterpret_cast<const uint8_t*>(m_packets.data()) +
           index * m_packetLines * sizeof(CacheLine);
}

const uint8_t*
Generation::GetRow(uint32_t row) const
{
    return m_rows.data() + size_t{row} * m_size;
}

uint8_t
Generation::MultiplyFreeColumns(uint32_t row, const uint8_t* vector) const
{
    const uint8_t* reduced = GetRow(row);
    uint8_t sum = 0;
    for (const uint32_t column : m_freeColumns)
    {
        sum ^= gf::Multiply(reduced[column], vector[column]);
    }
    return sum;
}

bool
Generation::Eliminate(const uint8_t* vector)
{
    const uint32_t rank = GetRank();
    if (rank == m_size)
    {
        return false;
    }
    m_rows.resize(size_t{rank + 1} * m_size);
    uint8_t* added = m_rows.data() + size_t{rank} * m_size;

    // The rows are fully reduced, so the vector's own entries are the factors that clear it.
    std::vector<const uint8_t*> rows(rank);
    std::vector<uint8_t> factors(rank);
    size_t used = 0;
    for (uint32_t row = 0; row < rank; ++row)
    {
        rows[used] = GetRow(row);
        factors[used] = vector[m_pivots[row]];
        used += factors[used] != 0;
    }
    gf::Combine(&added, 1, rows.data(), used, factors.data(), m_size);
    for (const uint32_t column : m_freeColumns)
    {
        added[column] ^= vector[column];
    }

    const auto found = std::find_if(m_freeColumns.rbegin(),
                                    m_freeColumns.rend(),
                                    [added](uint32_t column) { return added[column] != 0; });
    if (found == m_freeColumns.rend())
    {
        m_rows.resize(size_t{rank} * m_size);
        return false;
    }
    const uint32_t pivot = *found;
    m_freeColumns.erase(std::next(found).base());
    m_pivots.push_back(pivot);

    // While the others are reduced, the pivot's entry is 1 + inverse: the 1 clears their entry,
    // and the inverse leaves the new packet's part in its place.
    const uint8_t inverse = gf::Inverse(added[pivot]);
    added[pivot] ^= 1;
    gf::Scale(added, inverse, m_size);
    for (uint8_t* row = m_rows.data(); row != added; row += m_size)
    {
        gf::AddMultiple(row, added, row[pivot], m_size);
    }
    added[pivot] = inverse;
    return true;
}

} // namespace ns3::cflow::detail
