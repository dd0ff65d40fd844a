// SPDX-License-Identifier: GPL-2.0-or-later

#include "recoder.h"

#include "prober.h"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

namespace ns3::cflow::detail
{

namespace
{

/// Of generations that it has passed on, a relay keeps this much to answer probes: 360 of the
/// usual size. An older probe goes on towards the source, which keeps its whole window.
constexpr size_t KEPT_BYTES = 16 << 20;

/// A draw adds to what a hop has carried with a chance of a half, at worst.
constexpr int MOST_RECODINGS = 16;

class Recoder : public Coder, private Prober::Owner
{
  public:
    Recoder(const RecodingPlan& plan, const CoderPlace& place, CoderContext& context);

    void Release(uint32_t generation) override;
    std::optional<DropReason> Receive(uint32_t hop, const CodedPacket& packet) override;
    std::optional<CodedPacket> Send(uint32_t hop, bool feedback) override;
    std::optional<uint32_t> GetOldest() const override;
    void OnTimer(uint32_t timer) override;

  private:
    /// What one hop has of one generation.
    struct Debt
    {
        uint32_t level = 0; ///< How much of its quota the node could send by now.
        uint32_t sent = 0;
        uint32_t answers = 0;
        uint32_t rank = 0;                 ///< Of the node, when it last sent on this hop.
        std::optional<Generation> carried; ///< The coding vectors alone.
    };

    struct State
    {
        std::optional<Generation> held;
        std::map<uint32_t, std::multiset<uint32_t>> levels; ///< Of what has come, by hop.
        std::map<uint32_t, uint32_t> arrived; ///< By hop: how much of its quota that makes.
        std::map<uint32_t, Debt> debts;       ///< By hop.
        std::optional<Generation> carried;    ///< As in Debt, for all hops together.
        bool full = false;
        bool complete = false; ///< All that was scheduled has come.
    };

    const Generation& GetHeld(uint32_t generation) override;
    void Answer(uint32_t hop, uint32_t generation, uint32_t packets) override;

    const Quota& GetQuota(uint32_t generation, uint32_t hop) const;
    State& Open(uint32_t generation);
    /// Leaves a fresh combination in m_packet.
    void Recode(State& state, Debt& debt);
    void Advance(uint32_t generation, State& state);
    void Decode(uint32_t generation, const Generation& held);
    void Trim();

