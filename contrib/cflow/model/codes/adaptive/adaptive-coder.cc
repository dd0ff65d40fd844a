// SPDX-License-Identifier: GPL-2.0-or-later

#include "adaptive-coder.h"

#include "generation.h"
#include "model/codes/planned/coefficients.h"
#include "model/node/sender.h"
#include "model/node/sink.h"
#include "prober.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// Of generations that it has passed on, a node keeps this much to answer probes.
constexpr size_t KEPT_BYTES = 16 << 20;

class AdaptiveCoder : public Coder, private HopSender::Owner
{
  public:
    AdaptiveCoder(const CoderContext& at, uint32_t firstGeneration);

    Verdict Receive(const Fields& fields, const Packet& packet) override;
    bool HasRoom(uint32_t generation) const override;
    void Release(uint32_t generation) override;
    uint32_t GetOldest() const override;

  private:
    struct State
    {
        std::optional<Generation> held;
        std::map<uint32_t, uint32_t> arrived; ///< By hop, counting up to its quota.
        std::vector<uint32_t> levels;         ///< By outlet: how much of its quota may be sent.
        bool full = false;
        bool complete = false; ///< All that was scheduled has come.
    };

    const std::vector<uint8_t>& Encode(uint32_t generation, uint32_t level) override;
    uint32_t GetHorizon() const override;

    Verdict ReceiveData(const Fields& fields, HopReceiver& inlet, const uint8_t* body, size_t size);
    Verdict ReceiveFeedback(const Fields& fields, const uint8_t* body, size_t size);
    const Quota& GetQuota(uint32_t generation, uint32_t hop) const;
    State& Open(uint32_t generation);
    Generation& Hold(uint32_t generation, State& state);
    void AddOwnSymbols(uint32_t generation, Generation& held) const;
    void Advance(uint32_t generation, State& state);
    void BecomeFull(uint32_t generation, State& state);
    void Trim();
    void Extend(uint32_t horizon);
    void ForgetBefore(uint32_t generation);
    uint32_t GetDone(uint32_t source) const;
    void PassOnProgress();

    CoderContext m_at;
    const uint32_t m_size;
    std::map<uint32_t, HopReceiver> m_inlets; ///< By hop.
    std::deque<HopSender> m_outlets;          ///< As in Role::out.
    Prober m_prober;
    std::map<uint32_t, State> m_states;
    std::deque<uint32_t> m_complete; ///< Those that still hold packets, in order of completion.
    std::map<uint32_t, uint32_t> m_passedOn; ///< Progress, by source.
    uint32_t m_oldest;                       ///< Every receiver has what is older.
    uint32_t m_horizon;
    std::vector<uint8_t> m_received;
    std::vector<uint8_t> m_body;
    std::vector<uint8_t> m_coefficients;
};

AdaptiveCoder::AdaptiveCoder(const CoderContext& at, uint32_t firstGeneration)
    : m_at(at),
      m_size(at.plan.layout.GetSize()),
      m_prober(m_at,
               m_inlets,
               m_outlets,
               [this](uint32_t generation) -> const Generation& {
                   return Hold(generation, Open(generation));
               }),
      m_oldest(firstGeneration),
      m_horizon(firstGeneration),
      m_body(ADAPTIVE_PREFIX_SIZE + m_size + at.plan.layout.symbolSize),
      m_coefficients(m_size)
{
    for (const uint32_t hop : at.role.in)
    {
        m_inlets.try_emplace(hop, m_at, hop, [this, hop] {
            std::vector<Feedback::Progress> progress;
            for (const auto& [source, parent] : m_at.role.parents)
            {
                if (parent == hop)
                {
                    progress.push_back({static_cast<uint16_t>(source), GetDone(source)});
                }
            }
            return progress;
        });
    }
    for (const uint32_t hop : at.role.out)
    {
        m_outlets.emplace_back(m_at, hop, static_cast<Owner&>(*this)).ForgetBefore(m_oldest);
    }
}

Verdict
AdaptiveCoder::Receive(const Fields& fields, const Packet& packet)
{
    m_received.resize(packet.GetSize());
    packet.CopyData(m_received.data(), m_received.size());
    const uint8_t* body = m_received.data() + HEADER_SIZE;
    const size_t size = m_received.size() - HEADER_SIZE;
    if (fields.type == PacketType::ADAPTIVE && size < m_body.size())
    {
        return DropReason::TRUNCATED;
    }
    if (GetChecksum(fields, body, size) != fields.checksum)
    {
        return DropReason::CORRUPT;
    }
    if (fields.type == PacketType::FEEDBACK)
    {
        return ReceiveFeedback(fields, body, size);
    }
    const auto inlet = m_inlets.find(fields.hop);
    if (inlet == m_inlets.end() || fields.type == PacketType::PLANNED)
    {
        return DropReason::FOREIGN;
    }
    if (fields.type == PacketType::ADAPTIVE)
    {
        return ReceiveData(fields, inlet->second, body, size);
    }
    if (!inlet->second.Note(fields.sequence))
    {
        return DropReason::REPEATED;
    }
    Extend(fields.generation);
    inlet->second.ReportNow();
    return std::nullopt;
}

