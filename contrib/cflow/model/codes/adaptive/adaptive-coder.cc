// SPDX-License-Identifier: GPL-2.0-or-later

#include "adaptive-coder.h"

#include "generation.h"
#include "model/codes/planned/coefficients.h"
#include "prober.h"

#include "ns3/log.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>

namespace ns3::cflow::detail
{
NS_LOG_COMPONENT_DEFINE("CflowAdaptiveCoder");

namespace
{

/// Of generations that it has passed on, a node keeps this much to answer probes: 360 of the
/// usual size. An older probe goes on towards the source, which can always answer.
constexpr size_t KEPT_BYTES = 16 << 20;

class AdaptiveCoder : public Coder, private HopSender::Owner
{
  public:
    explicit AdaptiveCoder(const AdaptiveNode& at);

    void Release(uint32_t generation) override;
    std::optional<DropReason> Receive(uint32_t hop, const CodedPacket& packet) override;
    std::optional<CodedPacket> Send(uint32_t hop, bool feedback) override;
    std::optional<uint32_t> GetOldest() const override;
    void OnTimer(uint32_t timer) override;

  private:
    struct State
    {
        std::optional<Generation> held;
        std::map<uint32_t, uint32_t> arrived; ///< By hop, counting up to its quota.
        std::vector<uint32_t> levels;         ///< By sender: how much of its quota may be sent.
        bool full = false;
        bool complete = false; ///< All that was scheduled has come.
    };

    CodedPacket Encode(uint32_t generation, uint32_t level) override;
    uint32_t GetHorizon() const override;

    std::optional<DropReason> ReceiveData(uint32_t hop, const CodedPacket& packet);
    std::optional<DropReason> ReceiveFeedback(uint32_t hop, const CodedPacket& packet);
    /// A hop's position in CoderPlace::out.
    size_t FindSender(uint32_t hop) const;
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

