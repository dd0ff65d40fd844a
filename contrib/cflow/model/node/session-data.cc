// SPDX-License-Identifier: GPL-2.0-or-later

#include "session-data.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

SessionData::SessionData(uint32_t symbolSize, size_t sources, std::unique_ptr<Content> content)
    : m_layout{symbolSize, std::vector<uint32_t>(sources)},
      m_content(std::move(content)),
      m_sources(sources),
      m_offered(m_content ? m_content->GetSize().value_or(0) : 0)
{
}

Content*
SessionData::GetContent() const
{
    return m_content.get();
}

const SymbolLayout&
SessionData::GetLayout() const
{
    return m_layout;
}

uint64_t
SessionData::CountSymbols(size_t source, uint32_t generation) const
{
    return m_sources[source].base +
           uint64_t{std::max(generation, m_first) - m_first} * m_layout.symbols[source];
}

void
SessionData::Recut(const std::vector<uint32_t>& symbols, uint32_t from, uint32_t first)
{
    for (size_t source = 0; source < m_sources.size(); ++source)
    {
        m_sources[source].base = CountSymbols(source, from);
    }
    m_layout.symbols = symbols;
    m_first = first;
}

size_t
SessionData::CountStrands() const
{
    return m_content ? 1 : m_sources.size();
}

uint64_t
SessionData::GetPosition(size_t strand, uint32_t generation) const
{
    uint64_t position = CountSymbols(strand, generation);
    for (size_t source = 1; m_content && source < m_sources.size(); ++source)
    {
        position += CountSymbols(source, generation);
    }
    return position;
}

uint64_t
SessionData::GetOffset(size_t strand, uint64_t position) const
{
    if (m_content)
    {
        return m_content->GetOffset(position);
    }
    const Source& source = m_sources[strand];
    const size_t kept =
        std::min<uint64_t>(position - std::min(position, source.firstPacked), source.packed.size());
    return kept == 0 ? source.firstOffset : source.packed[kept - 1].offset;
}

uint64_t
SessionData::GetPayload(size_t source, uint32_t generation) const
{
    const auto [strand, first] = Locate(source, generation, 0);
    return GetOffset(strand, first + m_layout.symbols[source]) - GetOffset(strand, first);
}

std::pair<size_t, uint64_t>
SessionData::Locate(size_t source, uint32_t generation, uint32_t index) const
{
    if (m_content)
    {
        return {0, GetPosition(0, generation) + m_layout.GetFirst(source) + index};
    }
    return {source, CountSymbols(source, generation) + index};
}

const std::vector<double>&
SessionData::GetOfferTimes(size_t source, uint64_t position) const
{
    static const std::vector<double> none;
    const Source& own = m_sources[source];
    const uint64_t kept = position - own.firstPacked;
    return kept < own.packed.size() ? own.packed[kept].times : none;
}

uint64_t
SessionData::GetOfferedPackets() const
{
    return m_offeredPackets;
}

uint64_t
SessionData::GetOffered() const
{
    return m_offered;
}

size_t
SessionData::GetRoom(size_t source, uint32_t limit) const
{
    const size_t most =
        std::max<size_t>(limit, 2 * size_t{m_layout.symbols[source]} * m_layout.symbolSize);
    return most - std::min(most, m_sources[source].packer.GetBacklog());
}

bool
SessionData::Offer(size_t source, const Packet& packet, uint32_t limit)
{
    if (m_content)
    {
        throw Error("this source sends test data or a file. Call CflowHelper::SendOwnData() before "
                    "Install().");
    }
    if (HasBacklog(source) && GetRoom(source, limit) == 0)
    {
        return false;
    }
    m_sources[source].packer.Add(packet, Simulator::Now().GetSeconds());
    ++m_offeredPackets;
    m_offered += packet.GetSize();
    return true;
}

bool
SessionData::HasBacklog(size_t source) const
{
    return m_sources[source].packer.GetBacklog() > 0;
}

bool
SessionData::Prepare(size_t source, uint32_t generation)
{
    if (m_content)
    {
        m_offered = std::max(m_offered, GetOffset(0, GetPosition(0, generation + 1)));
        return m_content->Has(GetPosition(0, generation));
    }
    // With several sources, one that is silent would hold up the others' generations.
    if (GetUnsent(source, generation, 0) == 0 && m_sources.size() == 1)
    {
        return false;
    }
    PackBefore(source, CountSymbols(source, generation + 1));
    return true;
}

void
SessionData::PackBefore(size_t source, uint64_t position)
{
    Source& own = m_sources[source];
    while (own.firstPacked + own.packed.size() < position)
    {
        Symbol& symbol = own.packed.emplace_back();
        symbol.bytes = own.packer.Pack(m_layout.symbolSize, symbol.times);
        symbol.offset = own.packer.GetPacked();
    }
}

void
SessionData::CloseBefore(size_t source, uint32_t generation)
{
    Source& own = m_sources[source];
    while (!m_content && own.firstPacked + own.packed.size() < CountSymbols(source, generation))
    {
        own.packed.push_back({{}, own.packer.GetPacked()});
    }
}

uint64_t
SessionData::GetUnsent(size_t source, uint32_t generation, uint32_t index) const
{
    const uint64_t position = Locate(source, generation, index).second;
    if (m_content)
    {
        return m_content->Has(position)
                   ? RECORD_HEADER_SIZE + GetOffered() - m_content->GetOffset(position)
                   : 0;
    }
    const Source& own = m_sources[source];
    const uint64_t end = std::max(position, own.firstPacked + own.packed.size());
    return (end - position) * m_layout.symbolSize + own.packer.GetBacklog();
}

std::vector<uint8_t>
SessionData::Take(size_t source, uint32_t generation, uint32_t index)
{
    const uint64_t position = Locate(source, generation, index).second;
    if (m_content)
    {
        std::vector<uint8_t> bytes(m_layout.symbolSize);
        m_content->Fill(position, bytes.data());
        bytes.resize(RECORD_HEADER_SIZE + ReadRecord(bytes.data()).length);
        return bytes;
    }
    PackBefore(source, position + 1);
    const Source& own = m_sources[source];
    const auto& bytes = own.packed.at(position - own.firstPacked).bytes;
    return bytes.empty() ? std::vector<uint8_t>(1) : bytes;
}

void
SessionData::Read(size_t source, uint32_t generation, uint32_t index, uint8_t* symbol)
{
    const Source& own = m_sources[source];
    const uint64_t kept = CountSymbols(source, generation) + index - own.firstPacked;
    if (index >= m_layout.symbols[source] || (!m_content && kept >= own.packed.size()))
    {
        throw Error(Text("a coder asks for symbol ",
                         index,
                         " of generation ",
                         generation,
                         ", which its source does not hold."));
    }
    if (m_content)
    {
        return m_content->Fill(Locate(source, generation, index).second, symbol);
    }
    const auto& bytes = own.packed[kept].bytes;
    std::fill(std::copy(bytes.begin(), bytes.end(), symbol), symbol + m_layout.symbolSize, 0);
}

void
SessionData::ForgetBefore(size_t source, uint32_t generation)
{
    Source& own = m_sources[source];
    for (; !own.packed.empty() && own.firstPacked < CountSymbols(source, generation);
         ++own.firstPacked)
    {
        own.firstOffset = own.packed.front().offset;
        own.packed.pop_front();
    }
}

} // namespace ns3::cflow::detail
