// SPDX-License-Identifier: GPL-2.0-or-later

#include "hop-sender.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

HopSender::HopSender(const CoderContext& at, uint32_t hop, Owner& owner)
    : PacketSource(at.ports, at.plan.hops[hop].out.front(), at.counters.wireBytes),
      m_at(at),
      m_hop(hop),
      m_owner(owner)
{
    for (const auto& [source, child] : at.role.children)
    {
        if (child == hop)
        {
            m_progress[source] = 0;
        }
    }
}

HopSender::~HopSender()
{
    m_timer.Cancel();
}

void
HopSender::File(Debts::iterator debt)
{
    const Debt& left = debt->second;
    if (left.unsent + left.lost + left.answers > 0)
    {
        m_ready.insert(debt->first);
        return;
    }
    m_ready.erase(debt->first);
    if (left.flying == 0)
    {
        m_debts.erase(debt);
    }
}

void
HopSender::Owe(uint32_t generation, uint32_t more, uint32_t level)
{
    const auto debt = m_debts.try_emplace(generation).first;
    debt->second.unsent += more;
    debt->second.level = level;
    File(debt);
    Wake();
}

void
HopSender::Answer(uint32_t generation, uint32_t packets)
{
    const auto debt = m_debts.try_emplace(generation).first;
    debt->second.answers = packets;
    File(debt);
    Wake();
}

bool
HopSender::Owes(uint32_t generation) const
{
    return m_debts.count(generation) > 0;
}

void
HopSender::ForgetBefore(uint32_t generation)
{
    m_debts.erase(m_debts.begin(), m_debts.lower_bound(generation));
    m_ready.erase(m_ready.begin(), m_ready.lower_bound(generation));
    for (auto& [source, done] : m_progress)
    {
        done = std::max(done, generation);
    }
}

bool
HopSender::Settle(uint32_t expected, const Feedback& feedback)
{
    if (expected > m_sequence)
    {
        return false;
    }
    m_heard = true;
    for (const uint32_t generation : feedback.full)
    {
        m_debts.erase(generation);
        m_ready.erase(generation);
    }
    for (; !m_flying.empty() && m_flying.front().first < expected; m_flying.pop_front())
    {
        const auto debt = m_debts.find(m_flying.front().second);
        if (debt != m_debts.end() && debt->second.flying > 0)
        {
            const uint32_t age = expected - 1 - m_flying.front().first;
            --debt->second.flying;
            debt->second.lost += age < Feedback::HISTORY && feedback.arrived[age] ? 0 : 1;
            File(debt);
        }
    }
    for (const auto& [source, done] : feedback.progress)
    {
        if (const auto known = m_progress.find(source); known != m_progress.end())
        {
            known->second = std::max(known->second, done);
        }
    }
    Wake();
    return true;
}

const std::map<uint32_t, uint32_t>&
HopSender::GetProgress() const
{
    return m_progress;
}

bool
HopSender::AwaitsReport() const
{
    return !m_flying.empty() ||
           std::any_of(m_progress.begin(), m_progress.end(), [&](const auto& progress) {
               return progress.second < m_owner.GetHorizon();
           });
}

void
HopSender::Watch()
{
    if (m_timer.IsExpired() && AwaitsReport())
    {
        m_heard = false;
        const Time patience = Seconds(m_at.plan.hops[m_hop].patience);
        m_timer = Simulator::Schedule(patience, &HopSender::OnTimer, this);
    }
}

void
HopSender::OnTimer()
{
    if (m_heard)
    {
        Watch();
    }
    else if (AwaitsReport())
    {
        m_poll = true; // sending it sets the timer again, so a node that has stopped falls silent
        Wake();
    }
}

Ptr<Packet>
HopSender::Pull()
{
    Fields fields{PacketType::ADAPTIVE, m_at.plan.epoch, m_at.plan.id, m_hop};
    if (m_poll)
    {
        m_poll = false;
        fields.type = PacketType::POLL;
        fields.generation = m_owner.GetHorizon();
        fields.sequence = m_sequence++;
        ++m_at.counters.feedback;
        Watch();
        return MakePacket(fields, nullptr, 0);
    }
    if (m_ready.empty())
    {
        return nullptr;
    }
    fields.generation = *m_ready.begin();
    fields.sequence = m_sequence++;
    const auto debt = m_debts.find(fields.generation);
    auto& [level, unsent, lost, flying, answers] = debt->second;
    const auto& body = m_owner.Encode(fields.generation, level);
    ++m_at.counters.sent;
    m_at.counters.repairs += lost + answers > 0 ? 1 : 0;
    if (answers > 0)
    {
        --answers;
    }
    else
    {
        --(lost > 0 ? lost : unsent);
        ++flying;
        m_flying.emplace_back(fields.sequence, fields.generation);
    }
    File(debt);
    Watch();
    return MakePacket(fields, body.data(), body.size());
}

} // namespace ns3::cflow::detail
