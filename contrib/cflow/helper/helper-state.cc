// SPDX-License-Identifier: GPL-2.0-or-later

#include "helper-state.h"

#include "model/control/events.h"
#include "model/network/text.h"
#include "model/node/links/channel-adapter.h"
#include "model/node/session-socket.h"
#include "model/routing/check-arguments.h"
#include "settings.h"

#include "ns3/cflow-error.h"
#include "ns3/log.h"

#include <iostream>

namespace ns3::cflow
{

NS_LOG_COMPONENT_DEFINE("CflowHelper");

using namespace detail;

namespace
{

std::vector<NodeIndex>
GetIndices(const TopologyDiscovery& discovery, const NodeContainer& nodes)
{
    std::vector<NodeIndex> indices;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        indices.push_back(discovery.GetIndex(*node));
    }
    return indices;
}

Event
Translate(const TopologyDiscovery& discovery, AskedEvent asked)
{
    asked.event.link = IsLinkEvent(asked.event) ? discovery.GetLink(asked.device) : 0;
    asked.event.node = IsMemberEvent(asked.event) ? discovery.GetIndex(asked.node) : 0;
    return asked.event;
}

/// Lets sockets reach the sessions that send a script's own data.
void
AddSockets(Controller& controller)
{
    const auto& nodes = controller.GetDeployment().GetDeviceMap().nodes;
    const uint16_t port = controller.GetPlanner().GetOptions().port;
    controller.onNewReceiver = [&controller, &nodes, port](uint32_t session, NodeIndex node) {
        if (const SessionEnds& ends = controller.GetSessions()[session].GetEnds();
            ends.payload.traffic == Traffic::OWN_DATA)
        {
            SessionSocketFactory::Ensure(nodes[node])
                ->AddReceiver(GetSessionAddress(session, port), *ends.receivers.at(node).sink);
        }
    };
    for (uint32_t session = 0; session < controller.GetSessions().size(); ++session)
    {
        const SessionEnds& ends = controller.GetSessions()[session].GetEnds();
        if (ends.payload.traffic != Traffic::OWN_DATA)
        {
            continue;
        }
        const auto address = GetSessionAddress(session, port);
        for (const auto& node : nodes) // any may join
        {
            SessionSocketFactory::Ensure(node)->AddSession(address);
        }
        for (const auto& [node, sender, application] : ends.sources)
        {
            SessionSocketFactory::Ensure(nodes[node])->AddSource(address, application, sender);
        }
        for (const auto& [node, receiver] : ends.receivers)
        {
            controller.onNewReceiver(session, node);
        }
    }
}

} // namespace

CflowHelper::State&
CflowHelper::State::Edit()
{
    if (controller)
    {
        throw Error("this CflowHelper is installed already. Set everything but events before "
                    "Install().");
    }
    return *this;
}

Controller&
CflowHelper::State::GetController() const
{
    if (!controller)
    {
        throw Error("this CflowHelper is not installed yet. Call Install() first.");
    }
    return *controller;
}

uint32_t
CflowHelper::State::Check(uint32_t session) const
{
    if (session >= sessions.size())
    {
        throw Error(Text("there is no session ", session, ". AddSession() counts from 0."));
    }
    return session;
}

void
CflowHelper::State::Declare(const AskedEvent& asked)
{
    controller ? controller->Declare(Translate(*discovery, asked)) : events.push_back(asked);
}

Scenario
CflowHelper::State::GetSettings() const
{
    return factory.Create<Settings>()->GetScenario();
}

Transport
CflowHelper::State::GetTransport() const
{
    NodeContainer members;
    for (const AskedSession& session : sessions)
    {
        members.Add(NodeContainer(session.sources, session.receivers));
    }
    return factory.Create<Settings>()->GetTransport().value_or(ChooseTransport(members));
}

TopologyDiscovery
CflowHelper::State::Discover(const NodeContainer& nodes) const
{
    return {nodes, GetSettings().network.GetLinkModel(), GetTransport()};
}

Survey
CflowHelper::State::Describe(TopologyDiscovery& found) const
{
    Scenario scenario = GetSettings();
    scenario.run.transport = found.transport;
    if (!factory.Create<Settings>()->GetTransport())
    {
        found.ExplainTransport();
    }
    for (const auto& amend : amendments)
    {
        amend(found);
    }
    for (const AskedSession& asked : sessions)
    {
        scenario.sessions.push_back({GetIndices(found, asked.sources),
                                     GetIndices(found, asked.receivers),
                                     asked.weight,
                                     asked.shares,
                                     asked.demand,
                                     asked.delayBound});
        CheckMembers(found.network, scenario.sessions.back());
    }
    if (sessions.empty())
    {
        throw Error("there is no session; name a source and its receivers with AddSession().");
    }
    if (hosts)
    {
        scenario.solve.hosts = GetIndices(found, *hosts);
    }
    for (const AskedEvent& asked : events)
    {
        scenario.events.push_back(Translate(found, asked));
    }
    const auto unprobed = found.AddChannels(scenario);
    scenario.network = found.network;
    // Where loss depends on a packet's size there is loss, so the scheme for loss decides the size.
    const double lossBytes =
        GetWireBytes(*Planner::ChooseScheme(scenario, true), scenario.sessions[0], scenario.run);
    Circumstances circumstances = found.ReadLinks(lossBytes);
    circumstances.routing = routing;
    circumstances.payloads = payloads;
    circumstances.extraTimes = GetExtraTimes(found.map.channels, lossBytes);
    circumstances.unprobed = unprobed;
    scenario.network = found.network;
    scenario.notices = found.notices;
    return {std::move(scenario), std::move(circumstances), lossBytes};
}

ApplicationContainer
CflowHelper::State::Install(TopologyDiscovery found)
{
    auto [scenario, circumstances, lossBytes] = Describe(found);
    const auto tell = [](const std::string& notice) { std::clog << "cflow: " << notice << '\n'; };
    std::for_each(scenario.notices.begin(),
                  scenario.notices.end(),
                  tell); // they may explain an error
    const size_t told = scenario.notices.size();
    NS_LOG_INFO("installs " << sessions.size() << " sessions on " << found.network.GetLinks().size()
                            << " links");
    Planner planner(std::move(scenario), std::move(circumstances), random);
    planner.onNotice = tell;
    controller = Controller::Install(std::move(planner), found.map, payloads, lossBytes);
    const auto notices = controller->GetPlanner().GetScenario().notices;
    std::for_each(notices.begin() + told, notices.end(), tell);
    AddSockets(*controller);
    discovery = std::move(found);
    return controller->GetApplications();
}

} // namespace ns3::cflow
