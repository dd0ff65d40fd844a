// SPDX-License-Identifier: GPL-2.0-or-later

#include "session-socket.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/socket.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::cflow::detail
{

/// Reliable, in order, and with the packets' boundaries kept.
class SessionSocket : public Socket
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("ns3::cflow::SessionSocket")
                                      .SetParent<Socket>()
                                      .SetGroupName("Cflow")
                                      .HideFromDocumentation();
        return tid;
    }

    explicit SessionSocket(SessionSocketFactory& factory)
        : m_factory(factory)
    {
    }

    int Bind() override
    {
        return 0;
    }

    int Bind6() override
    {
        return 0;
    }

    int Bind(const Address& address) override
    {
        m_factory.Find(address).receiving.emplace_back(this);
        m_local = address;
        return 0;
    }

    int Connect(const Address& address) override
    {
        m_end = &FindSource(address);
        m_end->sending.emplace_back(this);
        m_peer = address;
        // Applications set their callbacks before this call in some releases, and after it in
        // others.
        Simulator::ScheduleNow(&SessionSocket::NotifyConnectionSucceeded, Ptr<SessionSocket>(this));
        return 0;
    }

    int Listen() override
    {
        return 0;
    }

    int ShutdownSend() override
    {
        m_sends = false;
        return 0;
    }

    int ShutdownRecv() override
    {
        m_receives = false;
        return 0;
    }

    /// What has been taken is still sent.
    int Close() override
    {
        return ShutdownSend() + ShutdownRecv();
    }

    uint32_t GetTxAvailable() const override
    {
        UintegerValue limit;
        if (m_end == nullptr)
        {
            return 0;
        }
        m_end->source->GetAttribute("BufferSize", limit);
        return m_end->sender->GetRoom(limit.Get());
    }

    int Send(Ptr<Packet> packet, uint32_t) override
    {
        return m_end == nullptr ? Fail(ERROR_NOTCONN) : Offer(*m_end, packet);
    }

    int SendTo(Ptr<Packet> packet, uint32_t, const Address& address) override
    {
        return Offer(FindSource(address), packet);
    }

    uint32_t GetRxAvailable() const override
    {
        return m_waitingBytes;
    }

    Ptr<Packet> Recv(uint32_t most, uint32_t flags) override
    {
        Address from;
        return RecvFrom(most, flags, from);
    }

    Ptr<Packet> RecvFrom(uint32_t most, uint32_t, Address& from) override
    {
        if (m_waiting.empty() || m_waiting.front().first->GetSize() > most)
        {
            Fail(m_waiting.empty() ? ERROR_AGAIN : ERROR_MSGSIZE);
            return nullptr;
        }
        const auto [packet, source] = m_waiting.front();
        m_waiting.pop_front();
        m_waitingBytes -= packet->GetSize();
        from = InetSocketAddress(InetSocketAddress::ConvertFrom(m_local).GetIpv4(), source);
        return packet;
    }

    int GetSockName(Address& address) const override
    {
        address = m_local;
        return 0;
    }

    int GetPeerName(Address& address) const override
    {
        address = m_peer;
        return m_end == nullptr ? -1 : 0;
    }

    SocketErrno GetErrno() const override
    {
        return m_errno;
    }

    SocketType GetSocketType() const override
    {
        return NS3_SOCK_SEQPACKET;
    }

    Ptr<Node> GetNode() const override
    {
        return m_factory.GetObject<Node>();
    }

    bool SetAllowBroadcast(bool) override
    {
        return true;
    }

    bool GetAllowBroadcast() const override
    {
        return true;
    }

    void OnMessage(uint32_t source, const uint8_t* bytes, size_t size)
    {
        if (m_receives)
        {
            m_waiting.emplace_back(Create<Packet>(bytes, size), source);
            m_waitingBytes += size;
            NotifyDataRecv();
        }
    }

    void OnRoom()
    {
        if (const uint32_t room = GetTxAvailable(); m_sends && room > 0)
        {
            NotifySend(room);
        }
    }

  private:
    SessionSocketFactory::End& FindSource(const Address& address)
    {
        SessionSocketFactory::End& end = m_factory.Find(address);
        if (!end.source)
        {
            throw Error(Text("a socket on node ",
                             GetNode()->GetId(),
                             " sends to a session of which that node is no source."));
        }
        return end;
    }

    int Offer(const SessionSocketFactory::End& end, const Ptr<Packet>& packet)
    {
        if (!m_sends || !end.source->Send(packet))
        {
            return Fail(m_sends ? ERROR_AGAIN : ERROR_SHUTDOWN);
        }
        NotifyDataSent(packet->GetSize());
        return packet->GetSize();
    }

    int Fail(SocketErrno cause)
    {
        m_errno = cause;
        return -1;
    }

    SessionSocketFactory& m_factory;
    SessionSocketFactory::End* m_end = nullptr; ///< Once it is connected.
    Address m_local = InetSocketAddress(Ipv4Address::GetAny(), 0);
    Address m_peer;
    std::deque<std::pair<Ptr<Packet>, uint32_t>> m_waiting; ///< With their sources.
    uint32_t m_waitingBytes = 0;
    SocketErrno m_errno = ERROR_NOTERROR;
    bool m_sends = true;
    bool m_receives = true;
};

