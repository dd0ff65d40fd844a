// SPDX-License-Identifier: GPL-2.0-or-later

#include "sender.h"

#include "ns3/cflow-error.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Sender::Sender(SymbolLayout layout,
               uint32_t source,
               std::shared_ptr<Content> content,
               double offeredLoad)
    : m_layout(std::move(layout)),
      m_first(m_layout.GetFirst(source)),
      m_count(m_layout.symbols[source]),
      m_size(m_layout.GetSize()),
      m_content(std::move(content)),
      m_offeredLoad(offeredLoad)
{
}

Sender::~Sender()
{
    m_timer.Cancel();
}

void
Sender::SetRunning(bool running)
{
    if (m_running && !running)
    {
        Rest();
    }
    m_running = running;
    m_timer.Cancel();
    if (running && !m_content)
    {
        onRoom();
    }
    Wake();
}

void
Sender::Attach(Coder* coder, double period, uint32_t generation)
{
    m_settled = GetSettled();
    m_coder = coder;
    m_period = period / m_offeredLoad * Seconds(1).GetTimeStep();
    m_next = generation;
    m_due = 0;
    m_timer.Cancel();
    Wake();
}

void
Sender::Wake()
{
    if (m_running && m_coder != nullptr && m_timer.IsExpired())
    {
        const int64_t now = Simulator::Now().GetTimeStep();
        m_due = std::max<double>(m_due, now);
        const int64_t wait = std::max<int64_t>(0, static_cast<int64_t>(m_due) - now);
        m_timer = Simulator::Schedule(TimeStep(wait), &Sender::Tick, this);
    }
}

void
Sender::Tick()
{
    const bool room = m_coder->HasRoom(m_next);
    if (room && !Prepare())
    {
        Rest();
        return;
    }
    m_idleSince.reset();
    // The period is kept exactly, and only each step's time is rounded.
    m_due += room ? m_period : m_period / 4;
    const int64_t wait = static_cast<int64_t>(m_due) - Simulator::Now().GetTimeStep();
    m_timer = Simulator::Schedule(TimeStep(std::max<int64_t>(1, wait)), &Sender::Tick, this);
    if (!room)
    {
        return;
    }
    if (m_next >= m_released)
    {
        m_released = m_next + 1;
        onRelease(m_next);
    }
    m_coder->Release(m_next++);
    if (!m_content)
    {
        m_packed.erase(m_packed.begin(), m_packed.lower_bound(GetSettled()));
        onRoom();
    }
}

void
Sender::Rest()
{
    m_idleSince = m_idleSince.value_or(Simulator::Now().GetSeconds());
}

std::optional<double>
Sender::GetIdleSince() const
{
    return m_idleSince;
}

bool
Sender::Prepare()
{
    if (m_content)
    {
        return m_content->Has(uint64_t{m_next} * m_size);
    }
    if (m_packed.count(m_next) > 0)
    {
        return true;
    }
    // With several sources, one that is silent would hold up the others' generations.
    if (m_packer.GetBacklog() == 0 && m_count == m_size)
    {
        return false;
    }
    auto& symbols = m_packed[m_next];
    symbols.resize(size_t{m_count} * m_layout.symbolSize);
    for (size_t offset = 0; offset < symbols.size(); offset += m_layout.symbolSize)
    {
        m_packer.Fill(&symbols[offset], m_layout.symbolSize);
    }
    return true;
}

void
Sender::Read(uint32_t generation, uint32_t index, uint8_t* symbol)
{
    if (m_content)
    {
        m_content->Fill(uint64_t{generation} * m_size + m_first + index, symbol);
        return;
    }
    const size_t offset = size_t{index} * m_layout.symbolSize;
    std::copy_n(&m_packed.at(generation)[offset], m_layout.symbolSize, symbol);
}

bool
Sender::Offer(const Packet& packet, uint32_t limit)
{
    if (m_content)
    {
        throw Error("this source sends test data or a file. Call CflowHelper::SendOwnData() "
                    "before Install().");
    }
    if (m_packer.GetBacklog() >= std::max<size_t>(limit, 2 * size_t{m_count} * m_layout.symbolSize))
    {
        return false;
    }
    m_packer.Add(packet);
    Wake();
    return true;
}

uint32_t
Sender::GetReleased() const
{
    return m_released;
}

uint32_t
Sender::GetSettled() const
{
    return m_coder == nullptr ? m_settled : m_coder->GetOldest();
}

} // namespace ns3::cflow::detail
