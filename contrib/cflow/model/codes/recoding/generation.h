// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_GENERATION_H
#define CFLOW_DETAIL_GENERATION_H

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::cflow::detail
{

/**
 * What one node holds of one generation of a random linear code: encoder, recoder and decoder.
 *
 * A coded packet is its coding vector (`size` bytes) followed by its symbol. Elimination is
 * progressive and touches only the vectors, so a relay never decodes. Memory follows the rank,
 * in steps of four times.
 */
class Generation
{
  public:
    Generation(uint32_t size, uint32_t symbolSize);

    uint32_t GetRank() const;

    /// Keeps a coded packet if it is innovative, and says whether it was.
    bool Add(const uint8_t* packet);

    /// Adds original symbol number `index`, as a source does.
    bool AddOriginal(uint32_t index, const uint8_t* symbol);

    /// Writes the combination of the held packets with these GetRank() coefficients.
    void Recode(const uint8_t* coefficients, uint8_t* packet) const;

    /// Writes all original symbols, one after another. The rank must be full.
    void Decode(uint8_t* symbols) const;

    /**
     * A non-zero vector orthogonal to all that is held, so that any packet not orthogonal to it
     * is innovative here. The rank must not be full. Only one innovative packet in 256 is
     * orthogonal to it, and none when one packet is missing.
     */
    std::vector<uint8_t> GetProbe() const;

    /// Whether something held is not orthogonal to another node's probe.
    bool CanAnswer(const uint8_t* probe) const;

  private:
    /// Recoding is bound by the cache, and a vector that straddles two lines costs two reads.
    struct alignas(64) CacheLine
    {
        std::array<uint8_t, 64> bytes;
    };

    /// Makes room for one more packet, all zeros.
    uint8_t* AppendPacket();

    const uint8_t* GetPacket(uint32_t index) const;
    const uint8_t* GetRow(uint32_t row) const;

    /// The product of a reduced vector with another, over the columns that have no pivot.
    uint8_t MultiplyFreeColumns(uint32_t row, const uint8_t* vector) const;

    /// Extends the reduced rows by a coding vector, if it is outside their span.
    bool Eliminate(const uint8_t* vector);

    uint32_t m_size;
    uint32_t m_symbolSize;
    size_t m_packetLines;
    std::vector<CacheLine> m_packets;    ///< As they arrived, each starting on a line.
    std::vector<uint32_t> m_pivots;      ///< The column that each packet filled.
    std::vector<uint32_t> m_freeColumns; ///< The others.

    /**
     * The held vectors in reduced echelon form, by Gauss-Jordan elimination in place. The pivots'
     * columns would hold the identity; column m_pivots[p] holds packet p's part in each row
     * instead. At full rank that is the inverse, after size^3 multiplications in all.
     */
    std::vector<uint8_t> m_rows;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_GENERATION_H
