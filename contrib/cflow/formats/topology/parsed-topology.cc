// SPDX-License-Identifier: GPL-2.0-or-later

#include "parsed-topology.h"

#include "formats/text/read-limits.h"
#include "formats/text/scanning.h"
#include "label-rate.h"
#include "model/network/names.h"
#include "model/network/units.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;

/// Bit/s or seconds in the unit that a header, or another attribute, gives to bare numbers.
double
ParseUnit(ParsedTopology& parsed, bool isRate, std::string_view unit)
{
    if (const auto size = isRate ? ToRateUnit(unit) : ToTimeUnit(unit))
    {
        return *size;
    }
    if (const auto bits = ToRateUnit(Lower(unit)); isRate && bits && EndsWith(unit, "BPS"))
    {
        parsed.Note("The unit " + Quote(unit) + " was read as bits, not bytes, per second.");
        return *bits;
    }
    if (const auto given = isRate ? parsed.options.capacityUnit : parsed.options.delayUnit)
    {
        return *given;
    }
    throw Error("the unit " + Quote(unit) + " is unknown. Say what it is with " +
                (isRate ? "--capacityUnit=Mbps." : "--delayUnit=ms."));
}

/// The unit that the field's name states, or else a neighbour: LinkSpeedUnits, for LinkSpeed only.
std::string_view
GetStatedUnit(const Field& field, const LinkAttributes::Value& neighbour)
{
    if (!field.unit.empty() || neighbour.field == nullptr)
    {
        return field.unit;
    }
    const auto mentions = [](const Field& named, const char* word) {
        return Lower(named.name).find(word) != std::string::npos;
    };
    for (const char* word : {"speed", "bandwidth", "bw"})
    {
        if (mentions(*neighbour.field, word) && !mentions(field, word))
        {
            return "";
        }
    }
    return neighbour.text;
}

/// A rate or a time, and whether it is a bare number whose unit the link does not state.
std::pair<double, bool>
ParseMeasure(ParsedTopology& parsed, const LinkAttributes& attributes, Role role)
{
    const auto& [field, text] = attributes.Get(role);
    if (field == nullptr)
    {
        return {NAN, false};
    }
    const bool isRate = role != Role::DELAY;
    const auto unit =
        GetStatedUnit(*field, attributes.Get(isRate ? Role::CAPACITY_UNIT : Role::DELAY_UNIT));
    const auto quantity = ToQuantity(text);
    if (isRate && quantity && quantity->number >= 0 &&
        IsOneOf(quantity->unit, "KBPS MBPS GBPS TBPS"))
    {
        return {quantity->number * ParseUnit(parsed, true, quantity->unit), false};
    }
    const bool number = quantity && quantity->unit.empty();
    const double size = number && !unit.empty() ? ParseUnit(parsed, isRate, unit) : 1;
    return {(isRate ? ParseRate : ParseTime)(field->name, text, size), number && unit.empty()};
}

double
ParseShare(const LinkAttributes::Value& value)
{
    if (value.field == nullptr)
    {
        return NAN;
    }
    const bool percent = IsOneOf(Lower(value.field->unit), "% pct percent") && ToNumber(value.text);
    return ParseLoss(value.field->name, percent ? value.text + "%" : value.text);
}

void
SetNumbers(ParsedTopology& parsed, ParsedLink& link, const LinkAttributes& attributes)
{
    std::tie(link.capacity, link.bareCapacity) = ParseMeasure(parsed, attributes, Role::CAPACITY);
    std::tie(link.delay, link.bareDelay) = ParseMeasure(parsed, attributes, Role::DELAY);
    link.loss = ParseShare(attributes.Get(Role::LOSS));
    link.backwardLoss = ParseShare(attributes.Get(Role::BACKWARD_LOSS));
    if (const auto& [field, text] = attributes.Get(Role::COST); field != nullptr)
    {
        link.cost = ParseNumber(field->name, text);
    }
    const auto [backward, bare] = ParseMeasure(parsed, attributes, Role::BACKWARD_CAPACITY);
    link.backwardCapacity = backward;
    if (!std::isnan(backward) && bare != link.bareCapacity)
    {
        throw Error("give a unit to both of its capacities, or to neither.");
    }
}

/// A label that plainly states a rate stands in for a missing capacity.
void
UseLabel(ParsedTopology& parsed, ParsedLink& link, const LinkAttributes& attributes)
{
    const auto& [field, label] = attributes.Get(Role::LABEL);
    const Field* stated = attributes.Get(Role::CAPACITY).field;
    if (field == nullptr || !parsed.options.capacityAttribute.empty() ||
        (stated != nullptr && (stated->name != "LinkSpeedRaw" || parsed.labelDoubted)))
    {
        return;
    }
    const double rate = ToLabelRate(label, field->name == "LinkLabel").value_or(NAN);
    if (stated == nullptr)
    {
        link.capacity = rate;
        link.fromLabel = !std::isnan(rate);
        if (link.fromLabel && parsed.labelExample.empty())
        {
            parsed.labelExample = Quote(label) + " for " + FormatRate(rate);
        }
    }
    else if (!(std::abs(rate - link.capacity) <= 0.05 * rate))
    {
        // The Topology Zoo took these speeds from the labels, and missed "x12" and "less than".
        parsed.labelDoubted = true;
        parsed.Note("LinkSpeedRaw was used even where the label may say otherwise, as with " +
                    FormatRate(link.capacity) + " for " + Quote(label) + ".");
    }
}

} // namespace

