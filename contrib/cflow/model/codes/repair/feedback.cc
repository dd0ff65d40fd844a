// SPDX-License-Identifier: GPL-2.0-or-later

#include "feedback.h"

#include <boost/endian/conversion.hpp>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t FIXED_SIZE = 1 + Feedback::HISTORY / 8;
constexpr size_t PROGRESS_SIZE = 6;

} // namespace

std::vector<uint8_t>
WriteFeedback(const Feedback& feedback)
{
    using namespace boost::endian;
    std::vector<uint8_t> bytes(FIXED_SIZE + PROGRESS_SIZE * feedback.progress.size());
    bytes[0] = feedback.progress.size();
    store_big_u64(&bytes[1], (feedback.arrived >> 64).to_ullong());
    store_big_u64(&bytes[9], (feedback.arrived << 64 >> 64).to_ullong());
    uint8_t* at = bytes.data() + FIXED_SIZE;
    for (const auto& [source, done] : feedback.progress)
    {
        store_big_u16(at, source);
        store_big_u32(at + 2, done);
        at += PROGRESS_SIZE;
    }
    bytes.insert(bytes.end(), feedback.rest.begin(), feedback.rest.end());
    return bytes;
}

std::optional<Feedback>
ReadFeedback(const uint8_t* bytes, size_t size)
{
    using namespace boost::endian;
    if (size < FIXED_SIZE || size < FIXED_SIZE + PROGRESS_SIZE * bytes[0])
    {
        return std::nullopt;
    }
    Feedback feedback;
    feedback.arrived = load_big_u64(bytes + 1);
    feedback.arrived <<= 64;
    feedback.arrived |= load_big_u64(bytes + 9);
    const uint8_t* at = bytes + FIXED_SIZE;
    for (; feedback.progress.size() < bytes[0]; at += PROGRESS_SIZE)
    {
        feedback.progress.push_back({load_big_u16(at), load_big_u32(at + 2)});
    }
    feedback.rest.assign(at, bytes + size);
    return feedback;
}

} // namespace ns3::cflow::detail
