// SPDX-License-Identifier: GPL-2.0-or-later

#include "reporting.h"

#include "model/codes/planned/planned-scheme.h"
#include "model/measure/hindrances.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "model/routing/flows/quickest-flow.h"

#include "ns3/data-rate.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// Events at the very start change the receivers. What is by receiver follows the scenario's order.
template <typename Item>
void
Align(std::vector<Item>& items, const Session& routed, const Session& stated)
{
    if (items.empty() || routed.receivers == stated.receivers)
    {
        return;
    }
    std::vector<Item> aligned;
    for (const NodeIndex node : stated.receivers)
    {
        const size_t at = std::find(routed.receivers.begin(), routed.receivers.end(), node) -
                          routed.receivers.begin();
        aligned.push_back(at < routed.receivers.size() ? items[at] : Item());
    }
    items = std::move(aligned);
}

void
AddPlan(const RunState& state, Report& report)
{
    const Epoch& first = state.first;
    report.scenario = state.planner.GetScenario();
    RunOptions& run = report.scenario.run;
    run.codes = first.scheme->Repairs() ? Codes::ADAPTIVE : Codes::PLANNED;
    run.tolerance = GetTolerance(run, first.planned);
    report.routing = first.GetOptimum();
    if (first.planned)
    {
        report.code = DynamicCast<PlannedScheme>(first.scheme)->GetCode();
    }
    for (size_t id = 0; id < first.sessions.size(); ++id)
    {
        Align(report.routing.sessions[id].flows, first.sessions[id], report.scenario.sessions[id]);
        if (first.planned)
        {
            Align(report.code.sessions[id].decoders,
                  first.sessions[id],
                  report.scenario.sessions[id]);
        }
    }
    report.payloadBytes = run.symbolSize - RECORD_HEADER_SIZE;
    report.wireBytes = first.plans[0].wireBytes;
}

void
CountPackets(const RunState& state, size_t id, SessionReport& report)
{
    double wireBytes = 0;
    for (const auto& [node, agent] : state.deployment.GetAgents())
    {
        const Counters counters = agent->GetCounters(id);
        report.sentPackets += counters.sent;
        report.repairPackets += counters.repairs;
        report.nonInnovativePackets += counters.nonInnovative;
        report.feedbackPackets += counters.feedback;
        wireBytes += counters.wireBytes;
        if (counters.combined > 0)
        {
            report.codingNodes.push_back(node);
        }
    }
    const SessionEnds& ends = state.sessions[id].GetEnds();
    const SessionPlan& plan = state.first.plans[id];
    report.generationSize = (plan.period > 0 ? plan.layout : ends.data.GetLayout()).GetSize();
    const SessionRouting& routing = state.first.routing.sessions[id];
    if (ends.payload.traffic == Traffic::FILE && ends.data.GetOffered() > 0 && routing.rate > 0)
    {
        double needed = 0;
        for (const auto& [arc, rate] : routing.arcs)
        {
            needed += ends.data.GetOffered() * rate / routing.rate;
        }
        for (const BroadcastRate& broadcast : routing.broadcasts)
        {
            needed += ends.data.GetOffered() * broadcast.rate / routing.rate;
        }
        report.overhead = wireBytes / needed - 1;
    }
}

/// Says how many packets were offered, or when a file would arrive at best.
void
AddData(const RunState& state, size_t id, SessionReport& report)
{
    const SessionEnds& ends = state.sessions[id].GetEnds();
    if (ends.payload.traffic == Traffic::OWN_DATA)
    {
        report.offeredPackets = ends.data.GetOfferedPackets();
    }
    const SessionPlan& plan = state.first.plans[id];
    const auto start = ends.monitor.GetFirstRelease();
    if (ends.payload.traffic != Traffic::FILE || plan.period == 0 || !start)
    {
        return;
    }
    const double payload = plan.layout.symbolSize - RECORD_HEADER_SIZE;
    const double bytes = std::max<double>(1, ends.data.GetOffered());
    const double packetBits = 8 * (plan.wireBytes - std::max(0.0, payload - bytes));
    const Session& session = state.first.sessions[id];
    const double packets = std::ceil(bytes / payload);
    for (ReceiverReport& receiver : report.receivers)
    {
        const double time =
            GetQuickestTime(state.first.network, session, receiver.node, packets, packetBits);
        if (std::count(session.receivers.begin(), session.receivers.end(), receiver.node) > 0)
        {
            // Other sessions, or a strategy without coding, may leave less than the links have.
            const double sending = (packets - 1) * packetBits / report.optimalRate;
            receiver.predictedFinish = *start + std::max(time, sending);
        }
    }
}

