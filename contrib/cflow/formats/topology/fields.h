// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FIELDS_H
#define CFLOW_DETAIL_FIELDS_H

#include <string>
#include <string_view>

namespace ns3::cflow::detail
{

/// What a link's attribute or column holds, as far as its name tells. One table serves all formats.
struct Field
{
    /// Numbers come first, and what may name a node last.
    enum class Role
    {
        CAPACITY,
        BACKWARD_CAPACITY,
        DELAY,
        COST,
        LOSS,
        BACKWARD_LOSS,
        CAPACITY_UNIT,
        DELAY_UNIT,
        LABEL,
        SOURCE,
        TARGET,
        OTHER,
    };

    std::string name{};
    Role role = Role::OTHER;
    int rank = 0;       ///< Of a link's fields with one role, the lowest counts.
    std::string unit{}; ///< As the name states it: "kbps" in "Capacity(kbps)".
    bool weak = false;  ///< The name could mean something else: "a" for an end, "rate".
};

/// Tells a field by its name, in any case and with any punctuation.
Field ToField(std::string_view name);

/// A field that the user has given a role. Its name may still state the unit.
Field ToField(std::string_view name, Field::Role role);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FIELDS_H
