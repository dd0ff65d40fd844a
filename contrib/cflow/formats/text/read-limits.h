// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_READ_LIMITS_H
#define CFLOW_DETAIL_READ_LIMITS_H

#include "model/network/text.h"

#include "ns3/cflow-error.h"

// What a reader accepts. Together these keep it within 2 GiB, whatever the file holds.

namespace ns3::cflow::detail
{

/// The most that a file may hold of something.
struct Limit
{
    size_t most;
    const char* what;

    /// Throws if `count` is past the limit.
    void Check(size_t count) const
    {
        if (count > most)
        {
            throw Error(Text("the file is past the limit of ", most, " ", what, "."));
        }
    }
};

constexpr Limit FILE_SIZE{512 << 20, "bytes (512 MiB)"};
constexpr Limit NODES{2'000'000, "nodes"};
constexpr Limit LINKS{4'000'000, "links"};
constexpr Limit NESTING{100, "levels of nesting"};
constexpr Limit NAME_SIZE{4096, "bytes in a name or value"};
constexpr Limit ALL_NAMES_SIZE{128 << 20, "bytes in all ids and labels (128 MiB)"};
constexpr Limit TOKEN_SIZE{16 << 20, "bytes in one string or row (16 MiB)"};
constexpr Limit ATTRIBUTES{10'000, "attribute names or columns"};
constexpr Limit USED_ATTRIBUTES{64, "attributes that cflow knows on one node or link"};
constexpr Limit JSON_VALUES{2'000'000, "values besides nodes and links"};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_READ_LIMITS_H
