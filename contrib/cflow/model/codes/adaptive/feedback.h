// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FEEDBACK_H
#define CFLOW_DETAIL_FEEDBACK_H

#include <bitset>
#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::cflow::detail
{

/// What the far end of a hop tells the near end. The header's sequence is the next one expected.
struct Feedback
{
    /// Eight reports' worth, so that losing several reports in a row loses nothing.
    static constexpr size_t HISTORY = 128;
    static constexpr size_t LONGEST_LIST = 255;

    /// All receivers behind this hop, in one source's tree, have delivered what is below `done`.
    struct Progress
    {
        uint16_t source;
        uint32_t done;
    };

    /// A receiver got all that was scheduled, and its rank is not full.
    struct Request
    {
        uint32_t generation;
        uint16_t rank;
        std::vector<uint8_t> probe; ///< See Generation::GetProbe().
    };

    std::bitset<HISTORY> arrived; ///< Bit i: the packet i + 1 before the one expected.
    std::vector<Progress> progress;
    std::vector<uint32_t> full; ///< Generations that reached full rank early: send no more.
    std::vector<Request> requests;
};

/// No list may be longer than LONGEST_LIST.
std::vector<uint8_t> WriteFeedback(const Feedback& feedback);

/// Nothing unless the bytes are exactly one report, with probes of `generationSize` bytes.
std::optional<Feedback> ReadFeedback(const uint8_t* bytes, size_t size, uint32_t generationSize);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FEEDBACK_H
