// SPDX-License-Identifier: GPL-2.0-or-later

#include "prober.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Prober::Prober(const AdaptiveNode& at,
               std::map<uint32_t, HopReceiver>& receivers,
               std::deque<HopSender>& senders,
               Hold hold)
    : m_at(at),
      m_receivers(receivers),
      m_senders(senders),
      m_hold(std::move(hold))
{
}

void
Prober::Lack(uint32_t generation)
{
    m_needs[generation].own = true;
    Serve(generation);
}

void
Prober::TakeRequest(size_t sender, Feedback::Request request)
{
    const uint32_t generation = request.generation;
    m_needs[generation].requests[sender] = std::move(request);
    Serve(generation);
}

void
Prober::NoteProgress(uint32_t generation)
{
    if (const auto need = m_needs.find(generation); need != m_needs.end())
    {
        need->second.mayAsk = Time();
        Serve(generation);
    }
}

bool
Prober::IsBusyWith(uint32_t generation) const
{
    return m_needs.count(generation) > 0;
}

void
Prober::ForgetBefore(uint32_t generation)
{
    m_needs.erase(m_needs.begin(), m_needs.lower_bound(generation));
}

void
Prober::Serve(uint32_t generation)
{
    Need& need = m_needs.at(generation);
    const Generation& held = m_hold(generation);
    const uint16_t rank = held.GetRank();
    need.own = need.own && rank < m_at.plan.layout.GetSize() && m_at.context.Needs(generation);
    for (auto entry = need.requests.begin(); entry != need.requests.end();)
    {
        const auto& [sender, request] = *entry;
        if (!held.CanAnswer(request.probe.data()))
        {
            ++entry;
            continue;
        }
        m_senders[sender].Answer(generation, std::max(1, rank - request.rank));
        entry = need.requests.erase(entry);
    }
    if (need.own)
    {
        Ask(need, {generation, rank, held.GetProbe()});
    }
    else if (!need.requests.empty())
    {
        Ask(need, need.requests.begin()->second);
    }
    else
    {
        m_needs.erase(generation);
    }
}

void
Prober::Ask(Need& need, Feedback::Request request)
{
    // The source of any symbol that the probe touches can answer it.
    const auto& probe = request.probe;
    const auto slot =
        std::find_if(probe.begin(), probe.end(), [](uint8_t c) { return c != 0; }) - probe.begin();
    const SymbolLayout& layout = m_at.plan.layout;
    const auto& parents = m_at.branches.parents;
    const auto parent = std::find_if(parents.begin(), parents.end(), [&](const auto& one) {
        return slot >= layout.GetFirst(one.first) && slot < layout.GetFirst(one.first + 1);
    });
    if (parent == parents.end())
    {
        return;
    }
    const Time patience = Seconds(m_at.plan.hops[parent->second].patience);
    if (m_at.context.GetTime() >= need.mayAsk)
    {
        need.mayAsk = m_at.context.GetTime() + patience;
        m_receivers.at(parent->second).Request(std::move(request));
    }
    if (need.own && !m_timing)
    {
        m_timing = true;
        m_at.context.SetTimer(PROBE_TIMER, patience);
    }
}

void
Prober::OnTimer()
{
    m_timing = false;
    for (auto next = m_needs.begin(); next != m_needs.end();)
    {
        if (const auto need = next++; need->second.own)
        {
            Serve(need->first);
        }
    }
}

} // namespace ns3::cflow::detail
