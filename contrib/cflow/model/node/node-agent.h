// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NODE_AGENT_H
#define CFLOW_DETAIL_NODE_AGENT_H

#include "coder-host.h"

#include "ns3/socket.h"

namespace ns3::cflow::detail
{

/// One node's ports, and the dispatch of arriving packets to its sessions.
class NodeAgent
{
  public:
    /// Under UDP, it takes the port, which CheckPort() has found free.
    NodeAgent(Ptr<Node> node, NodeIndex index, const RunOptions& options);
    ~NodeAgent();
    NodeAgent(const NodeAgent&) = delete;
    NodeAgent& operator=(const NodeAgent&) = delete;

    /// Lets it send and receive on a link, unless it does already.
    void AddPort(ArcIndex arc, DeviceFeed& egress);
    SessionShare& GetShare(uint32_t session);

    /// Drops what it holds of a session, and follows a new plan from this generation on.
    /// @return what runs its part; null if it has none
    CoderHost* Follow(const SessionPlan& plan, uint32_t firstGeneration);
    void SetRunning(bool running);
    bool IsRunning() const;
    /// Lets go of all that belongs to the simulation. The counts stay.
    void Close();

    Counters GetCounters(uint32_t session) const;
    const std::map<DropReason, uint64_t>& GetDrops() const;

    std::function<void(const Ptr<const Packet>&)> onSend;
    std::function<void(const Ptr<const Packet>&)> onReceive;
    std::function<void(const Ptr<const Packet>&, DropReason)> onDrop;

  private:
    struct Part
    {
        SessionShare share;
        std::optional<uint8_t> epoch;
        uint32_t bodyBytes = 0;
        std::unique_ptr<CoderHost> host;
    };

    void ReceiveFromSocket(Ptr<Socket> socket);
    bool ReceiveFromDevice(Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&);
    void Receive(const Ptr<const Packet>& packet);
    std::optional<DropReason> Dispatch(const Packet& packet);

    NodeIndex m_index;
    Transport m_transport;
    uint16_t m_port;
    Ptr<Socket> m_socket;
    Ports m_ports;
    std::map<const DeviceFeed*, std::shared_ptr<Port>> m_devicePorts;
    std::map<uint32_t, Part> m_parts;
    std::map<DropReason, uint64_t> m_drops;
    std::vector<uint8_t> m_received;
    bool m_running = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NODE_AGENT_H
