// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EXPRESS_CODER_H
#define CFLOW_DETAIL_EXPRESS_CODER_H

#include "express-plan.h"

#include <deque>
#include <functional>

namespace ns3::cflow::detail
{

/// Copies single symbols along their trees. A packet's sequence is its slot and, in 8 bits, its
/// tree.
class ExpressCoder : public Coder
{
  public:
    /// Is given each symbol that passes, with its position in its generation, and no padding.
    using Deliver = std::function<void(uint32_t generation, uint32_t slot, const uint8_t*, size_t)>;

    ExpressCoder(const ExpressPlan& plan, NodeIndex node, CoderContext& context, Deliver deliver);

    /// Passes on a symbol; at a source, one of its own.
    void Forward(uint32_t generation, uint32_t slot, uint32_t tree, std::vector<uint8_t> symbol);

    void Release(uint32_t generation) override;
    std::optional<DropReason> Receive(uint32_t hop, const CodedPacket& packet) override;
    std::optional<CodedPacket> Send(uint32_t hop, bool feedback) override;
    std::optional<uint32_t> GetOldest() const override;

  private:
    struct Waiting
    {
        uint32_t generation;
        uint32_t sequence;
        std::shared_ptr<const std::vector<uint8_t>> symbol;
    };

    const ExpressPlan& m_plan;
    NodeIndex m_node;
    CoderContext& m_context;
    Deliver m_deliver;
    std::map<uint32_t, std::deque<Waiting>> m_queues; ///< By hop.
    std::shared_ptr<const std::vector<uint8_t>> m_sent;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EXPRESS_CODER_H
