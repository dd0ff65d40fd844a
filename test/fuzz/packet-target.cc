// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/codes/repair/feedback.h"
#include "model/node/records.h"
#include "model/node/wire.h"
#include "targets.h"

#include <sstream>
#include <stdexcept>

namespace ns3::cflow::test
{
namespace
{

void
Require(bool holds, const char* promise)
{
    if (!holds)
    {
        throw std::logic_error(promise);
    }
}

/// The header is read if and only if it is all there, and is written back as it came.
std::optional<detail::Fields>
CheckHeader(const std::vector<uint8_t>& bytes)
{
    Packet packet(bytes.empty() ? std::vector<uint8_t>(1).data() : bytes.data(), bytes.size());
    CflowHeader header;
    const uint32_t size = packet.RemoveHeader(header);
    Require(size == (bytes.size() < detail::HEADER_SIZE ? 0 : detail::HEADER_SIZE), "header size");
    if (size == 0)
    {
        return std::nullopt;
    }
    std::ostringstream text;
    header.Print(text);
    packet.AddHeader(header);
    std::vector<uint8_t> again(packet.GetSize());
    packet.CopyData(again.data(), again.size());
    Require(again == bytes, "the header is written as it was read");
    return header.GetFields();
}

} // namespace

bool
FuzzPacket(std::string_view bytes)
{
    const std::vector<uint8_t> packet(bytes.begin(), bytes.end());
    const auto fields = CheckHeader(packet);
    if (!fields)
    {
        return false;
    }
    auto body = std::vector<uint8_t>(packet.begin() + detail::HEADER_SIZE, packet.end());

    detail::Unpacker unpacker;
    size_t delivered = 0;
    for (int symbol = 0; symbol < 2; ++symbol) // a message may go on in the next symbol
    {
        unpacker.Read(body.data(), body.size(), [&](const uint8_t*, size_t size) {
            delivered += size;
        });
    }
    Require(delivered <= 2 * body.size(), "no more is delivered than was received");

    const auto feedback = detail::ReadFeedback(body.data(), body.size());
    Require(!feedback || detail::WriteFeedback(*feedback) == body,
            "feedback is written as it was read");

    if (!body.empty() && fields->type != detail::PacketType::PLANNED)
    {
        const uint16_t checksum = detail::GetChecksum(*fields, body.data(), body.size());
        body[fields->sequence % body.size()] ^= 1;
        Require(detail::GetChecksum(*fields, body.data(), body.size()) != checksum,
                "the checksum shows a wrong bit");
    }
    return feedback.has_value();
}

} // namespace ns3::cflow::test
