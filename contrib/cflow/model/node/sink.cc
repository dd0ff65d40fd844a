// SPDX-License-Identifier: GPL-2.0-or-later

#include "sink.h"

#include "ns3/simulator.h"

#include <algorithm>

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
Sink::Needs(uint32_t generation) const
{
    return IsListening() && generation >= m_next && m_waiting.count(generation) == 0;
}

bool
Sink::HasGap() const
{
    return !m_waiting.empty();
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

Sink::Decoded
Sink::Verify(uint32_t generation, const uint8_t* const* symbols) const
{
    const uint32_t size = m_data.GetLayout().GetSize();
    const uint64_t first = m_data.GetPosition(0, generation);
    Content* content = m_data.GetContent();
    Decoded decoded;
    for (uint32_t slot = 0; slot < size; ++slot)
    {
        const uint8_t* symbol = symbols[slot];
        if (content == nullptr) // users' packets carry their own checks, which need them in order
        {
            decoded.bytes.insert(decoded.bytes.end(), symbol, symbol + m_expected.size());
            continue;
        }
        if (first + slot < m_strands[0].position)
        {
            continue;
        }
        content->Fill(first + slot, m_expected.data());
        if (!std::equal(m_expected.begin(), m_expected.end(), symbol))
        {
            decoded.wrong += m_expected.size() - RECORD_HEADER_SIZE;
            continue;
        }
        const uint32_t length = ReadRecord(symbol).length;
        decoded.verified += length;
        if (onFileData)
        {
            symbol += RECORD_HEADER_SIZE;
            decoded.bytes.insert(decoded.bytes.end(), symbol, symbol + length);
        }
    }
    return decoded;
}

void
Sink::Consume(uint32_t generation, const uint8_t* const* symbols)
{
    if (!Needs(generation))
    {
        return;
    }
    Decoded decoded = Verify(generation, symbols);
    m_account.corrupt += decoded.wrong;
    if (m_data.GetContent() != nullptr)
    {
        const uint64_t known = std::min(m_toldTwice, decoded.verified);
        m_toldTwice -= known;
        onDecode(generation, decoded.verified - known);
    }
    if (generation > m_next)
    {
        m_waiting.emplace(generation, std::move(decoded));
        return;
    }
    Deliver(std::move(decoded));
    DeliverWaiting();
}

void
Sink::Unpack(Decoded& decoded)
{
    const uint8_t* symbol = decoded.bytes.data();
    for (uint32_t source = 0; source < m_strands.size(); ++source)
    {
        const Unpacker::Deliver deliver = [&](const uint8_t* bytes, size_t size) {
            decoded.verified += size;
            for (size_t i = 0; i < onMessage.size();
                 ++i) // NOLINT(modernize-*): one may add another
            {
                onMessage[i](source, bytes, size);
            }
        };
        Strand& strand = m_strands[source];
        const uint64_t end = m_data.GetPosition(source, m_next + 1);
        for (uint64_t at = m_data.GetPosition(source, m_next); at < end;
             ++at, symbol += m_expected.size())
        {
            decoded.wrong +=
                at < strand.position ? 0 : strand.unpacker.Read(symbol, m_expected.size(), deliver);
        }
    }
    m_account.corrupt += decoded.wrong;
}

void
Sink::Deliver(Decoded decoded)
{
    const Content* content = m_data.GetContent();
    if (content == nullptr)
    {
        Unpack(decoded);
    }
    const uint64_t due = Advance(++m_next);
    const uint64_t lacking = due - std::min(due, decoded.verified);
    m_account.delivered += decoded.verified;
    if (decoded.wrong > 0)
    {
        m_account.lost += lacking;
        onLoss(lacking);
    }
    else
    {
        Miss(lacking); // a packet that began in a generation which was passed over
    }

    if (content == nullptr)
    {
        return onDecode(m_next - 1, decoded.verified);
    }
    if (onFileData)
    {
        onFileData(decoded.bytes.data(), decoded.bytes.size());
    }
    if (!content->Has(m_strands[0].position) && m_account.delivered == content->GetSize() &&
        m_account.corrupt == 0 && !m_account.finished)
    {
        m_account.finished = Simulator::Now().GetSeconds();
        if (onFileEnd)
        {
            onFileEnd();
        }
    }
}

void
Sink::DeliverWaiting()
{
    while (!m_waiting.empty() && m_waiting.begin()->first == m_next)
    {
        Deliver(std::move(m_waiting.extract(m_waiting.begin()).mapped()));
    }
}

uint64_t
Sink::Advance(uint32_t generation)
{
    uint64_t passed = 0;
    for (size_t i = 0; i < m_strands.size(); ++i)
    {
        Strand& strand = m_strands[i];
        strand.position = std::max(strand.position, m_data.GetPosition(i, generation));
        const uint64_t offset = std::max(strand.offset, m_data.GetOffset(i, strand.position));
        passed += offset - std::exchange(strand.offset, offset);
    }
    return passed;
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
    while (m_next < generation)
    {
        if (!IsListening())
        {
            m_waiting.clear();
        }
        m_next = m_waiting.empty() ? generation : std::min(generation, m_waiting.begin()->first);
        for (size_t i = 0; i < m_strands.size(); ++i)
        {
            if (m_strands[i].position < m_data.GetPosition(i, m_next))
            {
                m_strands[i].unpacker.Reset();
            }
        }
        m_gapIsLoss = IsListening();
        Miss(Advance(m_next));
        DeliverWaiting();
    }
}

void
Sink::Renumber(uint32_t from, uint32_t first)
{
    for (const auto& [generation, decoded] : std::exchange(m_waiting, {}))
    {
        m_toldTwice += decoded.verified;
    }
    // One that is behind stays so, until it is told what it has missed.
    m_next = m_next >= from ? first : m_next;
}

} // namespace ns3::cflow::detail
