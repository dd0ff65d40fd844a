// SPDX-License-Identifier: GPL-2.0-or-later

#include "options.h"

#include "units.h"

#include <boost/algorithm/string/case_conv.hpp>

#include <tuple>

namespace ns3::cflow::detail
{

namespace
{

using Type = OptionRow::Type;
using Scope = OptionRow::Scope;
using Value = OptionRow::Value;

/// Seconds: well inside ns-3's clock, even in picoseconds.
constexpr double LONGEST = 1e6;
/// Bit/s: far beyond any link, and well inside the 64 bits of ns-3's DataRate.
constexpr double FASTEST = 1e18;

template <typename Owner, typename Field>
OptionRow
Row(std::string_view name,
    Field Owner::*field,
    Type type,
    double least,
    double most,
    const char* help)
{
    const Scope scope = std::is_same_v<Owner, SolveOptions> ? Scope::SOLVE : Scope::RUN;
    OptionRow row{name, type, scope, least, most, help};
    row.get = [field](const SolveOptions& solve, const RunOptions& run) -> Value {
        const Field& value = std::get<const Owner&>(std::tie(solve, run)).*field;
        if constexpr (std::is_enum_v<Field>)
        {
            const bool known = static_cast<size_t>(value) < NamesOf(value).size();
            return known ? NameOf(value) : Text(static_cast<int>(value));
        }
        else
        {
            return std::conditional_t<std::is_arithmetic_v<Field>, double, std::string>(value);
        }
    };
    row.put = [=](SolveOptions& solve, RunOptions& run, const Value& value) {
        Field& target = std::get<Owner&>(std::tie(solve, run)).*field;
        if constexpr (std::is_enum_v<Field>)
        {
            target = ParseName<Field>(name, std::get<std::string>(value));
        }
        else
        {
            using Held = std::conditional_t<std::is_arithmetic_v<Field>, double, std::string>;
            target = static_cast<Field>(std::get<Held>(value));
        }
    };
    return row;
}

/// A choice among an enumeration's names, or a switch.
template <typename Owner, typename Field>
OptionRow
Row(std::string_view name, Field Owner::*field, const char* help)
{
    OptionRow row =
        Row(name, field, std::is_enum_v<Field> ? Type::CHOICE : Type::SWITCH, 0, 1, help);
    if constexpr (std::is_enum_v<Field>)
    {
        row.names = NamesOf(Field());
    }
    return row;
}

/// The name of a class that derives from `base`.
template <typename Owner>
OptionRow
Row(std::string_view name, std::string Owner::*field, std::string_view base, const char* help)
{
    OptionRow row = Row(name, field, Type::TYPE_NAME, 0, 0, help);
    row.names = {base};
    return row;
}

OptionRow
ForBuilding(OptionRow row)
{
    row.scope = Scope::BUILD;
    return row;
}

} // namespace

const std::vector<OptionRow>&
GetOptionRows()
{
    using S = SolveOptions;
    using R = RunOptions;
    // clang-format off
    static const std::vector<OptionRow> rows{
        Row("strategy", &S::strategy, "what nodes may do with packets"),
        Row("fairness", &S::fairness, "how sessions divide the network"),
        Row("solver", &S::solver, "how the optimum is found"),
        Row("leastBandwidth", &S::leastBandwidth, "among optimal routings, the one that sends least"),
        Row("leastCost", &S::leastCost, "among optimal routings, the cheapest"),
        Row("demand", &S::demand, Type::RATE, 0, FASTEST, "exactly this rate at least cost, for sessions without their own"),
        Row("delayBound", &S::delayBound, Type::TIME, 0, LONGEST, "on each path's propagation, for sessions without their own"),
        Row("gap", &S::gap, Type::SHARE, 0, 1, "stop this near to the proven bound"),
        Row("timeLimit", &S::timeLimit, Type::TIME, 0, LONGEST, "then take the best so far; 0 for none, or 10 s for trees"),
        Row("routingAlgorithm", &S::routingAlgorithm, "ns3::cflow::RoutingAlgorithm", "a class that routes instead of the solver"),

        Row("codes", &R::codes, "auto is adaptive with loss or events"),
        Row("codingScheme", &R::codingScheme, "ns3::cflow::CodingScheme", "a class that codes instead of those"),
        Row("field", &R::field, "of adaptive codes; a smaller one draws fresh coefficients"),
        Row("replan", &R::replan, "what happens to the routing after an event"),
        Row("controlDelay", &R::controlDelay, Type::TIME, 0, LONGEST, "from an event to the new routing"),
        // A record's header needs some room, and its length has 14 bits.
        Row("symbolSize", &R::symbolSize, Type::COUNT, 8, 16384, "coded bytes in a packet, within the MTU"),
        Row("generationSize", &R::generationSize, Type::COUNT, 0, 65535, "symbols coded together; 0 chooses"),
        Row("offeredLoad", &R::offeredLoad, Type::NUMBER, 0.001, 100, "sources offer this many times the planned rate"),
        Row("tolerance", &R::tolerance, Type::SHARE, 0, 1, "by which a rate may fall short; 0 chooses"),
        Row("capacityShare", &R::capacityShare, Type::SHARE, 1e-6, 1, "the most of each link that cflow takes"),
        Row("port", &R::port, Type::COUNT, 1, 65535, "the UDP port of all coded packets"),
        ForBuilding(Row("transport", &R::transport, "what carries coded packets")),
        ForBuilding(Row("queueDisc", &R::queueDisc, "before each device's own queue")),
        ForBuilding(Row("duration", &R::duration, Type::TIME, 0, LONGEST, "simulated time; 0 for until the rates are steady")),
        ForBuilding(Row("trafficRate", &R::trafficRate, Type::RATE, 0, FASTEST, "each source offers packets at this rate, and no test data")),
        ForBuilding(Row("packetSize", &R::packetSize, Type::COUNT, 1, 1000000, "of those packets, in bytes")),
        ForBuilding(Row("burstLength", &R::burstLength, Type::NUMBER, 1, 10000, "packets lost in a row")),
    };
    // clang-format on
    return rows;
}

Value
OptionRow::Parse(std::string_view text) const
{
    const auto word = boost::to_lower_copy(std::string(text), std::locale::classic());
    switch (type)
    {
    case Type::CHOICE:
        return word;
    case Type::TYPE_NAME:
        return std::string(text);
    case Type::SWITCH:
        for (const auto& [on, off] :
             {std::pair{"true", "false"}, {"1", "0"}, {"yes", "no"}, {"on", "off"}})
        {
            if (word.empty() || word == on || word == off)
            {
                return word == off ? 0.0 : 1.0;
            }
        }
        throw Error(Text(name, " cannot be ", Quote(text), ". Choose true or false."));
    case Type::COUNT:
        return static_cast<double>(ParseCount(name, text));
    case Type::TIME:
        return ParseTime(name, text);
    case Type::RATE:
        return ParseRate(name, text, 1e6);
    default:
        const bool percent = type == Type::SHARE && !word.empty() && word.back() == '%';
        const auto share = percent ? ToQuantity(text) : std::nullopt;
        return share && share->unit == "%" ? Scale(share->number, 0.01) : ParseNumber(name, text);
    }
}

void
OptionRow::Check(const Value& value) const
{
    if (type == Type::CHOICE)
    {
        FindName(name, std::get<std::string>(value), names);
    }
    const double* number = std::get_if<double>(&value);
    if (number != nullptr && !(*number >= least && *number <= most))
    {
        const char* unit = type == Type::TIME ? " s" : type == Type::RATE ? " bit/s" : "";
        const auto range = Text(FormatNumber(least), " to ", FormatNumber(most), unit);
        throw Error(
            Text(name, " is ", FormatNumber(*number), unit, "; it must be from ", range, "."));
    }
}

void
OptionRow::Set(SolveOptions& solve, RunOptions& run, const Value& value) const
{
    Check(value);
    put(solve, run, value);
}

std::string
OptionRow::DescribeValues() const
{
    static const Names byType{"", "TYPE", "", "N", "X", "SHARE", "TIME", "RATE"};
    std::string text(byType[static_cast<size_t>(type)]);
    for (size_t i = 0; type == Type::CHOICE && i < names.size(); ++i)
    {
        text += Text(i == 0 ? "" : "|", names[i]);
    }
    return text;
}

std::string
OptionRow::Describe() const
{
    const Value usual = get({}, {});
    if (type == Type::SWITCH || type == Type::TYPE_NAME)
    {
        return std::string(help);
    }
    return Text(help,
                " [",
                type == Type::CHOICE ? std::get<1>(usual) : FormatNumber(std::get<0>(usual)),
                "]");
}

void
CheckOptions(const SolveOptions& solve, const RunOptions& run)
{
    for (const OptionRow& row : GetOptionRows())
    {
        row.Check(row.get(solve, run));
    }
}

void
RefuseWithChannels(const Network& network, bool asked, const std::string& what)
{
    if (asked && !network.GetChannels().empty())
    {
        throw Error(what + " is not supported with broadcast channels.");
    }
}

} // namespace ns3::cflow::detail
