// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EVIDENCE_H
#define CFLOW_DETAIL_EVIDENCE_H

#include "model/node/sink.h"
#include "session-monitor.h"

namespace ns3::cflow::detail
{

/// What a session sends.
enum class Traffic
{
    TEST_DATA,
    FILE,
    OWN_DATA,
};

/// What the plan says of one session in one phase.
struct Prediction
{
    PhaseReport report;       ///< Its start, its three rates, its codes and who is cut off.
    double load = 1;          ///< The share of the planned rate that the sources offer, up to 1.
    double period = 0;        ///< Between two generations at that load.
    double depth = 0;         ///< The most seconds that data can be under way in a sound run.
    double tolerance = 0;     ///< Below the plan.
    double allowance = 0;     ///< Below the prediction.
    bool unannounced = false; ///< Whether links are down that no event declared.
};

/// What was measured of a session, beside what was predicted.
struct Evidence
{
    struct Receiver
    {
        NodeIndex node;
        bool throughout; ///< Whether it was a receiver from the start, and never left.
        Sink::Account account;
    };

    Traffic traffic;
    const SessionMonitor& monitor;
    const std::vector<Prediction>& predictions; ///< By phase, as is the next.
    std::vector<SessionMonitor::Window> windows;
    std::vector<Receiver> receivers;
    const ByteSeries& accepted; ///< Of users' packets.
    double end;                 ///< The present, or when the sources fell idle.
    double stopped;             ///< The present, or when they were stopped.
    double now;
};

/// The rates, accounts, delays, phases and timeline. It leaves the counts of packets and the
/// verdict.
SessionReport Summarize(const Evidence& evidence);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EVIDENCE_H
