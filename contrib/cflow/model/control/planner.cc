// SPDX-License-Identifier: GPL-2.0-or-later

#include "planner.h"

#include "channel-plans.h"
#include "model/codes/planned/planned-scheme.h"
#include "model/network/options.h"
#include "model/network/units.h"
#include "model/routing/check-arguments.h"
#include "model/routing/flows/surviving-routing.h"

#include "ns3/cflow-routing-algorithm.h"
#include "ns3/cflow-solve.h"
#include "ns3/log.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace ns3::cflow::detail
{

NS_LOG_COMPONENT_DEFINE("CflowPlanner");

namespace
{

bool
IsEarlier(const Event& a, const Event& b)
{
    return a.time < b.time;
}

Scenario
Settle(Scenario scenario)
{
    CheckOptions(scenario.solve, scenario.run);
    SettleChannels(scenario);
    if (scenario.sessions.empty() || scenario.sessions.size() > UINT16_MAX)
    {
        throw Error(scenario.sessions.empty()
                        ? "there is no session; name a source and its receivers."
                        : Text("a run has at most ", UINT16_MAX, " sessions."));
    }
    if (scenario.run.replan == Replan::INCREMENTAL && !scenario.solve.routingAlgorithm.empty())
    {
        throw Error("replan incremental is not supported with a routingAlgorithm.");
    }
    if (scenario.run.field != FiniteField::GF256 && scenario.run.codes == Codes::PLANNED)
    {
        throw Error("planned codes need the field gf256. Leave codes at auto for a smaller one.");
    }
    auto& events = scenario.events;
    events.erase(std::remove_if(events.begin(), events.end(), std::mem_fn(&Event::observed)),
                 events.end());
    if (std::any_of(events.begin(), events.end(), [](const Event& event) {
            return std::isnan(event.time);
        }))
    {
        throw Error("an event's time is not a number.");
    }
    std::stable_sort(events.begin(), events.end(), IsEarlier);
    for (const Session& session : scenario.sessions)
    {
        CheckMembers(scenario.network, session);
    }
    return scenario;
}

bool
HasLoss(const Network& network)
{
    const auto& links = network.GetLinks();
    return std::any_of(links.begin(), links.end(), [](const Link& link) {
        return link.loss > 0 || link.backwardLoss > 0.0;
    });
}

/// The smallest data packet. Gaps between frames cost it most, so no session is promised too much.
double
GetPacketBytes(const CodingScheme& scheme, const Scenario& scenario)
{
    uint32_t bytes = UINT32_MAX;
    for (const Session& session : scenario.sessions)
    {
        bytes = std::min(bytes, GetWireBytes(scheme, session, scenario.run));
    }
    return bytes;
}

/// Solves for the sessions that have receivers, from scratch or around what `kept` sends.
Routing
SolveLive(const Phase& phase, const SolveOptions& options, const Routing* kept)
{
    std::vector<size_t> live;
    std::vector<Session> sessions;
    Routing keptLive;
    for (size_t i = 0; i < phase.sessions.size(); ++i)
    {
        if (!phase.sessions[i].receivers.empty())
        {
            live.push_back(i);
            sessions.push_back(phase.sessions[i]);
            keptLive.sessions.push_back(kept != nullptr ? kept->sessions[i] : SessionRouting());
        }
    }
    Routing routing;
    if (!live.empty())
    {
        // A demand that no longer fits gets what does.
        const bool demands = options.routingAlgorithm.empty() &&
                             std::any_of(sessions.begin(), sessions.end(), [](const Session& one) {
                                 return one.demand > 0;
                             });
        routing = kept != nullptr || demands ? Extend(phase.network, sessions, keptLive, options)
                                             : Solve(phase.network, sessions, options);
    }
    std::vector<SessionRouting> all(phase.sessions.size());
    for (size_t i = 0; i < live.size(); ++i)
    {
        all[live[i]] = std::move(routing.sessions[i]);
    }
    routing.sessions = std::move(all);
    return routing;
}

} // namespace

Network
Planner::GetUsableNetwork(const Scenario& scenario, const Circumstances& circumstances)
{
    const auto scheme =
        ChooseScheme(scenario, circumstances.unknownLoss || HasLoss(scenario.network));
    return World(scenario, circumstances.gaps, circumstances.down)
        .GetPhase(0, GetPacketBytes(*scheme, scenario))
        .network;
}

Planner::Planner(Scenario scenario, Circumstances circumstances, Ptr<UniformRandomVariable> random)
    : m_scenario(Settle(std::move(scenario))),
      m_payloads(circumstances.payloads),
      m_random(random),
      m_world(m_scenario, circumstances.gaps, circumstances.down),
      m_extraTimes(circumstances.extraTimes),
      m_unprobed(circumstances.unprobed),
      m_lossy(circumstances.unknownLoss || HasLoss(m_scenario.network)),
      m_fixed(circumstances.routing.has_value()),
      m_pending(m_scenario.events.begin(), m_scenario.events.end())
{
    // The scenario as stated must be sound, whatever the events make of it.
    m_scenario.network = GetUsableNetwork(m_scenario, circumstances);
    m_stated = m_fixed ? CompleteRouting(m_scenario.network,
                                         m_scenario.sessions,
                                         *circumstances.routing,
                                         m_scenario.solve)
                       : Solve(m_unprobed.empty() ? m_scenario.network
                                                  : AssumeReach(m_scenario.network, m_unprobed),
                               m_scenario.sessions,
                               m_scenario.solve);
    if (!m_unprobed.empty())
    {
        m_world.AwaitPairs();
    }

    World world = m_world;
    auto event = m_pending.begin();
    while (m_foreseen.empty() || event != m_pending.end())
    {
        const double time = m_foreseen.empty() ? 0 : event->time;
        for (; event != m_pending.end() && event->time <= time; ++event)
        {
            world.Apply(*event);
        }
        m_foreseen.push_back(Plan(world,
                                  time,
                                  m_foreseen.empty() ? nullptr : m_foreseen.back().get(),
                                  Means::AS_ASKED));
    }
    m_mayTurn = m_foreseen.front()->planned && m_scenario.run.codes == Codes::AUTO &&
                m_scenario.run.codingScheme.empty();
    AddNotices(circumstances);
}

void
Planner::AddNotices(const Circumstances& circumstances)
{
    const RunOptions& run = m_scenario.run;
    if (run.capacityShare < 1)
    {
        AddNotice(Text("Capacities are the ",
                       100 * run.capacityShare,
                       "% of each link that cflow may use."));
    }
    if (m_fixed && !m_pending.empty() && run.replan != Replan::NEVER)
    {
        AddNotice("The routing was given, so it is left alone after events, as with replan never.");
    }
    const auto late = std::find_if(m_pending.begin(), m_pending.end(), [&](const Event& event) {
        return run.duration > 0 && event.time >= run.duration;
    });
    if (late != m_pending.end())
    {
        AddNotice(Text(late->origin,
                       late->origin.empty() ? "Events" : ": events",
                       " from ",
                       FormatTime(late->time),
                       " on come too late for a duration of ",
                       FormatTime(run.duration),
                       "."));
    }
    if (run.burstLength > 1 && !m_lossy)
    {
        AddNotice("burstLength has no effect, since no link loses packets. See --loss.");
    }

    // A burst of lost reports, one for 16 packets, silences a hop for 16 times as many packets.
    constexpr double LONGEST_BURST = 32;
    if (circumstances.burstLength > LONGEST_BURST && m_lossy &&
        m_foreseen.front()->scheme->Repairs())
    {
        AddNotice(Text(
            "Bursts of ",
            circumstances.burstLength,
            " lost packets can outlast the window of generations in flight. Sources then wait, and "
            "may fall short of the prediction, which allows only for the mean loss."));
    }
}

Routing
Planner::Route(Epoch& epoch, const Epoch* previous, Means means) const
{
    if (means == Means::NOTHING)
    {
        for (Session& session : epoch.sessions)
        {
            session.receivers.clear();
        }
    }
    const bool allOn = std::find(epoch.on.begin(), epoch.on.end(), false) == epoch.on.end();
    if (previous == nullptr && allOn && (m_pending.empty() || m_pending.front().time > 0))
    {
        return m_stated;
    }
    const Replan replan = m_scenario.run.replan;
    if (means == Means::SAME_ROUTING || m_fixed || replan == Replan::NEVER)
    {
        return Survive(epoch.network,
                       epoch.sessions,
                       means == Means::SAME_ROUTING ? previous->routing : m_stated,
                       m_scenario.solve);
    }
    const bool extend = replan == Replan::INCREMENTAL && previous != nullptr;
    return SolveLive(epoch, m_scenario.solve, extend ? &previous->routing : nullptr);
}

Planner::EpochPtr
Planner::Plan(const World& world, double time, const Epoch* previous, Means means) const
{
    const auto scheme = means == Means::AS_ASKED
                            ? ChooseScheme(m_scenario, m_lossy || previous != nullptr)
                            : previous->scheme;
    const double packetBytes = GetPacketBytes(*scheme, m_scenario);
    auto epoch = std::make_shared<Epoch>(world.GetPhase(time, packetBytes));
    epoch->number = previous != nullptr ? previous->number + 1 : 0;
    epoch->start = previous != nullptr ? time + m_scenario.run.controlDelay : 0;
    epoch->scheme = scheme;
    epoch->planned = DynamicCast<PlannedScheme>(scheme) != nullptr;
    epoch->packetBytes = packetBytes;
    epoch->routing = Route(*epoch, previous, means);
    if (!m_extraTimes.empty())
    {
        AllowForAirtime(*epoch);
        epoch->nominal =
            std::exchange(epoch->routing, SolveLive(*epoch, m_scenario.solve, nullptr));
    }
    Code(*epoch);
    NS_LOG_INFO("routing " << epoch->number << ", for " << time << " s, carries "
                           << epoch->routing.objective << " bit/s on " << epoch->loads.size()
                           << " arcs with " << scheme->GetInstanceTypeId());
    for (const SessionPlan& plan : epoch->plans)
    {
        NS_LOG_DEBUG("session " << plan.id << ": generations of " << plan.layout.GetSize()
                                << " every " << plan.period << " s, window " << plan.window);
    }
    return epoch;
}

void
Planner::Declare(const Event& event)
{
    auto pending = m_pending;
    pending.insert(std::upper_bound(pending.begin(), pending.end(), event, IsEarlier), event);
    World world = m_world;
    for (const Event& coming : pending)
    {
        world.Apply(coming);
    }
    m_pending = std::move(pending);
    m_scenario.events.push_back(event);
    while (!m_foreseen.empty() && m_foreseen.back()->time >= event.time)
    {
        m_foreseen.pop_back();
    }
}

std::vector<Event>
Planner::Advance(double time)
{
    std::vector<Event> events;
    for (; !m_pending.empty() && m_pending.front().time <= time; m_pending.pop_front())
    {
        m_world.Apply(events.emplace_back(m_pending.front()));
    }
    return events;
}

void
Planner::Observe(const std::vector<Event>& events)
{
    for (const Event& event : events)
    {
        m_world.Apply(m_scenario.events.emplace_back(event));
    }
    m_observed = true;
    m_foreseen.clear();
}

Planner::EpochPtr
Planner::Take(double time, const std::function<void(const Epoch&)>& check)
{
    if (!m_foreseen.empty() && m_foreseen.front()->time == time)
    {
        m_last = m_foreseen.front();
        m_foreseen.pop_front();
        return m_last;
    }
    const bool mayTurn = std::exchange(m_mayTurn, false);
    for (const Means means :
         {Means::AS_ASKED, Means::SAME_CODES, Means::SAME_ROUTING, Means::NOTHING})
    {
        try
        {
            const EpochPtr epoch = Plan(m_world, time, m_last.get(), means);
            check(*epoch);
            if (mayTurn && !epoch->planned)
            {
                AddNotice("The codes turned from planned to adaptive at " + FormatTime(time) + ".");
            }
            return m_last = epoch;
        }
        catch (const Error& error)
        {
            if (!m_observed || means == Means::NOTHING)
            {
                throw;
            }
            AddNotice(Text("After a change in the network, cflow had to make do with less: ",
                           error.what()));
            m_shortcoming = means == Means::AS_ASKED ? m_shortcoming : error.what();
        }
    }
    return m_last;
}

void
Planner::AddNotice(const std::string& notice)
{
    auto& notices = m_scenario.notices;
    if (std::find(notices.begin(), notices.end(), notice) == notices.end())
    {
        NS_LOG_WARN(notice);
        notices.push_back(notice);
        if (onNotice)
        {
            onNotice(notice);
        }
    }
}

const std::string&
Planner::GetShortcoming() const
{
    return m_shortcoming;
}

Scenario
Planner::GetScenario() const
{
    Scenario scenario = m_scenario;
    std::stable_sort(scenario.events.begin(), scenario.events.end(), IsEarlier);
    for (Event& event : scenario.events)
    {
        event.capacity *= event.type == Event::Type::LINK_CAPACITY ? scenario.run.capacityShare : 1;
    }
    return scenario;
}

const RunOptions&
Planner::GetOptions() const
{
    return m_scenario.run;
}

UniformRandomVariable&
Planner::GetRandom() const
{
    return *m_random;
}

const World&
Planner::GetWorld() const
{
    return m_world;
}

const std::deque<Event>&
Planner::GetPending() const
{
    return m_pending;
}

const std::deque<Planner::EpochPtr>&
Planner::GetForeseen() const
{
    return m_foreseen;
}

bool
Planner::MayTurn() const
{
    return m_mayTurn;
}

} // namespace ns3::cflow::detail
