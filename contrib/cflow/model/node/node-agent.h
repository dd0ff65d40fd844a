// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NODE_AGENT_H
#define CFLOW_DETAIL_NODE_AGENT_H

#include "model/codes/coder.h"

#include "ns3/socket.h"

#include <memory>

namespace ns3::cflow::detail
{

/// How a node is attached to the network.
struct Attachment
{
    Transport transport = Transport::UDP;
    uint16_t udpPort = 0;
    bool guest = false; ///< Whether capacity is left to other traffic.
    Ptr<UniformRandomVariable> random;
};

/// One node's ports, and the dispatch of arriving packets to its sessions.
class NodeAgent
{
  public:
    /// Throws if the UDP port is taken.
    NodeAgent(Ptr<Node> node, NodeIndex index, const Attachment& attachment);
    ~NodeAgent();
    NodeAgent(const NodeAgent&) = delete;
    NodeAgent& operator=(const NodeAgent&) = delete;

    /// Lets it send and receive on a link. Under UDP both devices must have an address.
    void AddPort(ArcIndex arc, Ptr<PointToPointNetDevice> device, Ptr<PointToPointNetDevice> peer);

    void SetSender(uint32_t session, Sender* sender);
    void SetSink(uint32_t session, Sink* sink);

    /// Drops what it holds of a session, and follows a new plan from this generation on.
    void Follow(const SessionPlan& plan, uint32_t firstGeneration);

    void SetRunning(bool running);

    /// Lets go of all that belongs to the simulation. The counts stay.
    void Close();

    Counters GetCounters(uint32_t session) const;
    const std::map<DropReason, uint64_t>& GetDrops() const;

    std::function<void(const Ptr<const Packet>&)> onSend;
    std::function<void(const Ptr<const Packet>&)> onReceive;
    std::function<void(const Ptr<const Packet>&, DropReason)> onDrop;

  private:
    class Forwarder;

    struct Part
    {
        const SessionPlan* plan = nullptr;
        Sender* sender = nullptr;
        Sink* sink = nullptr;
        Counters counters;
        std::unique_ptr<Coder> coder;
        /// By hop, and whether it is for feedback.
        std::map<std::pair<uint32_t, bool>, std::unique_ptr<Forwarder>> forwarders;
    };

    Port::Transmit MakeUdpTransmit(Ptr<NetDevice> device, Ptr<NetDevice> peer) const;
    void ReceiveFromSocket(Ptr<Socket> socket);
    bool ReceiveFromDevice(Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&);
    void Receive(const Ptr<const Packet>& packet);
    Verdict Dispatch(const Packet& packet);

    Ptr<Node> m_node;
    NodeIndex m_index;
    Attachment m_attachment;
    Ptr<Socket> m_socket;
    std::map<ArcIndex, Port> m_ports;
    std::map<uint32_t, Part> m_parts;
    std::map<DropReason, uint64_t> m_drops;
    bool m_running = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NODE_AGENT_H
