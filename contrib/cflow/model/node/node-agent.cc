// SPDX-License-Identifier: GPL-2.0-or-later

#include "node-agent.h"

#include "model/codes/adaptive/adaptive-coder.h"
#include "model/codes/planned/planned-coder.h"
#include "model/network/text.h"
#include "sender.h"

#include "ns3/cflow-error.h"
#include "ns3/inet-socket-address.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4.h"
#include "ns3/node.h"
#include "ns3/udp-l4-protocol.h"

#include <array>

namespace ns3::cflow::detail
{
namespace
{

/// A point-to-point device carries only IP's numbers. Without a stack, nobody else claims it.
constexpr uint16_t LINK_PROTOCOL = 0x0800;

Ipv4Address
GetAddress(const Ptr<NetDevice>& device)
{
    const auto ip = device->GetNode()->GetObject<Ipv4>();
    return ip->GetAddress(ip->GetInterfaceForDevice(device), 0).GetLocal();
}

} // namespace

/// Passes on one hop's packets unchanged, as an overlay's router does.
class NodeAgent::Forwarder : public PacketSource
{
  public:
    using PacketSource::PacketSource;

    Verdict Forward(const Packet& packet)
    {
        constexpr size_t LONGEST_QUEUE = 4096;
        if (m_queue.size() >= LONGEST_QUEUE)
        {
            return DropReason::CONGESTED;
        }
        // A new packet with the same bytes: tags of the last link must not travel on.
        std::vector<uint8_t> bytes(packet.GetSize());
        packet.CopyData(bytes.data(), bytes.size());
        auto& copy = m_queue.emplace_back(
            Create<Packet>(bytes.data() + HEADER_SIZE, bytes.size() - HEADER_SIZE));
        copy->AddHeader(CflowHeader(ReadFields(bytes.data())));
        Wake();
        return std::nullopt;
    }

  private:
    Ptr<Packet> Pull() override
    {
        Ptr<Packet> packet;
        if (!m_queue.empty())
        {
            packet = m_queue.front();
            m_queue.pop_front();
        }
        return packet;
    }

    std::deque<Ptr<Packet>> m_queue;
};

NodeAgent::NodeAgent(Ptr<Node> node, NodeIndex index, const Attachment& attachment)
    : m_node(node),
      m_index(index),
      m_attachment(attachment)
{
    if (attachment.transport == Transport::UDP)
    {
        m_socket = node->GetObject<UdpL4Protocol>()->CreateSocket();
        if (m_socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), attachment.udpPort)) != 0)
        {
            throw Error(Text("UDP port ",
                             attachment.udpPort,
                             " is taken on node ",
                             node->GetId(),
                             ". Set the Port attribute to another."));
        }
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
        part.coder.reset();
        part.forwarders.clear();
    }
    m_ports.clear();
    if (m_socket)
    {
        m_socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
        m_socket->Close();
    }
    m_socket = nullptr;
    m_node = nullptr;
}

Port::Transmit
NodeAgent::MakeUdpTransmit(Ptr<NetDevice> device, Ptr<NetDevice> peer) const
{
    // The route is given, since the node's own routing might prefer a parallel or another link.
    auto route = Create<Ipv4Route>();
    route->SetSource(GetAddress(device));
    route->SetDestination(GetAddress(peer));
    route->SetGateway(GetAddress(peer));
    route->SetOutputDevice(device);
    return [this, route, udp = m_node->GetObject<UdpL4Protocol>()](const Ptr<Packet>& packet) {
        onSend(packet);
        const uint16_t port = m_attachment.udpPort;
        udp->Send(packet, route->GetSource(), route->GetDestination(), port, port, route);
    };
}

void
NodeAgent::AddPort(ArcIndex arc, Ptr<PointToPointNetDevice> device, Ptr<PointToPointNetDevice> peer)
{
    Port::Transmit transmit;
    if (m_attachment.transport == Transport::UDP)
    {
        transmit = MakeUdpTransmit(device, peer);
    }
    else
    {
        device->SetReceiveCallback(MakeCallback(&NodeAgent::ReceiveFromDevice, this));
        transmit = [this, device, to = peer->GetAddress()](const Ptr<Packet>& packet) {
            onSend(packet);
            device->Send(packet, to, LINK_PROTOCOL);
        };
    }
    m_ports.try_emplace(arc,
                        device,
                        GetTransportOverhead(m_attachment.transport),
                        m_attachment.guest,
                        std::move(transmit));
}

void
NodeAgent::SetSender(uint32_t session, Sender* sender)
{
    m_parts[session].sender = sender;
}

void
NodeAgent::SetSink(uint32_t session, Sink* sink)
{
    m_parts[session].sink = sink;
}

void
NodeAgent::Follow(const SessionPlan& plan, uint32_t firstGeneration)
{
    Part& part = m_parts[plan.id];
    const auto previous = std::move(part.coder); // the sender has a last question for it
    part.forwarders.clear();
    part.plan = &plan;
    if (const auto role = plan.roles.find(m_index); role != plan.roles.end())
    {
        const CoderContext at{plan,
                              m_index,
                              role->second,
                              m_ports,
                              *m_attachment.random,
                              part.counters,
                              part.sender,
                              part.sink};
        part.coder = plan.schedule ? MakeAdaptiveCoder(at, firstGeneration) : MakePlannedCoder(at);
        for (const auto& [hop, feedback, next] : role->second.transits)
        {
            part.forwarders[{hop, feedback}] =
                std::make_unique<Forwarder>(m_ports, next, part.counters.wireBytes);
        }
    }
    if (part.sender != nullptr)
    {
        part.sender->Attach(part.coder.get(), plan.period, firstGeneration);
    }
}

void
NodeAgent::SetRunning(bool running)
{
    m_running = running;
    for (auto& [arc, port] : m_ports)
    {
        port.SetRunning(running);
    }
}

Counters
NodeAgent::GetCounters(uint32_t session) const
{
    const auto part = m_parts.find(session);
    return part == m_parts.end() ? Counters() : part->second.counters;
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
    if (const Verdict reason = Dispatch(*packet))
    {
        ++m_drops[*reason];
        onDrop(packet, *reason);
    }
}

Verdict
NodeAgent::Dispatch(const Packet& packet)
{
    if (!m_running)
    {
        return DropReason::STOPPED;
    }
    std::array<uint8_t, HEADER_SIZE> bytes;
    if (packet.CopyData(bytes.data(), bytes.size()) < bytes.size())
    {
        return DropReason::TRUNCATED;
    }
    const Fields fields = ReadFields(bytes.data());
    if (fields.type == PacketType::PLANNED && GetChecksum(fields, nullptr, 0) != fields.checksum)
    {
        return DropReason::CORRUPT;
    }
    const auto found = m_parts.find(fields.session);
    if (fields.type < PacketType::PLANNED || fields.type > PacketType::POLL ||
        found == m_parts.end() || found->second.plan == nullptr)
    {
        return DropReason::FOREIGN;
    }
    Part& part = found->second;
    if (fields.epoch != part.plan->epoch)
    {
        return DropReason::STALE;
    }
    const auto forwarder = part.forwarders.find({fields.hop, fields.type == PacketType::FEEDBACK});
    if (forwarder != part.forwarders.end())
    {
        return forwarder->second->Forward(packet);
    }
    return part.coder ? part.coder->Receive(fields, packet) : DropReason::FOREIGN;
}

} // namespace ns3::cflow::detail
