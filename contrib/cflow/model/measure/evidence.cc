// SPDX-License-Identifier: GPL-2.0-or-later

#include "evidence.h"

#include <algorithm>

namespace ns3::cflow::detail
{

namespace
{

PhaseReport
SummarizePhase(const Evidence& evidence, size_t index, const SessionMonitor::Window& window)
{
    const Prediction& prediction = evidence.predictions[index];
    PhaseReport phase = prediction.report;
    const bool last = index + 1 == evidence.predictions.size();
    phase.end = last ? evidence.now : evidence.predictions[index + 1].report.start;
    phase.measuredGoodput = window.slowest.rate;
    phase.goodputError = window.slowest.error;
    phase.steady = window.steady;
    if (const auto risen =
            evidence.monitor.GetPhase(index).FindRise(0.9 * phase.plannedGoodput * prediction.load,
                                                      prediction.period))
    {
        const double since = std::max(phase.start, evidence.monitor.GetFirstRelease().value_or(0));
        phase.recoveryTime = std::max(0.0, *risen - since);
    }
    return phase;
}

ReceiverReport
SummarizeReceiver(const Evidence& evidence,
                  const Evidence::Receiver& receiver,
                  const RateEstimate& goodput)
{
    const Sink::Account& account = receiver.account;
    const auto delays = evidence.monitor.GetDelays(receiver.node);
    const auto isCutOff = [&](const Prediction& prediction) {
        const auto& cutOff = prediction.report.cutOff;
        return std::find(cutOff.begin(), cutOff.end(), receiver.node) != cutOff.end();
    };
    return {receiver.node,
            goodput.rate,
            account.delivered,
            account.corrupt,
            account.missed,
            delays.sum / std::max<uint64_t>(1, delays.count),
            delays.longest,
            std::any_of(evidence.predictions.begin(), evidence.predictions.end(), isCutOff),
            account.finished,
            goodput.error,
            account.offered,
            account.inFlight,
            account.lost,
            delays.packets.Summarize()};
}

} // namespace

SessionReport
Summarize(const Evidence& evidence)
{
    SessionReport report;
    std::map<NodeIndex, RateEstimate> goodputs;
    const double lastDecode = evidence.monitor.GetLastDecode();
    for (size_t index = 0; index < evidence.windows.size(); ++index)
    {
        auto window = evidence.windows[index];
        if (!window.steady && lastDecode > evidence.end) // a short transfer counts until it is over
        {
            window = evidence.monitor.Average(index, lastDecode);
        }
        const PhaseReport& phase =
            report.phases.emplace_back(SummarizePhase(evidence, index, window));
        const bool sent = window.to > window.from;
        if (sent)
        {
            goodputs.insert(window.goodputs.begin(), window.goodputs.end());
        }
        // The session's own figures are those of the first phase in which it sends.
        if (phase.optimalRate > 0 &&
            (report.optimalRate == 0 || (sent && report.windowEnd == report.windowStart)))
        {
            report.optimalRate = phase.optimalRate;
            report.predictedGoodput = phase.predictedGoodput;
            report.plannedGoodput = phase.plannedGoodput;
            report.measuredGoodput = phase.measuredGoodput;
            report.goodputError = phase.goodputError;
            report.steady = phase.steady;
            report.windowStart = window.from;
            report.windowEnd = window.to;
        }
    }
    for (const Evidence::Receiver& receiver : evidence.receivers)
    {
        report.receivers.push_back(SummarizeReceiver(evidence, receiver, goodputs[receiver.node]));
    }
    report.timeline = evidence.monitor.GetTimeline(std::max(evidence.end, lastDecode));
    return report;
}

} // namespace ns3::cflow::detail
