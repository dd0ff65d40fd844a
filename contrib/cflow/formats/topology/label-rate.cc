// SPDX-License-Identifier: GPL-2.0-or-later

#include "label-rate.h"

#include "formats/text/scanning.h"
#include "model/network/units.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

/// Runs of letters, and of digits with their points. "Mbit/s" is one word.
std::vector<std::string_view>
SplitLabel(std::string_view label)
{
    std::vector<std::string_view> words;
    for (size_t start = 0, end = 0; start < label.size(); start = std::max(end, start + 1))
    {
        const auto inNumber = [](char c) { return IsDigit(c) || c == '.'; };
        const bool number = inNumber(label[start]);
        end = start;
        while (end < label.size() && (number ? inNumber(label[end]) : IsLetter(label[end])))
        {
            ++end;
        }
        const auto rest = Lower(label.substr(end, 3));
        end += StartsWith(rest, "/s") && (rest.size() == 2 || !IsLetter(rest[2])) ? 2 : 0;
        if (end > start && label.substr(start, end - start) != ".")
        {
            words.push_back(label.substr(start, end - start));
        }
    }
    return words;
}

/// Removes the count from "4 x 155Mbps", "4*10G" or "STM-64x4". @return it, or 1 if there is none
double
TakeMultiple(std::string& label)
{
    const size_t before = label.find_first_not_of("0123456789 ");
    const size_t after = label.find_last_not_of("0123456789 ");
    const auto isSign = [&](size_t at) {
        return at != label.npos && std::string_view("xX*").find(label[at]) != label.npos;
    };
    if (const auto count = ToNumber(label.substr(0, before)); count && isSign(before))
    {
        label.erase(0, before + 1);
        return *count;
    }
    const bool endsWord = after > 1 && after != label.npos && label[after - 1] >= 'a' &&
                          !EndsWith(label.substr(0, after), "ps"); // "Telefax 2"
    if (const auto count = ToNumber(label.substr(after + 1)); count && isSign(after) && !endsWord)
    {
        label.erase(after);
        return *count;
    }
    return 1;
}

/// The line rate of a SONET, SDH or PDH carrier.
std::optional<double>
ToCarrierRate(const std::string& family, std::string_view level, bool telecom)
{
    if (family == "oc" && IsOneOf(level, "1 3 12 24 48 96 192 768"))
    {
        return 51.84e6 * ParseNumber("level", level);
    }
    if (family == "stm" && IsOneOf(level, "1 4 16 64 256"))
    {
        return 155.52e6 * ParseNumber("level", level);
    }
    if ((family == "ds" || (telecom && family == "t")) && IsOneOf(level, "1 3"))
    {
        return level == "1" ? 1.544e6 : 44.736e6;
    }
    if (telecom && family == "e" && IsOneOf(level, "1 3"))
    {
        return level == "1" ? 2.048e6 : 34.368e6;
    }
    return std::nullopt;
}

std::optional<double>
ToStatedRate(std::string_view digits, std::string_view unit, bool telecom)
{
    const auto number = ToNumber(digits);
    const auto size = IsOneOf(Lower(unit), "ge gbe gige gig") ? 1e9 : ToRateUnit(unit);
    const bool bytes = unit.find('B') != unit.npos || Lower(unit).find("byte") != unit.npos;
    const bool plain = unit.size() > 1 || unit == "G" || (telecom && unit == "M");
    return number && size && plain && !bytes ? std::optional(*number * *size) : std::nullopt;
}

} // namespace

std::optional<double>
ToLabelRate(std::string_view label, bool telecom)
{
    constexpr size_t LONGEST_LABEL = 100;
    if (label.size() > LONGEST_LABEL || label.find_first_of("<>+~?") != label.npos ||
        label.find("\xE2\x89") != label.npos) // the signs for "at most" and "about"
    {
        return std::nullopt;
    }
    auto text = std::string(label);
    const double multiple = TakeMultiple(text);
    const auto words = SplitLabel(text);
    std::optional<double> rate;
    for (size_t i = 0; i < words.size(); ++i)
    {
        const auto word = Lower(words[i]);
        const auto next = i + 1 < words.size() ? words[i + 1] : "";
        const auto stated = ToStatedRate(word, next, telecom);
        if (const auto found = stated ? stated : ToCarrierRate(word, next, telecom))
        {
            if (rate && std::abs(*found - *rate) > 0.05 * *rate)
            {
                return std::nullopt;
            }
            rate = stated || !rate ? found : rate; // "155 Mbps OC-3" is 155 Mbit/s
            ++i;
        }
        else if (!IsLetter(word[0]) ||
                 IsOneOf(word,
                         "x n nx and or to up below above under over less more than least most "
                         "min max multiple dual double two sub fractional"))
        {
            return std::nullopt;
        }
    }
    const bool plain = rate && text.find('*') == text.npos && text.find("\xC3\x97") == text.npos;
    return plain ? std::optional(*rate * multiple) : std::nullopt;
}

} // namespace ns3::cflow::detail
