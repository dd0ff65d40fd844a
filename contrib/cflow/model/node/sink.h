// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SINK_H
#define CFLOW_DETAIL_SINK_H

#include "content.h"
#include "records.h"
#include "session-plan.h"

#include <memory>

namespace ns3::cflow::detail
{

/// A receiver: it verifies decoded generations, and hands over their data in order, once.
class Sink
{
  public:
    struct Totals
    {
        uint64_t delivered = 0;
        uint64_t corrupt = 0;
        uint64_t missed = 0;
        std::optional<double> finished; ///< When the whole file had been delivered.
    };

    /// Without content it expects users' packets.
    Sink(SymbolLayout layout, std::shared_ptr<Content> content);

    void SetRunning(bool running);
    void SetMember(bool member);
    /// Whether it is running and a member of the session.
    bool IsListening() const;

    /// The first generation that it has not delivered.
    uint32_t GetNext() const;
    bool Needs(uint32_t generation) const;

    void Consume(uint32_t generation, const uint8_t* const* symbols);

    /// Gives up waiting for the generations before this one, which count as missed if it listens.
    void SkipTo(uint32_t generation);

    const Totals& GetTotals() const;

    std::function<void(uint32_t generation, uint64_t verifiedBytes)> onDecode;
    std::function<void(uint32_t source, const uint8_t* bytes, size_t size)> onMessage;
    Unpacker::Deliver onFileData; ///< May be empty, as may the next.
    std::function<void()> onFileEnd;

  private:
    struct Decoded
    {
        uint64_t verified = 0;
        std::vector<uint8_t> bytes; ///< The file's data, or the symbols with users' packets.
    };

    Decoded Verify(uint32_t generation, const uint8_t* const* symbols);
    /// Hands over the next generation.
    void Deliver(Decoded decoded);
    void DeliverWaiting();

    SymbolLayout m_layout;
    uint64_t m_size;
    std::shared_ptr<Content> m_content;
    std::vector<uint8_t> m_expected;
    std::vector<Unpacker> m_unpackers; ///< By source.
    std::map<uint32_t, Decoded> m_waiting;
    uint32_t m_next = 0;
    bool m_running = false;
    bool m_member = false;
    Totals m_totals;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SINK_H
