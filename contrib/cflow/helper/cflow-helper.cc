// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-helper.h"

#include "model/control/controller.h"
#include "model/control/events.h"
#include "model/control/topology-discovery.h"
#include "model/network/text.h"
#include "model/node/links/channel-adapter.h"
#include "model/node/session-socket.h"
#include "model/routing/check-arguments.h"
#include "settings.h"

#include "ns3/cflow-error.h"
#include "ns3/log.h"
#include "ns3/object-factory.h"

#include <iostream>

namespace ns3::cflow
{

NS_LOG_COMPONENT_DEFINE("CflowHelper");

using namespace detail;

namespace
{

/// A session, in a script's terms.
struct AskedSession
{
    NodeContainer sources;
    NodeContainer receivers;
    double weight;
    std::vector<double> shares;
    double demand = 0;
    double delayBound = 0;
};

/// An event, likewise.
struct AskedEvent
{
    Event event;
    Ptr<NetDevice> device{};
    Ptr<Node> node{};
};

/// What a script's nodes and wishes come to.
struct Survey
{
    Scenario scenario;
    Circumstances circumstances;
    double lossBytes;
};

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

struct CflowHelper::State
{
    /// Throws after Install().
    State& Edit()
    {
        if (controller)
        {
            throw Error("this CflowHelper is installed already. Set everything but events before "
                        "Install().");
        }
        return *this;
    }

    /// Throws before Install().
    Controller& GetController() const
    {
        if (!controller)
        {
            throw Error("this CflowHelper is not installed yet. Call Install() first.");
        }
        return *controller;
    }

    uint32_t Check(uint32_t session) const
    {
        if (session >= sessions.size())
        {
            throw Error(Text("there is no session ", session, ". AddSession() counts from 0."));
        }
        return session;
    }

    void Declare(const AskedEvent& asked)
    {
        controller ? controller->Declare(Translate(*discovery, asked)) : events.push_back(asked);
    }

    /// With no network and no sessions.
    Scenario GetSettings() const
    {
        return factory.Create<Settings>()->GetScenario();
    }

    /// The one that was asked for, or else the one that the sessions need.
    Transport GetTransport() const
    {
        NodeContainer members;
        for (const AskedSession& session : sessions)
        {
            members.Add(NodeContainer(session.sources, session.receivers));
        }
        return factory.Create<Settings>()->GetTransport().value_or(ChooseTransport(members));
    }

    TopologyDiscovery Discover(const NodeContainer& nodes) const
    {
        return {nodes, GetSettings().network.GetLinkModel(), GetTransport()};
    }

    Survey Describe(TopologyDiscovery& found) const;
    ApplicationContainer Install(TopologyDiscovery found);

    ObjectFactory factory;
    Ptr<UniformRandomVariable> random = CreateObject<UniformRandomVariable>();
    std::vector<AskedSession> sessions;
    std::vector<Payload> payloads;
    std::vector<std::function<void(TopologyDiscovery&)>> amendments; ///< What devices do not tell.
    std::optional<NodeContainer> hosts;
    std::optional<Routing> routing;
    std::vector<AskedEvent> events;
    std::optional<TopologyDiscovery> discovery; ///< Once installed, as is the next.
    std::shared_ptr<Controller> controller;
};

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

CflowHelper::CflowHelper()
    : m_state(std::make_shared<State>())
{
    m_state->factory.SetTypeId(Settings::GetTypeId());
}

void
CflowHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    const TypeId type = Settings::GetTypeId();
    TypeId::AttributeInformation attribute;
    if (!type.LookupAttributeByName(name, &attribute))
    {
        std::vector<std::string> names;
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            names.push_back(type.GetAttribute(i).name);
        }
        throw Error("ns3::cflow::Settings has no attribute " + Quote(name) + "." +
                    Suggest(name, {names.begin(), names.end()}));
    }
    if (!attribute.checker->CreateValidValue(value))
    {
        throw Error("the attribute " + name + " cannot have that value. It takes " +
                    attribute.checker->GetUnderlyingTypeInformation() + ".");
    }
    ObjectFactory factory = m_state->Edit().factory;
    factory.Set(name, value);
    factory.Create<Settings>()->Check(name);
    m_state->factory = factory;
}

uint32_t
CflowHelper::AddSession(const NodeContainer& sources,
                        const NodeContainer& receivers,
                        double weight,
                        const std::vector<double>& shares)
{
    m_state->Edit().sessions.push_back({sources, receivers, weight, shares});
    m_state->payloads.emplace_back();
    return m_state->sessions.size() - 1;
}

void
CflowHelper::SetDemand(uint32_t session, DataRate rate)
{
    m_state->Edit().sessions[m_state->Check(session)].demand = rate.GetBitRate();
}

void
CflowHelper::SetDelayBound(uint32_t session, Time bound)
{
    m_state->Edit().sessions[m_state->Check(session)].delayBound = bound.GetSeconds();
}

void
CflowHelper::SetLinkCost(Ptr<NetDevice> device, double cost)
{
    m_state->Edit().amendments.emplace_back([=](TopologyDiscovery& found) {
        const LinkIndex index = found.GetLink(device);
        Link link = found.network.GetLinks()[index];
        link.cost = cost;
        found.network.SetLink(index, link);
    });
}

