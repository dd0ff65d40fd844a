// SPDX-License-Identifier: GPL-2.0-or-later

#include "plan.h"

#include "model/codes/adaptive/feedback-paths.h"
#include "model/network/options.h"
#include "model/network/text.h"
#include "model/node/records.h"
#include "model/node/wire.h"
#include "model/routing/graph.h"
#include "timing.h"

#include "ns3/cflow-error.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

constexpr uint32_t LARGEST_PLANNED_GENERATION = 8192;
/// Repairs and answers come at random, and a link that is always full would never catch up.
constexpr double ADAPTIVE_HEADROOM = 0.992;

Scenario
Settle(Scenario scenario, double share)
{
    CheckOptions(scenario.solve, scenario.run);
    RunOptions& run = scenario.run;
    if (scenario.sessions.size() > UINT16_MAX)
    {
        throw Error(Text("a run has at most ", UINT16_MAX, " sessions."));
    }
    bool lossy = false;
    for (LinkIndex index = 0; index < scenario.network.GetLinks().size(); ++index)
    {
        Link link = scenario.network.GetLinks()[index];
        lossy = lossy || link.loss > 0 || link.backwardLoss > 0.0;
        link.capacity *= share;
        if (link.backwardCapacity)
        {
            *link.backwardCapacity *= share;
        }
        scenario.network.SetLink(index, link);
    }
    if (share < 1)
    {
        scenario.notices.push_back(
            Text("Capacities are the ", 100 * share, "% of each link that cflow may use."));
    }
    auto& events = scenario.events;
    for (Event& event : events)
    {
        if (!(event.time >= 0 && event.time <= 1e6))
        {
            throw Error(Text("an event's time is ", event.time, " s; it must be from 0 to 1e6."));
        }
        event.capacity *= share;
    }
    std::stable_sort(events.begin(), events.end(), [](const Event& a, const Event& b) {
        return a.time < b.time;
    });
    if (run.codes == Codes::PLANNED && !scenario.events.empty())
    {
        throw Error("planned codes cannot follow events, since they cannot make up for what is "
                    "lost at a change. Use --codes=adaptive.");
    }
    if (run.codes == Codes::AUTO)
    {
        run.codes = lossy || !scenario.events.empty() ? Codes::ADAPTIVE : Codes::PLANNED;
    }
    if (run.tolerance == 0)
    {
        run.tolerance = run.codes == Codes::ADAPTIVE ? 0.1 : 0.01;
    }
    return scenario;
}

/// An epoch with its hops' ends, and for adaptive codes the sessions' layouts.
Epoch
Outline(const Plan& plan, const Phase& phase)
{
    const RunOptions& run = plan.scenario.run;
    Epoch epoch;
    epoch.start = plan.epochs.empty() ? 0 : phase.time + run.controlDelay;
    for (size_t id = 0; id < phase.sessions.size(); ++id)
    {
        SessionPlan& session = epoch.sessions.emplace_back();
        session.id = id;
        session.epoch = plan.epochs.size();
        session.layout = {run.symbolSize, std::vector(phase.sessions[id].sources.size(), 1U)};
        if (plan.IsAdaptive())
        {
            const bool stated = run.generationSize > 0;
            const uint32_t size = stated ? run.generationSize : USUAL_ADAPTIVE_GENERATION;
            session.layout.symbols = DivideGeneration(phase.sessions[id], size, stated);
        }
        if (phase.routing.sessions[id].hops.size() > UINT16_MAX)
        {
            throw Error(Text("the routing is too large to simulate: session ",
                             id,
                             " has ",
                             phase.routing.sessions[id].hops.size(),
                             " hops, and the limit is ",
                             UINT16_MAX,
                             "."));
        }
        for (const Hop& hop : phase.routing.sessions[id].hops)
        {
            HopPlan& planned = session.hops.emplace_back();
            planned.tail = phase.network.GetTail(hop.arcs.front());
            planned.head = phase.network.GetHead(hop.arcs.back());
        }
    }
    return epoch;
}

