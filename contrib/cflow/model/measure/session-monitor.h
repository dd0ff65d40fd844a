// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_MONITOR_H
#define CFLOW_DETAIL_SESSION_MONITOR_H

#include "delay-histogram.h"
#include "rate-estimate.h"

#include <deque>
#include <limits>

namespace ns3::cflow::detail
{

/**
 * Turns the times at which one session's generations were released and decoded into rates. It is
 * told no rate and no period, so what it measures cannot lean towards the prediction.
 */
class SessionMonitor
{
  public:
    /// What it knows of a phase beforehand.
    struct Setup
    {
        double start = 0; ///< When the nodes take up its routing.
        std::vector<NodeIndex> receivers{};
        uint32_t generationSize = 1;
        double generationBytes = 0; ///< The payload of a full one.
        bool repairs = false;
        bool overloaded = false; ///< Whether sources offer more than is planned.
        double tolerance = 0;
        std::vector<double> hopPackets{}; ///< In a generation, by hop; if OnSent() is called.
        double coarsest = 0.025; ///< No rate with a larger relative error counts as steady.
    };

    /// What was measured in a phase.
    struct Window
    {
        double start = 0; ///< Since when the sources sent under its routing.
        double from = 0;  ///< Where it is not steady, `start`, and the rates are plain means.
        double to = 0;
        bool opened = false;  ///< Whether every receiver has decoded.
        bool steady = false;  ///< Whether the rates are good enough to be judged.
        bool precise = false; ///< Whether a longer run would add little.
        double needed = 0;    ///< An estimate of the time at which it is steady.
        double done = 0;      ///< And of how much has passed of the time until it is precise.
        std::map<NodeIndex, RateEstimate> goodputs{};
        std::map<NodeIndex, double> bytes{}; ///< Decoded from `start` to `to`.
        RateEstimate slowest{};
        double fill = 1; ///< The share of the generations' room that held payload.
        /// If the sources ran out of data at times: the rate that they released.
        std::optional<double> offered{};
    };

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
    void OnLoss(NodeIndex receiver, uint64_t bytes);

    /// `end` is the present, or when the sources fell idle.
    Window Measure(size_t phase, double end) const;
    /// The plain means of a phase, steady or not.
    Window Average(size_t phase, double end) const;
    /// The most generations that a window needs.
    double GetMostGenerations(size_t phase) const;
    /// When every receiver first held `rate` for a while, in periods of this length.
    std::optional<double> FindRise(size_t phase, double rate, double period) const;
    std::vector<GoodputSample> GetTimeline(double end) const;
    Delays GetDelays(NodeIndex receiver) const;
    std::optional<double> GetFirstRelease() const;
    double GetLastDecode() const;

  private:
    struct Receiver
    {
        ByteSeries decoded;
        ByteSeries lost;
    };

    struct Phase
    {
        Setup setup;
        double end = std::numeric_limits<double>::infinity();
        double lastRest = 0;
        uint32_t next = 0;        ///< The generation after those that it has released.
        ByteSeries generations{}; ///< One for each, or for each symbol that leaves by itself.
        ByteSeries released{};
        ByteSeries singles{};           ///< The part of that which did.
        std::vector<ByteSeries> hops{}; ///< One for each packet.
        std::map<NodeIndex, Receiver> receivers{};
    };

    /// Keeps the time of the generations up to this one, if they are new.
    void NoteRelease(uint32_t generation, std::optional<double> time);
    void NoteDelay(NodeIndex receiver, double since);
    /// Sets a window's rates to their slopes. @return the largest relative error
    static double Fit(const Phase& phase, bool ripe, Window& window);

    std::deque<Phase> m_phases;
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
