// SPDX-License-Identifier: GPL-2.0-or-later

#include "prober.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <utility>

namespace ns3::cflow::detail
{

namespace
{

/// The generation and the asker's rank come before the probe.
constexpr size_t REQUEST_HEADER_SIZE = 6;

/// The other timers of a node are its hops.
constexpr uint32_t PROBE_TIMER = UINT32_MAX;

} // namespace

Prober::Prober(const AdaptivePlan& plan, NodeIndex node, CoderContext& context, Owner& owner)
    : m_plan(plan),
      m_node(node),
      m_context(context),
      m_owner(owner)
{
}

void
Prober::Lack(uint32_t generation)
{
    m_needs[generation].own = true;
    Serve(generation);
}

std::optional<DropReason>
Prober::Receive(uint32_t hop, const CodedPacket& packet, uint32_t first, uint32_t end)
{
    if (packet.size != REQUEST_HEADER_SIZE + m_plan.layout.GetSize())
    {
        return DropReason::CORRUPT;
    }
    const uint32_t generation = boost::endian::load_big_u32(packet.body);
    if (generation >= first && generation < end)
    {
        m_needs[generation].requests[hop] = {
            boost::endian::load_big_u16(packet.body + 4),
            {packet.body + REQUEST_HEADER_SIZE, packet.body + packet.size}};
        Serve(generation);
    }
    return std::nullopt;
}

std::optional<CodedPacket>
Prober::Send(uint32_t hop)
{
    auto& unsent = m_unsent[hop];
    if (unsent.empty())
    {
        return std::nullopt;
    }
    const auto& [generation, request] = *unsent.begin();
    m_body.resize(REQUEST_HEADER_SIZE);
    boost::endian::store_big_u32(m_body.data(), generation);
    boost::endian::store_big_u16(m_body.data() + 4, request.rank);
    m_body.insert(m_body.end(), request.probe.begin(), request.probe.end());
    unsent.erase(unsent.begin());
    return CodedPacket{CodedPacket::Kind::FEEDBACK, 0, 0, m_body.data(), m_body.size()};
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
    const Generation& held = m_owner.GetHeld(generation);
    const uint16_t rank = held.GetRank();
    if (need.own && !m_context.GetAwaited())
    {
        m_context.GiveUpBefore(generation + 1); // lest it wait for this when it listens again
    }
    need.own = need.own && rank < m_plan.layout.GetSize() && m_context.Needs(generation);
    for (auto entry = need.requests.begin(); entry != need.requests.end();)
    {
        const auto& [hop, request] = *entry;
        if (!held.CanAnswer(request.probe.data()))
        {
            ++entry;
            continue;
        }
        m_owner.Answer(hop, generation, std::max(1, rank - request.rank));
        entry = need.requests.erase(entry);
    }
    if (need.own)
    {
        Ask(generation, need, {rank, held.GetProbe()});
    }
    else if (!need.requests.empty())
    {
        Ask(generation, need, need.requests.begin()->second);
    }
    else
    {
        m_needs.erase(generation);
    }
}

void
Prober::Ask(uint32_t generation, Need& need, Request request)
{
    const auto branches = m_plan.repair.branches.find(m_node);
    if (branches == m_plan.repair.branches.end())
    {
        return;
    }
    // The source of any symbol that the probe touches can answer it.
    const auto& probe = request.probe;
    const auto slot =
        std::find_if(probe.begin(), probe.end(), [](uint8_t c) { return c != 0; }) - probe.begin();
    const SymbolLayout& layout = m_plan.layout;
    const auto& parents = branches->second.parents;
    const auto parent = std::find_if(parents.begin(), parents.end(), [&](const auto& one) {
        return slot >= layout.GetFirst(one.first) && slot < layout.GetFirst(one.first + 1);
    });
    if (parent == parents.end())
    {
        return;
    }
    const uint32_t hop = parent->second;
    const Time patience = Seconds(m_plan.repair.hops.at(hop).patience);
    if (m_context.GetTime() >= need.mayAsk)
    {
        need.mayAsk = m_context.GetTime() + patience;
        m_unsent[hop][generation] = std::move(request);
        m_context.Wake(hop, true);
    }
    if (need.own && !std::exchange(m_timing, true))
    {
        m_context.SetTimer(PROBE_TIMER, patience);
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
