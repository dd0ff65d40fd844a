// SPDX-License-Identifier: GPL-2.0-or-later

#include "deployed-session.h"

#include "formats/writers/file-name.h"
#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <filesystem>

namespace ns3::cflow::detail
{
namespace
{

void
NoteDecode(SessionMonitor* monitor, NodeIndex receiver, uint32_t generation, uint64_t bytes)
{
    monitor->OnDecode(receiver, generation, bytes);
}

} // namespace

DeployedSession::DeployedSession(const Plan& plan, size_t id, const Payload& payload)
    : m_plan(plan),
      m_id(id),
      m_traffic(payload.traffic),
      m_monitor(plan, id)
{
    const SymbolLayout& layout = plan.epochs.front().sessions[id].layout;
    if (m_traffic != Traffic::OWN_DATA)
    {
        m_content = m_traffic == Traffic::FILE
                        ? std::make_shared<Content>(layout.symbolSize, payload.file)
                        : std::make_shared<Content>(layout.symbolSize);
    }
    std::error_code fault;
    if (!payload.receiveDir.empty() &&
        !std::filesystem::create_directories(payload.receiveDir, fault) && fault)
    {
        throw Error("cannot make the folder " + Quote(payload.receiveDir) + ": " + fault.message() +
                    ".");
    }
    const Session& session = plan.scenario.sessions[id];
    for (uint32_t source = 0; source < session.sources.size(); ++source)
    {
        const NodeIndex node = session.sources[source];
        m_senders[node] =
            std::make_shared<Sender>(layout, source, m_content, plan.scenario.run.offeredLoad);
        sourceApplications[node] = CreateObject<SourceApplication>(m_senders[node]);
        sourceApplications[node]->TraceConnectWithoutContext(
            "Release",
            MakeCallback(&SessionMonitor::OnRelease, &m_monitor));
    }
    for (const NodeIndex node : session.receivers)
    {
        AddReceiver(node, payload.receiveDir);
    }
    for (const Phase& phase : plan.phases)
    {
        for (const NodeIndex node : phase.members[id])
        {
            AddReceiver(node, payload.receiveDir);
        }
    }
}

void
DeployedSession::AddReceiver(NodeIndex node, const std::string& folder)
{
    auto& sink = m_sinks[node];
    if (sink)
    {
        return;
    }
    m_receivers.push_back(node);
    sink = std::make_shared<Sink>(m_plan.epochs.front().sessions[m_id].layout, m_content);
    receiverApplications[node] = CreateObject<ReceiverApplication>(sink);
    receiverApplications[node]->TraceConnectWithoutContext(
        "Decode",
        MakeBoundCallback(&NoteDecode, &m_monitor, node));
    if (!folder.empty())
    {
        const auto name = ToFileName(m_plan.scenario.network.GetNodes()[node].id);
        OutputFile& file = m_files.try_emplace(node, folder + "/" + name).first->second;
        sink->onFileData = [&file](const uint8_t* bytes, size_t size) {
            file.Stream().write(reinterpret_cast<const char*>(bytes), size);
        };
        sink->onFileEnd = [&file] { file.Commit(); };
    }
}

void
DeployedSession::Draw(UniformRandomVariable& random)
{
    if (m_traffic == Traffic::TEST_DATA)
    {
        m_content->Draw(random);
    }
}

void
DeployedSession::Connect(const NodeAgents& agents)
{
    for (const auto& [node, agent] : agents)
    {
        if (m_senders.count(node) > 0)
        {
            agent->SetSender(m_id, m_senders[node].get());
        }
        if (m_sinks.count(node) > 0)
        {
            agent->SetSink(m_id, m_sinks[node].get());
        }
    }
}

uint32_t
DeployedSession::FindRestart(size_t epoch) const
{
    uint32_t settled = 0;
    uint32_t restart = UINT32_MAX;
    for (const auto& [node, sender] : m_senders)
    {
        settled = std::max(settled, sender->GetSettled());
        restart = std::min(restart, sender->GetReleased());
    }
    for (const NodeIndex node : m_plan.phases[epoch].sessions[m_id].receivers)
    {
        // One that was cut off while the others went on is not waited for.
        const Sink& sink = *m_sinks.at(node);
        if (sink.IsListening() && sink.GetNext() >= settled)
        {
            restart = std::min(restart, sink.GetNext());
        }
    }
    return std::max(restart, settled);
}

void
DeployedSession::Begin(size_t epoch, const NodeAgents& agents)
{
    const SessionPlan& plan = m_plan.epochs[epoch].sessions[m_id];
    const Phase& phase = m_plan.phases[epoch];
    const uint32_t restart = FindRestart(epoch);
    if (!plan.roles.empty())
    {
        for (const NodeIndex node : phase.sessions[m_id].receivers)
        {
            m_sinks[node]->SkipTo(restart);
        }
    }
    for (const NodeIndex node : phase.members[m_id])
    {
        // A member that has no route yet has missed nothing: its data begin when it gets one.
        if (plan.roles.count(node) > 0 && plan.roles.at(node).receiver)
        {
            m_sinks[node]->SetMember(true);
        }
    }
    const auto& before = m_plan.epochs[m_epoch].sessions[m_id].roles;
    for (const auto& [node, agent] : agents)
    {
        if (plan.roles.count(node) > 0 || before.count(node) > 0)
        {
            agent->Follow(plan, restart);
        }
    }
    m_epoch = epoch;
    m_monitor.BeginEpoch(epoch);
}

void
DeployedSession::Leave(NodeIndex receiver)
{
    m_sinks.at(receiver)->SetMember(false);
}

void
DeployedSession::Close()
{
    for (auto& [node, sink] : m_sinks)
    {
        sink->onFileData = nullptr;
        sink->onFileEnd = nullptr;
    }
    m_files.clear();
}

double
DeployedSession::GetEnd(double now) const
{
    double end = 0;
    for (const auto& [node, sender] : m_senders)
    {
        end = std::max(end, sender->GetIdleSince().value_or(now));
    }
    return end;
}

double
DeployedSession::GetProgress(double now) const
{
    if (m_traffic != Traffic::FILE)
    {
        return m_monitor.Measure(m_epoch, now).done;
    }
    const SessionPlan& plan = m_plan.epochs[m_epoch].sessions[m_id];
    const double patience =
        4 * plan.window * plan.period / std::min(1.0, m_plan.scenario.run.offeredLoad);
    if (now - m_monitor.GetLastNews() >= patience &&
        (plan.schedule || GetEnd(now) < now || plan.period == 0))
    {
        return 1; // nothing more will come
    }
    double done = 1;
    for (const NodeIndex node : m_plan.phases[m_epoch].sessions[m_id].receivers)
    {
        const uint64_t next = uint64_t{m_sinks.at(node)->GetNext()} * plan.layout.GetSize();
        if (m_content->Has(next))
        {
            done = std::min(done, m_content->GetOffset(next) / (*GetFileSize() + 1.0));
        }
    }
    return done;
}

std::optional<uint64_t>
DeployedSession::GetFileSize() const
{
    return m_content ? m_content->GetSize() : std::nullopt;
}

Traffic
DeployedSession::GetTraffic() const
{
    return m_traffic;
}

SessionReport
DeployedSession::Summarize(const NodeAgents& agents, double now) const
{
    SessionReport report = m_monitor.Summarize(m_receivers, GetEnd(now), now);
    if (report.optimalRate > 0)
    {
        report.generationSize = m_plan.epochs.front().sessions[m_id].layout.GetSize();
    }
    for (ReceiverReport& receiver : report.receivers)
    {
        const Sink::Totals& totals = m_sinks.at(receiver.node)->GetTotals();
        receiver.deliveredBytes = totals.delivered;
        receiver.corruptBytes = totals.corrupt;
        receiver.missedBytes = totals.missed;
        receiver.finished = totals.finished;
    }
    double wireBytes = 0;
    for (const auto& [node, agent] : agents)
    {
        const Counters counters = agent->GetCounters(m_id);
        report.sentPackets += counters.sent;
        report.repairPackets += counters.repairs;
        report.nonInnovativePackets += counters.nonInnovative;
        report.feedbackPackets += counters.feedback;
        wireBytes += counters.wireBytes;
        if (counters.combined > 0)
        {
            report.codingNodes.push_back(node);
        }
    }
    const SessionRouting& routing = m_plan.phases.front().routing.sessions[m_id];
    if (GetFileSize() > 0U && routing.rate > 0)
    {
        double needed = 0;
        for (const auto& [arc, rate] : routing.arcs)
        {
            needed += *GetFileSize() * rate / routing.rate;
        }
        report.overhead = wireBytes / needed - 1;
    }
    return report;
}

} // namespace ns3::cflow::detail
