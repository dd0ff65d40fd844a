// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_MONITOR_H
#define CFLOW_DETAIL_SESSION_MONITOR_H

#include "delay-histogram.h"
#include "phase-record.h"

#include <deque>

namespace ns3::cflow::detail
{

/**
 * Turns the times at which one session's generations were released and decoded into rates. It is
 * told no rate and no period, so what it measures cannot lean towards the prediction.
 */
class SessionMonitor
{
  public:
    using Setup = PhaseRecord::Setup;
    using Window = PhaseRecord::Window;

    struct Delays
    {
        double sum = 0;
        double longest = 0;
        uint64_t count = 0;
        DelayHistogram packets{};
    };

    /// The phase before is measured only until `since`, when it was first disturbed.
    void AddPhase(Setup setup, double since);
    /// From now on, what happens belongs to this phase.
    void Enter(size_t phase);

    /// A source starts, or has data again.
    void OnBusy();
    void OnRelease(uint32_t generation, uint64_t bytes);
    /// A symbol leaves by itself, and then arrives.
    void OnSingle(uint32_t generation, uint32_t slot, uint64_t bytes);
    void OnSingleArrival(NodeIndex receiver, uint32_t generation, uint32_t slot);
    void OnPacketDelay(NodeIndex receiver, double seconds);
    void OnSent(uint32_t hop);
    void OnDecode(NodeIndex receiver, uint32_t generation, uint64_t bytes);
    /// A symbol is decoded ahead of the rest of its generation.
    void OnPart(NodeIndex receiver, uint64_t bytes);
    void OnLoss(NodeIndex receiver, uint64_t bytes);

    /// `end` is the present, or when the sources fell idle.
    Window Measure(size_t phase, double end) const;
    /// The plain means of a phase, steady or not.
    Window Average(size_t phase, double end) const;
    const PhaseRecord& GetPhase(size_t phase) const;
    std::vector<GoodputSample> GetTimeline(double end) const;
    Delays GetDelays(NodeIndex receiver) const;
    std::optional<double> GetFirstRelease() const;
    double GetLastDecode() const;

  private:
    /// Keeps the time of the generations up to this one, if they are new.
    void NoteRelease(uint32_t generation, std::optional<double> time);
    void NoteDelay(NodeIndex receiver, double since);

    std::deque<PhaseRecord> m_phases;
    size_t m_current = 0;
    std::optional<double> m_firstRelease;
    double m_lastDecode = 0;
    /// Times, for the generations before m_released that left whole.
    std::deque<std::optional<double>> m_releases;
    std::map<std::pair<uint32_t, uint32_t>, double> m_singles; ///< By generation and slot.
    uint32_t m_released = 0;
    std::map<NodeIndex, Delays> m_delays;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_MONITOR_H
