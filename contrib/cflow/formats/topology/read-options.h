// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_READ_OPTIONS_H
#define CFLOW_DETAIL_READ_OPTIONS_H

#include "ns3/cflow-topology-file.h"

#include <string_view>

namespace ns3::cflow::detail
{

/// A field of ReadOptions, as a scenario key and an option of the command line.
struct ReadOptionRow
{
    /// A key and its value, on their way into the options.
    struct Setting
    {
        ReadOptions& read;
        std::string_view key;
        std::string_view text;
    };

    std::string_view name;
    std::string_view value; ///< For help: "RATE", "links|arcs".
    std::string_view help;  ///< One line, with the default.
    void (*set)(const Setting&);
};

/// In the order for help, and for setting them: units come before the values that count in them.
const std::vector<ReadOptionRow>& GetReadOptionRows();

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_READ_OPTIONS_H
