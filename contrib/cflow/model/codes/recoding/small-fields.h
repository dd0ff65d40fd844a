// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SMALL_FIELDS_H
#define CFLOW_DETAIL_SMALL_FIELDS_H

#include "ns3/cflow-scenario.h"
#include "ns3/random-variable-stream.h"

namespace ns3::cflow::detail
{

/// GF(2), GF(16) or GF(256), as the elements of GF(256) that form it. So one arithmetic serves all.
class Subfield
{
  public:
    explicit Subfield(FiniteField field);

    /// Draws each element with equal probability, 0 too.
    void Draw(UniformRandomVariable& random, uint8_t* elements, size_t count) const;
    /// The mean number of uniformly random vectors that it takes to span so many dimensions.
    double GetMeanDraws(uint32_t dimensions) const;

    size_t GetPackedSize(size_t count) const;
    /// Writes elements in as many bits as the field needs, the first in the highest.
    void Pack(const uint8_t* elements, size_t count, uint8_t* bytes) const;
    void Unpack(const uint8_t* bytes, size_t count, uint8_t* elements) const;

  private:
    uint32_t m_bits;
    std::vector<uint8_t> m_elements; ///< Ascending. The position is what is packed.
    std::vector<uint8_t> m_positions;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SMALL_FIELDS_H
