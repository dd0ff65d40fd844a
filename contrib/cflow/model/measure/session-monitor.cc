// SPDX-License-Identifier: GPL-2.0-or-later

#include "session-monitor.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// So many times of release are kept.
constexpr size_t MOST_IN_FLIGHT = 1 << 18;

/// When a window is good enough.
struct Criteria
{
    double least;  ///< Generations. With fewer, a straight line could be chance.
    double most;   ///< With these, it is as steady as it will be.
    double steady; ///< The relative error at which it can be judged.
    double precise;
};

Criteria
GetCriteria(const SessionMonitor::Setup& setup, bool singles = false)
{
    // Half the tolerance, so that a sound run is twice its error away from failing.
    const double steady = std::min(setup.tolerance / 2, setup.coarsest);
    const double size = singles ? 32 : setup.generationSize; // one symbol says little
    if (setup.repairs) // at 1% loss, 3,200 symbols see some thirty repairs on a hop
    {
        return {std::max(16.0, 3200 / size), std::max(100.0, 64000 / size), steady, steady};
    }
    // Without repair a run is periodic, and can show a rate to half of the 0.1% that it may exceed.
    // Under overload it only becomes so, and a few points can lie on a line by chance.
    return {std::max(setup.overloaded ? 24.0 : 3.0, 300 / size),
            std::max(60.0, 30000 / size),
            steady,
            std::min(steady, 0.0005)};
}

double
GetGain(const ByteSeries& series, double from, double to)
{
    return series.Interpolate(to) - series.Interpolate(from);
}

/// The mean time between a series' points until `end`.
double
GetPeriod(const ByteSeries& series, double end)
{
    const double steps = series.Interpolate(end) - 1;
    return steps >= 1 ? (end - series.GetFirstTime().value_or(end)) / steps : 0;
}

} // namespace

void
SessionMonitor::AddPhase(Setup setup, double since)
{
    for (auto phase = m_phases.rbegin(); phase != m_phases.rend() && phase->end > since; ++phase)
    {
        phase->end = since;
    }
    Phase& phase = m_phases.emplace_back(Phase{std::move(setup)});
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
    Phase& phase = m_phases[m_current];
    phase.lastRest = std::min(Simulator::Now().GetSeconds(), phase.end);
}

