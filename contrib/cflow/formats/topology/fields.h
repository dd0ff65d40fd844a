// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FIELDS_H
#define CFLOW_DETAIL_FIELDS_H

#include <string>
#include <string_view>
#include <utility>

namespace ns3::cflow::detail
{

/// What an attribute or a column holds, as far as its name tells. One table serves all formats.
struct Field
{
    /// A link's numbers come first, and what may name a node last.
    enum class Role
    {
        CAPACITY,
        BACKWARD_CAPACITY,
        DELAY,
        LOSS,
        BACKWARD_LOSS,
        CAPACITY_UNIT,
        DELAY_UNIT,
        LOSS_UNIT,
        LABEL,
        DIRECTION, ///< DOT's `dir`.
        NODE_LABEL,
        UPLINK,
        DOWNLINK,
        LONGITUDE,
        LATITUDE,
        X,
        Y,
        POSITION,
        SOURCE,
        TARGET,
        OTHER,
    };

    /// How near a name is to the first of its synonyms.
    enum class Match
    {
        EXACT,
        RESPELT, ///< In another case, or with punctuation or a unit.
        NEAR,
    };

    bool IsNumber() const
    {
        return role <= Role::BACKWARD_LOSS;
    }

    bool IsEnd() const
    {
        return role == Role::SOURCE || role == Role::TARGET;
    }

    /// Of two fields with one role, whether this one counts first.
    bool Precedes(const Field& other) const
    {
        return std::pair(rank, match) < std::pair(other.rank, other.match);
    }

    std::string name{};
    Role role = Role::OTHER;
    int rank = 0;       ///< The same for synonyms.
    std::string unit{}; ///< As the name states it: "kbps" in "Capacity(kbps)".
    bool weak = false;  ///< The name could mean something else: "a" for an end, "rate".
    Match match = Match::EXACT;
    bool isCost = false;               ///< Besides its role: a delay may be the cost as well.
    mutable bool holdsNumbers = false; ///< Seen to, though it has no role.
};

/// Tells a link's field by its name, in any case and with any punctuation.
Field ToField(std::string_view name);

/// A field that the user has given a role. Its name may still state the unit.
Field ToField(std::string_view name, Field::Role role);

/// Tells a node's field by its name, in any case.
Field ToNodeField(std::string_view name);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FIELDS_H
