// SPDX-License-Identifier: GPL-2.0-or-later

#include "hop-sender.h"

#include <algorithm>

namespace ns3::cflow::detail
{

HopSender::HopSender(const AdaptiveNode& at, uint32_t hop, Owner& owner)
    : m_at(at),
      m_hop(hop),
      m_owner(owner)
{
    for (const auto& [source, child] : at.branches.children)
    {
        if (child == hop)
        {
            m_progress[source] = 0;
        }
    }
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
    m_at.context.Wake(m_hop);
}

void
HopSender::Answer(uint32_t generation, uint32_t packets)
{
    const auto debt = m_debts.try_emplace(generation).first;
    debt->second.answers = packets;
    File(debt);
    m_at.context.Wake(m_hop);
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
    m_at.context.Wake(m_hop);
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
    if (!m_timing && AwaitsReport())
    {
        m_heard = false;
        m_timing = true;
        m_at.context.SetTimer(m_hop, Seconds(m_at.plan.hops[m_hop].patience));
    }
}

void
HopSender::OnTimer()
{
    m_timing = false;
    if (m_heard)
    {
        Watch();
    }
    else if (AwaitsReport())
    {
        m_poll = true; // sending it sets the timer again, so a node that has stopped falls silent
        m_at.context.Wake(m_hop);
    }
}

std::optional<CodedPacket>
HopSender::Send()
{
    if (m_poll)
    {
        m_poll = false;
        Watch();
        return CodedPacket{CodedPacket::Kind::POLL, m_owner.GetHorizon(), m_sequence++};
    }
    if (m_ready.empty())
    {
        return std::nullopt;
    }

    // Within the oldest generation, what somebody waits for goes first: answers, then repairs.
    const auto entry = m_debts.find(*m_ready.begin());
    Debt& debt = entry->second;
    CodedPacket packet = m_owner.Encode(entry->first, debt.level);
    packet.sequence = m_sequence++;
    packet.repair = debt.answers + debt.lost > 0;
    if (debt.answers > 0)
    {
        --debt.answers;
    }
    else
    {
        uint32_t& paid = debt.lost > 0 ? debt.lost : debt.unsent;
        --paid;
        ++debt.flying;
        m_flying.emplace_back(packet.sequence, packet.generation);
    }
    File(entry);
    Watch();
    return packet;
}

} // namespace ns3::cflow::detail
