// SPDX-License-Identifier: GPL-2.0-or-later

#include "wire.h"

#include <boost/endian/conversion.hpp>

namespace ns3::cflow::detail
{

using namespace boost::endian;

void
WriteFields(const Fields& fields, uint8_t* bytes)
{
    bytes[0] = static_cast<uint8_t>(fields.type);
    bytes[1] = fields.epoch;
    store_big_u16(bytes + 2, fields.session);
    store_big_u16(bytes + 4, fields.hop);
    store_big_u16(bytes + 6, fields.checksum);
    store_big_u32(bytes + 8, fields.generation);
    store_big_u32(bytes + 12, fields.sequence);
}

Fields
ReadFields(const uint8_t* bytes)
{
    return {static_cast<PacketType>(bytes[0]),
            bytes[1],
            load_big_u16(bytes + 2),
            load_big_u16(bytes + 4),
            load_big_u16(bytes + 6),
            load_big_u32(bytes + 8),
            load_big_u32(bytes + 12)};
}

uint16_t
GetChecksum(Fields fields, const uint8_t* body, size_t size)
{
    uint64_t sum = (static_cast<uint64_t>(fields.type) << 8) + fields.epoch + fields.session +
                   fields.hop + fields.generation + fields.sequence;
    size_t left = fields.type == PacketType::PLANNED ? 0 : size;
    for (; left >= 8; left -= 8, body += 8)
    {
        const uint64_t word = load_big_u64(body);
        sum += (word >> 32) + (word & 0xFFFFFFFF);
    }
    for (size_t i = 0; i < left; ++i)
    {
        sum += i % 2 == 0 ? body[i] << 8 : body[i];
    }
    while (sum > 0xFFFF)
    {
        sum = (sum & 0xFFFF) + (sum >> 16);
    }
    return ~sum;
}

Ptr<Packet>
MakePacket(Fields fields, const uint8_t* body, size_t size)
{
    fields.checksum = GetChecksum(fields, body, size);
    auto packet = size > 0 ? Create<Packet>(body, size) : Create<Packet>();
    packet->AddHeader(CflowHeader(fields));
    return packet;
}

} // namespace ns3::cflow::detail
