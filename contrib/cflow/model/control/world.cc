// SPDX-License-Identifier: GPL-2.0-or-later

#include "world.h"

#include "events.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "model/routing/check-arguments.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// Sets a link's values for its two directions, and states the second only if it must.
void
SetBoth(double& forward, std::optional<double>& backward, double there, double back)
{
    forward = there;
    backward = there == back ? std::nullopt : std::optional(back);
}

} // namespace

double
LessGaps(double rate, double gap, double packetBytes)
{
    return rate / (1 + rate * gap / (8 * packetBytes));
}

double
WithGaps(double load, double gap, double packetBytes)
{
    return load / (1 - load * gap / (8 * packetBytes));
}

World::World(const Scenario& scenario, std::vector<double> gaps, std::set<LinkIndex> down)
    : m_network(scenario.network),
      m_share(scenario.run.capacityShare),
      m_gaps(std::move(gaps)),
      m_sessions(scenario.sessions),
      m_on(m_sessions.size(), true),
      m_seenDown(std::move(down))
{
    for (Session& session : m_sessions)
    {
        session = WithDefaults(session, scenario.solve);
    }
    m_gaps.resize(2 * m_network.GetLinks().size());
    for (auto event = scenario.events.rbegin(); event != scenario.events.rend(); ++event)
    {
        const bool start = event->type == Event::Type::SESSION_START;
        if ((start || event->type == Event::Type::SESSION_STOP) && event->session < m_on.size())
        {
            m_on[event->session] = !start;
        }
    }
}

void
World::Apply(const Event& event)
{
    const std::string place = event.origin.empty() ? "" : event.origin + ": ";
    if (static_cast<size_t>(event.type) >= NamesOf(event.type).size())
    {
        throw Error(place + "an event has no known type.");
    }
    const std::string fault = !(event.time >= 0 && event.time <= 1e6)
                                  ? "its time must be from 0 to 1e6 s"
                              : IsLinkEvent(event) ? ApplyToLink(event)
                                                   : ApplyToSession(event);
    if (!fault.empty())
    {
        throw Error(Text(place,
                         "the ",
                         NameOf(event.type),
                         " event at ",
                         FormatTime(event.time),
                         ": ",
                         fault,
                         "."));
    }
}

std::string
World::ApplyToLink(const Event& event)
{
    if (event.link >= m_network.GetLinks().size())
    {
        return "there is no such link";
    }
    if (m_network.GetLinks()[event.link].channel)
    {
        return "the link is a pair on a broadcast channel, which has no events";
    }
    if (!event.observed && (event.arc || event.type >= Event::Type::LINK_LOSS))
    {
        return "cflow only observes such changes, and cannot make them";
    }
    auto& down = event.observed ? m_seenDown : m_failed;
    Link link = m_network.GetLinks()[event.link];
    const auto change = [&](double& forward, std::optional<double>& backward, double value) {
        SetBoth(forward,
                backward,
                event.arc == BackwardArc(event.link) ? forward : value,
                event.arc == ForwardArc(event.link) ? backward.value_or(forward) : value);
        m_network.SetLink(event.link, link);
    };
    switch (event.type)
    {
    case Event::Type::LINK_DOWN:
        return down.insert(event.link).second ? "" : "the link is down already";
    case Event::Type::LINK_UP:
        return down.erase(event.link) > 0 ? "" : "the link is not down";
    case Event::Type::LINK_CAPACITY:
        if (!(event.capacity > 0 && std::isfinite(event.capacity)))
        {
            return "the capacity must be above 0; use link-down for none";
        }
        change(link.capacity, link.backwardCapacity, event.capacity);
        break;
    case Event::Type::LINK_LOSS:
        change(link.loss, link.backwardLoss, event.loss);
        break;
    default:
        for (const ArcIndex arc : GetArcs(event))
        {
            m_left[arc] = event.capacity;
        }
    }
    return "";
}