void
CflowHelper::SetUplink(Ptr<Node> node, DataRate capacity)
{
    m_state->Edit().amendments.emplace_back([=](TopologyDiscovery& found) {
        const NodeIndex index = found.GetIndex(node);
        const auto downlink = found.network.GetNodes()[index].downlink;
        found.network.SetNodeCapacities(index, capacity.GetBitRate(), downlink);
    });
}

void
CflowHelper::SetDownlink(Ptr<Node> node, DataRate capacity)
{
    m_state->Edit().amendments.emplace_back([=](TopologyDiscovery& found) {
        const NodeIndex index = found.GetIndex(node);
        const auto uplink = found.network.GetNodes()[index].uplink;
        found.network.SetNodeCapacities(index, uplink, capacity.GetBitRate());
    });
}

void
CflowHelper::SetReach(const NetDeviceContainer& devices, double loss)
{
    m_state->Edit().amendments.emplace_back(
        [=](TopologyDiscovery& found) { found.SetReach(devices, loss); });
}

void
CflowHelper::SetHosts(const NodeContainer& hosts)
{
    m_state->Edit().hosts = hosts;
}

void
CflowHelper::SendFile(uint32_t session, const std::string& path, const std::string& receiveDir)
{
    m_state->Edit().payloads[m_state->Check(session)] = {Traffic::FILE, path, receiveDir};
}

void
CflowHelper::SendOwnData(uint32_t session)
{
    m_state->Edit().payloads[m_state->Check(session)] = {Traffic::OWN_DATA};
}

Network
CflowHelper::GetNetwork(const NodeContainer& nodes) const
{
    TopologyDiscovery found = m_state->Discover(nodes);
    const Survey survey = m_state->Describe(found);
    return Planner::GetUsableNetwork(survey.scenario, survey.circumstances);
}

void
CflowHelper::SetRouting(const Routing& routing)
{
    m_state->Edit().routing = routing;
}

void
CflowHelper::FailLink(Time time, Ptr<NetDevice> device)
{
    m_state->Declare({{time.GetSeconds(), Event::Type::LINK_DOWN}, device});
}

void
CflowHelper::RestoreLink(Time time, Ptr<NetDevice> device)
{
    m_state->Declare({{time.GetSeconds(), Event::Type::LINK_UP}, device});
}

void
CflowHelper::SetLinkCapacity(Time time, Ptr<NetDevice> device, DataRate capacity)
{
    const double rate = capacity.GetBitRate();
    m_state->Declare({{time.GetSeconds(), Event::Type::LINK_CAPACITY, 0, rate}, device});
}

void
CflowHelper::Join(Time time, uint32_t session, Ptr<Node> node)
{
    m_state->Declare({{time.GetSeconds(), Event::Type::JOIN, 0, 0, session}, nullptr, node});
}

void
CflowHelper::Leave(Time time, uint32_t session, Ptr<Node> node)
{
    m_state->Declare({{time.GetSeconds(), Event::Type::LEAVE, 0, 0, session}, nullptr, node});
}

void
CflowHelper::StartSession(Time time, uint32_t session)
{
    m_state->Declare({{time.GetSeconds(), Event::Type::SESSION_START, 0, 0, session}});
}

void
CflowHelper::StopSession(Time time, uint32_t session)
{
    m_state->Declare({{time.GetSeconds(), Event::Type::SESSION_STOP, 0, 0, session}});
}

ApplicationContainer
CflowHelper::Install(const NodeContainer& nodes)
{
    return m_state->Edit().Install(m_state->Discover(nodes));
}

ApplicationContainer
CflowHelper::Install(const TopologyHelper& topology)
{
    return m_state->Edit().Install({topology.m_network, *topology.m_map, m_state->GetTransport()});
}

Ptr<SourceApplication>
CflowHelper::GetSource(uint32_t session, Ptr<Node> node) const
{
    for (const auto& source :
         m_state->GetController().GetSessions()[m_state->Check(session)].GetEnds().sources)
    {
        if (m_state->discovery->map.nodes[source.node] == node)
        {
            return source.application;
        }
    }
    throw Error("that node is not a source of the session.");
}

Ptr<ReceiverApplication>
CflowHelper::GetReceiver(uint32_t session, Ptr<Node> node) const
{
    for (const auto& [index, receiver] :
         m_state->GetController().GetSessions()[m_state->Check(session)].GetEnds().receivers)
    {
        if (m_state->discovery->map.nodes[index] == node)
        {
            return receiver.application;
        }
    }
    throw Error("that node is not a receiver of the session.");
}

Address
CflowHelper::GetAddress(uint32_t session) const
{
    if (m_state->payloads[m_state->Check(session)].traffic != Traffic::OWN_DATA)
    {
        throw Error("this session sends test data or a file, so it has no address. Call "
                    "SendOwnData() before Install().");
    }
    const auto& controller = m_state->controller;
    return GetSessionAddress(
        session,
        (controller ? controller->GetPlanner().GetOptions() : m_state->GetSettings().run).port);
}

int64_t
CflowHelper::AssignStreams(int64_t stream)
{
    m_state->random->SetStream(stream);
    if (m_state->controller)
    {
        m_state->controller->Redraw();
    }
    return 1;
}

Report
CflowHelper::GetReport() const
{
    return m_state->GetController().GetReport();
}

} // namespace ns3::cflow
