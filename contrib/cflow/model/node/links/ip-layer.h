// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_IP_LAYER_H
#define CFLOW_DETAIL_IP_LAYER_H

#include "ns3/cflow-scenario.h"
#include "ns3/net-device.h"
#include "ns3/socket.h"

#include <functional>

namespace ns3::cflow::detail
{

/// All that cflow asks of the nodes' stacks, in one version of IP.
class IpLayer
{
  public:
    /// The layer of a transport; null for the one that has none.
    static const IpLayer* Of(Transport transport);

    virtual ~IpLayer() = default;

    /// "IPv4" or "IPv6".
    virtual std::string GetName() const = 0;
    /// ns-3 does not bring an interface up on a device with less.
    virtual uint16_t GetLeastMtu() const = 0;

    /// Whether a device can send and receive UDP while its interface is up.
    virtual bool HasAddress(const Ptr<NetDevice>& device) const = 0;
    /// Whether a device has an interface, and that is down.
    virtual bool IsDown(const Ptr<NetDevice>& device) const = 0;

    /// Whether a socket has a UDP port at some address, or an application will when it starts.
    virtual bool IsTaken(const Ptr<Node>& node, uint16_t port) const = 0;
    /// A socket for all that comes to a UDP port.
    virtual Ptr<Socket> Listen(const Ptr<Node>& node, uint16_t port) const = 0;
    /**
     * What sends UDP over this very device, whatever the node's own routing prefers. Without a
     * peer, it goes to all on the channel.
     */
    virtual std::function<void(const Ptr<Packet>&)> MakeSender(const Ptr<NetDevice>& device,
                                                               const Ptr<NetDevice>& peer,
                                                               uint16_t port) const = 0;

    /// A port at the address that a device was given last.
    virtual Address GetSocketAddress(const Ptr<NetDevice>& device, uint16_t port) const = 0;
    /// Has the node of `device` send what is for that address of `target` by way of `peer`.
    virtual void AddRoute(const Ptr<NetDevice>& device,
                          const Ptr<NetDevice>& peer,
                          const Ptr<NetDevice>& target) const = 0;
};

/// Whether a device has its link, and the interface that a transport uses is not down.
bool IsUp(const Ptr<NetDevice>& device, Transport transport);

/// Whether IPv6 sends solicitations on a device unasked: for its addresses, or for routers.
bool Solicits(const Ptr<NetDevice>& device);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_IP_LAYER_H
