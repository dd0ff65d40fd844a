// SPDX-License-Identifier: GPL-2.0-or-later

#include "deployment.h"

#include "model/network/text.h"
#include "model/network/units.h"

#include "ns3/cflow-error.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

NS_LOG_COMPONENT_DEFINE("CflowHelper");

namespace
{

Time
GetDelayUntil(double seconds)
{
    return Max(Time(), Seconds(seconds) - Simulator::Now());
}

/// Says so if rounding to the clock's steps changes a device's rate noticeably.
void
CheckClock(Report& report)
{
    const double step = TimeStep(1).GetSeconds();
    for (const ArcReport& arc : report.arcs)
    {
        const double steps = 8 * report.wireBytes / arc.deviceRate / step;
        if (std::abs(std::round(steps) / steps - 1) > 1e-3 && arc.load > arc.deviceRate / 2)
        {
            report.scenario.notices.push_back(
                "A packet at " + FormatRate(arc.deviceRate) + " takes too few steps of the clock " +
                "to be timed exactly. Call Time::SetResolution(Time::PS) first.");
            return;
        }
    }
}

} // namespace

Deployment::Deployment(Plan plan, DeviceMap map, Ptr<UniformRandomVariable> random)
    : m_plan(std::move(plan)),
      m_map(std::move(map)),
      m_random(random),
      m_links(m_plan, m_map)
{
}

std::shared_ptr<Deployment>
Deployment::Install(Plan plan,
                    DeviceMap map,
                    const Attachment& attachment,
                    const std::vector<Payload>& payloads)
{
    auto self = std::make_shared<Deployment>(std::move(plan), std::move(map), attachment.random);
    self->CheckMtu();
    for (size_t id = 0; id < payloads.size(); ++id)
    {
        self->m_sessions.emplace_back(self->m_plan, id, payloads[id]).Draw(*attachment.random);
    }
    self->AddAgents(attachment);
    // Nothing fails from here on, so a script that catches an error finds its nodes unchanged.
    for (const auto& [node, agent] : self->m_agents)
    {
        self->AddApplication(node, CreateObject<RelayApplication>(agent));
    }
    for (DeployedSession& session : self->m_sessions)
    {
        session.Connect(self->m_agents);
        for (const auto& [node, application] : session.receiverApplications)
        {
            self->AddApplication(node, application);
        }
        for (const auto& [node, application] : session.sourceApplications)
        {
            self->AddApplication(node, application);
        }
    }
    self->Schedule();
    Simulator::ScheduleDestroy(&Deployment::Finish, self);
    return self;
}

void
Deployment::CheckMtu() const
{
    const RunOptions& run = m_plan.scenario.run;
    uint32_t needed = 0;
    for (size_t session = 0; session < m_plan.scenario.sessions.size(); ++session)
    {
        needed = std::max(needed, m_plan.GetWireBytes(session) - PPP_SIZE);
    }
    for (const Epoch& epoch : m_plan.epochs)
    {
        for (const auto& [arc, load] : epoch.loads)
        {
            const uint32_t mtu = m_map.devices[arc]->GetMtu();
            if (mtu >= needed)
            {
                continue;
            }
            const auto& network = m_plan.scenario.network;
            const uint32_t headers = needed - run.symbolSize;
            throw Error(Text("symbolSize ",
                             run.symbolSize,
                             " and ",
                             headers,
                             " bytes of headers do not fit the MTU of ",
                             mtu,
                             " on link ",
                             Quote(network.GetNodes()[network.GetTail(arc)].id),
                             " - ",
                             Quote(network.GetNodes()[network.GetHead(arc)].id),
                             ". ",
                             mtu >= headers + SMALLEST_SYMBOL
                                 ? Text("Use a symbolSize of at most ", mtu - headers, ".")
                                 : "Raise the MTU, or lower generationSize."));
        }
    }
}

void
Deployment::AddAgents(const Attachment& attachment)
{
    for (const LinkIndex link : m_plan.GetLinksInUse())
    {
        for (const ArcIndex arc : {ForwardArc(link), BackwardArc(link)})
        {
            const NodeIndex node = m_plan.scenario.network.GetTail(arc);
            auto& agent = m_agents[node];
            if (!agent)
            {
                agent = std::make_shared<NodeAgent>(m_map.nodes[node], node, attachment);
            }
            agent->AddPort(arc, m_map.devices[arc], m_map.devices[OppositeArc(arc)]);
        }
    }
}

void
Deployment::AddApplication(NodeIndex node, const Ptr<Application>& application)
{
    if (m_map.nodes[node])
    {
        m_map.nodes[node]->AddApplication(application);
        m_applications.Add(application);
    }
}

