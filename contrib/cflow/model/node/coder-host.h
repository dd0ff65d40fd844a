// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CODER_HOST_H
#define CFLOW_DETAIL_CODER_HOST_H

#include "model/codes/express/express-coder.h"
#include "port.h"
#include "sink.h"

namespace ns3::cflow::detail
{

/// What one node did for one session.
struct Counters
{
    uint64_t sent = 0;
    uint64_t combined = 0; ///< Those made from more than one packet.
    uint64_t repairs = 0;
    uint64_t nonInnovative = 0;
    uint64_t feedback = 0;
    uint64_t wireBytes = 0;
};

/// What a node has of a session, whatever the routing.
struct SessionShare
{
    SessionData* data = nullptr;
    Sink* sink = nullptr; ///< If the node is a receiver.
    /// Generations by which it goes on waiting for one that a code without repair has lost.
    uint32_t patience = 0;
    std::function<void(uint32_t hop)> onSent{}; ///< Told of data, but no repairs. May be empty.
    Counters counters{};
};

/// Runs one node's part in one session's plan: its coders, and the hops that only pass through.
class CoderHost : private CoderContext
{
  public:
    CoderHost(const SessionPlan& plan,
              const Role& role,
              uint32_t firstGeneration,
              SessionShare& share,
              const Ports& ports);
    ~CoderHost() override;
    CoderHost(const CoderHost&) = delete;
    CoderHost& operator=(const CoderHost&) = delete;

    /// Takes an intact packet of this session and epoch. @return why not, if it is dropped
    std::optional<DropReason> Receive(const Fields& fields, const uint8_t* body, size_t size);
    void Release(uint32_t generation);
    void ReleaseSingle(uint32_t generation,
                       uint32_t slot,
                       uint32_t tree,
                       std::vector<uint8_t> symbol);
    /// Coder::GetOldest() and, unless the scheme repairs, the same for what passes through.
    std::optional<uint32_t> GetOldest() const;

  private:
    class Outlet;
    class Forwarder;
    /// A hop, and whether it is its feedback that is meant.
    using Way = std::pair<uint32_t, bool>;

    void AddOutlets(const CoderPlace& place, const Ports& ports);
    void AddExpress();
    bool IsExpress(uint32_t hop) const;
    /// The coder of a hop, or of a timer. Null while it is being made.
    Coder* FindCoder(uint32_t hop) const;
    Ptr<Packet> Pull(Way way);
    void OnTimer(uint32_t timer);

    void Wake(uint32_t hop, bool feedback) override;
    Time GetTime() const override;
    void SetTimer(uint32_t timer, const Time& delay) override;
    void Read(uint32_t generation, uint32_t index, uint8_t* symbol) override;
    void Deliver(uint32_t generation, const uint8_t* const* symbols) override;
    void DeliverSymbol(uint32_t generation, uint32_t index, const uint8_t* symbol) override;
    bool Needs(uint32_t generation) const override;
    std::optional<uint32_t> GetAwaited() const override;
    void GiveUpBefore(uint32_t generation) override;
    void CountNonInnovative() override;

    const SessionPlan& m_plan;
    CoderPlace m_place;
    CoderPlace m_expressPlace;
    SessionShare& m_share;
    bool m_repairs;
    std::map<Way, std::unique_ptr<PacketSource>> m_outlets;
    std::map<Way, std::unique_ptr<Forwarder>> m_forwarders;
    std::map<uint32_t, EventId> m_timers;
    std::unique_ptr<Coder> m_coder;
    std::unique_ptr<Coder> m_express;  ///< With its repair, if it has any.
    ExpressCoder* m_singles = nullptr; ///< Without.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CODER_HOST_H