void
AddSessions(const RunState& state, Report& report)
{
    bool judged = false;
    for (size_t id = 0; id < state.sessions.size(); ++id)
    {
        const Evidence evidence = state.sessions[id].GetEvidence(report.duration);
        const Judgement judgement = Judge(evidence, report.scenario.network);
        SessionReport& session = report.sessions.emplace_back(Summarize(evidence));
        CountPackets(state, id, session);
        AddData(state, id, session);
        session.verdict = judgement.GetVerdict();
        session.complete = judgement.complete;
        session.neededDuration = judgement.neededDuration;
        for (const std::string& failure : judgement.failures)
        {
            report.failures.push_back(
                (state.sessions.size() > 1 ? Text("session ", id, ": ") : "") + failure);
        }
        // One that the fairness asked for leaves without a rate has nothing to show.
        judged |= !judgement.idle;
        if (!judgement.doubt.empty() && !judgement.idle)
        {
            report.doubts.push_back(Text("session ", id, ": ", judgement.doubt));
        }
    }
    if (!judged)
    {
        report.doubts.emplace_back("no session has a rate.");
    }
    if (const std::string& cause = state.planner.GetShortcoming(); !cause.empty())
    {
        report.doubts.push_back("after a change, no new routing could be made: " + cause);
    }
    report.verdict = !report.failures.empty() ? Verdict::FAILED
                     : report.doubts.empty()  ? Verdict::PASSED
                                              : Verdict::INCONCLUSIVE;
}

void
AddArcs(const RunState& state, Report& report)
{
    const auto measured =
        std::find_if(report.sessions.begin(), report.sessions.end(), [](const auto& session) {
            return session.windowEnd > session.windowStart;
        });
    const bool windowed = measured != report.sessions.end();
    const World& world = state.planner.GetWorld();
    std::vector<ArcEvidence> used;
    for (ArcIndex arc = 0; arc < state.deployment.GetDeviceMap().devices.size(); ++arc)
    {
        const LinkMonitor* monitor = state.deployment.GetMonitor(arc);
        if (monitor == nullptr)
        {
            continue;
        }
        const ArcReport summary =
            monitor->Summarize(windowed ? measured->windowStart : 0,
                               windowed ? measured->windowEnd : report.duration);
        if (summary.packets + summary.overflow > 0)
        {
            report.arcs.push_back(summary);
        }
        if (const auto needed = state.needed.find(arc); needed != state.needed.end())
        {
            // A later routing may have divided the capacity otherwise, which is no hindrance.
            const bool redivided =
                state.first.IsDivided(arc) && report.sessions[0].phases.size() > 1;
            const bool down = world.IsDown(LinkOf(arc), false) || world.IsDown(LinkOf(arc), true);
            used.push_back({summary,
                            redivided ? summary.deviceRate : needed->second,
                            state.deployment.GetEgress(arc)->GetCounts().ownDrops,
                            down});
        }
    }
    report.channels =
        state.deployment.SummarizeChannels(world.GetNetwork(),
                                           windowed ? measured->windowStart : 0,
                                           windowed ? measured->windowEnd : report.duration);
    report.hindrances = FindHindrances(report, used, report.verdict == Verdict::FAILED);
}

/// Says so if the clock's steps change a device's rate noticeably. ns-3.35 rounds down, others not.
void
CheckClock(Report& report)
{
    for (const ArcReport& arc : report.arcs)
    {
        const Time time =
            DataRate(std::max(1.0, arc.deviceRate)).CalculateBytesTxTime(report.wireBytes);
        const double exact = 8 * report.wireBytes / arc.deviceRate * Seconds(1).GetTimeStep();
        if (std::abs(time.GetTimeStep() / exact - 1) > 1e-3 && arc.load > arc.deviceRate / 2)
        {
            report.scenario.notices.push_back(
                "A packet at " + FormatRate(arc.deviceRate) +
                " takes too few steps of the clock to be timed exactly." +
                (Time::GetResolution() < Time::PS ? " Call Time::SetResolution(Time::PS) first."
                                                  : ""));
            return;
        }
    }
}

} // namespace

Report
MakeReport(const RunState& state, double now)
{
    Report report;
    report.duration = now;
    AddPlan(state, report);
    AddSessions(state, report);
    AddArcs(state, report);
    for (const auto& [node, agent] : state.deployment.GetAgents())
    {
        for (const auto& [reason, count] : agent->GetDrops())
        {
            report.drops[Text(reason)] += count;
        }
    }
    CheckClock(report);
    return report;
}

} // namespace ns3::cflow::detail
