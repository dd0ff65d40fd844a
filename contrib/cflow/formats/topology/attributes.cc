// SPDX-License-Identifier: GPL-2.0-or-later

#include "attributes.h"

#include "formats/text/read-limits.h"
#include "formats/text/scanning.h"
#include "model/network/units.h"

#include <cmath>
#include <cstring>

namespace ns3::cflow::detail
{

using Role = Field::Role;

bool
IsMissing(std::string_view value)
{
    return value.empty() || (!IsDigit(value[0]) && value.size() < 5 &&
                             IsOneOf(Lower(value), "none null na n/a <na> nan -nan +nan - ?"));
}

void
Attributes::Set(const Field& field, std::string_view text)
{
    text = Trim(text);
    if (field.role == Role::OTHER && !field.isCost)
    {
        if (const auto quantity = field.holdsNumbers ? std::nullopt : ToQuantity(text))
        {
            field.holdsNumbers = quantity->unit.empty() || IsRateUnit(quantity->unit);
        }
        return;
    }
    const bool isWord =
        field.IsEnd() || field.role == Role::NODE_LABEL || field.role == Role::DIRECTION;
    text = !isWord && IsMissing(text) ? "" : text;
    NAME_SIZE.Check(text.size());
    for (Value& value : m_values)
    {
        if (value.field == &field)
        {
            value.text = text;
            return;
        }
    }
    USED_ATTRIBUTES.Check(m_values.size() + 1);
    m_values.reserve(4);
    m_values.push_back({&field, std::string(text)});
}

void
Attributes::Update(const Attributes& other)
{
    for (const auto& [field, text] : other.m_values)
    {
        Set(*field, text);
    }
}

const std::vector<Attributes::Value>&
Attributes::GetAll() const
{
    return m_values;
}

template <typename Test>
const Attributes::Value&
Attributes::FindBest(Test test) const
{
    static const Value none;
    const Value* best = &none;
    for (const Value& value : m_values)
    {
        if (test(*value.field) && !value.text.empty() &&
            (best == &none || value.field->Precedes(*best->field)))
        {
            best = &value;
        }
    }
    return *best;
}

const Attributes::Value&
Attributes::Get(Role role) const
{
    return FindBest([&](const Field& field) { return field.role == role; });
}

const Attributes::Value&
Attributes::GetCost() const
{
    return FindBest([](const Field& field) { return field.isCost; });
}

std::optional<Position>
Attributes::GetPosition() const
{
    const auto toPosition = [](std::string_view x, std::string_view y) {
        const auto first = ToNumber(x);
        const auto second = ToNumber(y);
        return first && second ? std::optional(Position{*first, *second}) : std::nullopt;
    };
    if (auto place = toPosition(Get(Role::LONGITUDE).text, Get(Role::LATITUDE).text))
    {
        place->geographic = IsOnEarth(*place);
        return place;
    }
    const auto place = toPosition(Get(Role::X).text, Get(Role::Y).text);
    const std::string& both = Get(Role::POSITION).text;
    const auto parts = place || both.empty() ? Words() : SplitWords(both, ",!()[]");
    return parts.size() < 2 ? place : toPosition(parts[0], parts[1]);
}

size_t
PackedAttributes::Append(const Attributes& attributes)
{
    const size_t before = m_bytes.size();
    for (const auto& [field, text] : attributes.GetAll())
    {
        const auto address = reinterpret_cast<uintptr_t>(field);
        const uint16_t size = text.size(); // within NAME_SIZE
        m_bytes.append(reinterpret_cast<const char*>(&address), sizeof(address));
        m_bytes.append(reinterpret_cast<const char*>(&size), sizeof(size)).append(text);
    }
    if (before == 0)
    {
        m_bytes.shrink_to_fit();
    }
    return m_bytes.size() - before;
}

Attributes
PackedAttributes::Unpack() const
{
    Attributes attributes;
    for (std::string_view rest = m_bytes; !rest.empty();)
    {
        const Field* field = nullptr;
        uint16_t size = 0;
        std::memcpy(&field, rest.data(), sizeof(uintptr_t));
        std::memcpy(&size, rest.data() + sizeof(uintptr_t), sizeof(size));
        rest.remove_prefix(sizeof(uintptr_t) + sizeof(size));
        attributes.Set(*field, rest.substr(0, size));
        rest.remove_prefix(size);
    }
    return attributes;
}

bool
IsOnEarth(const Position& position)
{
    return std::abs(position.x) <= 360 && std::abs(position.y) <= 90;
}

} // namespace ns3::cflow::detail
