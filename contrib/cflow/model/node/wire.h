// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_WIRE_H
#define CFLOW_DETAIL_WIRE_H

#include "model/node/links/link-adapter.h"

#include "ns3/cflow-header.h"
#include "ns3/cflow-scenario.h"
#include "ns3/packet.h"

namespace ns3::cflow::detail
{

using Fields = CflowHeader::Fields;
using PacketType = CflowHeader::Type;

constexpr uint32_t HEADER_SIZE = 16;

/// What the layers below add to each packet.
constexpr uint32_t
GetTransportOverhead(Transport transport)
{
    const uint32_t ipHeader = transport == Transport::UDP6 ? 40 : 20;
    return FRAME_HEADER_SIZE + (transport == Transport::LINK ? 0 : ipHeader + 8);
}

void WriteFields(const Fields& fields, uint8_t* bytes);
Fields ReadFields(const uint8_t* bytes);

/**
 * The Internet checksum (RFC 1071) of a header and what follows it. A planned packet's symbol is
 * left out: nothing could repair it, and the receivers verify every byte anyway.
 */
uint16_t GetChecksum(Fields fields, const uint8_t* body, size_t size);

/// A packet with its header and checksum.
Ptr<Packet> MakePacket(Fields fields, const uint8_t* body, size_t size);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_WIRE_H
