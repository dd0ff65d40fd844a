// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HOP_RECEIVER_H
#define CFLOW_DETAIL_HOP_RECEIVER_H

#include "feedback.h"
#include "repair-plan.h"

#include <deque>

namespace ns3::cflow::detail
{

/// The far end of a hop with repair: it notes what arrives, and reports back. Its timer is the hop.
class HopReceiver
{
  public:
    HopReceiver(const HopTiming& timing, uint32_t hop, CoderContext& context);

    /// Notes a packet. False if it is not newer than all before: a hop never reorders.
    bool Note(uint32_t sequence);
    /// Whether the packet with this number, in its 24 bits, has not come before.
    bool IsFirstCopy(uint32_t number);

    /// Reports as soon as the way back allows or, if it is not urgent, within the usual delay.
    void Report(bool urgent);
    void OnTimer();
    bool IsDue() const;
    /// Adds what has arrived to a report.
    CodedPacket Send(Feedback feedback);

  private:
    /// If more reports wait, the way back will never catch up.
    static constexpr size_t MOST_OVERDUE = 64;

    struct Arrivals
    {
        uint32_t expected;
        std::bitset<Feedback::HISTORY> arrived;
    };

    const HopTiming& m_timing;
    uint32_t m_hop;
    CoderContext& m_context;
    std::bitset<Feedback::HISTORY> m_arrived;
    std::deque<Arrivals> m_overdue;
    std::vector<uint8_t> m_body;
    uint32_t m_expected = 0;
    uint32_t m_reported = 0;
    uint64_t m_whole = 0;     ///< All numbers below it have come,
    std::deque<bool> m_later; ///< and these from it on.
    Time m_quietUntil;
    std::optional<Time> m_planned; ///< The time of the next report.
    bool m_due = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HOP_RECEIVER_H