Verdict
AdaptiveCoder::ReceiveData(const Fields& fields,
                           HopReceiver& inlet,
                           const uint8_t* body,
                           size_t size)
{
    const uint32_t generation = fields.generation;
    const uint32_t level = boost::endian::load_big_u16(body);
    const uint32_t lag = boost::endian::load_big_u16(body + 2);
    if (size != m_body.size() || lag > generation ||
        level > GetQuota(generation, fields.hop).size())
    {
        return DropReason::CORRUPT;
    }
    if (!inlet.Note(fields.sequence))
    {
        return DropReason::REPEATED;
    }
    Extend(generation + 1);
    ForgetBefore(generation - lag);
    if (generation < m_oldest)
    {
        ++m_at.counters.nonInnovative;
        return std::nullopt;
    }
    State& state = Open(generation);
    // A packet made early cannot stand in for one that awaits more, hence the level.
    uint32_t& arrived = state.arrived[fields.hop];
    arrived += arrived < level ? 1 : 0;
    if (Hold(generation, state).Add(body + ADAPTIVE_PREFIX_SIZE))
    {
        m_prober.NoteProgress(generation);
    }
    else
    {
        ++m_at.counters.nonInnovative;
    }
    Advance(generation, state);
    return std::nullopt;
}

Verdict
AdaptiveCoder::ReceiveFeedback(const Fields& fields, const uint8_t* body, size_t size)
{
    const auto& out = m_at.role.out;
    const size_t outlet = std::find(out.begin(), out.end(), fields.hop) - out.begin();
    if (outlet == out.size())
    {
        return DropReason::FOREIGN;
    }
    auto feedback = ReadFeedback(body, size, m_size);
    if (!feedback || !m_outlets[outlet].Settle(fields.sequence, *feedback))
    {
        return DropReason::CORRUPT;
    }
    for (const uint32_t generation : feedback->full)
    {
        if (generation >= m_oldest && generation < m_horizon)
        {
            Open(generation).levels[outlet] = GetQuota(generation, fields.hop).size();
        }
    }
    PassOnProgress();
    for (auto& request : feedback->requests)
    {
        const uint32_t generation = request.generation;
        Extend(generation + 1);
        if (generation >= m_oldest)
        {
            m_prober.TakeRequest(outlet, std::move(request));
        }
    }
    return std::nullopt;
}

bool
AdaptiveCoder::HasRoom(uint32_t generation) const
{
    return generation < m_oldest + m_at.plan.window;
}

void
AdaptiveCoder::Release(uint32_t generation)
{
    Extend(generation + 1);
    if (generation < m_oldest)
    {
        return; // nobody is listening
    }
    State& state = Open(generation);
    AddOwnSymbols(generation, Hold(generation, state));
    state.arrived[Prerequisite::OWN] = 1;
    Advance(generation, state);
}

uint32_t
AdaptiveCoder::GetOldest() const
{
    return m_oldest;
}

uint32_t
AdaptiveCoder::GetHorizon() const
{
    return m_horizon;
}

const Quota&
AdaptiveCoder::GetQuota(uint32_t generation, uint32_t hop) const
{
    const auto& rounds = m_at.plan.schedule->rounds;
    return rounds[generation % rounds.size()][hop];
}

AdaptiveCoder::State&
AdaptiveCoder::Open(uint32_t generation)
{
    State& state = m_states[generation];
    state.levels.resize(m_outlets.size());
    return state;
}

Generation&
AdaptiveCoder::Hold(uint32_t generation, State& state)
{
    if (!state.held)
    {
        state.held.emplace(m_size, m_at.plan.layout.symbolSize);
        if (state.arrived[Prerequisite::OWN] > 0) // it was trimmed, and a source can always help
        {
            AddOwnSymbols(generation, *state.held);
        }
    }
    return *state.held;
}

void
AdaptiveCoder::AddOwnSymbols(uint32_t generation, Generation& held) const
{
    const SymbolLayout& layout = m_at.plan.layout;
    std::vector<uint8_t> symbol(layout.symbolSize);
    for (uint32_t i = 0; i < layout.symbols[*m_at.role.source]; ++i)
    {
        m_at.sender->Read(generation, i, symbol.data());
        held.AddOriginal(layout.GetFirst(*m_at.role.source) + i, symbol.data());
    }
}

const std::vector<uint8_t>&
AdaptiveCoder::Encode(uint32_t generation, uint32_t level)
{
    const Generation& held = m_states.at(generation).held.value();
    boost::endian::store_big_u16(m_body.data(), level);
    boost::endian::store_big_u16(m_body.data() + 2,
                                 std::min<uint32_t>(generation - m_oldest, UINT16_MAX));
    DrawCoefficients(m_at.random, m_coefficients.data(), held.GetRank());
    held.Recode(m_coefficients.data(), m_body.data() + ADAPTIVE_PREFIX_SIZE);
    m_at.counters.combined += held.GetRank() > 1 ? 1 : 0;
    return m_body;
}

