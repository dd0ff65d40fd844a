// SPDX-License-Identifier: GPL-2.0-or-later

#include "port.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

PacketSource::PacketSource(Port& port, const Leg& leg, uint64_t& wireBytes)
    : m_port(port),
      m_wireBytes(wireBytes)
{
    if (leg.rate == 0)
    {
        m_due = -1;
    }
    else if (!leg.alone)
    {
        m_stepsPerByte = 8 * static_cast<double>(Seconds(1).GetTimeStep()) / leg.rate;
    }
    m_port.m_sources.push_back(this);
}

PacketSource::~PacketSource()
{
    m_port.m_sources.erase(std::find(m_port.m_sources.begin(), m_port.m_sources.end(), this));
}

void
PacketSource::Wake()
{
    if (m_ready)
    {
        return;
    }
    m_ready = true;
    if (m_stepsPerByte > 0)
    {
        m_due = std::max<double>(m_due, Simulator::Now().GetTimeStep());
    }
    m_port.Pump();
}

Port::Port(DeviceFeed& egress, uint32_t overhead, Transmit transmit)
    : m_egress(egress),
      m_overhead(overhead),
      m_transmit(std::move(transmit))
{
    m_egress.onRoom = [this] { Pump(); };
}

Port::~Port()
{
    m_timer.Cancel();
    m_egress.onRoom = nullptr;
}

void
Port::SetRunning(bool running)
{
    m_running = running;
    m_egress.FindQueueDisc();
    Pump();
}

void
Port::SetTimer(int64_t step)
{
    if (m_timerStep < 0 || step < m_timerStep)
    {
        m_timer.Cancel();
        m_timer = Simulator::Schedule(TimeStep(step) - Simulator::Now(), &Port::OnTimer, this);
        m_timerStep = step;
    }
}

void
Port::OnTimer()
{
    m_timerStep = -1;
    Pump();
}

void
Port::Pump()
{
    if (m_pumping || !m_running)
    {
        return;
    }
    m_pumping = true;
    while (true)
    {
        PacketSource* next = nullptr;
        for (PacketSource* source : m_sources)
        {
            if (source->m_ready && (next == nullptr || source->m_due < next->m_due))
            {
                next = source;
            }
        }
        if (next == nullptr)
        {
            break;
        }
        const int64_t now = Simulator::Now().GetTimeStep();
        if (!m_egress.HasRoom())
        {
            if (m_egress.IsWaking() && m_waited != now) // once, lest it never wake
            {
                SetTimer(m_waited = now);
            }
            break;
        }
        if (const auto due = static_cast<int64_t>(next->m_due);
            next->m_stepsPerByte > 0 && due > now)
        {
            SetTimer(due);
            break;
        }
        const Ptr<Packet> packet = next->Pull();
        if (!packet)
        {
            next->m_ready = false;
            continue;
        }
        const uint32_t bytes = packet->GetSize() + m_overhead;
        next->m_wireBytes += bytes;
        // Time lost behind other traffic is not made up in a burst.
        constexpr double MOST_PACKETS_OWED = 64;
        const double steps = next->m_stepsPerByte * bytes;
        if (steps > 0)
        {
            next->m_due = std::max(next->m_due, now - MOST_PACKETS_OWED * steps) + steps;
        }
        m_waited = -1;
        m_egress.Expect(*packet);
        m_transmit(packet);
    }
    m_pumping = false;
}

} // namespace ns3::cflow::detail
