// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_DATA_H
#define CFLOW_DETAIL_SESSION_DATA_H

#include "content.h"
#include "model/codes/symbol-layout.h"
#include "records.h"

#include <memory>

namespace ns3::cflow::detail
{

/**
 * A session's data as numbered symbols, and how generations are cut from them. Test data and a file
 * are one strand of symbols, which all sources share; users' packets are a strand for each source.
 * Symbols keep their numbers when a new code has other generations.
 *
 * Sources read the bytes. Receivers use only the amounts, for their accounts.
 */
class SessionData
{
  public:
    /// Without content, it holds what the sources are offered.
    SessionData(uint32_t symbolSize, size_t sources, std::unique_ptr<Content> content);

    /// Null for users' packets.
    Content* GetContent() const;
    const SymbolLayout& GetLayout() const;
    /// From the start of generation `from` on, generations have these symbols and count from
    /// `first`.
    void Recut(const std::vector<uint32_t>& symbols, uint32_t from, uint32_t first);

    size_t CountStrands() const;
    /// The number in a strand of a generation's first symbol.
    uint64_t GetPosition(size_t strand, uint32_t generation) const;
    /// The payload that is whole with the symbols before this one.
    uint64_t GetOffset(size_t strand, uint64_t position) const;
    /// The payload that a source has in a generation.
    uint64_t GetPayload(size_t source, uint32_t generation) const;
    /// The strand of a generation's symbol, and its number there.
    std::pair<size_t, uint64_t> Locate(size_t source, uint32_t generation, uint32_t index) const;
    /// When the users' packets that end in a symbol were offered, while the source keeps it.
    const std::vector<double>& GetOfferTimes(size_t source, uint64_t position) const;
    uint64_t GetOfferedPackets() const;
    /// All payload that the session has taken on: the file, users' packets, or test data released.
    uint64_t GetOffered() const;

    /// Takes a user's packet, unless more than `limit` bytes, and two generations, wait already.
    bool Offer(size_t source, const Packet& packet, uint32_t limit);
    /// How many more bytes would be taken.
    size_t GetRoom(size_t source, uint32_t limit) const;
    bool HasBacklog(size_t source) const;
    /// Makes sure that a source has its symbols of a generation. False if there is nothing to send.
    bool Prepare(size_t source, uint32_t generation);
    void Read(size_t source, uint32_t generation, uint32_t index, uint8_t* symbol);
    /// About the bytes that a source has from a symbol on; 0 if it has none.
    uint64_t GetUnsent(size_t source, uint32_t generation, uint32_t index) const;
    /// One of those symbols, filled with what is there now, and without its padding.
    std::vector<uint8_t> Take(size_t source, uint32_t generation, uint32_t index);
    /// Leaves empty those of a source's symbols before a generation that have not been filled.
    void CloseBefore(size_t source, uint32_t generation);
    void ForgetBefore(size_t source, uint32_t generation);

  private:
    struct Symbol
    {
        std::vector<uint8_t> bytes;  ///< Without the zeros at its end.
        uint64_t offset;             ///< Of the next.
        std::vector<double> times{}; ///< See GetOfferTimes().
    };

    struct Source
    {
        uint64_t base = 0; ///< Its symbols before generation m_first.
        Packer packer;
        std::deque<Symbol> packed;
        uint64_t firstPacked = 0; ///< The position of the oldest that is kept.
        uint64_t firstOffset = 0;
    };

    uint64_t CountSymbols(size_t source, uint32_t generation) const;
    /// Fills a source's symbols before this one.
    void PackBefore(size_t source, uint64_t position);

    SymbolLayout m_layout;
    uint32_t m_first = 0;
    std::unique_ptr<Content> m_content;
    std::vector<Source> m_sources;
    uint64_t m_offered = 0;
    uint64_t m_offeredPackets = 0;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_DATA_H
