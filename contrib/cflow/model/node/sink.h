// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SINK_H
#define CFLOW_DETAIL_SINK_H

#include "session-data.h"

#include <map>

namespace ns3::cflow::detail
{

/// A receiver: it verifies decoded generations, hands over their data in order, once, and keeps
/// account of every byte of payload.
class Sink
{
  public:
    /// offered = delivered + lost + inFlight, though each is counted by itself.
    struct Account
    {
        uint64_t offered = 0; ///< While it was a member.
        uint64_t delivered = 0;
        uint64_t lost = 0; ///< Missed, or decoded wrongly.
        uint64_t inFlight = 0;
        uint64_t missed = 0;
        uint64_t corrupt = 0;           ///< In the symbols or packets that were wrong, framing too.
        std::optional<double> finished; ///< When the whole file had been delivered.
        double since = 0;               ///< When it last began to listen.
        std::optional<double> until;    ///< When it ceased to, if it has.
    };

    explicit Sink(const SessionData& data);

    void SetRunning(bool running);
    void SetMember(bool member);
    /// Whether it is running and a member of the session.
    bool IsListening() const;
    /// The first generation that it has not delivered.
    uint32_t GetNext() const;
    bool Needs(uint32_t generation) const;
    /// Whether it holds generations that are newer than one that it lacks.
    bool HasGap() const;

    void Consume(uint32_t generation, const uint8_t* const* symbols);
    /// Gives up waiting for the generations before this one, which count as missed if it listens.
    void SkipTo(uint32_t generation);
    /// Follows SessionData::Recut(). What it has delivered already, it will pass over.
    void Renumber(uint32_t from, uint32_t first);

    Account GetAccount() const;

    using OnMessage = std::function<void(uint32_t source, const uint8_t* bytes, size_t size)>;
    std::function<void(uint32_t generation, uint64_t verifiedBytes)> onDecode;
    std::function<void(uint64_t bytes)> onLoss;
    std::deque<OnMessage> onMessage;
    Unpacker::Deliver onFileData; ///< May be empty, as may the next.
    std::function<void()> onFileEnd;

  private:
    struct Decoded
    {
        uint64_t verified = 0;
        uint64_t wrong = 0;
        std::vector<uint8_t> bytes; ///< The file's data, or the symbols with users' packets.
    };

    struct Strand
    {
        uint64_t position = 0; ///< Of the next symbol.
        uint64_t offset = 0;   ///< The payload before it.
        Unpacker unpacker;
    };

    void SetState(bool running, bool member);
    Decoded Verify(uint32_t generation, const uint8_t* const* symbols) const;
    void Unpack(Decoded& decoded);
    /// Hands over the next generation.
    void Deliver(Decoded decoded);
    void DeliverWaiting();
    /// Moves the strands on to the start of a generation. @return the payload passed
    uint64_t Advance(uint32_t generation);
    void Miss(uint64_t bytes);

    const SessionData& m_data;
    mutable std::vector<uint8_t> m_expected;
    std::vector<Strand> m_strands;
    std::map<uint32_t, Decoded> m_waiting;
    uint32_t m_next = 0;
    bool m_running = false;
    bool m_member = false;
    bool m_gapIsLoss = true;  ///< Whether it was listening when it last passed something over.
    uint64_t m_notMeant = 0;  ///< Payload passed over while it was not listening.
    uint64_t m_toldTwice = 0; ///< Payload that onDecode has heard of, and that will come again.
    Account m_account;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SINK_H
