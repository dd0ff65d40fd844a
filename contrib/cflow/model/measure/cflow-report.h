// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_REPORT_H
#define CFLOW_REPORT_H

#include "ns3/cflow-code-plan.h"
#include "ns3/cflow-routing.h"
#include "ns3/cflow-scenario.h"

#include <iosfwd>
#include <map>

namespace ns3::cflow
{

/// Whether packets did what was predicted.
enum class Verdict
{
    PASSED,       ///< Each session's last phase was judged, or its finite data arrived whole.
    FAILED,       ///< See Report::failures.
    INCONCLUSIVE, ///< Nothing failed, but not enough was seen. See Report::doubts.
};

/// Writes "passed", "failed" or "inconclusive".
std::ostream& operator<<(std::ostream& os, Verdict verdict);

/// How long packets took from being offered to their delivery in order, in seconds.
struct DelayDistribution
{
    double mean = 0; ///< Over all packets.
    /// 101 delays: so many percent of the packets took no longer. The last is the longest.
    std::vector<double> percentiles{};
};

/// What one receiver decoded. Rates are in bit/s and times in seconds.
struct ReceiverReport
{
    NodeIndex node = 0;             ///< The receiver.
    double goodput = 0;             ///< Decoded and verified payload, in the session's window.
    uint64_t deliveredBytes = 0;    ///< Verified and handed over in order, during the whole run.
    uint64_t corruptBytes = 0;      ///< Decoded, but not what was sent.
    uint64_t missedBytes = 0;       ///< Passed over: generations lost, or sent while cut off.
    double meanDelay = 0;           ///< From a generation's release at the source to its decoding.
    double maxDelay = 0;            ///< The longest such delay.
    bool cutOff = false;            ///< Whether an event left it without a route at some time.
    std::optional<double> finished; ///< When a finite transfer was complete here.
    double goodputError = 0;        ///< By how much `goodput` may be off.
    /// Payload that the session took on while this was a member: delivered, in flight or lost.
    uint64_t offeredBytes = 0;
    uint64_t inFlightBytes = 0;                     ///< Still at a source, or on the way.
    uint64_t lostBytes = 0;                         ///< Missed, or decoded wrongly.
    std::optional<DelayDistribution> packetDelay{}; ///< Of users' packets, if any came.
    /// When a file would be complete here by the quickest flow, on the same clock as `finished`.
    std::optional<double> predictedFinish{};
};

/// A session between two events. A run without events has one phase.
struct PhaseReport
{
    double start = 0;                   ///< The events' time, or the start of the run.
    double end = 0;                     ///< The next events' time, or the end of the run.
    double optimalRate = 0;             ///< Of the routing in force, on the wire; 0 while off.
    double predictedGoodput = 0;        ///< `optimalRate` without the headers.
    double plannedGoodput = 0;          ///< That, after whole packets and room for feedback.
    double measuredGoodput = 0;         ///< The slowest connected receiver's.
    bool steady = false;                ///< Whether it lasted long enough to judge the rate.
    std::optional<double> recoveryTime; ///< From `start` to 90% of the planned rate, if reached.
    std::vector<NodeIndex> cutOff;      ///< Receivers without a route.
    double goodputError = 0;            ///< By how much `measuredGoodput` may be off.
    Codes codes = Codes::PLANNED;       ///< Adaptive for any scheme that repairs.
};

/// A point of goodput over time.
struct GoodputSample
{
    double time = 0;    ///< The end of the interval that began at the sample before.
    double goodput = 0; ///< The mean over the receivers connected in that interval.
};

/// Predicted and measured for one session. The rates are those of its first phase with a rate.
struct SessionReport
{
    double optimalRate = 0;      ///< The LP's value, on the wire.
    double predictedGoodput = 0; ///< `optimalRate` less headers, and channels' airtime.
    double plannedGoodput = 0;   ///< That, after whole packets and room for feedback.
    double measuredGoodput = 0;  ///< The slowest receiver's, in steady state.
    bool steady = false;         ///< If not, the goodput is the mean of the whole phase.
    double windowStart = 0;      ///< When the measurement began.
    double windowEnd = 0;        ///< When it ended.