    AdaptiveNode m_at;
    const uint32_t m_size;
    std::map<uint32_t, HopReceiver> m_receivers; ///< By hop.
    std::deque<HopSender> m_senders;             ///< As in CoderPlace::out.
    Prober m_prober;
    std::map<uint32_t, State> m_states;
    std::deque<uint32_t> m_complete; ///< Those that still hold packets, in order of completion.
    std::map<uint32_t, uint32_t> m_passedOn; ///< Progress, by source.
    uint32_t m_oldest;                       ///< Every receiver has what is older.
    uint32_t m_horizon;
    std::vector<uint8_t> m_body;
    std::vector<uint8_t> m_coefficients;
};

AdaptiveCoder::AdaptiveCoder(const AdaptiveNode& at)
    : m_at(at),
      m_size(at.plan.layout.GetSize()),
      m_prober(m_at,
               m_receivers,
               m_senders,
               [this](uint32_t generation) -> const Generation& {
                   return Hold(generation, Open(generation));
               }),
      m_oldest(at.place.firstGeneration),
      m_horizon(m_oldest),
      m_body(ADAPTIVE_PREFIX_SIZE + m_size + at.plan.layout.symbolSize),
      m_coefficients(m_size)
{
    for (const uint32_t hop : at.place.in)
    {
        m_receivers.try_emplace(hop, m_at, hop, [this, hop] {
            std::vector<Feedback::Progress> progress;
            for (const auto& [source, parent] : m_at.branches.parents)
            {
                if (parent == hop)
                {
                    progress.push_back({static_cast<uint16_t>(source), GetDone(source)});
                }
            }
            return progress;
        });
    }
    for (const uint32_t hop : at.place.out)
    {
        m_senders.emplace_back(m_at, hop, static_cast<Owner&>(*this)).ForgetBefore(m_oldest);
    }
}

std::optional<DropReason>
AdaptiveCoder::Receive(uint32_t hop, const CodedPacket& packet)
{
    if (packet.kind != CodedPacket::Kind::POLL)
    {
        return packet.kind == CodedPacket::Kind::DATA ? ReceiveData(hop, packet)
                                                      : ReceiveFeedback(hop, packet);
    }
    HopReceiver& receiver = m_receivers.at(hop);
    if (!receiver.Note(packet.sequence))
    {
        return DropReason::REPEATED;
    }
    Extend(packet.generation);
    receiver.ReportNow();
    return std::nullopt;
}

std::optional<CodedPacket>
AdaptiveCoder::Send(uint32_t hop, bool feedback)
{
    return feedback ? m_receivers.at(hop).Send() : m_senders[FindSender(hop)].Send();
}

void
AdaptiveCoder::OnTimer(uint32_t timer)
{
    if (timer == PROBE_TIMER)
    {
        return m_prober.OnTimer();
    }
    const auto receiver = m_receivers.find(timer);
    receiver != m_receivers.end() ? receiver->second.OnTimer()
                                  : m_senders[FindSender(timer)].OnTimer();
}

size_t
AdaptiveCoder::FindSender(uint32_t hop) const
{
    const auto& out = m_at.place.out;
    return std::lower_bound(out.begin(), out.end(), hop) - out.begin();
}

std::optional<DropReason>
AdaptiveCoder::ReceiveData(uint32_t hop, const CodedPacket& packet)
{
    if (packet.size < m_body.size())
    {
        return DropReason::TRUNCATED;
    }
    const uint32_t generation = packet.generation;
    const uint8_t* body = packet.body;
    const uint32_t level = boost::endian::load_big_u16(body);
    const uint32_t lag = boost::endian::load_big_u16(body + 2);
    if (lag > generation || level > GetQuota(generation, hop).size())
    {
        return DropReason::CORRUPT;
    }
    if (!m_receivers.at(hop).Note(packet.sequence))
    {
        return DropReason::REPEATED;
    }
    Extend(generation + 1);
    ForgetBefore(generation - lag);
    if (generation < m_oldest)
    {
        m_at.context.CountNonInnovative();
        return std::nullopt;
    }
    State& state = Open(generation);
    // A packet made early cannot stand in for one that awaits more, hence the level.
    uint32_t& arrived = state.arrived[hop];
    arrived += arrived < level ? 1 : 0;
    if (Hold(generation, state).Add(body + ADAPTIVE_PREFIX_SIZE))
    {
        m_prober.NoteProgress(generation);
    }
    else
    {
        m_at.context.CountNonInnovative();
    }
    Advance(generation, state);
    return std::nullopt;
}

std::optional<DropReason>
AdaptiveCoder::ReceiveFeedback(uint32_t hop, const CodedPacket& packet)
{
    const size_t sender = FindSender(hop);
    auto feedback = ReadFeedback(packet.body, packet.size, m_size);
    if (!feedback || !m_senders[sender].Settle(packet.sequence, *feedback))
    {
        return DropReason::CORRUPT;
    }
    for (const uint32_t generation : feedback->full)
    {
        if (generation >= m_oldest && generation < m_horizon)
        {
            Open(generation).levels[sender] = GetQuota(generation, hop).size();
        }
    }
    PassOnProgress();
    for (auto& request : feedback->requests)
    {
        const uint32_t generation = request.generation;
        Extend(generation + 1);
        if (generation >= m_oldest)
        {
            m_prober.TakeRequest(sender, std::move(request));
        }
    }
    return std::nullopt;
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

std::optional<uint32_t>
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
    const auto& rounds = m_at.plan.schedule.rounds;
    return rounds[generation % rounds.size()][hop];
}

AdaptiveCoder::State&
AdaptiveCoder::Open(uint32_t generation)
{
    State& state = m_states[generation];
    state.levels.resize(m_senders.size());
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
    for (uint32_t i = 0; i < layout.symbols[*m_at.place.source]; ++i)
    {
        m_at.context.Read(generation, i, symbol.data());
        held.AddOriginal(layout.GetFirst(*m_at.place.source) + i, symbol.data());
    }
}

CodedPacket
AdaptiveCoder::Encode(uint32_t generation, uint32_t level)
{
    const Generation& held = m_states.at(generation).held.value();
    boost::endian::store_big_u16(m_body.data(), level);
    boost::endian::store_big_u16(m_body.data() + 2,
                                 std::min<uint32_t>(generation - m_oldest, UINT16_MAX));
    DrawCoefficients(m_at.random, m_coefficients.data(), held.GetRank());
    held.Recode(m_coefficients.data(), m_body.data() + ADAPTIVE_PREFIX_SIZE);
    return {CodedPacket::Kind::DATA,
            generation,
            0,
            m_body.data(),
            m_body.size(),
            held.GetRank() > 1};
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
    for (size_t sender = 0; sender < m_senders.size(); ++sender)
    {
        const Quota& quota = GetQuota(generation, m_at.place.out[sender]);
        uint32_t& level = state.levels[sender];
        const uint32_t before = level;
        while (level < quota.size() && std::all_of(quota[level].begin(), quota[level].end(), met))
        {
            ++level;
        }
        if (level > before)
        {
            m_senders[sender].Owe(generation, level - before, level);
        }
    }
    if (!state.complete && (!m_at.place.source || met({Prerequisite::OWN, 1})) &&
        std::all_of(m_at.place.in.begin(), m_at.place.in.end(), [&](uint32_t hop) {
            return met({hop, static_cast<uint32_t>(GetQuota(generation, hop).size())});
        }))
    {
        state.complete = true;
        m_complete.push_back(generation);
        if (!state.full && m_at.place.receiver)
        {
            NS_LOG_INFO("node " << m_at.place.node << " has its quotas of generation " << generation
                                << ", but only rank " << state.held->GetRank());
            m_prober.Lack(generation);
        }
    }
    Trim();
    PassOnProgress();
}

void
AdaptiveCoder::BecomeFull(uint32_t generation, State& state)
{
    NS_LOG_LOGIC("node " << m_at.place.node << " has full rank in generation " << generation);
    state.full = true;
    for (auto& [hop, receiver] : m_receivers)
    {
        if (state.arrived[hop] < GetQuota(generation, hop).size())
        {
            receiver.ReportFull(generation);
        }
    }
    if (m_at.context.Needs(generation))
    {
        const size_t symbolSize = m_at.plan.layout.symbolSize;
        std::vector<uint8_t> bytes(m_size * symbolSize);
        state.held->Decode(bytes.data());
        std::vector<const uint8_t*> symbols;
        for (size_t offset = 0; offset < bytes.size(); offset += symbolSize)
        {
            symbols.push_back(&bytes[offset]);
        }
        m_at.context.Deliver(generation, symbols.data());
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
            if (std::any_of(m_senders.begin(), m_senders.end(), [&](const HopSender& sender) {
                    return sender.Owes(generation);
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
        std::for_each(m_senders.begin(), m_senders.end(), std::mem_fn(&HopSender::Watch));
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
    for (HopSender& sender : m_senders)
    {
        sender.ForgetBefore(generation);
    }
    if (m_at.place.receiver)
    {
        m_at.context.GiveUpBefore(generation); // only if it was not listening
    }
}

uint32_t
AdaptiveCoder::GetDone(uint32_t source) const
{
    uint32_t done = std::min(m_horizon, m_at.context.GetAwaited().value_or(m_horizon));
    for (const HopSender& sender : m_senders)
    {
        if (const auto found = sender.GetProgress().find(source);
            found != sender.GetProgress().end())
        {
            done = std::min(done, found->second);
        }
    }
    return done;
}

void
AdaptiveCoder::PassOnProgress()
{
    for (const auto& [source, hop] : m_at.branches.parents)
    {
        if (const uint32_t done = GetDone(source); done > m_passedOn[source])
        {
            m_passedOn[source] = done;
            m_receivers.at(hop).ReportSoon();
        }
    }
    if (m_at.place.source)
    {
        ForgetBefore(GetDone(*m_at.place.source));
    }
}

} // namespace

std::unique_ptr<Coder>
MakeAdaptiveCoder(const AdaptiveNode& node)
{
    return std::make_unique<AdaptiveCoder>(node);
}

} // namespace ns3::cflow::detail