void
AdaptiveCoder::Advance(uint32_t generation, State& state)
{
    if (!state.full && state.held->GetRank() == m_size)
    {
        BecomeFull(generation, state);
    }
    const auto met = [&](const Prerequisite& awaited) {
        return state.full || state.arrived[awaited.hop] >= awaited.count;
    };
    for (size_t outlet = 0; outlet < m_outlets.size(); ++outlet)
    {
        const Quota& quota = GetQuota(generation, m_at.role.out[outlet]);
        uint32_t& level = state.levels[outlet];
        const uint32_t before = level;
        while (level < quota.size() && std::all_of(quota[level].begin(), quota[level].end(), met))
        {
            ++level;
        }
        if (level > before)
        {
            m_outlets[outlet].Owe(generation, level - before, level);
        }
    }
    if (!state.complete && (!m_at.role.source || met({Prerequisite::OWN, 1})) &&
        std::all_of(m_at.role.in.begin(), m_at.role.in.end(), [&](uint32_t hop) {
            return met({hop, static_cast<uint32_t>(GetQuota(generation, hop).size())});
        }))
    {
        state.complete = true;
        m_complete.push_back(generation);
        if (!state.full && m_at.role.receiver)
        {
            m_prober.Lack(generation);
        }
    }
    Trim();
    PassOnProgress();
}

void
AdaptiveCoder::BecomeFull(uint32_t generation, State& state)
{
    state.full = true;
    for (auto& [hop, inlet] : m_inlets)
    {
        if (state.arrived[hop] < GetQuota(generation, hop).size())
        {
            inlet.ReportFull(generation);
        }
    }
    if (m_at.role.receiver && m_at.sink->Needs(generation))
    {
        const size_t symbolSize = m_at.plan.layout.symbolSize;
        std::vector<uint8_t> bytes(m_size * symbolSize);
        state.held->Decode(bytes.data());
        std::vector<const uint8_t*> symbols;
        for (size_t offset = 0; offset < bytes.size(); offset += symbolSize)
        {
            symbols.push_back(&bytes[offset]);
        }
        m_at.sink->Consume(generation, symbols.data());
    }
}

void
AdaptiveCoder::Trim()
{
    while (m_complete.size() * m_size * m_body.size() > KEPT_BYTES)
    {
        const uint32_t generation = m_complete.front();
        const auto state = m_states.find(generation);
        if (state != m_states.end() && !m_prober.IsBusyWith(generation))
        {
            if (std::any_of(m_outlets.begin(), m_outlets.end(), [&](const HopSender& outlet) {
                    return outlet.Owes(generation);
                }))
            {
                return;
            }
            state->second.held.reset();
        }
        m_complete.pop_front();
    }
}

void
AdaptiveCoder::Extend(uint32_t horizon)
{
    if (horizon > m_horizon)
    {
        m_horizon = horizon;
        std::for_each(m_outlets.begin(), m_outlets.end(), std::mem_fn(&HopSender::Watch));
    }
}

void
AdaptiveCoder::ForgetBefore(uint32_t generation)
{
    if (generation <= m_oldest)
    {
        return;
    }
    m_oldest = generation;
    m_states.erase(m_states.begin(), m_states.lower_bound(generation));
    m_prober.ForgetBefore(generation);
    for (HopSender& outlet : m_outlets)
    {
        outlet.ForgetBefore(generation);
    }
    if (m_at.role.receiver)
    {
        m_at.sink->SkipTo(generation); // only if it was not listening
    }
}

uint32_t
AdaptiveCoder::GetDone(uint32_t source) const
{
    uint32_t done = m_horizon;
    if (m_at.role.receiver && m_at.sink->IsListening())
    {
        done = std::min(done, m_at.sink->GetNext());
    }
    for (const HopSender& outlet : m_outlets)
    {
        if (const auto found = outlet.GetProgress().find(source);
            found != outlet.GetProgress().end())
        {
            done = std::min(done, found->second);
        }
    }
    return done;
}

void
AdaptiveCoder::PassOnProgress()
{
    for (const auto& [source, hop] : m_at.role.parents)
    {
        if (const uint32_t done = GetDone(source); done > m_passedOn[source])
        {
            m_passedOn[source] = done;
            m_inlets.at(hop).ReportSoon();
        }
    }
    if (m_at.role.source)
    {
        ForgetBefore(GetDone(*m_at.role.source));
    }
}

} // namespace

std::unique_ptr<Coder>
MakeAdaptiveCoder(const CoderContext& context, uint32_t firstGeneration)
{
    return std::make_unique<AdaptiveCoder>(context, firstGeneration);
}

} // namespace ns3::cflow::detail