void
Deployment::Schedule()
{
    for (const LinkIndex link : m_plan.GetLinksInUse())
    {
        m_monitors.emplace_back(m_map, ForwardArc(link));
        m_monitors.emplace_back(m_map, BackwardArc(link));
    }
    m_links.Divide(m_plan.epochs.front());
    for (size_t event = 0; event < m_plan.scenario.events.size(); ++event)
    {
        Simulator::Schedule(GetDelayUntil(m_plan.scenario.events[event].time),
                            &Deployment::Apply,
                            this,
                            event);
    }
    for (size_t epoch = 0; epoch < m_plan.epochs.size(); ++epoch)
    {
        Simulator::Schedule(GetDelayUntil(m_plan.epochs[epoch].start),
                            &Deployment::Begin,
                            this,
                            epoch);
    }
}

void
Deployment::Begin(size_t epoch)
{
    NS_LOG_INFO("routing " << epoch << " takes effect");
    if (epoch > 0)
    {
        m_links.Divide(m_plan.epochs[epoch]);
    }
    for (DeployedSession& session : m_sessions)
    {
        session.Begin(epoch, m_agents);
    }
    m_epochsBegun = epoch + 1;
}

void
Deployment::Apply(size_t event)
{
    const Event& change = m_plan.scenario.events[event];
    NS_LOG_INFO("event " << event << " happens");
    m_links.Apply(change);
    if (change.type == Event::Type::LEAVE)
    {
        m_sessions[change.session].Leave(change.node);
    }
}

void
Deployment::Finish(std::shared_ptr<Deployment> deployment) // NOLINT(performance-*): as scheduled
{
    deployment->m_final = deployment->GetReport();
    for (DeployedSession& session : deployment->m_sessions)
    {
        session.Close();
    }
}

void
Deployment::Redraw()
{
    if (m_epochsBegun == 0)
    {
        m_plan.Redraw(m_random);
        for (DeployedSession& session : m_sessions)
        {
            session.Draw(*m_random);
        }
    }
}

const Plan&
Deployment::GetPlan() const
{
    return m_plan;
}

const DeviceMap&
Deployment::GetDeviceMap() const
{
    return m_map;
}

const ApplicationContainer&
Deployment::GetApplications() const
{
    return m_applications;
}

const std::deque<DeployedSession>&
Deployment::GetSessions() const
{
    return m_sessions;
}

double
Deployment::GetProgress() const
{
    const double now = Simulator::Now().GetSeconds();
    const double last = m_plan.epochs.back().start;
    if (m_epochsBegun < m_plan.epochs.size())
    {
        return last > 0 ? now / last * (1 - 1.0 / m_plan.epochs.size()) : 0;
    }
    double done = 1;
    for (const DeployedSession& session : m_sessions)
    {
        done = std::min(done, session.GetProgress(now));
    }
    return 1 - (1 - done) / m_plan.epochs.size();
}

uint64_t
Deployment::CountPackets() const
{
    uint64_t packets = 0;
    for (const LinkMonitor& monitor : m_monitors)
    {
        packets += monitor.GetPackets();
    }
    return packets;
}

Report
Deployment::GetReport() const
{
    if (m_final)
    {
        return *m_final;
    }
    Report report;
    report.scenario = m_plan.scenario;
    report.routing = m_plan.phases.front().routing;
    report.payloadBytes = m_plan.GetPayloadBytes();
    report.wireBytes = m_plan.GetWireBytes(0);
    report.duration = Simulator::Now().GetSeconds();
    for (size_t id = 0; id < m_sessions.size(); ++id)
    {
        if (!m_plan.IsAdaptive())
        {
            report.code.sessions.push_back(m_plan.epochs.front().sessions[id].code);
        }
        report.sessions.push_back(m_sessions[id].Summarize(m_agents, report.duration));
    }
    for (size_t id = 0; id < m_sessions.size(); ++id)
    {
        const auto failures = Judge(report, id, m_sessions[id].GetTraffic());
        report.failures.insert(report.failures.end(), failures.begin(), failures.end());
    }
    const auto measured =
        std::find_if(report.sessions.begin(), report.sessions.end(), [](const auto& session) {
            return session.windowEnd > session.windowStart;
        });
    for (const LinkMonitor& monitor : m_monitors)
    {
        if (monitor.GetPackets() > 0)
        {
            report.arcs.push_back(
                measured == report.sessions.end()
                    ? monitor.Summarize(0, report.duration)
                    : monitor.Summarize(measured->windowStart, measured->windowEnd));
        }
    }
    for (const auto& [node, agent] : m_agents)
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
