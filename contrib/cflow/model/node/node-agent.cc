// SPDX-License-Identifier: GPL-2.0-or-later

#include "node-agent.h"

#include "links/ip-layer.h"

#include "ns3/node.h"

namespace ns3::cflow::detail
{
namespace
{

/// A point-to-point device carries only IP's numbers. Without a stack, nobody else claims it.
constexpr uint16_t LINK_PROTOCOL = 0x0800;

} // namespace

NodeAgent::NodeAgent(Ptr<Node> node, NodeIndex index, const RunOptions& options)
    : m_index(index),
      m_transport(options.transport),
      m_port(options.port)
{
    if (const IpLayer* ip = IpLayer::Of(m_transport))
    {
        m_socket = ip->Listen(node, m_port);
        m_socket->SetRecvCallback(MakeCallback(&NodeAgent::ReceiveFromSocket, this));
    }
}

NodeAgent::~NodeAgent()
{
    Close();
}

void
NodeAgent::Close()
{
    for (auto& [session, part] : m_parts)
    {
        part.host.reset();
    }
    m_ports.clear();
    m_devicePorts.clear();
    if (m_socket)
    {
        m_socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
        m_socket->Close();
    }
    m_socket = nullptr;
}

void
NodeAgent::AddPort(ArcIndex arc, DeviceFeed& egress)
{
    std::shared_ptr<Port>& port = m_devicePorts[&egress];
    if (port)
    {
        m_ports[arc] = port;
        return;
    }
    const Ptr<NetDevice> device = egress.GetAdapter().GetDevice();
    const Ptr<NetDevice> peer = egress.GetAdapter().GetPeer();
    Port::Transmit transmit;
    if (const IpLayer* ip = IpLayer::Of(m_transport))
    {
        transmit = [this, send = ip->MakeSender(device, peer, m_port)](const Ptr<Packet>& packet) {
            onSend(packet);
            send(packet);
        };
    }
    else
    {
        device->SetReceiveCallback(MakeCallback(&NodeAgent::ReceiveFromDevice, this));
        const Address to = peer ? peer->GetAddress() : device->GetBroadcast();
        transmit = [this, device, to](const Ptr<Packet>& packet) {
            onSend(packet);
            device->Send(packet, to, LINK_PROTOCOL);
        };
    }
    m_ports[arc] = port =
        std::make_shared<Port>(egress, GetTransportOverhead(m_transport), std::move(transmit));
    port->SetRunning(m_running);
}

SessionShare&
NodeAgent::GetShare(uint32_t session)
{
    return m_parts[session].share;
}

CoderHost*
NodeAgent::Follow(const SessionPlan& plan, uint32_t firstGeneration)
{
    Part& part = m_parts[plan.id];
    part.host.reset();
    part.epoch = plan.epoch;
    part.bodyBytes = plan.bodyBytes;
    if (const auto role = plan.roles.find(m_index); role != plan.roles.end())
    {
        part.host =
            std::make_unique<CoderHost>(plan, role->second, firstGeneration, part.share, m_ports);
    }
    return part.host.get();
}

void
NodeAgent::SetRunning(bool running)
{
    m_running = running;
    for (auto& [arc, port] : m_ports)
    {
        port->SetRunning(running);
    }
}

Counters
NodeAgent::GetCounters(uint32_t session) const
{
    const auto part = m_parts.find(session);
    return part == m_parts.end() ? Counters() : part->second.share.counters;
}

bool
NodeAgent::IsRunning() const
{
    return m_running;
}

const std::map<DropReason, uint64_t>&
NodeAgent::GetDrops() const
{
    return m_drops;
}

void
NodeAgent::ReceiveFromSocket(Ptr<Socket> socket)
{
    while (const Ptr<Packet> packet = socket->Recv())
    {
        Receive(packet);
    }
}

bool
NodeAgent::ReceiveFromDevice(Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&)
{
    Receive(packet);
    return true;
}

void
NodeAgent::Receive(const Ptr<const Packet>& packet)
{
    onReceive(packet);
    if (const auto reason = Dispatch(*packet))
    {
        ++m_drops[*reason];
        onDrop(packet, *reason);
    }
}

std::optional<DropReason>
NodeAgent::Dispatch(const Packet& packet)
{
    if (!m_running)
    {
        return DropReason::STOPPED;
    }
    if (packet.GetSize() < HEADER_SIZE)
    {
        return DropReason::TRUNCATED;
    }
    m_received.resize(packet.GetSize());
    packet.CopyData(m_received.data(), m_received.size());
    const Fields fields = ReadFields(m_received.data());
    const uint8_t* body = m_received.data() + HEADER_SIZE;
    const size_t size = m_received.size() - HEADER_SIZE;

    const auto found = m_parts.find(fields.session);
    const Part* part = found != m_parts.end() && found->second.epoch ? &found->second : nullptr;
    if (fields.type < PacketType::PLANNED || fields.type > PacketType::EXPRESS)
    {
        return DropReason::FOREIGN;
    }
    if (GetChecksum(fields, body, size) != fields.checksum)
    {
        const bool cut =
            part != nullptr && fields.type == PacketType::ADAPTIVE && size < part->bodyBytes;
        return cut ? DropReason::TRUNCATED : DropReason::CORRUPT;
    }
    if (part != nullptr && fields.epoch != part->epoch)
    {
        return DropReason::STALE;
    }
    return part != nullptr && part->host ? part->host->Receive(fields, body, size)
                                         : DropReason::FOREIGN;
}

} // namespace ns3::cflow::detail
