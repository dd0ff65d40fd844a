// SPDX-License-Identifier: GPL-2.0-or-later

#include "sink.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Sink::Sink(SymbolLayout layout, std::shared_ptr<Content> content)
    : m_layout(std::move(layout)),
      m_size(m_layout.GetSize()),
      m_content(std::move(content)),
      m_expected(m_layout.symbolSize),
      m_unpackers(m_layout.symbols.size())
{
}

void
Sink::SetRunning(bool running)
{
    m_running = running;
}

void
Sink::SetMember(bool member)
{
    m_member = member;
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

const Sink::Totals&
Sink::GetTotals() const
{
    return m_totals;
}

Sink::Decoded
Sink::Verify(uint32_t generation, const uint8_t* const* symbols)
{
    Decoded decoded;
    for (uint32_t slot = 0; slot < m_size; ++slot)
    {
        const uint8_t* symbol = symbols[slot];
        if (!m_content) // users' packets carry their own checks, which need them in order
        {
            decoded.bytes.insert(decoded.bytes.end(), symbol, symbol + m_layout.symbolSize);
            continue;
        }
        m_content->Fill(generation * m_size + slot, m_expected.data());
        if (!std::equal(m_expected.begin(), m_expected.end(), symbol))
        {
            m_totals.corrupt += m_layout.symbolSize - RECORD_HEADER_SIZE;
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
    if (m_content)
    {
        onDecode(generation, decoded.verified);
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
Sink::Deliver(Decoded decoded)
{
    const uint32_t generation = m_next++;
    const uint8_t* symbol = decoded.bytes.data();
    for (uint32_t source = 0; !m_content && source < m_unpackers.size(); ++source)
    {
        const Unpacker::Deliver deliver = [&](const uint8_t* bytes, size_t size) {
            decoded.verified += size;
            onMessage(source, bytes, size);
        };
        for (uint32_t i = 0; i < m_layout.symbols[source]; ++i, symbol += m_layout.symbolSize)
        {
            m_totals.corrupt += m_unpackers[source].Read(symbol, m_layout.symbolSize, deliver);
        }
    }
    m_totals.delivered += decoded.verified;
    if (!m_content)
    {
        onDecode(generation, decoded.verified);
        return;
    }
    if (onFileData)
    {
        onFileData(decoded.bytes.data(), decoded.bytes.size());
    }
    if (!m_content->Has(m_next * m_size) && m_totals.delivered == m_content->GetSize() &&
        m_totals.corrupt == 0 && !m_totals.finished)
    {
        m_totals.finished = Simulator::Now().GetSeconds();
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

void
Sink::SkipTo(uint32_t generation)
{
    while (m_next < generation)
    {
        if (!IsListening())
        {
            m_waiting.clear();
        }
        const uint32_t stop =
            m_waiting.empty() ? generation : std::min(generation, m_waiting.begin()->first);
        if (IsListening())
        {
            // How full the generations of users' packets were cannot be known here.
            m_totals.missed +=
                m_content
                    ? m_content->GetOffset(stop * m_size) - m_content->GetOffset(m_next * m_size)
                    : (stop - m_next) * m_size * (m_layout.symbolSize - RECORD_HEADER_SIZE);
        }
        m_next = stop;
        for (Unpacker& unpacker : m_unpackers)
        {
            unpacker.Reset();
        }
        DeliverWaiting();
    }
}

} // namespace ns3::cflow::detail
