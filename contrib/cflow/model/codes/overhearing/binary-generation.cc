// SPDX-License-Identifier: GPL-2.0-or-later

#include "binary-generation.h"

#include "model/codes/field/gf256.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

bool
HasBit(const std::vector<uint8_t>& bytes, size_t bit)
{
    return (bytes[bit / 8] >> bit % 8 & 1) != 0;
}

/// GF(2) is a subfield of GF(256), whose kernels therefore add for it.
void
AddUp(const std::vector<const uint8_t*>& terms, uint8_t* sum, size_t bytes)
{
    const std::vector<uint8_t> ones(terms.size(), 1);
    gf::Combine(&sum, 1, terms.data(), terms.size(), ones.data(), bytes);
}

} // namespace

BinaryGeneration::BinaryGeneration(uint32_t size, uint32_t symbolSize)
    : m_vectorBytes(GetVectorBytes(size)),
      m_zeros(symbolSize),
      m_pivots(size, NO_ROW)
{
}

uint32_t
BinaryGeneration::GetRank() const
{
    return m_rows.size();
}

uint32_t
BinaryGeneration::CountPivots(uint32_t first, uint32_t count) const
{
    return count - std::count(m_pivots.begin() + first, m_pivots.begin() + first + count, NO_ROW);
}

bool
BinaryGeneration::Add(const uint8_t* packet)
{
    std::vector<uint8_t> vector(packet, packet + m_vectorBytes);
    std::vector<const uint8_t*> terms{packet};
    for (uint32_t column = 0; column < m_pivots.size(); ++column)
    {
        if (!HasBit(vector, column))
        {
            continue;
        }
        if (m_pivots[column] == NO_ROW)
        {
            std::vector<uint8_t> row(m_vectorBytes + m_zeros.size());
            AddUp(terms, row.data(), row.size());
            m_pivots[column] = m_rows.size();
            m_rows.push_back(std::move(row));
            return true;
        }
        terms.push_back(m_rows[m_pivots[column]].data());
        gf::AddMultiple(vector.data(), terms.back(), 1, m_vectorBytes);
    }
    return false;
}

void
BinaryGeneration::Sum(const std::vector<uint8_t>& choice, uint8_t* packet, size_t bytes) const
{
    std::vector<const uint8_t*> terms;
    for (size_t row = 0; row < m_rows.size(); ++row)
    {
        if (HasBit(choice, row))
        {
            terms.push_back(m_rows[row].data());
        }
    }
    AddUp(terms, packet, bytes);
}

std::vector<const uint8_t*>
BinaryGeneration::Decode()
{
    std::vector<const uint8_t*> symbols(m_pivots.size(), m_zeros.data());
    for (size_t column = m_pivots.size(); column-- > 0;)
    {
        if (m_pivots[column] == NO_ROW)
        {
            continue;
        }
        std::vector<uint8_t>& row = m_rows[m_pivots[column]];
        std::vector<const uint8_t*> terms{row.data()};
        for (size_t later = column + 1; later < m_pivots.size(); ++later)
        {
            if (m_pivots[later] != NO_ROW && HasBit(row, later))
            {
                terms.push_back(m_rows[m_pivots[later]].data());
            }
        }
        std::vector<uint8_t> solved(row.size());
        AddUp(terms, solved.data(), solved.size());
        row = std::move(solved);
        symbols[column] = row.data() + m_vectorBytes;
    }
    return symbols;
}

} // namespace ns3::cflow::detail
