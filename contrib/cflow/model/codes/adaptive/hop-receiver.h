// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HOP_RECEIVER_H
#define CFLOW_DETAIL_HOP_RECEIVER_H

#include "feedback.h"
#include "model/codes/coder.h"

namespace ns3::cflow::detail
{

/// The far end of a hop under an adaptive code: it notes what arrives, and reports back.
class HopReceiver : public PacketSource
{
  public:
    /// Reports come about once for this many packets.
    static constexpr uint32_t PACKETS_PER_REPORT = 16;

    using GetProgress = std::function<std::vector<Feedback::Progress>()>;

    HopReceiver(const CoderContext& at, uint32_t hop, GetProgress getProgress);
    ~HopReceiver() override;

    /// Notes a packet. False if it is not newer than all before: a hop never reorders.
    bool Note(uint32_t sequence);

    void ReportNow();
    void ReportSoon();
    void ReportFull(uint32_t generation);
    void Request(Feedback::Request request);

  private:
    Ptr<Packet> Pull() override;

    const CoderContext& m_at;
    uint16_t m_hop;
    GetProgress m_getProgress;
    Feedback m_news;
    uint32_t m_expected = 0;
    uint32_t m_reported = 0;
    bool m_due = false;
    EventId m_timer;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HOP_RECEIVER_H
