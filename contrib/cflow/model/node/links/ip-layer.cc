// SPDX-License-Identifier: GPL-2.0-or-later

#include "ip-layer.h"

#include "ns3/application.h"
#include "ns3/icmpv6-l4-protocol.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6-route.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/ipv6.h"
#include "ns3/node.h"
#include "ns3/udp-l4-protocol.h"
#include "ns3/udp-socket-factory.h"

namespace ns3::cflow::detail
{

namespace
{

struct Version4
{
    using Ip = Ipv4;
    using IpAddress = Ipv4Address;
    using SocketAddress = InetSocketAddress;
    using Route = Ipv4Route;
    using RoutingHelper = Ipv4StaticRoutingHelper;

    static constexpr auto NAME = "IPv4";
    static constexpr uint16_t LEAST_MTU = 68;
    static constexpr bool ADDRESSES_ITSELF = false;

    static IpAddress GetAddress(const Ip& ip, uint32_t interface, uint32_t index)
    {
        return ip.GetAddress(interface, index).GetLocal();
    }

    static IpAddress GetAddressOnLink(const Ptr<NetDevice>& device)
    {
        const auto ip = device->GetNode()->GetObject<Ip>();
        return GetAddress(*ip, ip->GetInterfaceForDevice(device), 0);
    }

    static IpAddress GetAllOnLink()
    {
        return IpAddress::GetBroadcast();
    }

    static auto* Allocate(UdpL4Protocol& udp, Ptr<NetDevice> device, IpAddress at, uint16_t port)
    {
        return udp.Allocate(device, at, port);
    }
};

struct Version6
{
    using Ip = Ipv6;
    using IpAddress = Ipv6Address;
    using SocketAddress = Inet6SocketAddress;
    using Route = Ipv6Route;
    using RoutingHelper = Ipv6StaticRoutingHelper;

    static constexpr auto NAME = "IPv6";
    static constexpr uint16_t LEAST_MTU = 1280;
    static constexpr bool ADDRESSES_ITSELF = true;

    static IpAddress GetAddress(const Ip& ip, uint32_t interface, uint32_t index)
    {
        return ip.GetAddress(interface, index).GetAddress();
    }

    /// An interface that goes down loses all its addresses, and only this one comes back.
    static IpAddress GetAddressOnLink(const Ptr<NetDevice>& device)
    {
        return IpAddress::MakeAutoconfiguredLinkLocalAddress(device->GetAddress());
    }

    static IpAddress GetAllOnLink()
    {
        return IpAddress::GetAllNodesMulticast();
    }

    static auto* Allocate(UdpL4Protocol& udp,
                          Ptr<NetDevice> device,
                          const IpAddress& at,
                          uint16_t port)
    {
        return udp.Allocate6(device, at, port);
    }
};

/// ns-3's two stacks have the same shape, but no common base.
template <typename Version>
class IpLayerOf : public IpLayer
{
    using Ip = typename Version::Ip;
    using IpAddress = typename Version::IpAddress;
    using SocketAddress = typename Version::SocketAddress;

  public:
    std::string GetName() const override
    {
        return Version::NAME;
    }

    uint16_t GetLeastMtu() const override
    {
        return Version::LEAST_MTU;
    }

    bool HasAddress(const Ptr<NetDevice>& device) const override
    {
        const auto [ip, interface] = FindInterface(device);
        return interface >= 0 && (Version::ADDRESSES_ITSELF || ip->GetNAddresses(interface) > 0) &&
               device->GetNode()->GetObject<UdpL4Protocol>();
    }

    bool IsDown(const Ptr<NetDevice>& device) const override
    {
        const auto [ip, interface] = FindInterface(device);
        return interface >= 0 && !ip->IsUp(interface);
    }

    bool IsTaken(const Ptr<Node>& node, uint16_t port) const override
    {
        bool taken = IsBound(node, port);
        for (uint32_t i = 0; i < node->GetNApplications(); ++i)
        {
            taken |= WillBind(*node->GetApplication(i), port);
        }
        return taken;
    }

    Ptr<Socket> Listen(const Ptr<Node>& node, uint16_t port) const override
    {
        Ptr<Socket> socket = node->GetObject<UdpL4Protocol>()->CreateSocket();
        socket->Bind(SocketAddress(IpAddress::GetAny(), port));
        return socket;
    }

