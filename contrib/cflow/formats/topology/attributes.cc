// SPDX-License-Identifier: GPL-2.0-or-later

#include "attributes.h"

#include "formats/text/read-limits.h"
#include "formats/text/scanning.h"
#include "model/network/units.h"

#include <cmath>

namespace ns3::cflow::detail
{

bool
IsMissing(std::string_view value)
{
    return value.empty() || (!IsDigit(value[0]) && value.size() < 5 &&
                             IsOneOf(Lower(value), "none null na n/a - ?"));
}

void
LinkAttributes::Set(const Field& field, std::string_view text)
{
    if (field.role == Field::Role::OTHER)
    {
        return;
    }
    text = Trim(text);
    const bool isEnd = field.role == Field::Role::SOURCE || field.role == Field::Role::TARGET;
    Value& value = m_values[static_cast<size_t>(field.role)];
    if ((isEnd || !IsMissing(text)) &&
        (value.field == nullptr || value.field == &field || field.rank < value.field->rank))
    {
        NAME_SIZE.Check(text.size());
        value.field = &field;
        value.text = text;
    }
}

const LinkAttributes::Value&
LinkAttributes::Get(Field::Role role) const
{
    return m_values[static_cast<size_t>(role)];
}

void
NodeAttributes::Set(std::string_view name, std::string_view text)
{
    const auto key = Lower(name.substr(0, 16));
    text = Trim(text);
    if (key == "label" || key == "name")
    {
        NAME_SIZE.Check(text.size());
        (key == "label" ? m_label : m_name) = text;
    }
    else if (key == "uplink" || key == "downlink")
    {
        (key == "uplink" ? uplink : downlink) = text;
    }
    else if (key == "x" || key == "y")
    {
        (key == "x" ? m_x : m_y) = ToNumber(text);
    }
    else if (key == "latitude" || key == "lat")
    {
        m_latitude = ToNumber(text);
    }
    else if (key == "longitude" || key == "lon" || key == "long" || key == "lng")
    {
        m_longitude = ToNumber(text);
    }
    else if (const size_t comma = text.find(','); key == "pos" && comma != text.npos)
    {
        const auto y = text.substr(comma + 1);
        m_x = ToNumber(text.substr(0, comma));
        m_y = ToNumber(y.substr(0, y.find_first_of(",!")));
    }
}

const std::string&
NodeAttributes::GetLabel() const
{
    return m_label.empty() ? m_name : m_label;
}

std::optional<Position>
NodeAttributes::GetPosition() const
{
    if (m_longitude && m_latitude)
    {
        const bool onEarth = std::abs(*m_longitude) <= 360 && std::abs(*m_latitude) <= 90;
        return Position{*m_longitude, *m_latitude, onEarth};
    }
    return m_x && m_y ? std::optional(Position{*m_x, *m_y}) : std::nullopt;
}

} // namespace ns3::cflow::detail
