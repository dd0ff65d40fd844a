// SPDX-License-Identifier: GPL-2.0-or-later

#include "session-ends.h"

#include "formats/writers/file-name.h"
#include "model/network/text.h"

#include "ns3/cflow-error.h"
#include "ns3/simulator.h"

#include <filesystem>

namespace ns3::cflow::detail
{

namespace
{

std::unique_ptr<Content>
MakeContent(uint32_t symbolSize, const Payload& payload)
{
    return payload.traffic == Traffic::OWN_DATA ? nullptr
           : payload.traffic == Traffic::FILE ? std::make_unique<Content>(symbolSize, payload.file)
                                              : std::make_unique<Content>(symbolSize);
}

void
NoteDecode(SessionMonitor* monitor, NodeIndex receiver, uint32_t generation, uint64_t bytes)
{
    monitor->OnDecode(receiver, generation, bytes);
}

void
NoteAccepted(ByteSeries* accepted, Ptr<const Packet> packet)
{
    accepted->Add(Simulator::Now(), packet->GetSize());
}

} // namespace

SessionEnds::SessionEnds(const Network& network,
                         const Session& session,
                         uint32_t symbolSize,
                         Payload asked,
                         Sender::Owner& owner)
    : payload(std::move(asked)),
      data(symbolSize, session.sources.size(), MakeContent(symbolSize, payload))
{
    std::error_code fault;
    if (!payload.receiveDir.empty() &&
        !std::filesystem::create_directories(payload.receiveDir, fault) && fault)
    {
        throw Error("cannot make the folder " + Quote(payload.receiveDir) + ": " + fault.message() +
                    ".");
    }
    for (const NodeIndex node : session.sources)
    {
        const auto sender = std::make_shared<Sender>(data, sources.size(), owner);
        sources.push_back({node, sender, CreateObject<SourceApplication>(sender)});
        sources.back().application->TraceConnectWithoutContext(
            "Tx",
            MakeBoundCallback(&NoteAccepted, &accepted));
    }
    for (const NodeIndex node : session.receivers)
    {
        AddReceiver(network, node);
        receivers[node].throughout = true;
    }
}

bool
SessionEnds::AddReceiver(const Network& network, NodeIndex node)
{
    const auto [entry, isNew] = receivers.try_emplace(node);
    if (!isNew)
    {
        return false;
    }
    Receiver& receiver = entry->second;
    receiver.rank = receivers.size() - 1;
    receiver.sink = std::make_shared<Sink>(data);
    receiver.sink->onPart = [this, node](uint64_t bytes) { monitor.OnPart(node, bytes); };
    receiver.sink->onLoss = [this, node](uint64_t bytes) { monitor.OnLoss(node, bytes); };
    receiver.sink->onSingle = [this, node](uint32_t generation, uint32_t slot) {
        monitor.OnSingleArrival(node, generation, slot);
    };
    receiver.sink->onPacketDelay = [this, node](double time) { monitor.OnPacketDelay(node, time); };
    receiver.application = CreateObject<ReceiverApplication>(receiver.sink);
    receiver.application->TraceConnectWithoutContext(
        "Decode",
        MakeBoundCallback(&NoteDecode, &monitor, node));
    if (!payload.receiveDir.empty())
    {
        OutputFile& file = receiver.file.emplace(payload.receiveDir + "/" +
                                                 ToFileName(network.GetNodes()[node].id));
        receiver.sink->onFileData = [&file](const uint8_t* bytes, size_t size) {
            file.Append(bytes, size);
        };
        receiver.sink->onFileEnd = [&file] { file.Commit(); };
    }
    return true;
}

void
SessionEnds::Close()
{
    for (auto& [node, receiver] : receivers)
    {
        receiver.sink->onFileData = nullptr;
        receiver.sink->onFileEnd = nullptr;
        receiver.file.reset();
    }
}

double
SessionEnds::GetEnd(double now) const
{
    double end = 0;
    for (const Source& source : sources)
    {
        end = std::max(end, source.sender->GetIdleSince().value_or(now));
    }
    return end;
}

Evidence
SessionEnds::GetEvidence(const std::vector<Prediction>& predictions, double now) const
{
    Evidence
        evidence{payload.traffic, monitor, predictions, {}, {}, accepted, GetEnd(now), now, now};
    for (const Source& source : sources)
    {
        evidence.stopped = std::min(evidence.stopped, source.sender->GetStopTime().value_or(now));
    }
    for (size_t phase = 0; phase < predictions.size(); ++phase)
    {
        evidence.windows.push_back(monitor.Measure(phase, evidence.end));
    }
    evidence.receivers.resize(receivers.size());
    for (const auto& [node, receiver] : receivers)
    {
        evidence.receivers[receiver.rank] = {node,
                                             receiver.throughout,
                                             receiver.sink->GetAccount()};
    }
    return evidence;
}

} // namespace ns3::cflow::detail