NS_OBJECT_ENSURE_REGISTERED(SessionSocketFactory);

InetSocketAddress
GetSessionAddress(uint32_t session, uint16_t port)
{
    // From the reserved block 240.0.0.0/4: a PacketSink insists on UDP for a multicast address.
    return {Ipv4Address(0xF0000000 + session), port};
}

TypeId
SessionSocketFactory::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::cflow::SocketFactory").SetParent<SocketFactory>().SetGroupName("Cflow");
    return tid;
}

SessionSocketFactory::SessionSocketFactory() = default;
SessionSocketFactory::~SessionSocketFactory() = default;

Ptr<SessionSocketFactory>
SessionSocketFactory::Ensure(const Ptr<Node>& node)
{
    if (!node->GetObject<SessionSocketFactory>())
    {
        node->AggregateObject(CreateObject<SessionSocketFactory>());
    }
    return node->GetObject<SessionSocketFactory>();
}

Ptr<Socket>
SessionSocketFactory::CreateSocket()
{
    return CreateObject<SessionSocket>(*this);
}

void
SessionSocketFactory::AddSession(const InetSocketAddress& address)
{
    m_ends[address];
}

void
SessionSocketFactory::AddSource(const InetSocketAddress& address,
                                const Ptr<SourceApplication>& application,
                                const std::shared_ptr<Sender>& sender)
{
    End& end = m_ends[address];
    end.source = application;
    end.sender = sender;
    sender->onRoom.emplace_back([&end] {
        // They take turns at being first, or one would have all the room.
        std::rotate(end.sending.begin(),
                    end.sending.begin() + (end.sending.empty() ? 0 : 1),
                    end.sending.end());
        for (const auto& socket : std::vector(end.sending))
        {
            socket->OnRoom();
        }
    });
}

void
SessionSocketFactory::AddReceiver(const InetSocketAddress& address, Sink& sink)
{
    sink.onMessage.emplace_back(
        [&end = m_ends[address]](uint32_t source, const uint8_t* bytes, size_t size) {
            for (const auto& socket : std::vector(end.receiving))
            {
                socket->OnMessage(source, bytes, size);
            }
        });
}

SessionSocketFactory::End&
SessionSocketFactory::Find(const Address& address)
{
    if (InetSocketAddress::IsMatchingType(address))
    {
        const auto inet = InetSocketAddress::ConvertFrom(address);
        if (const auto found = m_ends.find(InetSocketAddress(inet.GetIpv4(), inet.GetPort()));
            found != m_ends.end())
        {
            return found->second;
        }
    }
    throw Error("an ns3::cflow::SocketFactory's socket takes only the address that "
                "CflowHelper::GetAddress() gives.");
}

void
SessionSocketFactory::DoDispose()
{
    for (auto& [address, end] : m_ends)
    {
        end = {};
    }
    SocketFactory::DoDispose();
}

} // namespace ns3::cflow::detail
