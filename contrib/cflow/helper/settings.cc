// SPDX-License-Identifier: GPL-2.0-or-later

#include "settings.h"

#include "ns3/boolean.h"
#include "ns3/cflow-coding-scheme.h"
#include "ns3/cflow-routing-algorithm.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/nstime.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::cflow::detail
{

namespace
{

using Type = OptionRow::Type;

/// Accepts one of a few names. EnumValue would do, but it is spelled differently in each release.
class NameChecker : public AttributeChecker
{
  public:
    explicit NameChecker(const Names& names)
        : m_names(names)
    {
    }

    bool Check(const AttributeValue& value) const override
    {
        const auto* text = dynamic_cast<const StringValue*>(&value);
        return text != nullptr && std::count(m_names.begin(), m_names.end(), text->Get()) > 0;
    }

    std::string GetValueTypeName() const override
    {
        return m_strings->GetValueTypeName();
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return true;
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        std::string choices;
        for (const auto name : m_names)
        {
            choices += Text(choices.empty() ? "" : "|", name);
        }
        return choices;
    }

    Ptr<AttributeValue> Create() const override
    {
        return m_strings->Create();
    }

    bool Copy(const AttributeValue& source, AttributeValue& destination) const override
    {
        return m_strings->Copy(source, destination);
    }

  private:
    const Names& m_names;
    Ptr<const AttributeChecker> m_strings = MakeStringChecker();
};

/// A row's value as ns-3 holds it, and what checks that type.
std::pair<Ptr<AttributeValue>, Ptr<const AttributeChecker>>
ToAttribute(const OptionRow& row, const OptionRow::Value& value)
{
    const double number = value.index() == 0 ? std::get<double>(value) : 0;
    switch (row.type)
    {
    case Type::CHOICE:
        return {Create<StringValue>(std::get<std::string>(value)), Create<NameChecker>(row.names)};
    case Type::TYPE_NAME: {
        const auto& name = std::get<std::string>(value);
        const auto type = TypeId::LookupByName(name.empty() ? std::string(row.names[0]) : name);
        return {Create<TypeIdValue>(type), MakeTypeIdChecker()};
    }
    case Type::SWITCH:
        return {Create<BooleanValue>(number != 0), MakeBooleanChecker()};
    case Type::COUNT:
        return {Create<UintegerValue>(number), MakeUintegerChecker<uint32_t>()};
    case Type::TIME:
        return {Create<TimeValue>(Seconds(number)), MakeTimeChecker(Seconds(0))};
    case Type::RATE:
        return {Create<DataRateValue>(DataRate(number)), MakeDataRateChecker()};
    default:
        return {Create<DoubleValue>(number), MakeDoubleChecker<double>(0)};
    }
}

OptionRow::Value
FromAttribute(const OptionRow& row, const AttributeValue& value)
{
    switch (row.type)
    {
    case Type::CHOICE:
        return dynamic_cast<const StringValue&>(value).Get();
    case Type::TYPE_NAME: {
        const TypeId type = dynamic_cast<const TypeIdValue&>(value).Get();
        return type == TypeId() || type.GetName() == row.names[0] ? "" : type.GetName();
    }
    case Type::SWITCH:
        return dynamic_cast<const BooleanValue&>(value).Get() ? 1.0 : 0.0;
    case Type::COUNT:
        return static_cast<double>(dynamic_cast<const UintegerValue&>(value).Get());
    case Type::TIME:
        return dynamic_cast<const TimeValue&>(value).Get().GetSeconds();
    case Type::RATE:
        return static_cast<double>(dynamic_cast<const DataRateValue&>(value).Get().GetBitRate());
    default:
        return dynamic_cast<const DoubleValue&>(value).Get();
    }
}

std::string
Capitalize(std::string_view text)
{
    return static_cast<char>(std::toupper(text[0])) + std::string(text.substr(1));
}

} // namespace

class Settings::Accessor : public AttributeAccessor
{
  public:
    explicit Accessor(const OptionRow& row)
        : m_row(row)
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        dynamic_cast<Settings&>(*object).m_values[&m_row] = FromAttribute(m_row, value);
        return true;
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        const auto [held, checker] =
            ToAttribute(m_row, dynamic_cast<const Settings&>(*object).m_values.at(&m_row));
        return checker->Copy(*held, value);
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    const OptionRow& m_row;
};

NS_OBJECT_ENSURE_REGISTERED(Settings);

TypeId
Settings::GetTypeId()
{
    static const TypeId tid = [] {
        // These two are defaults, so they must be registered first.
        RoutingAlgorithm::GetTypeId();
        CodingScheme::GetTypeId();
        static const Names transports{"auto", "udp", "udp6"};
        TypeId type =
            TypeId("ns3::cflow::Settings")
                .SetParent<Object>()
                .SetGroupName("Cflow")
                .AddConstructor<Settings>()
                .AddAttribute(
                    "LinkModel",
                    "With shared, the two DataRates of a link in use are set to sum to one.",
                    StringValue("duplex"),
                    MakeStringAccessor(&Settings::m_linkModel),
                    Create<NameChecker>(NamesOf(LinkModel())))
                .AddAttribute("Transport",
                              "With auto, IPv4 unless a source or receiver has only IPv6.",
                              StringValue("auto"),
                              MakeStringAccessor(&Settings::m_transport),
                              Create<NameChecker>(transports));
        for (const OptionRow& row : GetOptionRows())
        {
            if (row.scope != OptionRow::Scope::BUILD)
            {
                const auto [usual, checker] = ToAttribute(row, row.get({}, {}));
                type.AddAttribute(Capitalize(row.name),
                                  Capitalize(row.help) + ".",
                                  *usual,
                                  Create<Accessor>(std::cref(row)),
                                  checker);
            }
        }
        return type;
    }();
    return tid;
}

void
Settings::Check(const std::string& attribute) const
{
    for (const auto& [row, value] : m_values)
    {
        if (attribute == Capitalize(row->name))
        {
            row->Check(value);
        }
    }
}

std::optional<Transport>
Settings::GetTransport() const
{
    return m_transport == "auto" ? std::nullopt
                                 : std::optional(ParseName<Transport>("Transport", m_transport));
}

Scenario
Settings::GetScenario() const
{
    Scenario scenario{Network(ParseName<LinkModel>("LinkModel", m_linkModel))};
    for (const auto& [row, value] : m_values)
    {
        row->Set(scenario.solve, scenario.run, value);
    }
    return scenario;
}

} // namespace ns3::cflow::detail
