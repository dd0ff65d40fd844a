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
    /// Several reports' worth, so that losing some in a row loses nothing.
    static constexpr size_t HISTORY = 128;
    static constexpr size_t MOST_PROGRESS = 128;

    /// All receivers behind this hop, in one source's tree, have delivered what is below `done`.
    struct Progress
    {
        uint16_t source;
        uint32_t done;
    };

    std::bitset<HISTORY> arrived;   ///< Bit i: the packet i + 1 before the one expected.
    std::vector<Progress> progress; ///< At most MOST_PROGRESS.
    std::vector<uint8_t> rest;      ///< The code's own feedback.
};

std::vector<uint8_t> WriteFeedback(const Feedback& feedback);

/// Nothing if the bytes are too few.
std::optional<Feedback> ReadFeedback(const uint8_t* bytes, size_t size);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FEEDBACK_H
