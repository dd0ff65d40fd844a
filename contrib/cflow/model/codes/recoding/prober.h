// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PROBER_H
#define CFLOW_DETAIL_PROBER_H

#include "generation.h"
#include "model/codes/adaptive/adaptive-plan.h"

#include <functional>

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
    /// What a prober needs of its node.
    class Owner
    {
      public:
        virtual ~Owner() = default;
        virtual const Generation& GetHeld(uint32_t generation) = 0;
        /// Sends packets beyond a hop's quota.
        virtual void Answer(uint32_t hop, uint32_t generation, uint32_t packets) = 0;
    };

    Prober(const AdaptivePlan& plan, NodeIndex node, CoderContext& context, Owner& owner);

    /// All that was scheduled for this receiver has come, and its rank is not full.
    void Lack(uint32_t generation);
    /// Takes a request for one of the generations from `first` to before `end`.
    std::optional<DropReason> Receive(uint32_t hop,
                                      const CodedPacket& packet,
                                      uint32_t first,
                                      uint32_t end);
    /// The next request that waits for a hop.
    std::optional<CodedPacket> Send(uint32_t hop);
    /// The node's rank in a generation has risen.
    void NoteProgress(uint32_t generation);

    bool IsBusyWith(uint32_t generation) const;
    void ForgetBefore(uint32_t generation);
    /// Asks again for what this node itself lacks.
    void OnTimer();

  private:
    struct Request
    {
        uint16_t rank;
        std::vector<uint8_t> probe; ///< See Generation::GetProbe().
    };

    struct Need
    {
        bool own = false;
        std::map<uint32_t, Request> requests; ///< By hop.
        Time mayAsk;
    };

    void Serve(uint32_t generation);
    void Ask(uint32_t generation, Need& need, Request request);

    const AdaptivePlan& m_plan;
    NodeIndex m_node;
    CoderContext& m_context;
    Owner& m_owner;
    std::map<uint32_t, Need> m_needs;                         ///< By generation.
    std::map<uint32_t, std::map<uint32_t, Request>> m_unsent; ///< By hop and generation.
    std::vector<uint8_t> m_body;
    bool m_timing = false; ///< Whether its timer is set.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PROBER_H
