// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_UNITS_H
#define CFLOW_DETAIL_UNITS_H

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Numbers, rates in bit/s and times in seconds, to and from text, whatever the locale. The Parse
// functions throw an Error that names `key` and the text, where ns-3's own would abort or wrap.

namespace ns3::cflow::detail
{

/// The finite decimal number that is the whole of `text`, or nothing.
std::optional<double> ToNumber(std::string_view text);

/// A number and what follows it: "2.5 Gbps" is 2.5 and "Gbps".
struct Quantity
{
    double number;
    std::string_view unit;
};

/// Nothing unless `text` starts with a finite number.
std::optional<Quantity> ToQuantity(std::string_view text);

/// Bit/s in one of ns-3's units (Mbps, kB/s, Gib/s), or in Tbps, Gbit/s, mbps, G and the like.
std::optional<double> ToRateUnit(std::string_view unit);

/// Seconds in one of ns-3's units (ms, us, min), or in msec, milliseconds and the like.
std::optional<double> ToTimeUnit(std::string_view unit);

/// `number` of a unit, correctly rounded for the decimal units: 9 ms is the same double as 0.009.
double Scale(double number, double unit);

/// Any finite number.
double ParseNumber(std::string_view key, std::string_view text);

/// A whole number from 0 to `most`.
uint64_t ParseCount(std::string_view key, std::string_view text, uint64_t most = UINT32_MAX);

/// A rate that is not negative. A bare number counts in `bareUnit` bit/s.
double ParseRate(std::string_view key, std::string_view text, double bareUnit = 1);

/// A time that is not negative. A bare number counts in `bareUnit` seconds.
double ParseTime(std::string_view key, std::string_view text, double bareUnit = 1);

/// A share of packets lost, "0.05" or "5%", at least 0 and below 1.
double ParseLoss(std::string_view key, std::string_view text);

/// The shortest text that reads back as the same number.
std::string FormatNumber(double number);

/// For people, to six digits: "1.875 Mbps".
std::string FormatRate(double bitsPerSecond);

/// For people, to four digits: "12.5 ms".
std::string FormatTime(double seconds);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_UNITS_H
