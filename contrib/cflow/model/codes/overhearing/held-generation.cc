// SPDX-License-Identifier: GPL-2.0-or-later

#include "held-generation.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// A packet's source and count, before its coding vector.
constexpr uint32_t COUNT_BYTES = 4;

} // namespace

HeldGeneration::HeldGeneration(const OverhearingPlan& plan,
                               const OverhearingPlan::NodeFacts& node,
                               std::optional<uint32_t> source,
                               uint32_t number)
    : m_plan(plan),
      m_node(node),
      m_source(source),
      m_number(number),
      m_held(plan.layout.GetSize(), plan.layout.symbolSize),
      m_used(plan.layout.symbols),
      m_accounts(node.outlets.size(), {BinaryGeneration(plan.layout.GetSize(), 0)})
{
}

void
HeldGeneration::AddOwn(CoderContext& context)
{
    const SymbolLayout& layout = m_plan.layout;
    const uint32_t source = m_source.value();
    const uint32_t vectorBytes = BinaryGeneration::GetVectorBytes(layout.GetSize());
    for (uint32_t index = layout.symbols[source]; index-- > 0;)
    {
        std::vector<uint8_t> packet(vectorBytes + layout.symbolSize);
        context.Read(m_number, index, &packet[vectorBytes]);
        if (m_own > 0 || std::any_of(packet.begin(), packet.end(), [](auto x) { return x != 0; }))
        {
            const uint32_t column = layout.GetFirst(source) + index;
            packet[column / 8] = 1 << column % 8;
            m_held.Add(packet.data());
            ++m_own;
        }
    }
    if (m_own < std::exchange(m_used[source], m_own))
    {
        m_partial.insert(m_partial.begin(), source);
    }
}

bool
HeldGeneration::Add(const uint8_t* packet)
{
    const uint32_t source = boost::endian::load_big_u16(packet);
    if (const uint32_t used = boost::endian::load_big_u16(packet + 2);
        source < m_used.size() && used < m_used[source])
    {
        m_used[source] = used;
        m_partial.push_back(source);
    }
    return !m_whole && m_held.Add(packet + COUNT_BYTES);
}

uint32_t
HeldGeneration::CountPivots(uint32_t source) const
{
    return m_whole ? m_used[source]
                   : m_held.CountPivots(m_plan.layout.GetFirst(source), m_used[source]);
}

bool
HeldGeneration::BecomesWhole()
{
    if (m_whole || m_held.GetRank() < std::accumulate(m_used.begin(), m_used.end(), 0U))
    {
        return false;
    }
    return m_whole = true;
}

std::vector<const uint8_t*>
HeldGeneration::Decode()
{
    return m_held.Decode();
}

void
HeldGeneration::Discard()
{
    m_held = {0, 0};
}

void
HeldGeneration::TakeRequest(uint32_t hop, const NodeStatus::Request& request)
{
    Debt& debt = m_debts[{hop, request.source}];
    // What was fetched for this wish before lasts as long as it helps.
    const bool stocked = request.wants <= debt.wants && request.has > debt.has;
    const uint32_t fresh = CountPivots(request.source) + request.wants - request.has;
    debt = {request.has,
            request.wants,
            std::min<uint32_t>(request.wants,
                               debt.open ? debt.needed
                               : stocked ? 0
                                         : fresh),
            true};
}

void
HeldGeneration::Ask(bool all, std::vector<NodeStatus::Request>& requests) const
{
    std::vector<uint32_t> wants = all ? m_used : std::vector<uint32_t>(m_used.size());
    for (const auto& [key, debt] : m_debts)
    {
        uint32_t& most = wants[key.second];
        most = std::min(m_used[key.second], std::max(most, debt.open ? debt.needed : 0));
    }
    for (const auto& [source, parent] : m_node.parents)
    {
        if (const uint32_t has = CountPivots(source); has < wants[source])
        {
            requests.push_back({m_number,
                                static_cast<uint16_t>(source),
                                static_cast<uint16_t>(has),
                                static_cast<uint16_t>(wants[source])});
        }
    }
}

