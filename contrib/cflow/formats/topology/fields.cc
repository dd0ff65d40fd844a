// SPDX-License-Identifier: GPL-2.0-or-later

#include "fields.h"

#include "formats/text/scanning.h"
#include "model/network/units.h"

#include <array>

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;

constexpr size_t LONGEST_NAME = 80;

struct Meaning
{
    std::string_view names; ///< Squashed, and without "link" or "edge" before them.
    Role role;
    bool weak = false;
};

/// In order of rank. A weight, a cost, a length or a distance is none of these.
constexpr std::array<Meaning, 17> MEANINGS{{
    {"capacity capacities cap", Role::CAPACITY},
    {"speedraw", Role::CAPACITY},
    {"bandwidth bw", Role::CAPACITY},
    {"datarate bitrate", Role::CAPACITY},
    {"speed", Role::CAPACITY, true},
    {"rate", Role::CAPACITY, true},
    {"backwardcapacity", Role::BACKWARD_CAPACITY},
    {"delay propagationdelay propdelay", Role::DELAY},
    {"latency", Role::DELAY},
    {"loss lossrate packetloss packetlossrate plr", Role::LOSS},
    {"backwardloss", Role::BACKWARD_LOSS},
    {"capacityunit capacityunits speedunit speedunits bandwidthunit bandwidthunits bwunit",
     Role::CAPACITY_UNIT},
    {"unit units", Role::CAPACITY_UNIT, true},
    {"delayunit delayunits latencyunit latencyunits", Role::DELAY_UNIT},
    {"lossunit lossunits", Role::LOSS_UNIT},
    {"label", Role::LABEL},
    {"xlabel", Role::LABEL},
}};

/// The names of the ends, without words such as "node" and "id".
constexpr std::array<Meaning, 4> ENDS{{
    {"source src from origin", Role::SOURCE},
    {"target tgt dst dest destination to", Role::TARGET},
    {"a u i 1 start tail end1 enda aend n1 v1", Role::SOURCE, true},
    {"b v j z 2 end head sink end2 endb bend zend n2 v2", Role::TARGET, true},
}};

constexpr std::array<Meaning, 9> NODE_MEANINGS{{
    {"label", Role::NODE_LABEL},
    {"name", Role::NODE_LABEL},
    {"longitude lon long lng", Role::LONGITUDE},
    {"latitude lat", Role::LATITUDE},
    {"x", Role::X},
    {"y", Role::Y},
    {"pos", Role::POSITION},
    {"uplink", Role::UPLINK},
    {"downlink", Role::DOWNLINK},
}};

std::string
Without(std::string word, std::initializer_list<std::string_view> parts)
{
    for (const auto part : parts)
    {
        if (word.size() > part.size() && (StartsWith(word, part) || EndsWith(word, part)))
        {
            word.erase(StartsWith(word, part) ? 0 : word.size() - part.size(), part.size());
        }
    }
    return word;
}

Field::Match
Compare(std::string_view name, std::string_view stem, std::string_view best)
{
    using Match = Field::Match;
    return name == best ? Match::EXACT : Squash(stem) == best ? Match::RESPELT : Match::NEAR;
}

/// Gives a field the meaning of `word`, which is what matters of `stem`, its name without a unit.
template <typename Table>
bool
LookUp(const Table& table, std::string_view stem, const std::string& word, Field& field)
{
    for (size_t i = 0; i < table.size(); ++i)
    {
        const auto& [names, role, weak] = table[i];
        if (IsOneOf(word, names))
        {
            field.role = role;
            field.rank = i + 1;
            field.weak = weak;
            field.match = Compare(field.name, stem, names.substr(0, names.find(' ')));
            return true;
        }
    }
    return false;
}

bool
IsUnit(std::string_view word)
{
    return (IsRateUnit(word) && word.size() > 1) || ToTimeUnit(word).value_or(60) <= 1 ||
           IsOneOf(Lower(word), "% pct percent");
}

/// Cuts "Capacity (Mbps)", "delay_ms" or "bwGbps" into a stem and a unit, which may be empty.
std::pair<std::string_view, std::string_view>
CutUnit(std::string_view name)
{
    const size_t open = name.find_first_of("([");
    if (open != name.npos && (name.back() == ')' || name.back() == ']'))
    {
        const auto unit = Trim(name.substr(open + 1, name.size() - open - 2));
        return {name.substr(0, open), unit.substr(StartsWith(Lower(unit), "in ") ? 3 : 0)};
    }
    for (size_t i = 1; i < name.size(); ++i)
    {
        const auto unit = name.substr(i);
        const bool newWord = !IsLetter(name[i - 1]) || (name[i - 1] >= 'a' && name[i] < 'a');
        const bool afterDelay =
            unit.size() > 1 && IsOneOf(Lower(name.substr(0, i)), "delay latency");
        if ((newWord || afterDelay || unit.size() >= 4) && IsUnit(unit))
        {
            return {name.substr(0, i), unit};
        }
    }
    return {name, ""};
}

} // namespace

Field
ToField(std::string_view name)
{
    name = Trim(name);
    Field field{std::string(name)};
    if (name.size() > LONGEST_NAME)
    {
        return field;
    }
    if (name.size() > 3 && IsRateUnit(name)) // a column headed "Mbps"
    {
        return {field.name, Role::CAPACITY, MEANINGS.size(), field.name, true};
    }
    std::string narrow(name);
    for (const auto& [wide, bracket] :
         {std::pair{"\xEF\xBC\x88", "("}, {"\xEF\xBC\x89", ")"}, {"\xC2\xA0", " "}})
    {
        if (const size_t at = narrow.find(wide); at != narrow.npos)
        {
            narrow.replace(at, std::string_view(wide).size(), bracket);
        }
    }
    const auto [stem, unit] = CutUnit(narrow);
    const auto word = Without(Squash(stem), {"link", "edge", "in"});
    if (LookUp(MEANINGS, stem, word, field))
    {
        field.unit = word == "speedraw" ? "bps" : unit;
        return field;
    }
    if (word == "cost")
    {
        field.isCost = true;
        field.match = Compare(name, stem, word);
        return field;
    }
    const auto end = Without(
        Squash(name),
        {"id", "name", "index", "node", "router", "switch", "site", "city", "vertex", "endpoint"});
    if (!IsWholeNumber(name))
    {
        LookUp(ENDS, name, end, field);
    }
    return field;
}

Field
ToField(std::string_view name, Role role)
{
    Field field = ToField(name);
    if (field.role != role && field.name.size() <= LONGEST_NAME)
    {
        const auto unit = CutUnit(field.name).second;
        field.unit = IsUnit(unit) ? unit : "";
    }
    return {field.name, role, 0, field.unit};
}

Field
ToNodeField(std::string_view name)
{
    Field field{std::string(name.substr(0, LONGEST_NAME))};
    const auto lower = Lower(field.name);
    if (!StartsWith(lower, "uplink") && !StartsWith(lower, "downlink"))
    {
        LookUp(NODE_MEANINGS, name, lower, field);
    }
    else if (const auto [stem, unit] = CutUnit(name.substr(0, LONGEST_NAME));
             LookUp(NODE_MEANINGS, stem, Squash(stem), field))
    {
        field.unit = unit;
    }
    return field;
}

} // namespace ns3::cflow::detail