NodeIndex
ParsedTopology::NameNode(std::string_view id)
{
    id = Trim(id);
    if (id.empty())
    {
        throw Error("a node's id, or an end of a link, is missing or empty.");
    }
    NAME_SIZE.Check(id.size());
    const auto [node, isNew] = index.Add(
        id,
        [&](NodeIndex known) -> auto& { return nodes[known].node.id; });
    if (isNew)
    {
        NODES.Check(node + 1);
        ALL_NAMES_SIZE.Check(nameBytes += id.size());
        nodes.push_back({{std::string(id)}, line});
    }
    return node;
}

void
ParsedTopology::ListNode(std::string_view id, const NodeAttributes& attributes)
{
    const NodeIndex node = NameNode(id);
    if (nodes[node].place != 0)
    {
        throw Error("two nodes have the id " + Quote(id) + ".");
    }
    nodes[node].place = ++listedNodes;
    DescribeNode(node, attributes);
}

void
ParsedTopology::DescribeNode(NodeIndex node, const NodeAttributes& attributes)
{
    if (const auto& label = attributes.GetLabel(); !label.empty())
    {
        ALL_NAMES_SIZE.Check(nameBytes += label.size());
        nodes[node].node.label = label;
    }
    if (const auto position = attributes.GetPosition())
    {
        nodes[node].node.position = position;
    }
    if (!IsMissing(attributes.uplink))
    {
        nodes[node].node.uplink = ParseRate("uplink", attributes.uplink);
        nodes[node].bareUplink = ToNumber(attributes.uplink).has_value();
    }
    if (!IsMissing(attributes.downlink))
    {
        nodes[node].node.downlink = ParseRate("downlink", attributes.downlink);
        nodes[node].bareDownlink = ToNumber(attributes.downlink).has_value();
    }
}

const Field&
ParsedTopology::GetField(std::string_view name)
{
    if (const auto found = fields.find(name); found != fields.end())
    {
        return found->second;
    }
    NAME_SIZE.Check(name.size());
    ATTRIBUTES.Check(fields.size() + 1);
    Field field = ToField(name);
    if (const auto& chosen = options.capacityAttribute; !chosen.empty())
    {
        if (Lower(field.name) == Lower(Trim(chosen)))
        {
            field = ToField(name, Role::CAPACITY);
        }
        else if (field.role == Role::CAPACITY)
        {
            field.role = Role::OTHER;
        }
    }
    return fields.emplace(name, field).first->second;
}

ParsedLink
ParsedTopology::MakeLink(NodeIndex source,
                         NodeIndex target,
                         Entry entry,
                         const LinkAttributes& attributes)
{
    ParsedLink link{source, target, line, entry};
    try
    {
        SetNumbers(*this, link, attributes);
        UseLabel(*this, link, attributes);
    }
    catch (const Error& error)
    {
        RefuseLink(*this, link, Text(": ", error.what()));
    }
    return link;
}

void
ParsedTopology::AddLink(const ParsedLink& link)
{
    LINKS.Check(links.size() + 1);
    links.push_back(link);
}

void
ParsedTopology::AddLink(std::string_view source,
                        std::string_view target,
                        Entry entry,
                        const LinkAttributes& attributes)
{
    const NodeIndex first = NameNode(source);
    AddLink(MakeLink(first, NameNode(target), entry, attributes));
}

void
ParsedTopology::SetGraphAttribute(std::string_view name, std::string_view text)
{
    text = Trim(text);
    const auto key = Squash(name.substr(0, 32));
    if (key == "linkmodel")
    {
        linkModel = ParseName<LinkModel>("linkModel", text);
    }
    else if (IsOneOf(key, "capacityunit capacityunits bandwidthunit bandwidthunits"))
    {
        capacityUnit = ParseUnit(*this, true, text);
    }
    else if (IsOneOf(key, "delayunit delayunits latencyunit latencyunits"))
    {
        delayUnit = ParseUnit(*this, false, text);
    }
}

void
ParsedTopology::Note(const std::string& notice)
{
    if (std::find(notices.begin(), notices.end(), notice) == notices.end())
    {
        notices.push_back(notice);
    }
}

void
RefuseLink(ParsedTopology& parsed, const ParsedLink& link, const std::string& fault)
{
    parsed.line = link.line;
    const auto name = [&](NodeIndex index) {
        const NetworkNode& node = parsed.nodes[index].node;
        return Quote(node.label.empty() ? node.id : node.label);
    };
    throw Error("link " + name(link.source) + " - " + name(link.target) + fault);
}

} // namespace ns3::cflow::detail