std::string
World::ApplyToSession(const Event& event)
{
    if (event.session >= m_sessions.size())
    {
        return Text("there is no session ", event.session);
    }
    if (!IsMemberEvent(event))
    {
        const bool start = event.type == Event::Type::SESSION_START;
        const bool was = m_on[event.session];
        m_on[event.session] = start;
        return was != start ? "" : start ? "it runs already" : "it is off already";
    }
    if (event.node >= m_network.GetNodes().size())
    {
        return "there is no such node";
    }
    auto& receivers = m_sessions[event.session].receivers;
    const auto member = std::find(receivers.begin(), receivers.end(), event.node);
    const auto name = Quote(m_network.GetNodes()[event.node].id);
    if (event.type == Event::Type::LEAVE)
    {
        if (member == receivers.end())
        {
            return name + " is not a receiver then";
        }
        receivers.erase(member);
        return "";
    }
    if (member != receivers.end() || m_sessions[event.session].sources == std::vector{event.node})
    {
        return name + (member != receivers.end() ? " is a receiver already"
                                                 : " is the session's only source");
    }
    receivers.push_back(event.node);
    return "";
}

void
World::AwaitPairs()
{
    m_awaitsPairs = true;
}

void
World::AddPairs(const std::vector<Link>& pairs)
{
    for (const Link& pair : pairs)
    {
        m_network.AddReach(pair.channel.value(),
                           pair.source,
                           pair.target,
                           pair.loss,
                           pair.backwardLoss);
    }
    m_gaps.resize(2 * m_network.GetLinks().size());
    m_awaitsPairs = false;
}

Phase
World::GetPhase(double time, double packetBytes) const
{
    Phase phase{time,
                m_network,
                m_sessions,
                {},
                m_awaitsPairs ? std::vector(m_on.size(), false) : m_on,
                std::vector(m_gaps.size(), m_share),
                !m_seenDown.empty()};
    for (ChannelIndex index = 0; index < m_network.GetChannels().size(); ++index)
    {
        phase.network.SetChannelCapacity(index, m_network.GetChannels()[index].capacity * m_share);
    }
    for (LinkIndex index = 0; index < m_network.GetLinks().size(); ++index)
    {
        Link link = m_network.GetLinks()[index];
        if (link.channel)
        {
            continue;
        }
        const auto getUsable = [&](ArcIndex arc, double rate) {
            if (const auto left = GetLeft(arc))
            {
                phase.parts[arc] = std::min(m_share, *left / rate);
            }
            const bool down = IsDown(index, false) || IsDown(index, true);
            return down ? 0 : LessGaps(rate, m_gaps[arc], packetBytes) * phase.parts[arc];
        };
        const double there = getUsable(ForwardArc(index), link.capacity);
        const double back =
            getUsable(BackwardArc(index), link.backwardCapacity.value_or(link.capacity));
        link.capacity =
            m_network.GetLinkModel() == LinkModel::SHARED ? std::min(there, back) : there;
        if (m_network.GetLinkModel() == LinkModel::DUPLEX)
        {
            SetBoth(link.capacity, link.backwardCapacity, there, back);
        }
        phase.network.SetLink(index, link);
    }
    for (size_t i = 0; i < m_sessions.size(); ++i)
    {
        phase.members.push_back(m_sessions[i].receivers);
        phase.sessions[i].receivers =
            phase.on[i] ? FindConnected(phase.network, m_sessions[i]) : std::vector<NodeIndex>();
    }
    return phase;
}

const Network&
World::GetNetwork() const
{
    return m_network;
}

double
World::GetGap(ArcIndex arc) const
{
    return m_gaps[arc];
}

bool
World::IsDown(LinkIndex link, bool observed) const
{
    return (observed ? m_seenDown : m_failed).count(link) > 0;
}

std::optional<double>
World::GetLeft(ArcIndex arc) const
{
    const auto left = m_left.find(arc);
    return left == m_left.end() || left->second == 0 ? std::nullopt : std::optional(left->second);
}

} // namespace ns3::cflow::detail
