// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HOP_SENDER_H
#define CFLOW_DETAIL_HOP_SENDER_H

#include "feedback.h"
#include "repair-plan.h"

#include <deque>

namespace ns3::cflow::detail
{

/**
 * The near end of a hop with repair. It keeps each packet until a report says that it came, and
 * sends it again if it did not. When reports stop, an eager hop takes its packets for lost. Any
 * other polls, and the answer covers all that was sent before. Its timer is the hop.
 */
class HopSender
{
  public:
    HopSender(const HopTiming& timing, uint32_t hop, CoderContext& context);

    /// A poll or a repair, if one is due. A poll carries `horizon` as its generation.
    std::optional<CodedPacket> SendOverdue(uint32_t horizon);
    /// Takes charge of a packet, whose sequence must fit 24 bits.
    CodedPacket SendNew(const CodedPacket& packet);
    /// A further copy of a packet that is on its way, if the plan asks for them.
    std::optional<CodedPacket> SendSpare();

    /// Takes a report whose header expects packet `expected`. False if that cannot be.
    bool Settle(uint32_t expected, const Feedback& feedback);
    /// Says whether reports are wanted even when no packet is on its way.
    void Want(bool reports);
    void OnTimer();

  private:
    struct Parcel
    {
        CodedPacket packet;
        std::vector<uint8_t> body;
        uint32_t copies = 0; ///< On their way, and not given up.
        bool arrived = false;
    };

    using ParcelPtr = std::shared_ptr<Parcel>;

    struct Copy
    {
        uint32_t sequence;
        ParcelPtr parcel;
        Time sent;  ///< When its last byte was, on an eager hop.
        bool close; ///< Whether it follows another so closely that its report may be held back.
    };

    bool IsEager() const;
    CodedPacket Send(const ParcelPtr& parcel);
    void GiveUp(const Copy& copy);
    /// For the oldest packet that has not been given up.
    Time GetDeadline() const;
    /// Sets the timer, if a report is outstanding.
    void Watch();

    const HopTiming& m_timing;
    uint32_t m_hop;
    CoderContext& m_context;
    std::deque<Copy> m_flying;
    size_t m_givenUp = 0; ///< So many of those, from the oldest on, have timed out.
    std::deque<ParcelPtr> m_lost;
    std::deque<ParcelPtr> m_single; ///< Those that may have too few copies.
    uint32_t m_sequence = 0;
    uint32_t m_number = 0;
    double m_roundTrip; ///< It rises at once, and falls slowly.
    Time m_free;        ///< When an eager hop has sent all that it was given.
    bool m_wanted = false;
    bool m_watching = false; ///< Whether its timer is set.
    bool m_heard = false;    ///< Since then.
    bool m_poll = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HOP_SENDER_H
