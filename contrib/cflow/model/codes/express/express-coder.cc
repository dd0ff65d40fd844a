// SPDX-License-Identifier: GPL-2.0-or-later

#include "express-coder.h"

namespace ns3::cflow::detail
{

ExpressCoder::ExpressCoder(const ExpressPlan& plan,
                           NodeIndex node,
                           CoderContext& context,
                           Deliver deliver)
    : m_plan(plan),
      m_node(node),
      m_context(context),
      m_deliver(std::move(deliver))
{
}

void
ExpressCoder::Forward(uint32_t generation,
                      uint32_t slot,
                      uint32_t tree,
                      std::vector<uint8_t> symbol)
{
    const auto shared = std::make_shared<const std::vector<uint8_t>>(std::move(symbol));
    const uint32_t sequence = slot * ExpressPlan::MOST_TREES + tree;
    for (const auto& branch : m_plan.trees[m_plan.layout.GetSource(slot)][tree])
    {
        if (m_plan.lanes[branch.lane].tail == m_node)
        {
            m_queues[m_plan.firstHop + branch.lane].push_back({generation, sequence, shared});
            m_context.Wake(m_plan.firstHop + branch.lane);
        }
    }
    m_deliver(generation, slot, shared->data(), shared->size());
}

void
ExpressCoder::Release(uint32_t)
{
}

std::optional<DropReason>
ExpressCoder::Receive(uint32_t, const CodedPacket& packet)
{
    const uint32_t slot = packet.sequence / ExpressPlan::MOST_TREES;
    const uint32_t tree = packet.sequence % ExpressPlan::MOST_TREES;
    if (packet.kind != CodedPacket::Kind::DATA || slot >= m_plan.layout.GetSize() ||
        tree >= m_plan.trees[m_plan.layout.GetSource(slot)].size())
    {
        return DropReason::FOREIGN;
    }
    Forward(packet.generation, slot, tree, {packet.body, packet.body + packet.size});
    return std::nullopt;
}

std::optional<CodedPacket>
ExpressCoder::Send(uint32_t hop, bool feedback)
{
    auto& queue = m_queues[hop];
    if (feedback || queue.empty())
    {
        return std::nullopt;
    }
    const Waiting next = std::move(queue.front());
    queue.pop_front();
    m_sent = next.symbol;
    return CodedPacket{CodedPacket::Kind::DATA,
                       next.generation,
                       next.sequence,
                       m_sent->data(),
                       m_sent->size()};
}

std::optional<uint32_t>
ExpressCoder::GetOldest() const
{
    return std::nullopt;
}

} // namespace ns3::cflow::detail
