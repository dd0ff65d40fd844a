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
Sender::Follow(double period, uint32_t generation)
{
    m_period = period * Seconds(1).GetTimeStep();
    m_next = generation;
    m_due = 0;
    m_timer.Cancel();
    Wake();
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
Sender::Tick()
{
    const bool room = m_owner.HasRoom(m_source, m_next);
    if (room && !m_data.Prepare(m_source, m_next))
    {
        return Rest();
    }
    m_idleSince.reset();
    // The period is kept exactly, and only each step's time is rounded. Without room it looks again
    // well within a period, so that the links do not run dry.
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
    m_owner.Release(m_source, m_next++);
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