void
HeldGeneration::ServeDebts()
{
    std::map<uint32_t, uint32_t> missing; // by hop
    for (auto& [key, debt] : m_debts)
    {
        const auto [hop, source] = key;
        if (debt.open && CountPivots(source) >= std::min(debt.needed, m_used[source]))
        {
            debt.open = false;
            // One that asks for symbols that are not in use needs only to hear of that.
            missing[hop] += std::max(std::min(debt.wants, m_used[source]), debt.has + 1) - debt.has;
        }
    }
    for (const auto& [hop, count] : missing)
    {
        // One packet serves all who ask. Half a packet more spares many a round.
        uint32_t& repairs = m_accounts[m_plan.hops[hop].outlet].repairs;
        repairs =
            std::max<uint32_t>(repairs, std::lround((count + 0.5) / m_plan.hops[hop].arrives));
    }
}

double
HeldGeneration::GetProgress(bool settled) const
{
    const double own = m_source ? 1.0 * m_own / m_plan.layout.symbols[*m_source] : 0;
    // Until its feeders are done, a relay stays a deviation behind, lest it run out of news.
    const double back = std::sqrt(m_plan.layout.GetSize());
    const double heard = m_held.GetRank() - m_own - (settled || m_whole ? 0 : back);
    const double others = m_node.expected > 0 ? std::clamp(heard / m_node.expected, 0.0, 1.0) : own;
    return m_node.unaided * own + (1 - m_node.unaided) * others;
}

void
HeldGeneration::Update(double due)
{
    // Parts of a packet add up over the generations. One that is not full should not wait for that.
    constexpr double GOLDEN_RATIO = 0.6180339887;
    const double rounding = m_partial.empty() ? std::fmod(m_number * GOLDEN_RATIO, 1) : 0.999;
    const double progress = std::min(due, GetProgress(due == 1));
    for (size_t outlet = 0; outlet < m_accounts.size(); ++outlet)
    {
        const uint32_t share = m_node.outlets[outlet].packets * progress + rounding;
        uint32_t& earned = m_accounts[outlet].earned;
        earned = std::max({earned, share, static_cast<uint32_t>(m_partial.size())});
    }
    ServeDebts();
}

bool
HeldGeneration::HasCredit(uint32_t outlet) const
{
    return m_accounts[outlet].sent < m_accounts[outlet].earned;
}

bool
HeldGeneration::IsPartial() const
{
    return !m_partial.empty();
}

uint32_t
HeldGeneration::GetSent(uint32_t outlet) const
{
    return m_accounts[outlet].sent;
}

bool
HeldGeneration::HasRepairs(uint32_t outlet) const
{
    return m_accounts[outlet].repairs > 0;
}

Time
HeldGeneration::GetLastSent(uint32_t outlet) const
{
    return m_accounts[outlet].lastSent;
}

bool
HeldGeneration::Encode(uint32_t outlet,
                       UniformRandomVariable& random,
                       const Time& now,
                       uint8_t* packet)
{
    Account& account = m_accounts[outlet];
    const uint32_t source = m_partial.empty() ? 0 : m_partial[account.sent % m_partial.size()];
    boost::endian::store_big_u16(packet, source);
    boost::endian::store_big_u16(packet + 2, m_used[source]);
    packet += COUNT_BYTES;
    ++account.sent;
    account.repairs -= account.repairs > 0 ? 1 : 0;
    account.lastSent = now;

    // While it can, an outlet sends only what is independent of all that it has sent.
    const uint32_t rank = m_held.GetRank();
    const uint32_t vectorBytes = BinaryGeneration::GetVectorBytes(m_plan.layout.GetSize());
    const auto isOfUse = [&] {
        return account.vectors.GetRank() < rank
                   ? account.vectors.Add(packet)
                   : rank == 0 ||
                         std::any_of(packet, packet + vectorBytes, [](auto x) { return x != 0; });
    };
    std::vector<uint8_t> choice(BinaryGeneration::GetVectorBytes(rank));
    do
    {
        std::generate(choice.begin(), choice.end(), [&] { return random.GetInteger(0, 255); });
        m_held.Sum(choice, packet, vectorBytes);
    } while (!isOfUse());
    m_held.Sum(choice, packet, vectorBytes + m_plan.layout.symbolSize);
    return rank > 1;
}

} // namespace ns3::cflow::detail
