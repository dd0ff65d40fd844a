// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NODE_STATUS_H
#define CFLOW_DETAIL_NODE_STATUS_H

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::cflow::detail
{

/// What a node tells its neighbours now and then. Each repeats all that matters, so any may be
/// lost.
struct NodeStatus
{
    /// A wish for more of one source's part of a generation, counted in pivots.
    struct Request
    {
        uint32_t generation = 0;
        uint16_t source = 0;
        uint16_t has = 0;
        uint16_t wants = 0;
    };

    static constexpr size_t FIXED_BYTES = 12;
    static constexpr size_t REQUEST_BYTES = 8;

    uint32_t oldest = 0;       ///< Every receiver has the generations before this.
    uint32_t done = 0;         ///< So have the sender and all below it in the first source's tree.
    uint32_t horizon = 0;      ///< It has heard of none from this on.
    uint32_t microseconds = 0; ///< When it was made, modulo 2^32.
    std::vector<Request> requests{};
};

/// No generation in it may be more than 65,535 after `oldest`.
std::vector<uint8_t> WriteStatus(const NodeStatus& status);

/// Zeros may follow it, as on Ethernet. @return nothing if it is too short
std::optional<NodeStatus> ReadStatus(const uint8_t* bytes, size_t size);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NODE_STATUS_H
