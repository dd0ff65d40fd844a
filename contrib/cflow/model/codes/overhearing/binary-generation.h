// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_BINARY_GENERATION_H
#define CFLOW_DETAIL_BINARY_GENERATION_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::cflow::detail
{

/**
 * What one node holds of one generation of a random linear code over GF(2). A packet is its coding
 * vector, one bit for each symbol from the lowest of the first byte, followed by its symbol.
 *
 * The rows are in echelon form, so the columns at which they start depend only on what they span.
 * A node that has more such pivots in some range of columns than another has that many packets
 * that are new to it.
 */
class BinaryGeneration
{
  public:
    BinaryGeneration(uint32_t size, uint32_t symbolSize);

    static constexpr uint32_t GetVectorBytes(uint32_t size)
    {
        return (size + 7) / 8;
    }

    uint32_t GetRank() const;
    /// @return how many rows start at the `count` columns from `first`
    uint32_t CountPivots(uint32_t first, uint32_t count) const;

    /// Keeps a packet if it is innovative, and says whether it was.
    bool Add(const uint8_t* packet);
    /// Writes the first `bytes` of the sum of those rows whose bits in `choice` are set.
    void Sum(const std::vector<uint8_t>& choice, uint8_t* packet, size_t bytes) const;
    /// Solves in place. @return each column's symbol; one without a pivot counts as zeros
    std::vector<const uint8_t*> Decode();

  private:
    static constexpr uint32_t NO_ROW = UINT32_MAX;

    uint32_t m_vectorBytes;
    std::vector<uint8_t> m_zeros;             ///< A symbol.
    std::vector<std::vector<uint8_t>> m_rows; ///< In order of arrival.
    std::vector<uint32_t> m_pivots;           ///< By column: the row that starts there.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_BINARY_GENERATION_H
