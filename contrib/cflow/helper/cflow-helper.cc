// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-helper.h"

#include "helper-state.h"
#include "model/network/text.h"
#include "model/node/session-socket.h"
#include "settings.h"

#include "ns3/cflow-error.h"

namespace ns3::cflow
{

using namespace detail;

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
