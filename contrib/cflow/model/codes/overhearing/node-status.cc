// SPDX-License-Identifier: GPL-2.0-or-later

#include "node-status.h"

#include <boost/endian/conversion.hpp>

namespace ns3::cflow::detail
{

using namespace boost::endian;

std::vector<uint8_t>
WriteStatus(const NodeStatus& status)
{
    std::vector<uint8_t> bytes(NodeStatus::FIXED_BYTES +
                               status.requests.size() * NodeStatus::REQUEST_BYTES);
    store_big_u32(bytes.data(), status.oldest);
    store_big_u16(&bytes[4], status.done - status.oldest);
    store_big_u16(&bytes[6], status.horizon - status.oldest);
    store_big_u32(&bytes[8], status.microseconds);
    uint8_t* next = bytes.data() + NodeStatus::FIXED_BYTES;
    for (const auto& [generation, source, has, wants] : status.requests)
    {
        store_big_u16(next, generation - status.oldest);
        store_big_u16(next + 2, source);
        store_big_u16(next + 4, has);
        store_big_u16(next + 6, wants);
        next += NodeStatus::REQUEST_BYTES;
    }
    return bytes;
}

std::optional<NodeStatus>
ReadStatus(const uint8_t* bytes, size_t size)
{
    if (size < NodeStatus::FIXED_BYTES)
    {
        return std::nullopt;
    }
    const uint32_t oldest = load_big_u32(bytes);
    NodeStatus status{oldest,
                      oldest + load_big_u16(bytes + 4),
                      oldest + load_big_u16(bytes + 6),
                      load_big_u32(bytes + 8)};
    for (size_t at = NodeStatus::FIXED_BYTES; at + NodeStatus::REQUEST_BYTES <= size;
         at += NodeStatus::REQUEST_BYTES)
    {
        const NodeStatus::Request request{oldest + load_big_u16(bytes + at),
                                          load_big_u16(bytes + at + 2),
                                          load_big_u16(bytes + at + 4),
                                          load_big_u16(bytes + at + 6)};
        if (request.wants > request.has)
        {
            status.requests.push_back(request);
        }
    }
    return status;
}

} // namespace ns3::cflow::detail