    uint32_t generationSize = 0;        ///< Symbols coded together.
    std::vector<NodeIndex> codingNodes; ///< Those that sent a combination of several packets.
    uint64_t sentPackets = 0;           ///< Coded packets, counted once per hop.
    uint64_t repairPackets = 0;         ///< Those of them that made up for a loss or a low rank.
    uint64_t nonInnovativePackets = 0;  ///< Received, without raising the rank.
    uint64_t feedbackPackets = 0;       ///< Counted once per hop.
    /// For a finite transfer: bytes on all wires, over what the LP's routing needs for it, less 1.
    std::optional<double> overhead;

    std::vector<ReceiverReport> receivers;   ///< Those that joined later come last.
    std::vector<PhaseReport> phases;         ///< In order of time.
    std::vector<GoodputSample> timeline;     ///< A few hundred points at most.
    double goodputError = 0;                 ///< By how much `measuredGoodput` may be off.
    Verdict verdict = Verdict::INCONCLUSIVE; ///< Of this session alone.
    bool complete = false;                   ///< Whether its file or packets have all arrived.
    /// If it was too short: an estimate of the time until which the sources need to send.
    std::optional<double> neededDuration{};
    std::optional<uint64_t> offeredPackets{}; ///< With users' packets: how many the sources took.
};

/// One direction of a link, from its devices' own traces. Other traffic counts too.
struct ArcReport
{
    ArcIndex arc = 0;      ///< The direction.
    double deviceRate = 0; ///< The sending device's DataRate at the end of the run.
    double load = 0;       ///< The rate sent while goodput was measured.
    uint64_t bytes = 0;    ///< Sent during the whole run, with all headers.
    uint64_t packets = 0;  ///< Sent during the whole run.
    uint64_t lost = 0;     ///< Packets dropped by the far device's error model.
    uint64_t overflow =
        0; ///< Packets dropped by the device's queue, queue disc or traffic control.
    uint64_t otherBytes = 0; ///< Those of `bytes` that were other traffic.
};

/// A broadcast channel, from its devices' own traces. Other traffic counts too.
struct ChannelReport
{
    /// One of its nodes.
    struct Sender
    {
        NodeIndex node = 0;  ///< The node.
        uint64_t frames = 0; ///< Sent during the whole run.
        double airtime = 0; ///< The share of the time for which it sent while goodput was measured.
    };

    std::vector<Sender> senders{}; ///< Those that sent something.
    uint64_t frames = 0;           ///< Sent during the whole run.
    uint64_t collided = 0;         ///< Those of them that were on the air together with another.
    /// Their share of all frames' airtime, while goodput was measured.
    double collidedShare = 0;
};

/// The outcome of a simulation, beside what was asked and predicted.
struct Report
{
    Scenario scenario;                        ///< What was run; `run.codes` is never AUTO here.
    Routing routing;                          ///< The routing at the start.
    CodePlan code;                            ///< The planned code at the start, if there is one.
    uint32_t payloadBytes = 0;                ///< In one packet.
    uint32_t wireBytes = 0;                   ///< One packet with every header.
    double duration = 0;                      ///< Simulated seconds.
    std::vector<SessionReport> sessions;      ///< In the order asked.
    std::vector<ArcReport> arcs;              ///< Those that carried something, ascending.
    std::map<std::string, uint64_t> drops;    ///< Packets that the applications dropped, by reason.
    std::vector<std::string> failures;        ///< Why the run failed, if it did.
    Verdict verdict = Verdict::INCONCLUSIVE;  ///< The worst of the sessions'.
    std::vector<std::string> doubts{};        ///< Why sessions are inconclusive.
    std::vector<std::string> hindrances{};    ///< The links that held the rates down, and how.
    std::vector<double> backgroundGoodputs{}; ///< Of the scenario's background flows, in order.
    std::vector<ChannelReport> channels{};    ///< By ChannelIndex.
};

} // namespace ns3::cflow

#endif // CFLOW_REPORT_H
