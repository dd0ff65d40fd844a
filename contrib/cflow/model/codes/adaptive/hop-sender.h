// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HOP_SENDER_H
#define CFLOW_DETAIL_HOP_SENDER_H

#include "feedback.h"
#include "model/codes/coder.h"

#include <deque>
#include <set>

namespace ns3::cflow::detail
{

/**
 * The near end of a hop under an adaptive code. It sends what it owes, oldest generation first,
 * and owes a fresh packet for each that is reported lost. It never guesses at a loss: if reports
 * stop, it polls, and the answer covers all that was sent before.
 */
class HopSender : public PacketSource
{
  public:
    /// What an outlet needs of its node.
    class Owner
    {
      public:
        virtual ~Owner() = default;
        /// The body of a fresh packet. `level` is how many of the hop's quota the node may send.
        virtual const std::vector<uint8_t>& Encode(uint32_t generation, uint32_t level) = 0;
        /// The number of generations that the node has heard of.
        virtual uint32_t GetHorizon() const = 0;
    };

    HopSender(const CoderContext& at, uint32_t hop, Owner& owner);
    ~HopSender() override;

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

  private:
    struct Debt
    {
        uint32_t level = 0;
        uint32_t unsent = 0;
        uint32_t lost = 0;
        uint32_t flying = 0;
        uint32_t answers = 0;
    };

    using Debts = std::map<uint32_t, Debt>;

    Ptr<Packet> Pull() override;
    /// Files a debt as ready, waiting or paid.
    void File(Debts::iterator debt);
    bool AwaitsReport() const;
    void OnTimer();

    const CoderContext& m_at;
    uint16_t m_hop;
    Owner& m_owner;
    Debts m_debts;
    std::set<uint32_t> m_ready;
    std::deque<std::pair<uint32_t, uint32_t>> m_flying; ///< Sequence and generation.
    std::map<uint32_t, uint32_t> m_progress;
    uint32_t m_sequence = 0;
    EventId m_timer;
    bool m_heard = false; ///< Since the timer was set.
    bool m_poll = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HOP_SENDER_H
