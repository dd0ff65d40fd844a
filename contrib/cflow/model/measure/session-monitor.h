// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_MONITOR_H
#define CFLOW_DETAIL_SESSION_MONITOR_H

#include "byte-series.h"
#include "model/control/plan.h"

#include "ns3/cflow-report.h"

#include <deque>

namespace ns3::cflow::detail
{

/// Turns the times at which one session's generations were released and decoded into rates.
class SessionMonitor
{
  public:
    /// The steady state of one phase.
    struct Window
    {
        double from = 0;
        double to = 0;
        bool steady = false;
        double done = 0; ///< An estimate of how much of the time needed has passed.
        std::map<NodeIndex, double> goodputs{};
        double slowest = 0;
    };

    SessionMonitor(const Plan& plan, size_t session);

    void BeginEpoch(size_t epoch);
    void OnRelease(uint32_t generation);
    void OnDecode(NodeIndex receiver, uint32_t generation, uint64_t bytes);

    /// `end` is the present, or when the sources fell idle.
    Window Measure(size_t epoch, double end) const;

    /// When a generation was last decoded or an epoch began.
    double GetLastNews() const;

    /// The rates, delays, phases and timeline, for these receivers. The counts are left at 0.
    SessionReport Summarize(const std::vector<NodeIndex>& receivers, double end, double now) const;

  private:
    struct Receiver
    {
        std::vector<ByteSeries> epochs;
        double lastDecode = 0;
        double delaySum = 0;
        double maxDelay = 0;
        uint64_t delays = 0;
    };

    const ByteSeries& GetSeries(NodeIndex receiver, size_t epoch) const;
    /// Sets a window's rates. @return the largest roughness
    double Fit(size_t epoch, Window& window, bool wholeRun) const;
    double GetPeriod(size_t epoch) const;
    double GetPhaseEnd(size_t epoch, double end) const;
    PhaseReport SummarizePhase(size_t epoch, const Window& window, double now) const;
    std::vector<GoodputSample> GetTimeline(double end) const;

    const Plan& m_plan;
    size_t m_session;
    size_t m_epoch = 0;
    std::optional<double> m_firstRelease;
    double m_lastNews = 0;
    std::deque<double> m_releases; ///< Times, for the generations before m_released.
    uint32_t m_released = 0;
    std::map<NodeIndex, Receiver> m_receivers;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_MONITOR_H
