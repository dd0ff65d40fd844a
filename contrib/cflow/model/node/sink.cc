// SPDX-License-Identifier: GPL-2.0-or-later

#include "sink.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::cflow::detail
{

Sink::Sink(const SessionData& data)
    : m_data(data),
      m_expected(data.GetLayout().symbolSize),
      m_strands(data.CountStrands())
{
}

void
Sink::SetState(bool running, bool member)
{
    const bool before = IsListening();
    m_running = running;
    m_member = member;
    if (IsListening() && !before)
    {
        m_account.since = Simulator::Now().GetSeconds();
        m_account.until.reset();
    }
    else if (before && !IsListening())
    {
        m_account.until = Simulator::Now().GetSeconds();
    }
}

void
Sink::SetRunning(bool running)
{
    SetState(running, m_member);
}

void
Sink::SetMember(bool member)
{
    SetState(m_running, member);
}

bool
Sink::IsListening() const
{
    return m_running && m_member;
}

uint32_t
Sink::GetNext() const
{
    return m_next;
}

bool
Sink::Lacks(size_t strand, uint64_t position) const
{
    const Strand& own = m_strands[strand];
    const uint64_t ahead = position - own.position;
    return position >= own.position && (ahead >= own.waiting.size() || !own.waiting[ahead]);
}

bool
Sink::Needs(uint32_t generation) const
{
    for (size_t strand = 0; IsListening() && generation >= m_next && strand < m_strands.size();
         ++strand)
    {
        const uint64_t end = m_data.GetPosition(strand, generation + 1);
        for (uint64_t at = m_data.GetPosition(strand, generation); at < end; ++at)
        {
            if (Lacks(strand, at))
            {
                return true;
            }
        }
    }
    return false;
}

std::optional<double>
Sink::GetGapSince() const
{
    return m_gapSince;
}

Sink::Account
Sink::GetAccount() const
{
    uint64_t ahead = m_data.GetOffered();
    for (const Strand& strand : m_strands)
    {
        ahead -= std::min(ahead, strand.offset);
    }
    Account account = m_account;
    account.inFlight = m_member ? ahead : 0;
    account.offered = m_data.GetOffered() - m_notMeant - (m_member ? 0 : ahead);
    return account;
}

uint32_t
Sink::Keep(uint32_t generation,
           std::pair<size_t, uint64_t> place,
           const uint8_t* bytes,
           size_t size)
{
    constexpr uint64_t FARTHEST = 1 << 22; // more than any window holds
    const auto [strand, position] = place;
    auto& waiting = m_strands[strand].waiting;
    const uint64_t ahead = position - m_strands[strand].position;
    if (!Lacks(strand, position) || ahead > FARTHEST)
    {
        return 0;
    }
    waiting.resize(std::max<size_t>(waiting.size(), ahead + 1));
    Piece& piece = waiting[ahead].emplace(Piece{generation});
    Content* content = m_data.GetContent();
    if (content == nullptr) // users' packets carry their own checks, which need them in order
    {
        piece.bytes.assign(bytes, bytes + size);
        return 0;
    }
    content->Fill(position, m_expected.data());
    const uint32_t length = ReadRecord(m_expected.data()).length;
    piece.wrong = size < RECORD_HEADER_SIZE + length || size > m_expected.size() ||
                  !std::equal(bytes, bytes + size, m_expected.begin());
    if (piece.wrong)
    {
        m_account.corrupt += m_expected.size() - RECORD_HEADER_SIZE;
        return 0;
    }
    if (onFileData)
    {
        piece.bytes.assign(bytes + RECORD_HEADER_SIZE, bytes + RECORD_HEADER_SIZE + length);
    }
    return piece.verified = length;
}

void
Sink::Consume(uint32_t generation, const uint8_t* const* symbols)
{
    if (!IsListening())
    {
        return SkipTo(generation + 1);
    }
    if (!Needs(generation))
    {
        return;
    }
    const SymbolLayout& layout = m_data.GetLayout();
    uint64_t verified = 0;
    for (size_t source = 0; source < layout.symbols.size(); ++source)
    {
        auto place = m_data.Locate(source, generation, 0);
        for (uint32_t i = 0; i < layout.symbols[source]; ++i, ++place.second)
        {
            verified += Keep(generation, place, *symbols++, layout.symbolSize);
        }
    }
    if (m_data.GetContent() != nullptr)
    {
        m_tallies[generation] += verified;
        Announce(generation, generation + 1);
    }
    AdvanceAll();
}

void
Sink::ConsumePart(uint32_t generation, uint32_t slot, const uint8_t* symbol)
{
    if (!IsListening())
    {
        return SkipTo(generation + 1);
    }
    const SymbolLayout& layout = m_data.GetLayout();
    const uint32_t source = layout.GetSource(slot);
    const auto place = m_data.Locate(source, generation, slot - layout.GetFirst(source));
    if (generation < m_next || !Lacks(place.first, place.second))
    {
        return;
    }
    const uint32_t verified = Keep(generation, place, symbol, layout.symbolSize);
    if (m_data.GetContent() != nullptr)
    {
        onPart(verified);
        m_tallies[generation] += verified;
        Announce(generation, generation + (Needs(generation) ? 0 : 1));
    }
    AdvanceAll();
}

void
Sink::Consume(uint32_t generation, uint32_t slot, const uint8_t* bytes, size_t size)
{
    const SymbolLayout& layout = m_data.GetLayout();
    const uint32_t source = layout.GetSource(slot);
    auto place = m_data.Locate(source, generation, slot - layout.GetFirst(source));
    const uint64_t end = place.second + (size > 0 ? 1 : layout.GetFirst(source + 1) - slot);
    if (!IsListening())
    {
        return AdvanceAll([&](size_t strand) { return strand == place.first ? end : 0; });
    }
    const bool news = size > 0 && Lacks(place.first, place.second);
    uint64_t verified = 0;
    for (; place.second < end; ++place.second)
    {
        verified += Keep(generation, place, bytes, size);
    }
    if (news)
    {
        onSingle(generation, slot);
    }
    if (news && m_data.GetContent() != nullptr)
    {
        onDecode(generation, verified);
    }
    AdvanceAll();
    Announce(0, m_data.GetContent() == nullptr ? UINT32_MAX : 0);
}

void
Sink::Announce(uint32_t first, uint32_t end)
{
    for (auto next = m_tallies.lower_bound(first); next != m_tallies.end() && next->first < end;
         next = m_tallies.lower_bound(first))
    {
        const auto tally = m_tallies.extract(next);
        onDecode(tally.key(), tally.mapped());
    }
}

void
Sink::Unpack(size_t source, Piece& piece)
{
    size_t packets = 0;
    const Unpacker::Deliver deliver = [&](const uint8_t* bytes, size_t size) {
        piece.verified += size;
        ++packets;
        // NOLINTNEXTLINE(modernize-loop-convert): one may add another
        for (size_t i = 0; i < onMessage.size(); ++i)
        {
            onMessage[i](source, bytes, size);
        }
    };
    Strand& strand = m_strands[source];
    const size_t wrong = strand.unpacker.Read(piece.bytes.data(), piece.bytes.size(), deliver);
    piece.wrong = wrong > 0;
    m_account.corrupt += wrong;
    // If one is missing, it is the first, which began in a symbol that was passed over.
    const auto& times = m_data.GetOfferTimes(source, strand.position);
    for (size_t i = times.size() - std::min(packets, times.size()); i < times.size(); ++i)
    {
        onPacketDelay(Simulator::Now().GetSeconds() - times[i]);
    }
}

void
Sink::Deliver(size_t strand)
{
    Piece piece = std::move(*m_strands[strand].waiting.front());
    if (m_data.GetContent() == nullptr && !piece.bytes.empty())
    {
        Unpack(strand, piece);
        m_tallies[piece.generation] += piece.verified;
    }
    else if (onFileData)
    {
        onFileData(piece.bytes.data(), piece.bytes.size());
    }
    const uint64_t due = MoveTo(strand, m_strands[strand].position + 1);
    const uint64_t lacking = due - std::min<uint64_t>(due, piece.verified);
    m_account.delivered += piece.verified;
    if (piece.wrong)
    {
        m_account.lost += lacking;
        onLoss(lacking);
    }
    else
    {
        Miss(lacking); // a packet that began in a symbol which was passed over
    }
    m_gapSince.reset();
}

uint64_t
Sink::MoveTo(size_t strand, uint64_t position)
{
    Strand& own = m_strands[strand];
    const size_t passed = std::min<uint64_t>(position - own.position, own.waiting.size());
    own.waiting.erase(own.waiting.begin(), own.waiting.begin() + passed);
    own.position = position;
    const uint64_t offset = std::max(own.offset, m_data.GetOffset(strand, position));
    return offset - std::exchange(own.offset, offset);
}

void
Sink::Advance(size_t strand, uint64_t position)
{
    Strand& own = m_strands[strand];
    const auto hasNext = [&] { return IsListening() && !own.waiting.empty() && own.waiting[0]; };
    while (hasNext() || own.position < position)
    {
        if (hasNext())
        {
            Deliver(strand);
            continue;
        }
        own.unpacker.Reset();
        m_gapIsLoss = IsListening();
        Miss(MoveTo(strand, own.waiting.empty() || !IsListening() ? position : own.position + 1));
        m_gapSince.reset();
    }
}

bool
Sink::IsPast(uint32_t generation) const
{
    const Content* content = m_data.GetContent();
    for (size_t strand = 0; strand < m_strands.size(); ++strand)
    {
        const uint64_t position = m_strands[strand].position;
        const uint64_t end = m_data.GetPosition(strand, generation + 1);
        const uint64_t start = m_data.GetPosition(strand, generation);
        const bool ended = content != nullptr && content->Has(start) && !content->Has(position);
        if (start == end || (position < end && !ended))
        {
            return false;
        }
    }
    return true;
}

void
Sink::AdvanceAll(const std::function<uint64_t(size_t strand)>& positions)
{
    bool gap = false;
    for (size_t strand = 0; strand < m_strands.size(); ++strand)
    {
        Advance(strand, positions ? positions(strand) : 0);
        gap |= !m_strands[strand].waiting.empty();
    }
    const double now = Simulator::Now().GetSeconds();
    m_gapSince = gap ? std::optional(m_gapSince.value_or(now)) : std::nullopt;
    while (IsPast(m_next))
    {
        ++m_next;
    }
    Announce(0, m_next);
    const Content* content = m_data.GetContent();
    if (content != nullptr && !content->Has(m_strands[0].position) && !m_account.finished &&
        m_account.delivered == content->GetSize() && m_account.corrupt == 0 && IsListening())
    {
        m_account.finished = now;
        if (onFileEnd)
        {
            onFileEnd();
        }
    }
}

void
Sink::Miss(uint64_t bytes)
{
    if (!m_gapIsLoss)
    {
        m_notMeant += bytes;
    }
    else if (bytes > 0)
    {
        m_account.missed += bytes;
        m_account.lost += bytes;
        onLoss(bytes);
    }
}

void
Sink::SkipTo(uint32_t generation)
{
    if (m_next < generation)
    {
        m_next = generation;
        AdvanceAll([&](size_t strand) { return m_data.GetPosition(strand, generation); });
    }
}

void
Sink::Renumber(uint32_t from, uint32_t first)
{
    // One that is behind stays so, until it is told what it has missed.
    m_next = m_next >= from ? first : m_next;
    AdvanceAll();
}

} // namespace ns3::cflow::detail
