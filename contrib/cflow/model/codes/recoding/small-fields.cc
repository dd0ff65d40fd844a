// SPDX-License-Identifier: GPL-2.0-or-later

#include "small-fields.h"

#include "model/codes/field/gf256.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

Subfield::Subfield(FiniteField field)
    : m_bits(field == FiniteField::GF2    ? 1
             : field == FiniteField::GF16 ? 4
                                          : 8),
      m_positions(256)
{
    // The subfield with q elements holds those for which x^q = x.
    for (uint32_t x = 0; x < m_positions.size(); ++x)
    {
        uint8_t power = x;
        for (uint32_t i = 0; i < m_bits; ++i)
        {
            power = gf::Multiply(power, power);
        }
        if (power == x)
        {
            m_positions[x] = m_elements.size();
            m_elements.push_back(x);
        }
    }
}

void
Subfield::Draw(UniformRandomVariable& random, uint8_t* elements, size_t count) const
{
    constexpr uint32_t BITS = 24; // a stream's value has 32, and costs more than coding a packet
    uint32_t digits = 0;
    for (size_t i = 0; i < count; ++i, digits >>= m_bits)
    {
        if (i * m_bits % BITS == 0)
        {
            digits = random.GetInteger(0, (1 << BITS) - 1);
        }
        elements[i] = m_elements[digits % m_elements.size()];
    }
}

double
Subfield::GetMeanDraws(uint32_t dimensions) const
{
    double draws = 0;
    for (uint32_t missing = 1; missing <= dimensions; ++missing)
    {
        draws += 1 / (1 - std::pow(1.0 / m_elements.size(), missing));
    }
    return draws;
}

size_t
Subfield::GetPackedSize(size_t count) const
{
    return (count * m_bits + 7) / 8;
}

void
Subfield::Pack(const uint8_t* elements, size_t count, uint8_t* bytes) const
{
    std::fill_n(bytes, GetPackedSize(count), 0);
    for (size_t i = 0, bit = 0; i < count; ++i, bit += m_bits)
    {
        bytes[bit / 8] |= m_positions[elements[i]] << (8 - m_bits - bit % 8);
    }
}

void
Subfield::Unpack(const uint8_t* bytes, size_t count, uint8_t* elements) const
{
    for (size_t i = 0, bit = 0; i < count; ++i, bit += m_bits)
    {
        elements[i] = m_elements[(bytes[bit / 8] >> (8 - m_bits - bit % 8)) % m_elements.size()];
    }
}

} // namespace ns3::cflow::detail
