// SPDX-License-Identifier: GPL-2.0-or-later

#include "session-monitor.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <limits>

namespace ns3::cflow::detail
{
namespace
{

/// When a window counts as steady.
struct Criteria
{
    double leastGenerations;
    double roughness;       ///< With fewer than the most generations, no receiver is rougher.
    double mostGenerations; ///< With these, it is as steady as it will be.
};

Criteria
GetCriteria(const SessionPlan& plan)
{
    const double size = plan.layout.GetSize();
    if (plan.schedule)
    {
        return {std::max(16.0, 3200 / size), 0.02, std::max(100.0, 64000 / size)};
    }
    return {std::max(3.0, 300 / size), 0.0005, std::max(60.0, 30000 / size)};
}

} // namespace

SessionMonitor::SessionMonitor(const Plan& plan, size_t session)
    : m_plan(plan),
      m_session(session)
{
}

void
SessionMonitor::BeginEpoch(size_t epoch)
{
    m_epoch = epoch;
    m_lastNews = Simulator::Now().GetSeconds();
}

void
SessionMonitor::OnRelease(uint32_t generation)
{
    for (; m_released <= generation; ++m_released) // with several sources, the first counts
    {
        m_releases.push_back(Simulator::Now().GetSeconds());
        m_firstRelease = m_firstRelease.value_or(m_releases.back());
    }
    while (m_releases.size() > 2 * size_t{m_plan.epochs[m_epoch].sessions[m_session].window})
    {
        m_releases.pop_front();
    }
}

void
SessionMonitor::OnDecode(NodeIndex receiver, uint32_t generation, uint64_t bytes)
{
    const Time now = Simulator::Now();
    Receiver& record = m_receivers[receiver];
    record.epochs.resize(m_epoch + 1);
    record.epochs[m_epoch].Add(now, bytes);
    m_lastNews = record.lastDecode = now.GetSeconds();
    if (generation < m_released && m_released - generation <= m_releases.size())
    {
        const double delay = m_lastNews - *(m_releases.end() - (m_released - generation));
        record.delaySum += delay;
        record.maxDelay = std::max(record.maxDelay, delay);
        ++record.delays;
    }
}

double
SessionMonitor::GetLastNews() const
{
    return m_lastNews;
}

const ByteSeries&
SessionMonitor::GetSeries(NodeIndex receiver, size_t epoch) const
{
    static const ByteSeries none;
    const auto found = m_receivers.find(receiver);
    const bool known = found != m_receivers.end() && epoch < found->second.epochs.size();
    return known ? found->second.epochs[epoch] : none;
}

double
SessionMonitor::GetPeriod(size_t epoch) const
{
    return m_plan.epochs[epoch].sessions[m_session].period /
           std::min(1.0, m_plan.scenario.run.offeredLoad);
}

double
SessionMonitor::GetPhaseEnd(size_t epoch, double end) const
{
    return epoch + 1 < m_plan.phases.size() ? std::min(end, m_plan.phases[epoch + 1].time) : end;
}

SessionMonitor::Window
SessionMonitor::Measure(size_t epoch, double end) const
{
    const SessionPlan& plan = m_plan.epochs[epoch].sessions[m_session];
    const auto& receivers = m_plan.phases[epoch].sessions[m_session].receivers;
    const double start = std::max(m_plan.epochs[epoch].start, m_firstRelease.value_or(end));
    const double period = GetPeriod(epoch);
    Window window{start, std::max(start, GetPhaseEnd(epoch, end))};
    if (period == 0)
    {
        window.done = 1;
        return window;
    }
    // The pipeline is full when the last receiver has decoded once. One that has not done so
    // within the nodes' window never will, and is measured as it is.
    double filled = 0;
    for (const NodeIndex receiver : receivers)
    {
        const double longest = plan.window * period;
        const auto first = GetSeries(receiver, epoch).GetFirstTime();
        filled = std::max(filled, first ? std::min(*first - start, longest) : longest);
    }
    // The first generations meet emptier links than the later ones. Where links have no slack to
    // show that soon, or where repairs make delays vary, wait as long again.
    const bool regular = !plan.schedule && m_plan.scenario.run.offeredLoad <= 1;
    const double settled = filled + (regular ? std::min(filled, 64 * period) : filled);
    const double elapsed = window.to - start;
    const double skipped = std::max(settled, filled + (elapsed - filled) / 4);
    const double generations = (elapsed - skipped) / period;
    const Criteria criteria = GetCriteria(plan);
    double needed = criteria.leastGenerations;
    if (generations >= needed)
    {
        window.from = start + skipped;
        const double roughness = Fit(epoch, window, false);
        needed = std::clamp(generations * roughness / criteria.roughness,
                            needed,
                            criteria.mostGenerations);
    }
    // Under overload, packets that ran ahead while the pipeline filled can lift the rate for a long
    // time. Then only the whole run is a fair measure, and one in which the filling weighs little.
    const double optimum = m_plan.phases[epoch].routing.sessions[m_session].rate;
    const bool above = window.slowest > m_plan.ToGoodput(m_session, optimum) * (1 + 1e-4);
    const bool drawsOnStock = above && m_plan.scenario.run.offeredLoad > 1;
    if (above && !drawsOnStock && plan.schedule) // queues were draining, which cannot go on
    {
        needed = std::max(needed, std::min(1.5 * generations, criteria.mostGenerations));
    }
    if (drawsOnStock || window.from == start)
    {
        window.from = start;
        Fit(epoch, window, true);
        needed = std::max(needed, drawsOnStock ? 25 * filled / period : 0);
    }
    window.steady = generations >= needed;
    window.done = window.steady ? 1 : elapsed / (skipped + needed * period);
    return window;
}

double
SessionMonitor::Fit(size_t epoch, Window& window, bool wholeRun) const
{
    double roughness = 0;
    window.slowest = std::numeric_limits<double>::infinity();
    for (const NodeIndex receiver : m_plan.phases[epoch].sessions[m_session].receivers)
    {
        const ByteSeries& series = GetSeries(receiver, epoch);
        ByteSeries::Slope slope;
        if (window.to > window.from)
        {
            slope = wholeRun ? ByteSeries::Slope{8 * series.Interpolate(window.to) /
                                                 (window.to - window.from)}
                             : series.Measure(window.from, window.to);
        }
        roughness = std::max(roughness, slope.roughness);
        window.goodputs[receiver] = slope.rate;
        window.slowest = std::min(window.slowest, slope.rate);
    }
    return roughness;
}

PhaseReport
SessionMonitor::SummarizePhase(size_t epoch, const Window& window, double now) const
{
    const Phase& phase = m_plan.phases[epoch];
    PhaseReport report;
    report.start = phase.time;
    report.end = GetPhaseEnd(epoch, now);
    report.optimalRate = phase.routing.sessions[m_session].rate;
    report.predictedGoodput = m_plan.ToGoodput(m_session, report.optimalRate);
    report.plannedGoodput = m_plan.GetPlannedGoodput(epoch, m_session);
    report.measuredGoodput = window.slowest;
    report.steady = window.steady;
    report.cutOff = phase.cutOff[m_session];
    const double offered = report.plannedGoodput * std::min(1.0, m_plan.scenario.run.offeredLoad);
    const double since = std::max(phase.time, m_firstRelease.value_or(0));
    const SessionPlan& plan = m_plan.epochs[epoch].sessions[m_session];
    const double span = std::max(1.0, GetCriteria(plan).leastGenerations / 8) * GetPeriod(epoch);
    for (const NodeIndex receiver : phase.sessions[m_session].receivers)
    {
        const auto risen = GetSeries(receiver, epoch).FindRise(0.9 * offered, span);
        if (!risen)
        {
            report.recoveryTime.reset();
            break;
        }
        report.recoveryTime = std::max(report.recoveryTime.value_or(0), *risen - since);
    }
    return report;
}

std::vector<GoodputSample>
SessionMonitor::GetTimeline(double end) const
{
    constexpr double MOST_SAMPLES = 200;
    const double start = m_firstRelease.value_or(end);
    double period = end - start;
    for (size_t epoch = 0; epoch <= m_epoch; ++epoch)
    {
        period = GetPeriod(epoch) > 0 ? std::min(period, GetPeriod(epoch)) : period;
    }
    // Data come a generation at a time, and after repairs several at once.
    const double interval =
        std::max((end - start) / MOST_SAMPLES, period * (m_plan.IsAdaptive() ? 6 : 2));
    std::vector<GoodputSample> timeline{{start, 0}};
    for (double to = start + interval; interval > 0 && to <= end - period; to += interval)
    {
        double bytes = 0;
        for (size_t epoch = 0; epoch <= m_epoch; ++epoch)
        {
            const auto& receivers = m_plan.phases[epoch].sessions[m_session].receivers;
            for (const NodeIndex receiver : receivers)
            {
                const ByteSeries& series = GetSeries(receiver, epoch);
                const double from = std::max(to - interval, series.GetFirstTime().value_or(0));
                bytes += std::max(0.0, series.Interpolate(to) - series.Interpolate(from)) /
                         receivers.size();
            }
        }
        timeline.push_back({to, 8 * bytes / interval});
    }
    return timeline;
}

SessionReport
SessionMonitor::Summarize(const std::vector<NodeIndex>& receivers, double end, double now) const
{
    SessionReport report;
    std::map<NodeIndex, double> goodputs;
    double lastDecode = 0;
    for (const auto& [node, record] : m_receivers)
    {
        lastDecode = std::max(lastDecode, record.lastDecode);
    }
    for (size_t epoch = 0; epoch < m_plan.phases.size() && m_plan.phases[epoch].time <= now;
         ++epoch)
    {
        Window window = Measure(epoch, end);
        if (!window.steady && lastDecode > end) // a short transfer counts until it is over
        {
            window = Measure(epoch, lastDecode);
            window.steady = false;
        }
        const PhaseReport& phase = report.phases.emplace_back(SummarizePhase(epoch, window, now));
        goodputs.insert(window.goodputs.begin(), window.goodputs.end());
        if (report.optimalRate == 0)
        {
            report.optimalRate = phase.optimalRate;
            report.predictedGoodput = phase.predictedGoodput;
            report.plannedGoodput = phase.plannedGoodput;
            report.measuredGoodput = phase.measuredGoodput;
            report.steady = phase.steady;
            report.windowStart = window.from;
            report.windowEnd = window.to;
        }
    }
    for (const NodeIndex node : receivers)
    {
        ReceiverReport& receiver = report.receivers.emplace_back();
        receiver.node = node;
        receiver.goodput = goodputs[node];
        if (const auto found = m_receivers.find(node); found != m_receivers.end())
        {
            receiver.meanDelay =
                found->second.delaySum / std::max<uint64_t>(1, found->second.delays);
            receiver.maxDelay = found->second.maxDelay;
        }
        receiver.cutOff =
            std::any_of(report.phases.begin(), report.phases.end(), [&](const auto& phase) {
                return std::find(phase.cutOff.begin(), phase.cutOff.end(), node) !=
                       phase.cutOff.end();
            });
    }
    report.timeline = GetTimeline(std::max(end, lastDecode));
    return report;
}

} // namespace ns3::cflow::detail
