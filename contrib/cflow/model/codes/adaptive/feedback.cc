// SPDX-License-Identifier: GPL-2.0-or-later

#include "feedback.h"

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t FIXED_SIZE = 3 + Feedback::HISTORY / 8;

void
Put(std::vector<uint8_t>& bytes, uint32_t value, int width)
{
    while (width-- > 0)
    {
        bytes.push_back(value >> (8 * width));
    }
}

uint32_t
Take(const uint8_t*& bytes, int width)
{
    uint32_t value = 0;
    while (width-- > 0)
    {
        value = value << 8 | *bytes++;
    }
    return value;
}

} // namespace

std::vector<uint8_t>
WriteFeedback(const Feedback& feedback)
{
    std::vector<uint8_t> bytes;
    Put(bytes, feedback.progress.size(), 1);
    Put(bytes, feedback.full.size(), 1);
    Put(bytes, feedback.requests.size(), 1);
    for (size_t bit = Feedback::HISTORY; bit > 0; bit -= 32)
    {
        Put(bytes,
            ((feedback.arrived >> (bit - 32)) & decltype(feedback.arrived)(~0U)).to_ulong(),
            4);
    }
    for (const auto& [source, done] : feedback.progress)
    {
        Put(bytes, source, 2);
        Put(bytes, done, 4);
    }
    for (const uint32_t generation : feedback.full)
    {
        Put(bytes, generation, 4);
    }
    for (const auto& [generation, rank, probe] : feedback.requests)
    {
        Put(bytes, generation, 4);
        Put(bytes, rank, 2);
        bytes.insert(bytes.end(), probe.begin(), probe.end());
    }
    return bytes;
}

std::optional<Feedback>
ReadFeedback(const uint8_t* bytes, size_t size, uint32_t generationSize)
{
    if (size < FIXED_SIZE ||
        size != FIXED_SIZE + 6 * bytes[0] + 4 * bytes[1] + (6 + size_t{generationSize}) * bytes[2])
    {
        return std::nullopt;
    }
    Feedback feedback;
    feedback.progress.resize(Take(bytes, 1));
    feedback.full.resize(Take(bytes, 1));
    feedback.requests.resize(Take(bytes, 1));
    for (size_t bit = 0; bit < Feedback::HISTORY; bit += 32)
    {
        feedback.arrived <<= 32;
        feedback.arrived |= Take(bytes, 4);
    }
    for (auto& [source, done] : feedback.progress)
    {
        source = Take(bytes, 2);
        done = Take(bytes, 4);
    }
    for (uint32_t& generation : feedback.full)
    {
        generation = Take(bytes, 4);
    }
    for (auto& [generation, rank, probe] : feedback.requests)
    {
        generation = Take(bytes, 4);
        rank = Take(bytes, 2);
        probe.assign(bytes, bytes + generationSize);
        bytes += generationSize;
    }
    return feedback;
}

} // namespace ns3::cflow::detail