void
ScheduleSessions(const Plan& plan, const Phase& phase, Epoch& epoch)
{
    epoch.loads = PlanFeedback(plan, phase, epoch);
    const auto budgets = ShareOut(phase.network, phase.routing, epoch.loads);
    for (SessionPlan& session : epoch.sessions)
    {
        const SessionRouting& routing = phase.routing.sessions[session.id];
        if (routing.rate == 0)
        {
            continue;
        }
        const HopGraph graph(phase.network,
                             phase.sessions[session.id],
                             routing,
                             budgets[session.id]);
        session.schedule = MakeSchedule(graph, session.layout.symbols);
        session.period = 8.0 * session.layout.GetSize() * plan.GetWireBytes(session.id) /
                         (routing.rate * session.schedule->efficiency * ADAPTIVE_HEADROOM);
        for (size_t hop = 0; hop < session.hops.size(); ++hop)
        {
            session.hops[hop].packets = session.schedule->packets[hop];
        }
    }
}

void
CountPlannedPackets(const Plan& plan, SessionPlan& session)
{
    if (session.code.rate == 0)
    {
        return;
    }
    session.layout.symbols = session.code.sourceSymbols;
    session.period =
        8.0 * session.layout.GetSize() * plan.GetWireBytes(session.id) / session.code.rate;
    for (const NodeCode& node : session.code.nodes)
    {
        for (const PlannedPacket& packet : node.rows)
        {
            ++session.hops[packet.hop].packets;
        }
    }
}

/// Lays the hops on their arcs, divides shared links, and lets the hops fill their devices.
void
SetRates(const Plan& plan, const Phase& phase, Epoch& epoch)
{
    const auto feedback = epoch.loads;
    std::map<ArcIndex, std::pair<double, int>> data; // the rate, and how many hops send it
    for (SessionPlan& session : epoch.sessions)
    {
        for (size_t index = 0; index < session.hops.size(); ++index)
        {
            HopPlan& hop = session.hops[index];
            const auto& arcs = phase.routing.sessions[session.id].hops[index].arcs;
            const auto expansions = GetExpansions(phase.network, arcs);
            const double rate = hop.packets * 8 * plan.GetWireBytes(session.id) / session.period;
            for (size_t i = 0; i < arcs.size() && hop.packets > 0; ++i)
            {
                hop.out.push_back({arcs[i], rate * expansions[i]});
                epoch.loads[arcs[i]] += hop.out.back().rate;
                data[arcs[i]].first += hop.out.back().rate;
                ++data[arcs[i]].second;
            }
        }
    }
    for (const auto& [arc, load] : epoch.loads)
    {
        const auto opposite = epoch.loads.find(OppositeArc(arc));
        const bool split =
            phase.network.GetLinkModel() == LinkModel::SHARED && opposite != epoch.loads.end();
        epoch.rates[arc] =
            phase.network.GetCapacity(arc) * (split ? load / (load + opposite->second) : 1);
    }
    // Where a rate is an allotment, and not all that the links allow, overload must not lift it.
    const Scenario& scenario = plan.scenario;
    const bool policed = scenario.run.offeredLoad > 1 &&
                         (scenario.sessions.size() > 1 || !phase.routing.proven ||
                          (!scenario.events.empty() && scenario.run.replan != Replan::REOPTIMIZE));
    for (SessionPlan& session : epoch.sessions)
    {
        for (HopPlan& hop : session.hops)
        {
            // No faster than its slowest arc, since routers do not push back.
            double fill = policed ? 1 : std::numeric_limits<double>::infinity();
            for (const Leg& leg : hop.out)
            {
                const double taken = feedback.count(leg.arc) > 0 ? feedback.at(leg.arc) : 0;
                fill = std::min(fill, (epoch.rates[leg.arc] - taken) / data[leg.arc].first);
            }
            for (Leg& leg : hop.out)
            {
                leg.rate *= fill;
                leg.alone = !policed && hop.out.size() == 1 && data[leg.arc].second == 1 &&
                            plan.capacityShare == 1;
            }
        }
    }
}

