// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_SOCKET_H
#define CFLOW_DETAIL_SESSION_SOCKET_H

#include "cflow-source-application.h"
#include "sender.h"
#include "sink.h"

#include "ns3/inet-socket-address.h"
#include "ns3/socket-factory.h"

namespace ns3::cflow::detail
{

/// Names a session among those of all helpers on a node. No packet on a link has this address.
InetSocketAddress GetSessionAddress(uint32_t session, uint16_t port);

class SessionSocket;

/**
 * ns3::cflow::SocketFactory, for ns-3's own applications. A socket that connects to a session's
 * address sends as the node's source, and one that binds to it gets what the node's receiver does.
 */
class SessionSocketFactory : public SocketFactory
{
  public:
    static TypeId GetTypeId();
    /// The node's factory, which is aggregated to it if there is none.
    static Ptr<SessionSocketFactory> Ensure(const Ptr<Node>& node);

    SessionSocketFactory();
    ~SessionSocketFactory() override;

    Ptr<Socket> CreateSocket() override;

    void AddSession(const InetSocketAddress& address);
    void AddSource(const InetSocketAddress& address,
                   const Ptr<SourceApplication>& application,
                   const std::shared_ptr<Sender>& sender);
    void AddReceiver(const InetSocketAddress& address, Sink& sink);

  private:
    friend class SessionSocket;

    struct End
    {
        Ptr<SourceApplication> source;
        std::shared_ptr<Sender> sender;
        std::vector<Ptr<SessionSocket>> sending;
        std::vector<Ptr<SessionSocket>> receiving;
    };

    void DoDispose() override;
    /// Throws unless the address is that of a session with its own data.
    End& Find(const Address& address);

    std::map<Address, End> m_ends;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_SOCKET_H
