// SPDX-License-Identifier: GPL-2.0-or-later

#include "session-monitor.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

namespace
{

/// So many times of release are kept.
constexpr size_t MOST_IN_FLIGHT = 1 << 18;

} // namespace

void
SessionMonitor::AddPhase(Setup setup, double since)
{
    for (auto phase = m_phases.rbegin(); phase != m_phases.rend() && phase->end > since; ++phase)
    {
        phase->end = since;
    }
    PhaseRecord& phase = m_phases.emplace_back(PhaseRecord{std::move(setup)});
    phase.hops.resize(phase.setup.hopPackets.size());
    for (const NodeIndex receiver : phase.setup.receivers)
    {
        phase.receivers[receiver];
    }
}

void
SessionMonitor::Enter(size_t phase)
{
    m_current = phase;
}

void
SessionMonitor::OnBusy()
{
    PhaseRecord& phase = m_phases[m_current];
    phase.lastRest = std::min(Simulator::Now().GetSeconds(), phase.end);
}

void
SessionMonitor::OnRelease(uint32_t generation, uint64_t bytes)
{
    const Time now = Simulator::Now();
    PhaseRecord& phase = m_phases[m_current];
    phase.released.Add(now, bytes);
    if (generation >= phase.next) // with several sources, the first counts
    {
        phase.next = generation + 1;
        phase.generations.Add(now, 1);
    }
    NoteRelease(generation, now.GetSeconds());
}

void
SessionMonitor::NoteRelease(uint32_t generation, std::optional<double> time)
{
    m_firstRelease = m_firstRelease.value_or(Simulator::Now().GetSeconds());
    for (; m_released <= generation; ++m_released)
    {
        m_releases.push_back(time);
    }
    if (m_releases.size() > MOST_IN_FLIGHT)
    {
        m_releases.pop_front();
    }
}

void
SessionMonitor::OnSingle(uint32_t generation, uint32_t slot, uint64_t bytes)
{
    const Time now = Simulator::Now();
    PhaseRecord& phase = m_phases[m_current];
    phase.released.Add(now, bytes);
    phase.singles.Add(now, bytes);
    phase.generations.Add(now, 1);
    NoteRelease(generation, std::nullopt);
    m_singles.try_emplace({generation, slot}, now.GetSeconds());
    if (m_singles.size() > MOST_IN_FLIGHT)
    {
        m_singles.erase(m_singles.begin());
    }
}

void
SessionMonitor::NoteDelay(NodeIndex receiver, double since)
{
    const double delay = Simulator::Now().GetSeconds() - since;
    Delays& delays = m_delays[receiver];
    delays.sum += delay;
    delays.longest = std::max(delays.longest, delay);
    ++delays.count;
}

void
SessionMonitor::OnSingleArrival(NodeIndex receiver, uint32_t generation, uint32_t slot)
{
    if (const auto released = m_singles.find({generation, slot}); released != m_singles.end())
    {
        NoteDelay(receiver, released->second);
    }
}

void
SessionMonitor::OnPacketDelay(NodeIndex receiver, double seconds)
{
    m_delays[receiver].packets.Add(seconds);
}

void
SessionMonitor::OnSent(uint32_t hop)
{
    m_phases[m_current].hops[hop].Add(Simulator::Now(), 1);
}

void
SessionMonitor::OnDecode(NodeIndex receiver, uint32_t generation, uint64_t bytes)
{
    const Time now = Simulator::Now();
    m_phases[m_current].receivers[receiver].decoded.Add(now, bytes);
    m_lastDecode = now.GetSeconds();
    if (generation < m_released && m_released - generation <= m_releases.size())
    {
        if (const auto since = *(m_releases.end() - (m_released - generation)))
        {
            NoteDelay(receiver, *since);
        }
    }
}

void
SessionMonitor::OnPart(NodeIndex receiver, uint64_t bytes)
{
    m_phases[m_current].receivers[receiver].parts.Add(Simulator::Now(), bytes);
}

void
SessionMonitor::OnLoss(NodeIndex receiver, uint64_t bytes)
{
    m_phases[m_current].receivers[receiver].lost.Add(Simulator::Now(), bytes);
}

SessionMonitor::Window
SessionMonitor::Measure(size_t phase, double end) const
{
    return m_phases[phase].Measure(m_firstRelease.value_or(end), end);
}

SessionMonitor::Window
SessionMonitor::Average(size_t phase, double end) const
{
    return m_phases[phase].Average(m_firstRelease.value_or(end), end);
}

const PhaseRecord&
SessionMonitor::GetPhase(size_t phase) const
{
    return m_phases[phase];
}

std::vector<GoodputSample>
SessionMonitor::GetTimeline(double end) const
{
    constexpr double MOST_SAMPLES = 200;
    const double start = m_firstRelease.value_or(end);
    // Data come a generation at a time, and after repairs several at once.
    double period = end - start;
    double shortest = 0;
    for (const PhaseRecord& phase : m_phases)
    {
        const double own = phase.GetPeriod(std::min(end, phase.end));
        if (own > 0 && own < period)
        {
            period = own;
            shortest = period * (phase.setup.repairs ? 6 : 2);
        }
    }
    const double interval = std::max((end - start) / MOST_SAMPLES, shortest);

    std::vector<GoodputSample> timeline{{start, 0}};
    for (double to = start + interval; interval > 0 && to <= end - period; to += interval)
    {
        double bytes = 0;
        for (const PhaseRecord& phase : m_phases)
        {
            for (const NodeIndex node : phase.setup.receivers)
            {
                const ByteSeries& series = phase.receivers.at(node).decoded;
                const double from = std::max(to - interval, series.GetFirstTime().value_or(0));
                bytes += std::max(0.0, series.GetGain(from, to)) / phase.setup.receivers.size();
            }
        }
        timeline.push_back({to, 8 * bytes / interval});
    }
    return timeline;
}

SessionMonitor::Delays
SessionMonitor::GetDelays(NodeIndex receiver) const
{
    const auto found = m_delays.find(receiver);
    return found == m_delays.end() ? Delays() : found->second;
}

std::optional<double>
SessionMonitor::GetFirstRelease() const
{
    return m_firstRelease;
}

double
SessionMonitor::GetLastDecode() const
{
    return m_lastDecode;
}

} // namespace ns3::cflow::detail
