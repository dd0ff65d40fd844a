// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PROBER_H
#define CFLOW_DETAIL_PROBER_H

#include "generation.h"
#include "hop-receiver.h"
#include "hop-sender.h"

namespace ns3::cflow::detail
{

/**
 * Makes up for unlucky coefficients. A receiver whose rank falls short sends a probe towards a
 * source, and repeats it until it is answered. A node on the way answers if it can, and otherwise
 * asks in turn, one probe at a time, since one answer often serves many.
 */
class Prober
{
  public:
    using Hold = std::function<const Generation&(uint32_t generation)>;

    Prober(const AdaptiveNode& at,
           std::map<uint32_t, HopReceiver>& receivers,
           std::deque<HopSender>& senders,
           Hold hold);

    /// All that was scheduled for this receiver has come, and its rank is not full.
    void Lack(uint32_t generation);
    void TakeRequest(size_t sender, Feedback::Request request);
    /// The node's rank in a generation has risen.
    void NoteProgress(uint32_t generation);

    bool IsBusyWith(uint32_t generation) const;
    void ForgetBefore(uint32_t generation);
    /// Asks again for what this node itself lacks.
    void OnTimer();

  private:
    struct Need
    {
        bool own = false;
        std::map<size_t, Feedback::Request> requests; ///< By sender.
        Time mayAsk;
    };

    void Serve(uint32_t generation);
    void Ask(Need& need, Feedback::Request request);

    const AdaptiveNode& m_at;
    std::map<uint32_t, HopReceiver>& m_receivers;
    std::deque<HopSender>& m_senders;
    Hold m_hold;
    std::map<uint32_t, Need> m_needs; ///< By generation.
    bool m_timing = false;            ///< Whether its timer is set.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PROBER_H
