// SPDX-License-Identifier: GPL-2.0-or-later

#include "device-checks.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"
#include "ns3/udp-socket.h"
#include "ns3/uinteger.h"

namespace ns3::cflow::detail
{

void
CheckDevice(const LinkAdapter& adapter,
            const std::string& place,
            uint32_t wireBytes,
            uint32_t symbolSize)
{
    constexpr uint32_t SMALLEST_SYMBOL = 8;
    const uint32_t mtu = adapter.GetDevice()->GetMtu();
    const uint32_t headers = wireBytes - FRAME_HEADER_SIZE - symbolSize;
    if (mtu < headers + symbolSize)
    {
        throw Error(Text("symbolSize ",
                         symbolSize,
                         " and ",
                         headers,
                         " bytes of headers do not fit the MTU of ",
                         mtu,
                         " on ",
                         place,
                         ". ",
                         mtu >= headers + SMALLEST_SYMBOL
                             ? Text("Use a symbolSize of at most ", mtu - headers, ".")
                             : "Raise the MTU, or lower generationSize."));
    }
    if (!adapter.GetQueue())
    {
        return;
    }
    // ns-3's flow control stops for good a queue that cannot hold the MTU.
    const QueueSize size = adapter.GetQueue()->GetMaxSize();
    const uint32_t frame = std::max(mtu, headers + symbolSize + adapter.GetHeaderSize());
    if (size.GetValue() < (size.GetUnit() == QueueSizeUnit::BYTES ? frame : 1))
    {
        throw Error(Text("the device queue on ",
                         place,
                         " holds only ",
                         size,
                         ", less than a frame of the MTU. Give it a MaxSize of at least ",
                         frame,
                         "B or 1p."));
    }
}

void
CheckReceiveBuffer(uint32_t packetBytes)
{
    TypeId::AttributeInformation attribute;
    UdpSocket::GetTypeId().LookupAttributeByName("RcvBufSize", &attribute);
    const auto size =
        DynamicCast<UintegerValue>(attribute.checker->CreateValidValue(*attribute.initialValue));
    if (size->Get() < packetBytes)
    {
        throw Error(Text("ns3::UdpSocket::RcvBufSize is ",
                         size->Get(),
                         ", so no coded packet of ",
                         packetBytes,
                         " bytes would be received. Raise it, or lower symbolSize."));
    }
}

void
CheckPort(const IpLayer& ip, const Ptr<Node>& node, uint16_t port)
{
    if (ip.IsTaken(node, port))
    {
        throw Error(Text("UDP port ",
                         port,
                         " is taken on node ",
                         node->GetId(),
                         ". Set the Port attribute to another."));
    }
}

} // namespace ns3::cflow::detail
