// SPDX-License-Identifier: GPL-2.0-or-later

#include "study-parts.h"

#include "formats/scenario/scenario-parts.h"
#include "model/network/names.h"
#include "parameters.h"

#include <algorithm>
#include <set>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

template <typename List>
bool
Contains(const List& list, const std::string& name)
{
    return std::find(list.begin(), list.end(), name) != list.end();
}

} // namespace

const std::vector<JsonValue>&
GetMembers(const JsonValue& object, const std::vector<std::string_view>& keys, uint32_t& line)
{
    line = object.line;
    if (object.kind != JsonValue::Kind::OBJECT)
    {
        throw Error((object.key.empty() ? "this entry" : Quote(object.key)) +
                    " must be an object, in { }.");
    }
    for (const JsonValue& member : object.items)
    {
        if (!keys.empty() && !Contains(keys, member.key))
        {
            line = member.line;
            RefuseMember(member.key, keys);
        }
    }
    return object.items;
}

std::string
GetText(const JsonValue& object,
        const std::string& key,
        const std::string& fallback,
        uint32_t& line)
{
    const JsonValue* member = object.Find(key);
    return member == nullptr ? fallback : GetScalar(*member, line);
}

std::vector<std::string>
GetList(const JsonValue& value, uint32_t& line)
{
    line = value.line;
    std::vector<std::string> list;
    std::set<std::string> seen;
    for (const auto& item : value.kind == JsonValue::Kind::ARRAY ? value.items : std::vector{value})
    {
        list.push_back(GetScalar(item, line));
        if (!seen.insert(list.back()).second)
        {
            throw Error(Quote(value.key) + " lists " + Quote(list.back()) + " twice.");
        }
    }
    if (list.empty() || seen.count("") != 0)
    {
        throw Error(Quote(value.key) + " has an empty value or list.");
    }
    return list;
}

void
CheckNewName(const Study& study, const std::string& name)
{
    static const Names ofResults{"", "seed", "seeds", "status", "message", "notices", "measure"};
    static const Names ofSummary{"runs", "count", "mean", "low", "high", "min", "max"};
    // Studies of format version 1 were free to use these names, so they still are.
    static const Names later{"capacityShare",
                             "codingScheme",
                             "cost",
                             "costAttribute",
                             "delayBound",
                             "demand",
                             "downlink",
                             "field",
                             "gap",
                             "leastCost",
                             "maxCost",
                             "maxDelay",
                             "medianPacketDelay",
                             "packetSize",
                             "port",
                             "queueDisc",
                             "routingAlgorithm",
                             "tailPacketDelay",
                             "trafficRate",
                             "uplink",
                             "upperBound"};
    const size_t measure = FindMeasure(study.measures, name);
    const bool ratio = measure >= GetMeasures().size() && measure < study.measures.size();
    const bool known = IsParameter(name) || measure < study.measures.size();
    if ((known && !Contains(later, name)) || ratio || Contains(ofResults, name) ||
        Contains(ofSummary, name) || Contains(study.columns, name))
    {
        throw Error(Quote(name) + " already has a meaning, so it cannot name cases or a ratio.");
    }
}

void
FreeName(Study& study, const std::string& name)
{
    if (const size_t measure = FindMeasure(study.measures, name); measure < GetMeasures().size())
    {
        study.measures[measure].name = "cflow-" + name;
    }
}

std::vector<std::string>
GetChoices(const Study& study, const JsonValue& entry, uint32_t& line)
{
    auto wanted = GetList(entry, line);
    FindName("the column", entry.key, {study.columns.begin(), study.columns.end()});
    const auto values = study.GetValues(entry.key);
    for (const std::string& value : wanted)
    {
        FindName(entry.key, value, {values.begin(), values.end()});
    }
    return wanted;
}

} // namespace ns3::cflow::tool