void
SessionMonitor::OnRelease(uint32_t generation, uint64_t bytes)
{
    const Time now = Simulator::Now();
    Phase& phase = m_phases[m_current];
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
    Phase& phase = m_phases[m_current];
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
SessionMonitor::OnLoss(NodeIndex receiver, uint64_t bytes)
{
    m_phases[m_current].receivers[receiver].lost.Add(Simulator::Now(), bytes);
}

SessionMonitor::Window
SessionMonitor::Measure(size_t index, double end) const
{
    const Phase& phase = m_phases[index];
    Window window = Average(index, end);
    const double elapsed = window.to - window.start;

    // The pipeline is full when the last receiver has decoded once.
    double filled = 0;
    window.opened = !phase.setup.receivers.empty();
    for (const NodeIndex node : phase.setup.receivers)
    {
        const ByteSeries& decoded = phase.receivers.at(node).decoded;
        const double first = decoded.GetFirstTime().value_or(window.to);
        window.opened &= first < window.to;
        filled = std::max(filled, first - window.start);
    }
    // The first generations meet emptier links than the later ones, so wait as long again. A
    // periodic run has shown that within some dozens of generations.
    const double period = GetPeriod(phase.generations, window.to);
    const bool periodic = !phase.setup.repairs && !phase.setup.overloaded;
    const double settled = filled + (periodic ? std::min(filled, 64 * period) : filled);
    const double skipped = std::max(settled, filled + (elapsed - filled) / 4);
    const double generations =
        window.opened ? GetGain(phase.generations, window.start + skipped, window.to) : 0;

    const Criteria criteria = GetCriteria(phase.setup, phase.singles.GetTotal() > 0);
    double error = 0;
    if (generations >= criteria.least)
    {
        Window fitted = window;
        fitted.from = window.start + skipped;
        // Single symbols may be small, so they count by their bytes here.
        const double full =
            GetGain(phase.released, fitted.from, window.to) / phase.setup.generationBytes;
        const bool ripe =
            (phase.singles.GetTotal() > 0 ? full : generations) >= GetMostGenerations(index);
        error = Fit(phase, ripe, fitted);
        fitted.steady = ripe || error <= criteria.steady;
        fitted.precise = ripe || error <= criteria.precise;
        window = fitted.steady ? fitted : window;
    }

    // An error falls as the window grows, and a quarter of the time is skipped.
    const auto getLength = [&](double aim) {
        const double needed = std::clamp(generations * error / aim, criteria.least, criteria.most);
        const double measured = needed * (period > 0 ? period : elapsed);
        return std::max({settled + measured, filled + measured / 0.75, 1.1 * elapsed});
    };
    window.needed = window.start + getLength(criteria.steady);
    window.done = window.precise ? 1 : elapsed > 0 ? elapsed / getLength(criteria.precise) : 0;
    return window;
}

double
SessionMonitor::Fit(const Phase& phase, bool ripe, Window& window)
{
    const Setup& setup = phase.setup;
    const double from = window.from;
    const double to = window.to;
    const double released = EstimateRate(phase.released, from, to).rate;
    // Symbols leave by themselves only where there is too little data for whole generations.
    const double bytes = GetGain(phase.released, from, to);
    const bool light = GetGain(phase.singles, from, to) > setup.tolerance * bytes / 2;
    window.fill =
        light ? 1 : bytes / (GetGain(phase.generations, from, to) * setup.generationBytes);
    window.offered = light || phase.lastRest > from ? std::optional(released) : std::nullopt;

    // Under overload, packets pile up while the pipeline fills, and receivers can draw on that
    // stock for a long time. What lasts is no more than the slowest hop has carried meanwhile.
    double ceiling = std::numeric_limits<double>::infinity();
    for (size_t hop = 0; hop < phase.hops.size(); ++hop)
    {
        if (const auto [rate, error] = EstimateRate(phase.hops[hop], from, to); rate > 0)
        {
            ceiling =
                std::min(ceiling, (rate + error) * setup.generationBytes / setup.hopPackets[hop]);
        }
    }

    double worst = 0;
    for (const NodeIndex node : setup.receivers)
    {
        const Receiver& receiver = phase.receivers.at(node);
        auto [rate, error] = EstimateRate(receiver.decoded, from, to);
        // While a backlog grows or drains, the slope is not the rate. One that has grown for as
        // long as a window ever needs is no transient.
        const double growth = released - rate - 8 * GetGain(receiver.lost, from, to) / (to - from);
        if (phase.hops.empty())
        {
            error = std::max({error, -growth, ripe ? 0 : growth});
        }
        rate = std::min(rate, ceiling);
        worst = std::max(worst, error > 0 ? error / rate : 0);
        window.goodputs[node] = {rate, error};
        if (node == setup.receivers.front() || rate < window.slowest.rate)
        {
            window.slowest = {rate, error};
        }
    }
    return worst;
}

SessionMonitor::Window
SessionMonitor::Average(size_t index, double end) const
{
    const Phase& phase = m_phases[index];
    Window window;
    window.start = window.from = std::max(phase.setup.start, m_firstRelease.value_or(end));
    window.to = std::max(window.start, std::min(phase.end, end));
    const double span = window.to - window.from;
    // The rate that would last lies between what came out and what went in.
    const double released = span > 0 ? 8 * phase.released.Interpolate(window.to) / span : 0;
    for (const NodeIndex node : phase.setup.receivers)
    {
        window.bytes[node] = phase.receivers.at(node).decoded.Interpolate(window.to);
        const double rate = span > 0 ? 8 * window.bytes[node] / span : 0;
        window.goodputs[node] = {rate, std::abs(released - rate)};
        if (node == phase.setup.receivers.front() || rate < window.slowest.rate)
        {
            window.slowest = window.goodputs[node];
        }
    }
    return window;
}

double
SessionMonitor::GetMostGenerations(size_t phase) const
{
    return GetCriteria(m_phases[phase].setup).most;
}

std::optional<double>
SessionMonitor::FindRise(size_t index, double rate, double period) const
{
    const Phase& phase = m_phases[index];
    const double span = std::max(1.0, GetCriteria(phase.setup).least / 8) * period;
    std::optional<double> last;
    for (const NodeIndex node : phase.setup.receivers)
    {
        const auto risen = phase.receivers.at(node).decoded.FindRise(rate, span);
        if (!risen)
        {
            return std::nullopt;
        }
        last = std::max(last, risen);
    }
    return last;
}

std::vector<GoodputSample>
SessionMonitor::GetTimeline(double end) const
{
    constexpr double MOST_SAMPLES = 200;
    const double start = m_firstRelease.value_or(end);
    // Data come a generation at a time, and after repairs several at once.
    double period = end - start;
    double shortest = 0;
    for (const Phase& phase : m_phases)
    {
        const double own = GetPeriod(phase.generations, std::min(end, phase.end));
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
        for (const Phase& phase : m_phases)
        {
            for (const NodeIndex node : phase.setup.receivers)
            {
                const ByteSeries& series = phase.receivers.at(node).decoded;
                const double from = std::max(to - interval, series.GetFirstTime().value_or(0));
                bytes += std::max(0.0, GetGain(series, from, to)) / phase.setup.receivers.size();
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
