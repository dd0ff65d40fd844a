// SPDX-License-Identifier: GPL-2.0-or-later

#include "poller.h"

#include "ns3/simulation-singleton.h"
#include "ns3/simulator.h"

namespace ns3::cflow::detail
{

Poller&
Poller::Get()
{
    return *SimulationSingleton<Poller>::Get();
}

void
Poller::Request(const Time& delay, std::function<void()> poll)
{
    const auto request = m_requests.emplace(Simulator::Now() + delay, std::move(poll));
    if (request == m_requests.begin())
    {
        Simulator::Remove(m_event);
    }
    Arm();
}

void
Poller::Arm()
{
    if (!m_firing && !m_requests.empty() && m_event.IsExpired())
    {
        const Time delay = Max(Time(), m_requests.begin()->first - Simulator::Now());
        m_event = Simulator::Schedule(delay, &Poller::Fire, this);
    }
}

void
Poller::Fire()
{
    m_firing = true;
    while (!m_requests.empty() && m_requests.begin()->first <= Simulator::Now())
    {
        m_requests.extract(m_requests.begin()).mapped()();
    }
    m_firing = false;
    if (!Simulator::IsFinished())
    {
        Arm();
    }
}

} // namespace ns3::cflow::detail
