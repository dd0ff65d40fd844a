// SPDX-License-Identifier: GPL-2.0-or-later

#include "phases.h"

#include "model/network/names.h"
#include "model/network/units.h"
#include "model/routing/check-arguments.h"
#include "model/routing/flows/surviving-routing.h"

#include "ns3/cflow-solve.h"

#include <algorithm>
#include <set>

namespace ns3::cflow::detail
{
namespace
{

bool
Contains(const std::vector<NodeIndex>& nodes, NodeIndex node)
{
    return std::find(nodes.begin(), nodes.end(), node) != nodes.end();
}

/// What the events so far have made of the scenario.
class World
{
  public:
    World(const Scenario& scenario, const std::vector<Event>& events)
        : m_network(scenario.network),
          m_sessions(scenario.sessions),
          m_on(m_sessions.size(), true)
    {
        for (auto event = events.rbegin(); event != events.rend(); ++event)
        {
            const bool start = event->type == Event::Type::SESSION_START;
            if ((start || event->type == Event::Type::SESSION_STOP) && event->session < m_on.size())
            {
                m_on[event->session] = !start;
            }
        }
    }

    void Apply(const Event& event)
    {
        const auto require = [&](bool holds, const std::string& fault) {
            if (!holds)
            {
                const auto when = FormatTime(event.time);
                throw Error(Text("the ", NameOf(event.type), " event at ", when, ": ", fault, "."));
            }
        };
        if (event.type <= Event::Type::LINK_CAPACITY)
        {
            require(event.link < m_network.GetLinks().size(), "there is no such link");
            ApplyToLink(event, require);
            return;
        }
        require(event.session < m_sessions.size(), Text("there is no session ", event.session));
        if (event.type >= Event::Type::SESSION_START)
        {
            const bool start = event.type == Event::Type::SESSION_START;
            require(m_on[event.session] != start, start ? "it runs already" : "it is off already");
            m_on[event.session] = start;
            return;
        }
        require(event.node < m_network.GetNodes().size(), "there is no such node");
        const auto& sources = m_sessions[event.session].sources;
        auto& receivers = m_sessions[event.session].receivers;
        const auto name = Quote(m_network.GetNodes()[event.node].id);
        if (event.type == Event::Type::JOIN)
        {
            require(!Contains(receivers, event.node), name + " is a receiver already");
            require(sources != std::vector{event.node}, name + " is the session's only source");
            receivers.push_back(event.node);
            return;
        }
        require(Contains(receivers, event.node), name + " is not a receiver then");
        receivers.erase(std::find(receivers.begin(), receivers.end(), event.node));
    }

    /// A phase that is yet to be routed.
    Phase GetPhase(double time) const
    {
        Phase phase{time, m_network, m_sessions};
        for (const LinkIndex index : m_down)
        {
            Link link = m_network.GetLinks()[index];
            link.capacity = 0;
            link.backwardCapacity.reset();
            phase.network.SetLink(index, link);
        }
        for (size_t i = 0; i < m_sessions.size(); ++i)
        {
            phase.members.push_back(m_sessions[i].receivers);
            phase.sessions[i].receivers =
                m_on[i] ? FindConnected(phase.network, m_sessions[i]) : std::vector<NodeIndex>();
        }
        return phase;
    }

    bool IsOn(size_t session) const
    {
        return m_on[session];
    }

  private:
    template <typename Require>
    void ApplyToLink(const Event& event, const Require& require)
    {
        if (event.type == Event::Type::LINK_DOWN)
        {
            require(m_down.insert(event.link).second, "the link is down already");
        }
        else if (event.type == Event::Type::LINK_UP)
        {
            require(m_down.erase(event.link) > 0, "the link is not down");
        }
        else
        {
            require(event.capacity > 0, "the capacity must be above 0; use link-down for none");
            Link link = m_network.GetLinks()[event.link];
            link.capacity = event.capacity;
            link.backwardCapacity.reset();
            m_network.SetLink(event.link, link);
        }
    }

    Network m_network;
    std::vector<Session> m_sessions;
    std::vector<bool> m_on;
    std::set<LinkIndex> m_down;
};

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
        routing = kept != nullptr ? Extend(phase.network, sessions, keptLive, options)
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

std::vector<Phase>
SolvePhases(const Scenario& scenario)
{
    const auto& events = scenario.events;
    // The scenario as stated must be sound, whatever the events make of it.
    const Routing stated = Solve(scenario.network, scenario.sessions, scenario.solve);
    World world(scenario, events);
    std::vector<Phase> phases;
    auto event = events.begin();
    for (double time = 0;; time = event->time)
    {
        for (; event != events.end() && event->time == time; ++event)
        {
            world.Apply(*event);
        }
        Phase phase = world.GetPhase(time);
        const bool asStated =
            event == events.begin() &&
            std::none_of(phase.sessions.begin(), phase.sessions.end(), [](const Session& session) {
                return session.receivers.empty();
            });
        if (asStated)
        {
            phase.routing = stated;
        }
        else if (scenario.run.replan == Replan::NEVER)
        {
            phase.routing = Survive(phase.network, phase.sessions, stated, scenario.solve);
        }
        else
        {
            const bool extend = scenario.run.replan == Replan::INCREMENTAL && !phases.empty();
            phase.routing =
                SolveLive(phase, scenario.solve, extend ? &phases.back().routing : nullptr);
        }
        for (size_t i = 0; i < phase.sessions.size(); ++i)
        {
            const std::set connected(phase.sessions[i].receivers.begin(),
                                     phase.sessions[i].receivers.end());
            std::copy_if(
                phase.members[i].begin(),
                phase.members[i].end(),
                std::back_inserter(phase.cutOff.emplace_back()),
                [&](NodeIndex node) { return world.IsOn(i) && connected.count(node) == 0; });
        }
        phases.push_back(std::move(phase));
        if (event == events.end())
        {
            return phases;
        }
    }
}

} // namespace ns3::cflow::detail
