// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ATTRIBUTES_H
#define CFLOW_DETAIL_ATTRIBUTES_H

#include "fields.h"

#include "ns3/cflow-network.h"

#include <array>

namespace ns3::cflow::detail
{

/// Whether a value says that there is none: "", "None", "N/A" and the like.
bool IsMissing(std::string_view value);

/// A link's values as text, one for each role. Readers copy it to give links their defaults.
class LinkAttributes
{
  public:
    struct Value
    {
        const Field* field = nullptr; ///< Null if the link has no such value.
        std::string text{};
    };

    /// Keeps a value unless one of lower rank is there. `field` must outlive this object.
    void Set(const Field& field, std::string_view text);
    const Value& Get(Field::Role role) const;

  private:
    std::array<Value, static_cast<size_t>(Field::Role::OTHER)> m_values;
};

/// A node's label and position, from the attributes that the formats use for them.
class NodeAttributes
{
  public:
    /// Ignores any other attribute, and a coordinate that is no number.
    void Set(std::string_view name, std::string_view text);
    const std::string& GetLabel() const;
    /// Geographic if it has a latitude and a longitude, and both are within their ranges.
    std::optional<Position> GetPosition() const;

    std::string uplink;   ///< As text.
    std::string downlink; ///< Likewise.

  private:
    std::string m_label;
    std::string m_name;
    std::optional<double> m_longitude;
    std::optional<double> m_latitude;
    std::optional<double> m_x;
    std::optional<double> m_y;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ATTRIBUTES_H
