// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SINK_H
#define CFLOW_DETAIL_SINK_H

#include "session-data.h"

#include <map>

namespace ns3::cflow::detail
{

/// A receiver: it verifies decoded symbols, hands over their data in order, once, and keeps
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
    /// Since when it has held symbols that are newer than one that it lacks, and delivered nothing.
    std::optional<double> GetGapSince() const;

    /// Takes a whole generation. If it is not listening, it passes over that and all before.
    void Consume(uint32_t generation, const uint8_t* const* symbols);
    /// The same for a generation that comes symbol by symbol. `onDecode` waits for the last.
    void ConsumePart(uint32_t generation, uint32_t slot, const uint8_t* symbol);
    /// The same for one symbol without its padding. With no bytes, it says that its source has
    /// nothing more in this generation.
    void Consume(uint32_t generation, uint32_t slot, const uint8_t* bytes, size_t size);
    /// Gives up waiting for the generations before this one, which count as missed if it listens.
    void SkipTo(uint32_t generation);
    /// Follows SessionData::Recut(). What it has delivered already, it will pass over.
    void Renumber(uint32_t from, uint32_t first);

    Account GetAccount() const;

    using OnMessage = std::function<void(uint32_t source, const uint8_t* bytes, size_t size)>;
    std::function<void(uint32_t generation, uint64_t verifiedBytes)> onDecode;
    std::function<void(uint64_t verifiedBytes)> onPart; ///< Of test data or a file.
    std::function<void(uint64_t bytes)> onLoss;
    std::function<void(uint32_t generation, uint32_t slot)> onSingle;
    std::function<void(double seconds)> onPacketDelay;
    std::deque<OnMessage> onMessage;
    Unpacker::Deliver onFileData; ///< May be empty, as may the next.
    std::function<void()> onFileEnd;

  private:
    /// A symbol that has come.
    struct Piece
    {
        uint32_t generation = 0;
        uint32_t verified = 0;
        bool wrong = false;
        std::vector<uint8_t> bytes{}; ///< The file's data, or users' packets with their framing.
    };

    struct Strand
    {
        uint64_t position = 0;                    ///< Of the next symbol.
        uint64_t offset = 0;                      ///< The payload before it.
        std::deque<std::optional<Piece>> waiting; ///< From there on.
        Unpacker unpacker;
    };

    void SetState(bool running, bool member);
    bool Lacks(size_t strand, uint64_t position) const;
    /// Keeps a symbol, unless it has come before. @return its payload, if that is verified by now
    uint32_t Keep(uint32_t generation,
                  std::pair<size_t, uint64_t> place,
                  const uint8_t* bytes,
                  size_t size);
    void Unpack(size_t source, Piece& piece);
    /// Hands over a strand's next symbol.
    void Deliver(size_t strand);
    /// Moves a strand on to a position, and hands over what is whole on the way and from there.
    void Advance(size_t strand, uint64_t position);
    /// Does so with all strands. `positions` gives each its own.
    void AdvanceAll(const std::function<uint64_t(size_t strand)>& positions = nullptr);
    /// Calls `onDecode` for the generations from `first` to before `end` that have a tally.
    void Announce(uint32_t first, uint32_t end);
    /// Sets a strand's position. @return the payload passed
    uint64_t MoveTo(size_t strand, uint64_t position);
    bool IsPast(uint32_t generation) const;
    void Miss(uint64_t bytes);

    const SessionData& m_data;
    std::vector<uint8_t> m_expected;
    std::vector<Strand> m_strands;
    std::map<uint32_t, uint64_t> m_tallies; ///< By generation: verified, and not yet announced.
    uint32_t m_next = 0;
    bool m_running = false;
    bool m_member = false;
    bool m_gapIsLoss = true; ///< Whether it was listening when it last passed something over.
    uint64_t m_notMeant = 0; ///< Payload passed over while it was not listening.
    std::optional<double> m_gapSince;
    Account m_account;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SINK_H
