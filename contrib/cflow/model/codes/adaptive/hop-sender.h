// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HOP_SENDER_H
#define CFLOW_DETAIL_HOP_SENDER_H

#include "adaptive-plan.h"
#include "feedback.h"

#include <deque>
#include <set>

namespace ns3::cflow::detail
{

/**
 * The near end of a hop under an adaptive code. It sends what it owes, oldest generation first,
 * and owes a fresh packet for each that is reported lost. It never guesses at a loss: if reports
 * stop, it polls, and the answer covers all that was sent before.
 */
class HopSender
{
  public:
    /// What a sender needs of its node.
    class Owner
    {
      public:
        virtual ~Owner() = default;
        /// A fresh packet. `level` is how many of the hop's quota the node may send.
        virtual CodedPacket Encode(uint32_t generation, uint32_t level) = 0;
        /// The number of generations that the node has heard of.
        virtual uint32_t GetHorizon() const = 0;
    };

    HopSender(const AdaptiveNode& at, uint32_t hop, Owner& owner);

    /// The node may now deliver `level` packets of a generation, which is `more` than before.
    void Owe(uint32_t generation, uint32_t more, uint32_t level);
    /// Sends packets beyond the quota. They are not repaired: whoever asked will ask again.
    void Answer(uint32_t generation, uint32_t packets);
    bool Owes(uint32_t generation) const;
    void ForgetBefore(uint32_t generation);

    /// Takes a report whose header expects packet `expected`. False if that cannot be.
    bool Settle(uint32_t expected, const Feedback& feedback);

    /// The progress behind this hop, by source, for the trees that it is in.
    const std::map<uint32_t, uint32_t>& GetProgress() const;

    /// Makes sure that a report will come, if one is outstanding.
    void Watch();
    void OnTimer();
    /// A poll if one is due, or else what it owes.
    std::optional<CodedPacket> Send();

  private:
    /// The packets of one generation that the hop has yet to deliver.
    struct Debt
    {
        uint32_t level = 0;   ///< How much of its quota the node could send by now.
        uint32_t unsent = 0;  ///< Of that quota.
        uint32_t lost = 0;    ///< Reported so, and not yet replaced.
        uint32_t flying = 0;  ///< Sent, and not yet reported on.
        uint32_t answers = 0; ///< To a probe: beyond the quota, and never replaced.
    };

    using Debts = std::map<uint32_t, Debt>;

    /// Files a debt as ready, waiting or paid.
    void File(Debts::iterator debt);
    bool AwaitsReport() const;

    const AdaptiveNode& m_at;
    uint32_t m_hop;
    Owner& m_owner;
    Debts m_debts;
    std::set<uint32_t> m_ready;
    std::deque<std::pair<uint32_t, uint32_t>> m_flying; ///< Sequence and generation.
    std::map<uint32_t, uint32_t> m_progress;
    uint32_t m_sequence = 0;
    bool m_timing = false; ///< Whether its timer is set.
    bool m_heard = false;  ///< Since the timer was set.
    bool m_poll = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HOP_SENDER_H
