// SPDX-License-Identifier: GPL-2.0-or-later

#include "deployment.h"

#include "device-checks.h"
#include "model/network/text.h"

#include "ns3/cflow-error.h"
#include "ns3/cflow-relay-application.h"
#include "ns3/simulator.h"

namespace ns3::cflow::detail
{

Deployment::Deployment(DeviceMap map, RunOptions options)
    : m_map(std::move(map)),
      m_options(std::move(options))
{
    for (const auto& device : m_map.devices)
    {
        m_egresses.push_back(device ? std::make_unique<Egress>(device) : nullptr);
    }
    m_monitors.resize(m_egresses.size());
}

void
Deployment::Check(const Epoch& epoch) const
{
    uint32_t wireBytes = 0;
    for (const SessionPlan& plan : epoch.plans)
    {
        wireBytes = std::max(wireBytes, plan.wireBytes);
    }
    const Network& network = epoch.network;
    for (size_t channel = 0; channel < m_map.channels.size(); ++channel)
    {
        for (const Ptr<NetDevice>& device : m_map.channels[channel])
        {
            CheckDevice(*MakeChannelAdapter(device),
                        Text("channel ", channel),
                        wireBytes,
                        m_options.symbolSize);
        }
    }
    std::set<NodeIndex> nodes;
    for (const BroadcastChannel& channel : network.GetChannels())
    {
        if (channel.pairs.empty()) // any of its nodes may be needed once it is probed
        {
            nodes.insert(channel.nodes.begin(), channel.nodes.end());
        }
    }
    for (const auto& [arc, load] : epoch.loads)
    {
        const NodeIndex tail = network.GetTail(arc);
        const NodeIndex head = network.GetHead(arc);
        nodes.insert({tail, head});
        if (network.GetChannel(arc))
        {
            continue;
        }
        const auto link =
            Quote(network.GetNodes()[tail].id) + " - " + Quote(network.GetNodes()[head].id);
        if (!m_egresses[arc])
        {
            throw Error("link " + link + " had no capacity at the start, and was not built.");
        }
        CheckDevice(m_egresses[arc]->GetAdapter(), "link " + link, wireBytes, m_options.symbolSize);
    }
    const IpLayer* ip = IpLayer::Of(m_options.transport);
    if (ip == nullptr)
    {
        return;
    }
    CheckReceiveBuffer(wireBytes - GetTransportOverhead(m_options.transport));
    for (const NodeIndex node : nodes)
    {
        if (m_agents.count(node) == 0)
        {
            CheckPort(*ip, m_map.nodes[node], m_options.port);
        }
    }
}

void
Deployment::Start()
{
    for (ArcIndex arc = 0; arc < m_egresses.size(); ++arc)
    {
        if (m_egresses[arc])
        {
            m_egresses[arc]->Start();
            m_monitors[arc] =
                std::make_unique<LinkMonitor>(*m_egresses[arc],
                                              m_egresses[OppositeArc(arc)]->GetAdapter(),
                                              arc);
        }
    }
    for (const auto& devices : m_map.channels)
    {
        m_channelMonitors.emplace_back(devices);
    }
}

DeviceFeed&
Deployment::GetFeed(const Network& network, ArcIndex arc)
{
    const auto index = network.GetChannel(arc);
    if (!index)
    {
        return *m_egresses[arc];
    }
    const BroadcastChannel& channel = network.GetChannels()[*index];
    const NodeIndex node = network.GetTail(arc);
    const size_t at =
        std::find(channel.nodes.begin(), channel.nodes.end(), node) - channel.nodes.begin();
    return m_turnTakers.try_emplace({*index, node}, m_map.channels[*index][at], channel, at)
        .first->second;
}

void
Deployment::Equip(const Network& network, const std::set<LinkIndex>& links)
{
    std::map<NodeIndex, std::vector<ArcIndex>> ports;
    for (const LinkIndex link : links)
    {
        if (network.GetLinks()[link].channel || m_links.insert(link).second)
        {
            ports[network.GetTail(ForwardArc(link))].push_back(ForwardArc(link));
            ports[network.GetTail(BackwardArc(link))].push_back(BackwardArc(link));
        }
    }
    for (const auto& [node, arcs] : ports)
    {
        auto& agent = m_agents[node];
        if (!agent)
        {
            agent = std::make_shared<NodeAgent>(m_map.nodes[node], node, m_options);
            AddApplication(node, CreateObject<RelayApplication>(agent));
        }
        for (const ArcIndex arc : arcs)
        {
            agent->AddPort(arc, GetFeed(network, arc));
        }
    }
}

void
Deployment::AddApplication(NodeIndex node, const Ptr<Application>& application)
{
    if (!m_map.nodes[node])
    {
        return;
    }
    if (m_sealed && m_applications.GetN() > 0)
    {
        TimeValue start;
        TimeValue stop;
        m_applications.Get(0)->GetAttribute("StartTime", start);
        m_applications.Get(0)->GetAttribute("StopTime", stop);
        const Time passed = Simulator::Now() - *m_sealed;
        const bool stops = !stop.Get().IsZero();
        application->SetStartTime(Max(Time(), start.Get() - passed));
        application->SetStopTime(stops ? Max(TimeStep(1), stop.Get() - passed) : Time());
    }
    m_map.nodes[node]->AddApplication(application);
    m_applications.Add(application);
}

ApplicationContainer
Deployment::Seal()
{
    m_sealed = Simulator::Now();
    return m_applications;
}

const DeviceMap&
Deployment::GetDeviceMap() const
{
    return m_map;
}

const std::set<LinkIndex>&
Deployment::GetLinksInUse() const
{
    return m_links;
}

const std::map<NodeIndex, std::shared_ptr<NodeAgent>>&
Deployment::GetAgents() const
{
    return m_agents;
}

bool
Deployment::IsUp(ArcIndex arc) const
{
    return detail::IsUp(m_map.devices[arc], m_options.transport);
}

Egress*
Deployment::GetEgress(ArcIndex arc) const
{
    return m_egresses[arc].get();
}

const LinkMonitor*
Deployment::GetMonitor(ArcIndex arc) const
{
    return m_monitors[arc].get();
}

uint64_t
Deployment::CountFrames() const
{
    uint64_t frames = 0;
    for (const ChannelMonitor& monitor : m_channelMonitors)
    {
        frames += monitor.GetFrames();
    }
    return frames;
}

std::vector<ChannelReport>
Deployment::SummarizeChannels(const Network& network, double from, double to) const
{
    std::vector<ChannelReport> reports;
    reports.reserve(m_channelMonitors.size());
    for (const ChannelMonitor& monitor : m_channelMonitors)
    {
        reports.push_back(monitor.Summarize(network.GetChannels()[reports.size()].nodes, from, to));
    }
    return reports;
}

} // namespace ns3::cflow::detail
