// SPDX-License-Identifier: GPL-2.0-or-later

#include "units.h"

#include "text.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <initializer_list>

namespace ns3::cflow::detail
{
namespace
{

using Units = std::initializer_list<std::pair<std::string_view, double>>;

std::string_view
StripSpaces(std::string_view text)
{
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

bool
SameLetters(std::string_view a, std::string_view b)
{
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](uint8_t x, uint8_t y) {
        return std::tolower(x) == std::tolower(y);
    });
}

std::optional<double>
Find(std::string_view name, Units units)
{
    for (const auto& [spelling, size] : units)
    {
        if (SameLetters(name, spelling))
        {
            return size;
        }
    }
    return std::nullopt;
}

/// Bit/s in a unit that has no prefix. Only the case of the B tells bits from bytes.
std::optional<double>
ToPlainRateUnit(std::string_view unit)
{
    if (unit == "Bps" || unit == "B/s" || unit == "B/sec")
    {
        return 8;
    }
    if (unit == "bps" || unit == "b/s" || unit == "b/sec" || unit == "b")
    {
        return 1;
    }
    return Find(unit,
                {{"bit/s", 1},
                 {"bits/s", 1},
                 {"bit/sec", 1},
                 {"bits/sec", 1},
                 {"bitps", 1},
                 {"bit", 1},
                 {"bits", 1},
                 {"byte/s", 8},
                 {"bytes/s", 8}});
}

double
ParseQuantity(std::string_view key,
              std::string_view text,
              double bareUnit,
              std::optional<double> (*toUnit)(std::string_view),
              const char* wanted)
{
    if (const auto quantity = ToQuantity(text))
    {
        const auto unit = quantity->unit.empty() ? bareUnit : toUnit(quantity->unit);
        if (unit && quantity->number < 0)
        {
            throw Error(Text(key, " ", Quote(text), " is negative."));
        }
        if (unit && std::isfinite(quantity->number * *unit))
        {
            return Scale(std::abs(quantity->number), *unit); // abs, for "-0"
        }
    }
    throw Error(Text(key, " ", Quote(text), " is not ", wanted, "."));
}

/// In the largest of `units`, which descend, that leaves a digit before the point.
std::string
FormatQuantity(double value, int digits, Units units)
{
    const double reach = 1 - 0.5 * std::pow(10, -digits); // what rounds up to 1
    const auto* unit = std::find_if(units.begin(), units.end() - 1, [&](const auto& candidate) {
        return std::abs(value) >= candidate.second * reach;
    });
    std::array<char, 32> text{};
    std::to_chars(text.data(),
                  &text.back(),
                  value / unit->second,
                  std::chars_format::general,
                  digits);
    return Text(text.data(), " ", unit->first);
}

} // namespace

std::optional<Quantity>
ToQuantity(std::string_view text)
{
    text = StripSpaces(text);
    if (text.size() > 1 && text[0] == '+' && text[1] != '-')
    {
        text.remove_prefix(1);
    }
    double number = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (fault != std::errc() || !std::isfinite(number))
    {
        return std::nullopt;
    }
    return Quantity{number, StripSpaces(text.substr(end - text.data()))};
}

std::optional<double>
ToNumber(std::string_view text)
{
    const auto quantity = ToQuantity(text);
    return quantity && quantity->unit.empty() ? std::optional(quantity->number) : std::nullopt;
}

std::optional<double>
ToRateUnit(std::string_view unit)
{
    if (const auto plain = ToPlainRateUnit(unit))
    {
        return plain;
    }
    for (const auto& [prefix, size] : Units{{"k", 1e3},
                                            {"m", 1e6},
                                            {"g", 1e9},
                                            {"t", 1e12},
                                            {"ki", 0x1p10},
                                            {"mi", 0x1p20},
                                            {"gi", 0x1p30},
                                            {"ti", 0x1p40}})
    {
        if (!SameLetters(unit.substr(0, prefix.size()), prefix))
        {
            continue;
        }
        if (unit.size() == 1 && unit != "m") // "10G"; "10m" is a length
        {
            return size;
        }
        if (const auto plain = ToPlainRateUnit(unit.substr(prefix.size())))
        {
            return size * *plain;
        }
    }
    return std::nullopt;
}

std::optional<double>
ToTimeUnit(std::string_view unit)
{
    return Find(unit,
                {{"ms", 1e-3},
                 {"s", 1},
                 {"us", 1e-6},
                 {"ns", 1e-9},
                 {"ps", 1e-12},
                 {"fs", 1e-15},
                 {"min", 60},
                 {"h", 3600},
                 {"d", 86400},
                 {"y", 31536e3},
                 {"\xC2\xB5s", 1e-6},
                 {"\xCE\xBCs", 1e-6},
                 {"sec", 1},
                 {"seconds", 1},
                 {"milliseconds", 1e-3},
                 {"msec", 1e-3},
                 {"usec", 1e-6},
                 {"nsec", 1e-9},
                 {"microseconds", 1e-6}});
}

double
Scale(double number, double unit)
{
    return unit < 1 && std::abs(std::round(1 / unit) * unit - 1) < 1e-12
               ? number / std::round(1 / unit)
               : number * unit;
}

double
ParseNumber(std::string_view key, std::string_view text)
{
    if (const auto number = ToNumber(text))
    {
        return *number;
    }
    throw Error(Text(key, " ", Quote(text), " is not a finite number."));
}

uint64_t
ParseCount(std::string_view key, std::string_view text, uint64_t most)
{
    most = std::min(most, uint64_t{1} << 53); // beyond this a double skips whole numbers
    const auto number = ToNumber(text);
    if (!number || *number < 0 || *number > most || *number != std::floor(*number))
    {
        throw Error(Text(key, " ", Quote(text), " is not a whole number from 0 to ", most, "."));
    }
    return *number;
}

double
ParseRate(std::string_view key, std::string_view text, double bareUnit)
{
    return ParseQuantity(key, text, bareUnit, ToRateUnit, "a rate such as 10Mbps or 2.5Gbps");
}

double
ParseTime(std::string_view key, std::string_view text, double bareUnit)
{
    return ParseQuantity(key, text, bareUnit, ToTimeUnit, "a time such as 2ms or 1.5s");
}

double
ParseLoss(std::string_view key, std::string_view text)
{
    const auto percent = [](std::string_view unit) {
        return unit == "%" ? std::optional(0.01) : std::nullopt;
    };
    const char* wanted = "a share below 1, such as 0.05 or 5%";
    const double loss = ParseQuantity(key, text, 1, percent, wanted);
    if (loss >= 1)
    {
        throw Error(Text(key, " ", Quote(text), " is not ", wanted, "."));
    }
    return loss;
}

std::string
FormatNumber(double number)
{
    const double size = std::abs(number);
    const bool plain = size == 0 || (size >= 1e-6 && size < 1e15);
    std::array<char, 48> text{};
    std::to_chars(text.data(),
                  &text.back(),
                  number,
                  plain ? std::chars_format::fixed : std::chars_format::scientific);
    return text.data();
}

std::string
FormatRate(double bitsPerSecond)
{
    return FormatQuantity(
        bitsPerSecond,
        6,
        {{"Tbps", 1e12}, {"Gbps", 1e9}, {"Mbps", 1e6}, {"kbps", 1e3}, {"bps", 1}});
}

std::string
FormatTime(double seconds)
{
    return seconds == 0
               ? "0 s"
               : FormatQuantity(seconds, 4, {{"s", 1}, {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}});
}

} // namespace ns3::cflow::detail
