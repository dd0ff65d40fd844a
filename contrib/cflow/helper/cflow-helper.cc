// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-helper.h"

#include "model/control/deployment.h"
#include "model/control/topology-discovery.h"
#include "model/network/text.h"
#include "settings.h"

#include "ns3/cflow-error.h"
#include "ns3/object-factory.h"

#include <iostream>

namespace ns3::cflow
{

using namespace detail;

struct CflowHelper::State
{
    struct Asked
    {
        NodeContainer sources;
        NodeContainer receivers;
        double weight;
        std::vector<double> shares;
    };

    struct Change
    {
        Event event;
        Ptr<NetDevice> device;
        Ptr<Node> node;
    };

    /// Throws after Install().
    State& Edit()
    {
        if (deployment)
        {
            throw Error("this CflowHelper is installed already. Set everything before Install().");
        }
        return *this;
    }

    /// Throws before Install().
    Deployment& GetDeployment() const
    {
        if (!deployment)
        {
            throw Error("this CflowHelper is not installed yet. Call Install() first.");
        }
        return *deployment;
    }

    uint32_t Check(uint32_t session) const
    {
        if (session >= sessions.size())
        {
            throw Error(Text("there is no session ", session, ". AddSession() counts from 0."));
        }
        return session;
    }

    void AddChange(const Time& time,
                   Event::Type type,
                   uint32_t session,
                   Ptr<NetDevice> device,
                   Ptr<Node> node)
    {
        Edit().changes.push_back({{time.GetSeconds(), type, 0, 0, session}, device, node});
    }

    template <typename App>
    Ptr<App> Find(const std::map<NodeIndex, Ptr<App>>& applications,
                  const Ptr<Node>& node,
                  const char* role) const
    {
        for (const auto& [index, application] : applications)
        {
            if (deployment->GetDeviceMap().nodes[index] == node)
            {
                return application;
            }
        }
        throw Error(Text("that node is not a ", role, " of the session."));
    }

    Scenario Describe(const TopologyDiscovery& discovery, const Settings& settings) const;
    ApplicationContainer Install(const TopologyDiscovery& discovery, const Settings& settings);

    ObjectFactory factory;
    Ptr<UniformRandomVariable> random = CreateObject<UniformRandomVariable>();
    std::vector<Asked> sessions;
    std::vector<Payload> payloads;
    std::optional<NodeContainer> hosts;
    std::vector<Change> changes;
    std::shared_ptr<Deployment> deployment;
};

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

/// A packet on the wire, if it is adaptive, as it is wherever loss matters.
double
EstimatePacketBytes(const Settings& settings)
{
    const RunOptions run = settings.GetScenario().run;
    const uint32_t vector = run.generationSize > 0 ? run.generationSize : USUAL_ADAPTIVE_GENERATION;
    return GetTransportOverhead(run.transport) + HEADER_SIZE + run.symbolSize +
           (run.codes == Codes::PLANNED ? 0 : ADAPTIVE_PREFIX_SIZE + vector);
}

} // namespace

Scenario
CflowHelper::State::Describe(const TopologyDiscovery& discovery, const Settings& settings) const
{
    Scenario scenario{discovery.network,
                      {},
                      {},
                      settings.GetScenario().solve,
                      settings.GetScenario().run,
                      discovery.notices};
    for (const auto& [sources, receivers, weight, shares] : sessions)
    {
        scenario.sessions.push_back(
            {GetIndices(discovery, sources), GetIndices(discovery, receivers), weight, shares});
    }
    if (hosts)
    {
        scenario.solve.hosts = GetIndices(discovery, *hosts);
    }
    for (auto [event, device, node] : changes)
    {
        if (event.type <= Event::Type::LINK_CAPACITY)
        {
            event.link = discovery.GetLink(device);
        }
        else if (event.type <= Event::Type::LEAVE)
        {
            event.node = discovery.GetIndex(node);
        }
        scenario.events.push_back(event);
    }
    if (discovery.unknownLoss && scenario.run.codes == Codes::AUTO)
    {
        scenario.run.codes = Codes::ADAPTIVE;
    }
    return scenario;
}

ApplicationContainer
CflowHelper::State::Install(const TopologyDiscovery& discovery, const Settings& settings)
{
    for (const auto& notice : discovery.notices)
    {
        std::clog << "cflow: " << notice << '\n';
    }
    const double share = settings.GetScenario().run.capacityShare;
    deployment =
        Deployment::Install(Plan(Describe(discovery, settings), share, random),
                            discovery.map,
                            {Transport::UDP, settings.GetScenario().run.port, share < 1, random},
                            payloads);
    return deployment->GetApplications();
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
    m_state->Edit().factory.Set(name, value);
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

void
CflowHelper::FailLink(Time time, Ptr<NetDevice> device)
{
    m_state->AddChange(time, Event::Type::LINK_DOWN, 0, device, nullptr);
}

void
CflowHelper::RestoreLink(Time time, Ptr<NetDevice> device)
{
    m_state->AddChange(time, Event::Type::LINK_UP, 0, device, nullptr);
}

void
CflowHelper::SetLinkCapacity(Time time, Ptr<NetDevice> device, DataRate capacity)
{
    m_state->AddChange(time, Event::Type::LINK_CAPACITY, 0, device, nullptr);
    m_state->changes.back().event.capacity = capacity.GetBitRate();
}

void
CflowHelper::Join(Time time, uint32_t session, Ptr<Node> node)
{
    m_state->AddChange(time, Event::Type::JOIN, session, nullptr, node);
}

void
CflowHelper::Leave(Time time, uint32_t session, Ptr<Node> node)
{
    m_state->AddChange(time, Event::Type::LEAVE, session, nullptr, node);
}

void
CflowHelper::StartSession(Time time, uint32_t session)
{
    m_state->AddChange(time, Event::Type::SESSION_START, session, nullptr, nullptr);
}

void
CflowHelper::StopSession(Time time, uint32_t session)
{
    m_state->AddChange(time, Event::Type::SESSION_STOP, session, nullptr, nullptr);
}

ApplicationContainer
CflowHelper::Install(const NodeContainer& nodes)
{
    const auto settings = m_state->Edit().factory.Create<Settings>();
    return m_state->Install(TopologyDiscovery(nodes,
                                              settings->GetScenario().network.GetLinkModel(),
                                              EstimatePacketBytes(*settings)),
                            *settings);
}

ApplicationContainer
CflowHelper::Install(const TopologyHelper& topology)
{
    const auto settings = m_state->Edit().factory.Create<Settings>();
    return m_state->Install(
        TopologyDiscovery(topology.m_network, *topology.m_map, EstimatePacketBytes(*settings)),
        *settings);
}

Ptr<SourceApplication>
CflowHelper::GetSource(uint32_t session, Ptr<Node> node) const
{
    const auto& deployed = m_state->GetDeployment().GetSessions()[m_state->Check(session)];
    return m_state->Find(deployed.sourceApplications, node, "source");
}

Ptr<ReceiverApplication>
CflowHelper::GetReceiver(uint32_t session, Ptr<Node> node) const
{
    const auto& deployed = m_state->GetDeployment().GetSessions()[m_state->Check(session)];
    return m_state->Find(deployed.receiverApplications, node, "receiver");
}

int64_t
CflowHelper::AssignStreams(int64_t stream)
{
    m_state->random->SetStream(stream);
    if (m_state->deployment)
    {
        m_state->deployment->Redraw();
    }
    return 1;
}

Report
CflowHelper::GetReport() const
{
    return m_state->GetDeployment().GetReport();
}

} // namespace ns3::cflow