    std::function<void(const Ptr<Packet>&)> MakeSender(const Ptr<NetDevice>& device,
                                                       const Ptr<NetDevice>& peer,
                                                       uint16_t port) const override
    {
        const IpAddress from = Version::GetAddressOnLink(device);
        const IpAddress to = peer ? Version::GetAddressOnLink(peer) : Version::GetAllOnLink();
        const auto route = Create<typename Version::Route>();
        route->SetSource(from);
        route->SetDestination(to);
        route->SetGateway(to);
        route->SetOutputDevice(device);
        const auto udp = device->GetNode()->GetObject<UdpL4Protocol>();
        return [=](const Ptr<Packet>& packet) { udp->Send(packet, from, to, port, port, route); };
    }

    Address GetSocketAddress(const Ptr<NetDevice>& device, uint16_t port) const override
    {
        return SocketAddress(GetLastAddress(device), port);
    }

    void AddRoute(const Ptr<NetDevice>& device,
                  const Ptr<NetDevice>& peer,
                  const Ptr<NetDevice>& target) const override
    {
        const auto [ip, interface] = FindInterface(device);
        const auto routing = typename Version::RoutingHelper().GetStaticRouting(ip);
        routing->AddHostRouteTo(GetLastAddress(target), GetLastAddress(peer), interface);
    }

  private:
    /// The number is negative if there is none.
    static std::pair<Ptr<Ip>, int32_t> FindInterface(const Ptr<NetDevice>& device)
    {
        const auto ip = device->GetNode()->GetObject<Ip>();
        return {ip, ip ? ip->GetInterfaceForDevice(device) : -1};
    }

    static IpAddress GetLastAddress(const Ptr<NetDevice>& device)
    {
        const auto [ip, interface] = FindInterface(device);
        return Version::GetAddress(*ip, interface, ip->GetNAddresses(interface) - 1);
    }

    static bool IsBound(const Ptr<Node>& node, uint16_t port)
    {
        const auto ip = node->GetObject<Ip>();
        const auto udp = node->GetObject<UdpL4Protocol>();
        const auto isTaken = [&](uint32_t interface, IpAddress address) {
            auto* probe = Version::Allocate(*udp, ip->GetNetDevice(interface), address, port);
            if (probe != nullptr)
            {
                udp->DeAllocate(probe);
            }
            return probe == nullptr;
        };
        bool taken = false;
        for (uint32_t interface = 0; interface < ip->GetNInterfaces(); ++interface)
        {
            // No coded packet comes to the loopback address, which is the first.
            taken |= isTaken(interface, IpAddress::GetAny());
            for (uint32_t i = 0; interface > 0 && i < ip->GetNAddresses(interface); ++i)
            {
                taken |= isTaken(interface, Version::GetAddress(*ip, interface, i));
            }
        }
        return taken;
    }

    /// As a PacketSink does.
    static bool WillBind(const Application& application, uint16_t port)
    {
        AddressValue local;
        TypeIdValue protocol;
        return application.GetAttributeFailSafe("Local", local) &&
               application.GetAttributeFailSafe("Protocol", protocol) &&
               protocol.Get() == UdpSocketFactory::GetTypeId() &&
               SocketAddress::IsMatchingType(local.Get()) &&
               SocketAddress::ConvertFrom(local.Get()).GetPort() == port;
    }
};

} // namespace

const IpLayer*
IpLayer::Of(Transport transport)
{
    static const IpLayerOf<Version4> version4;
    static const IpLayerOf<Version6> version6;
    switch (transport)
    {
    case Transport::UDP:
        return &version4;
    case Transport::UDP6:
        return &version6;
    default:
        return nullptr;
    }
}

bool
IsUp(const Ptr<NetDevice>& device, Transport transport)
{
    const IpLayer* ip = IpLayer::Of(transport);
    return device->IsLinkUp() && (ip == nullptr || !ip->IsDown(device));
}

bool
Solicits(const Ptr<NetDevice>& device)
{
    const auto ip = device->GetNode()->GetObject<Ipv6>();
    const auto icmp = device->GetNode()->GetObject<Icmpv6L4Protocol>();
    const int32_t interface = ip && icmp ? ip->GetInterfaceForDevice(device) : -1;
    return interface >= 0 && (icmp->IsAlwaysDad() || !ip->IsForwarding(interface));
}

} // namespace ns3::cflow::detail
