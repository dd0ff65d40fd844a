// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HOP_RECEIVER_H
#define CFLOW_DETAIL_HOP_RECEIVER_H

#include "adaptive-plan.h"
#include "feedback.h"

#include <functional>

namespace ns3::cflow::detail
{

/// The far end of a hop under an adaptive code: it notes what arrives, and reports back.
class HopReceiver
{
  public:
    /// Reports come about once for this many packets, and so take 0.4% of what the data takes.
    static constexpr uint32_t PACKETS_PER_REPORT = 16;

    using GetProgress = std::function<std::vector<Feedback::Progress>()>;

    HopReceiver(const AdaptiveNode& at, uint32_t hop, GetProgress getProgress);

    /// Notes a packet. False if it is not newer than all before: a hop never reorders.
    bool Note(uint32_t sequence);

    void ReportNow();
    void ReportSoon();
    void ReportFull(uint32_t generation);
    void Request(Feedback::Request request);
    void OnTimer();
    /// The report, if one is due.
    std::optional<CodedPacket> Send();

  private:
    const AdaptiveNode& m_at;
    uint32_t m_hop;
    GetProgress m_getProgress;
    Feedback m_news;
    std::vector<uint8_t> m_body;
    uint32_t m_expected = 0;
    uint32_t m_reported = 0;
    bool m_due = false;
    bool m_timing = false; ///< Whether its timer is set.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HOP_RECEIVER_H