    const RecodingPlan& m_plan;
    const CoderPlace& m_place;
    CoderContext& m_context;
    const SymbolLayout& m_layout;
    const uint32_t m_size;
    Prober m_prober;
    std::map<uint32_t, State> m_states;
    std::map<uint32_t, std::set<uint32_t>> m_ready; ///< By hop: the generations that it owes.
    std::deque<uint32_t> m_complete; ///< Those that still hold packets, in order of completion.
    uint32_t m_oldest;               ///< Every receiver has what is older.
    std::vector<uint8_t> m_packet;   ///< With a byte for each entry of its vector.
    std::vector<uint8_t> m_body;
    std::vector<uint8_t> m_coefficients;
};

Recoder::Recoder(const RecodingPlan& plan, const CoderPlace& place, CoderContext& context)
    : m_plan(plan),
      m_place(place),
      m_context(context),
      m_layout(plan.adaptive.layout),
      m_size(m_layout.GetSize()),
      m_prober(plan.adaptive, place.node, context, *this),
      m_oldest(place.firstGeneration),
      m_packet(m_size + m_layout.symbolSize),
      m_body(plan.field.GetPackedSize(m_size) + m_layout.symbolSize),
      m_coefficients(m_size)
{
}

const Quota&
Recoder::GetQuota(uint32_t generation, uint32_t hop) const
{
    return m_plan.rounds[generation % m_plan.rounds.size()][hop];
}

Recoder::State&
Recoder::Open(uint32_t generation)
{
    if (generation - m_oldest > m_place.window) // no source is further ahead of any receiver
    {
        m_oldest = generation - m_place.window;
        m_states.erase(m_states.begin(), m_states.lower_bound(m_oldest));
        m_prober.ForgetBefore(m_oldest);
        for (auto& [hop, ready] : m_ready)
        {
            ready.erase(ready.begin(), ready.lower_bound(m_oldest));
        }
    }
    State& state = m_states[generation];
    if (!state.held)
    {
        state.held.emplace(m_size, m_layout.symbolSize);
    }
    return state;
}

const Generation&
Recoder::GetHeld(uint32_t generation)
{
    return *Open(generation).held;
}

void
Recoder::Release(uint32_t generation)
{
    if (generation < m_oldest)
    {
        return; // the other sources are far ahead
    }
    State& state = Open(generation);
    for (uint32_t i = 0; i < m_layout.symbols[*m_place.source]; ++i)
    {
        m_context.Read(generation, i, m_packet.data());
        state.held->AddOriginal(m_layout.GetFirst(*m_place.source) + i, m_packet.data());
    }
    state.arrived[Prerequisite::OWN] = 1;
    Advance(generation, state);
}

std::optional<DropReason>
Recoder::Receive(uint32_t hop, const CodedPacket& packet)
{
    if (packet.kind == CodedPacket::Kind::FEEDBACK)
    {
        return m_prober.Receive(hop, packet, m_oldest, m_oldest + 2 * m_place.window);
    }
    const uint32_t generation = packet.generation;
    if (packet.size < m_body.size())
    {
        return DropReason::TRUNCATED;
    }
    if (packet.sequence > GetQuota(generation, hop).size())
    {
        return DropReason::CORRUPT;
    }
    if (generation < m_oldest)
    {
        m_context.CountNonInnovative();
        return std::nullopt;
    }
    State& state = Open(generation);
    // A packet made early cannot stand in for one that awaits more, so each bears its level.
    state.levels[hop].insert(packet.sequence);
    uint32_t& arrived = state.arrived[hop] = 0;
    for (const uint32_t level : state.levels[hop])
    {
        arrived += arrived < level ? 1 : 0;
    }
    m_plan.field.Unpack(packet.body, m_size, m_packet.data());
    std::copy_n(packet.body + m_plan.field.GetPackedSize(m_size),
                m_layout.symbolSize,
                &m_packet[m_size]);
    if (state.held->Add(m_packet.data()))
    {
        m_prober.NoteProgress(generation);
    }
    else
    {
        m_context.CountNonInnovative();
    }
    Advance(generation, state);
    return std::nullopt;
}

void
Recoder::Answer(uint32_t hop, uint32_t generation, uint32_t packets)
{
    Open(generation).debts[hop].answers = packets;
    m_ready[hop].insert(generation);
    m_context.Wake(hop);
}

void
Recoder::Recode(State& state, Debt& debt)
{
    const Generation& held = *state.held;
    const uint32_t rank = held.GetRank();
    Generation& byHop = debt.carried ? *debt.carried : debt.carried.emplace(m_size, 0);
    Generation& byNode = state.carried ? *state.carried : state.carried.emplace(m_size, 0);
    // What has come since the hop's last packet must be in this one: somebody waits for it.
    const uint32_t old = std::min(rank, std::exchange(debt.rank, rank));
    for (int draw = 0; draw < MOST_RECODINGS; ++draw)
    {
        m_plan.field.Draw(*m_plan.random, m_coefficients.data(), rank);
        for (uint32_t i = draw == 0 ? old : rank; i < rank; ++i)
        {
            while (m_coefficients[i] == 0)
            {
                m_plan.field.Draw(*m_plan.random, &m_coefficients[i], 1);
            }
        }
        held.Recode(m_coefficients.data(), m_packet.data());
        // It should be new for the node, while anything is, and then for the hop.
        const bool saturated = byNode.GetRank() >= rank;
        if ((saturated || byNode.Add(m_packet.data())) &&
            (byHop.Add(m_packet.data()) || byHop.GetRank() >= rank))
        {
            return;
        }
    }
}

std::optional<CodedPacket>
Recoder::Send(uint32_t hop, bool feedback)
{
    if (feedback)
    {
        return m_prober.Send(hop);
    }
    auto& ready = m_ready[hop];
    if (ready.empty())
    {
        return std::nullopt;
    }
    const uint32_t generation = *ready.begin();
    State& state = Open(generation);
    const Generation& held = *state.held;
    Debt& debt = state.debts[hop];
    Recode(state, debt);
    m_plan.field.Pack(m_packet.data(), m_size, m_body.data());
    std::copy(m_packet.begin() + m_size, m_packet.end(), m_body.end() - m_layout.symbolSize);

    const bool answer = debt.answers > 0;
    answer ? --debt.answers : ++debt.sent;
    if (debt.answers == 0 && debt.sent == debt.level)
    {
        ready.erase(generation);
    }
    return CodedPacket{CodedPacket::Kind::DATA,
                       generation,
                       answer ? 0 : debt.level,
                       m_body.data(),
                       m_body.size(),
                       held.GetRank() > 1,
                       answer};
}

void
Recoder::Advance(uint32_t generation, State& state)
{
    if (!state.full && state.held->GetRank() == m_size)
    {
        state.full = true;
        Decode(generation, *state.held);
    }
    const auto met = [&](const Prerequisite& awaited) {
        return state.full || state.arrived[awaited.hop] >= awaited.count;
    };
    for (const uint32_t hop : m_place.out)
    {
        const Quota& quota = GetQuota(generation, hop);
        uint32_t& level = state.debts[hop].level;
        const uint32_t before = level;
        while (level < quota.size() && std::all_of(quota[level].begin(), quota[level].end(), met))
        {
            ++level;
        }
        if (level > before)
        {
            m_ready[hop].insert(generation);
            m_context.Wake(hop);
        }
    }
    if (!state.complete && (!m_place.source || met({Prerequisite::OWN, 1})) &&
        std::all_of(m_place.in.begin(), m_place.in.end(), [&](uint32_t hop) {
            return met({hop, static_cast<uint32_t>(GetQuota(generation, hop).size())});
        }))
    {
        state.complete = true;
        if (!m_place.source)
        {
            m_complete.push_back(generation);
        }
        if (!state.full && m_place.receiver)
        {
            m_prober.Lack(generation);
        }
    }
    Trim();
}

void
Recoder::Decode(uint32_t generation, const Generation& held)
{
    if (!m_place.receiver)
    {
        return;
    }
    std::vector<uint8_t> bytes(size_t{m_size} * m_layout.symbolSize);
    held.Decode(bytes.data());
    std::vector<const uint8_t*> symbols;
    for (size_t offset = 0; offset < bytes.size(); offset += m_layout.symbolSize)
    {
        symbols.push_back(&bytes[offset]);
    }
    m_context.Deliver(generation, symbols.data());
}

void
Recoder::Trim()
{
    for (; m_complete.size() * m_size * m_packet.size() > KEPT_BYTES; m_complete.pop_front())
    {
        const uint32_t generation = m_complete.front();
        const auto state = m_states.find(generation);
        if (state == m_states.end() || m_prober.IsBusyWith(generation))
        {
            continue;
        }
        if (std::any_of(m_ready.begin(), m_ready.end(), [&](const auto& ready) {
                return ready.second.count(generation) > 0;
            }))
        {
            return;
        }
        state->second.held.reset();
        state->second.carried.reset();
        for (auto& [hop, debt] : state->second.debts)
        {
            debt.carried.reset();
        }
    }
}

std::optional<uint32_t>
Recoder::GetOldest() const
{
    return m_oldest;
}

void
Recoder::OnTimer(uint32_t)
{
    m_prober.OnTimer();
}

} // namespace

std::unique_ptr<Coder>
MakeRecoder(const RecodingPlan& plan, const CoderPlace& place, CoderContext& context)
{
    return std::make_unique<Recoder>(plan, place, context);
}

} // namespace ns3::cflow::detail
