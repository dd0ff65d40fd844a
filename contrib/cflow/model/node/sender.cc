// SPDX-License-Identifier: GPL-2.0-or-later

#include "sender.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Sender::Sender(SessionData& data, uint32_t source, Owner& owner)
    : m_data(data),
      m_source(source),
      m_owner(owner)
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
        m_stopTime = Simulator::Now().GetSeconds();
    }
    m_running = running;
    m_timer.Cancel();
    if (running)
    {
        m_stopTime.reset();
        TellOfRoom();
    }
    Wake();
}

void
Sender::Follow(double period, uint32_t generation, std::shared_ptr<LaneChoices> lanes)
{
    m_lanes = std::move(lanes);
    m_index = 0;
    m_period = period * Seconds(1).GetTimeStep();
    m_next = generation;
    m_due = 0;
    m_timer.Cancel();
    Wake();
}

void
Sender::SetLeastPart(double part)
{
    m_leastPart = part;
}

void
Sender::Wake()
{
    if (!m_running || !m_timer.IsExpired())
    {
        return;
    }
    if (m_period > 0)
    {
        const int64_t now = Simulator::Now().GetTimeStep();
        m_due = std::max<double>(m_due, now);
        const int64_t wait = std::max<int64_t>(0, static_cast<int64_t>(m_due) - now);
        m_timer = Simulator::Schedule(TimeStep(wait), &Sender::Tick, this);
    }
    m_owner.OnBusy();
}

void
Sender::Sleep(double steps)
{
    // The period is kept exactly, and only each step's time is rounded.
    m_idleSince.reset();
    m_due += steps;
    const int64_t wait = static_cast<int64_t>(m_due) - Simulator::Now().GetTimeStep();
    m_timer = Simulator::Schedule(TimeStep(std::max<int64_t>(1, wait)), &Sender::Tick, this);
}

void
Sender::NoteRelease()
{
    if (m_lanes && m_next - m_lanes->first + 1 == m_lanes->whole.size())
    {
        m_owner.OnOpen();
    }
    if (m_next >= m_released)
    {
        m_released = m_next + 1;
        onRelease(m_next);
    }
}

void
Sender::Tick()
{
    if (!m_owner.HasRoom(m_source, m_next))
    {
        return Sleep(m_period / 4); // well within a period, so that the links do not run dry
    }
    if (m_lanes && !GoesWhole())
    {
        return SendSingle();
    }
    if (!m_data.Prepare(m_source, m_next))
    {
        return Rest();
    }
    const SymbolLayout& layout = m_data.GetLayout();
    const double room = 1.0 * layout.symbols[m_source] * (layout.symbolSize - RECORD_HEADER_SIZE);
    Sleep(m_period * std::clamp(m_data.GetPayload(m_source, m_next) / room, m_leastPart, 1.0));
    NoteRelease();
    m_owner.Release(m_source, m_next++);
    TellOfRoom();
}

bool
Sender::GoesWhole()
{
    auto& whole = m_lanes->whole;
    const size_t turn = m_next - m_lanes->first;
    if (turn < whole.size())
    {
        return whole[turn];
    }
    if (m_data.GetUnsent(m_source, m_next, 0) == 0)
    {
        return false;
    }
    // A buffer that is half full, at any source, shows that the express lanes do not keep up. Once
    // generations go whole, they go on so while there is one.
    const SymbolLayout& layout = m_data.GetLayout();
    bool full = false;
    for (size_t source = 0; source < layout.symbols.size() && m_data.GetContent() == nullptr;
         ++source)
    {
        const double size = 1.0 * layout.symbols[source] * layout.symbolSize;
        const double enough =
            turn > 0 && whole.back() ? size : std::min(m_lanes->backlog * size, m_limit / 2.0);
        full |= m_data.GetUnsent(source, m_next, 0) >= std::max(size, enough);
    }
    whole.push_back(full);
    m_lanes->opened.push_back(Simulator::Now().GetSeconds());
    return whole.back();
}

void
Sender::SendSingle()
{
    const SymbolLayout& layout = m_data.GetLayout();
    const uint32_t bytes =
        std::min<uint64_t>(layout.symbolSize, m_data.GetUnsent(m_source, m_next, m_index));
    const bool passed =
        m_data.GetContent() == nullptr && m_next - m_lanes->first + 1 < m_lanes->whole.size();
    if (bytes == 0 && !passed)
    {
        return Rest();
    }
    const double now = Simulator::Now().GetSeconds();
    const auto [tree, wait] = m_lanes->chooser.Choose(m_source, now, bytes);
    if (const double steps = wait * Seconds(1).GetTimeStep(); steps >= 1)
    {
        return Sleep(steps);
    }
    m_lanes->chooser.Book(m_source, tree, now, bytes);
    const double overhead = m_lanes->plan.overhead;
    const uint32_t symbols = layout.symbols[m_source];
    Sleep(m_period / symbols * (bytes + overhead) / (layout.symbolSize + overhead));
    if (m_index == 0)
    {
        NoteRelease();
    }
    const uint32_t generation = m_next;
    const uint32_t index = m_index++;
    if (bytes == 0 || m_index == symbols)
    {
        m_index = 0;
        ++m_next;
    }
    if (bytes == 0) // other sources have gone on, and this generation must not wait for it
    {
        m_data.CloseBefore(m_source, m_next);
    }
    m_owner.ReleaseSingle(m_source,
                          generation,
                          index,
                          tree,
                          bytes > 0 ? m_data.Take(m_source, generation, index)
                                    : std::vector<uint8_t>());
    TellOfRoom();
}

void
Sender::Rest()
{
    m_idleSince = m_idleSince.value_or(Simulator::Now().GetSeconds());
}

void
Sender::TellOfRoom()
{
    // By position, since a listener may add another.
    for (size_t i = 0; m_data.GetContent() == nullptr && i < onRoom.size(); ++i)
    {
        const auto listener = onRoom[i];
        listener();
    }
}

bool
Sender::Offer(const Packet& packet, uint32_t limit)
{
    m_limit = limit;
    const bool taken = m_data.Offer(m_source, packet, limit);
    Wake();
    return taken;
}

size_t
Sender::GetRoom(uint32_t limit) const
{
    return m_data.GetRoom(m_source, limit);
}

uint32_t
Sender::GetReleased() const
{
    return m_released;
}

std::optional<double>
Sender::GetIdleSince() const
{
    return m_idleSince;
}

bool
Sender::IsBusy() const
{
    return m_running && (!m_idleSince || m_data.HasBacklog(m_source));
}

std::optional<double>
Sender::GetStopTime() const
{
    return m_stopTime;
}

} // namespace ns3::cflow::detail