void
AssignRoles(const Phase& phase, SessionPlan& session)
{
    const Session& members = phase.sessions[session.id];
    for (uint32_t i = 0; i < members.sources.size(); ++i)
    {
        session.roles[members.sources[i]].source = i;
    }
    for (uint32_t i = 0; i < members.receivers.size(); ++i)
    {
        session.roles[members.receivers[i]].receiver = i;
    }
    for (uint32_t index = 0; index < session.hops.size(); ++index)
    {
        const HopPlan& hop = session.hops[index];
        if (hop.out.empty())
        {
            continue;
        }
        session.roles[hop.tail].out.push_back(index);
        session.roles[hop.head].in.push_back(index);
        for (const bool feedback : {false, true})
        {
            const auto& legs = feedback ? hop.back : hop.out;
            for (size_t i = 1; i < legs.size(); ++i)
            {
                session.roles[phase.network.GetTail(legs[i].arc)].transits.push_back(
                    {index, feedback, legs[i]});
            }
        }
    }
}

} // namespace

Plan::Plan(Scenario asked, double share, const Ptr<UniformRandomVariable>& random)
    : scenario(Settle(std::move(asked), share)),
      capacityShare(share),
      phases(SolvePhases(scenario))
{
    for (const Phase& phase : phases)
    {
        Epoch& epoch = epochs.emplace_back(Outline(*this, phase));
        if (IsAdaptive())
        {
            ScheduleSessions(*this, phase, epoch);
        }
        else
        {
            Redraw(random);
            for (SessionPlan& session : epoch.sessions)
            {
                CountPlannedPackets(*this, session);
            }
        }
        SetRates(*this, phase, epoch);
        for (SessionPlan& session : epoch.sessions)
        {
            if (session.period > 0)
            {
                AssignRoles(phase, session);
                PlanTiming(*this, phase.network, epoch, session);
            }
            if (session.schedule)
            {
                PlanTrees(phase, session);
            }
        }
    }
}

void
Plan::Redraw(const Ptr<UniformRandomVariable>& random)
{
    if (IsAdaptive())
    {
        return;
    }
    const uint32_t stated = scenario.run.generationSize;
    CodePlan code = AssignCodes(scenario.network,
                                scenario.sessions,
                                phases.front().routing,
                                random,
                                stated > 0 ? stated : LARGEST_PLANNED_GENERATION);
    for (SessionPlan& session : epochs.front().sessions)
    {
        session.code = std::move(code.sessions[session.id]);
    }
}

bool
Plan::IsAdaptive() const
{
    return scenario.run.codes == Codes::ADAPTIVE;
}

uint32_t
Plan::GetPayloadBytes() const
{
    return scenario.run.symbolSize - RECORD_HEADER_SIZE;
}

uint32_t
Plan::GetPacketBytes(size_t session) const
{
    const uint32_t vector =
        ADAPTIVE_PREFIX_SIZE + epochs.front().sessions[session].layout.GetSize();
    return HEADER_SIZE + (IsAdaptive() ? vector : 0) + scenario.run.symbolSize;
}

uint32_t
Plan::GetWireBytes(size_t session) const
{
    return GetPacketBytes(session) + GetTransportOverhead(scenario.run.transport);
}

double
Plan::ToGoodput(size_t session, double rate) const
{
    return rate * GetPayloadBytes() / GetWireBytes(session);
}

double
Plan::GetPlannedGoodput(size_t epoch, size_t session) const
{
    const SessionPlan& plan = epochs[epoch].sessions[session];
    return plan.period > 0 ? 8.0 * plan.layout.GetSize() * GetPayloadBytes() / plan.period : 0;
}

std::set<LinkIndex>
Plan::GetLinksInUse() const
{
    std::set<LinkIndex> links;
    for (const Epoch& epoch : epochs)
    {
        for (const auto& [arc, load] : epoch.loads)
        {
            links.insert(LinkOf(arc));
        }
    }
    return links;
}

} // namespace ns3::cflow::detail
