// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ATTRIBUTES_H
#define CFLOW_DETAIL_ATTRIBUTES_H

#include "fields.h"

#include "ns3/cflow-network.h"

namespace ns3::cflow::detail
{

/// Whether a value says that there is none: "", "None", "NaN", "N/A" and the like.
bool IsMissing(std::string_view value);

/// The values of a node or a link that mean something here, as text. Readers copy it for defaults.
class Attributes
{
  public:
    struct Value
    {
        const Field* field = nullptr; ///< Null if there is no such value.
        std::string text{};
    };

    /// Replaces the field's value, also with a missing one. `field` must outlive this object.
    void Set(const Field& field, std::string_view text);
    /// Sets all of another's values.
    void Update(const Attributes& other);

    /// Every field's value, which is empty if it is missing.
    const std::vector<Value>& GetAll() const;
    /// Of the values with this role, the one whose field counts first.
    const Value& Get(Field::Role role) const;
    const Value& GetCost() const;
    /// Geographic if it has a latitude and a longitude, and both are within their ranges.
    std::optional<Position> GetPosition() const;

  private:
    template <typename Test>
    const Value& FindBest(Test test) const;

    std::vector<Value> m_values;
};

/// Attributes in little room, for readers that must keep those of every node or link.
class PackedAttributes
{
  public:
    /// Adds values, which replace earlier ones of their fields. @return the bytes that they take
    size_t Append(const Attributes& attributes);
    Attributes Unpack() const;

  private:
    std::string m_bytes; ///< For each value: its field's address, its size and its text.
};

/// Whether x and y can be a longitude and a latitude in degrees.
bool IsOnEarth(const Position& position);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ATTRIBUTES_H
