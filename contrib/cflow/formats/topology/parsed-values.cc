// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/read-limits.h"
#include "label-rate.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "parsed-topology.h"

#include <algorithm>

// The part of ParsedTopology that turns attributes' text into numbers.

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
    throw Error(
        "the unit " + Quote(unit) + " is unknown. If it stands for a " +
        (isRate ? "rate, give that with --capacityUnit." : "time, give that with --delayUnit."));
}

/// The unit that the field's name states, or else a neighbour: LinkSpeedUnits, for LinkSpeed only.
std::string_view
GetStatedUnit(const Field& field, const Attributes::Value& neighbour)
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
ParseMeasure(ParsedTopology& parsed, const Attributes& attributes, Role role)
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
ParseShare(ParsedTopology& parsed, const Attributes& attributes, Role role)
{
    const auto& [field, text] = attributes.Get(role);
    if (field == nullptr || !ToNumber(text))
    {
        return field == nullptr ? NAN : ParseLoss(field->name, text);
    }
    const std::string& unit =
        field->unit.empty() ? attributes.Get(Role::LOSS_UNIT).text : field->unit;
    if (unit.find('%') != unit.npos || IsOneOf(Squash(unit), "pct percent percentage"))
    {
        return ParseLoss(field->name, text + "%");
    }
    if (!Squash(unit).empty() &&
        !IsOneOf(Squash(unit),
                 "1 01 0to1 p prob probability share fraction ratio rate decimal "
                 "packet perpacket avg average mean"))
    {
        throw Error(
            "the unit " + Quote(unit) + " of " + Quote(field->name) +
            " is neither % nor a share of the packets. Convert the values, or rename them.");
    }
    const double loss = ParseLoss(field->name, text);
    parsed.largestBareLoss = std::max(parsed.largestBareLoss, unit.empty() ? loss : 0);
    return loss;
}

void
SetNumbers(ParsedTopology& parsed, ParsedLink& link, const Attributes& attributes)
{
    std::tie(link.capacity, link.bareCapacity) = ParseMeasure(parsed, attributes, Role::CAPACITY);
    std::tie(link.delay, link.bareDelay) = ParseMeasure(parsed, attributes, Role::DELAY);
    link.loss = ParseShare(parsed, attributes, Role::LOSS);
    link.backwardLoss = ParseShare(parsed, attributes, Role::BACKWARD_LOSS);
    const auto [backward, bare] = ParseMeasure(parsed, attributes, Role::BACKWARD_CAPACITY);
    link.backwardCapacity = backward;
    if (!std::isnan(backward) && bare != link.bareCapacity)
    {
        throw Error("give a unit to both of its capacities, or to neither.");
    }
    if (const auto& cost = attributes.GetCost(); cost.field != nullptr)
    {
        ReadLeniently(parsed.line, parsed.costFault, [&] {
            if ((link.cost = ParseNumber(cost.field->name, cost.text)) < 0)
            {
                throw Error(cost.field->name + " " + Quote(cost.text) + " is negative.");
            }
        });
    }
}

/// A label that plainly states a rate stands in for a missing capacity.
void
UseLabel(ParsedTopology& parsed, ParsedLink& link, const Attributes& attributes)
{
    const auto& [field, label] = attributes.Get(Role::LABEL);
    const Field* stated = attributes.Get(Role::CAPACITY).field;
    if (field == nullptr || !parsed.options.capacityAttribute.empty() ||
        (stated != nullptr && stated->name != "LinkSpeedRaw"))
    {
        return;
    }
    const double rate = ToLabelRate(label, Squash(field->name) == "linklabel").value_or(NAN);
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
        parsed.doubtedLabels.Add(link.line);
        if (parsed.doubtExample.empty())
        {
            parsed.doubtExample = FormatRate(link.capacity) + " for " + Quote(label);
        }
    }
}

} // namespace

void
ParsedTopology::DescribeNode(NodeIndex node, const Attributes& attributes)
{
    ParsedNode& entry = nodes[node];
    if (const auto& label = attributes.Get(Role::NODE_LABEL).text; !label.empty())
    {
        ALL_NAMES_SIZE.Check(nameBytes += label.size());
        entry.node.label = label;
    }
    if (const auto position = attributes.GetPosition())
    {
        entry.node.position = position;
    }
    const auto setRate = [&](Role role, std::optional<double>& rate, bool& bare) {
        if (attributes.Get(role).field != nullptr)
        {
            std::tie(rate, bare) = ParseMeasure(*this, attributes, role);
        }
    };
    ReadLeniently(line, nodeFault, [&] {
        setRate(Role::UPLINK, entry.node.uplink, entry.bareUplink);
        setRate(Role::DOWNLINK, entry.node.downlink, entry.bareDownlink);
    });
}

ParsedLink
ParsedTopology::MakeLink(NodeIndex source,
                         NodeIndex target,
                         Entry entry,
                         const Attributes& attributes)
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

bool
ParsedTopology::SetGraphAttribute(std::string_view name, std::string_view text)
{
    if (IsMissing(text = Trim(text)))
    {
        return false;
    }
    const auto key = Squash(name.substr(0, 32));
    if (key == "linkmodel")
    {
        linkModel = ParseName<LinkModel>("linkModel", Lower(text));
        return true;
    }
    const bool isRate = IsOneOf(key, "capacityunit capacityunits bandwidthunit bandwidthunits");
    if (!isRate && !IsOneOf(key, "delayunit delayunits latencyunit latencyunits"))
    {
        return false;
    }
    (isRate ? capacityUnit : delayUnit) = ParseUnit(*this, isRate, text);
    return true;
}

} // namespace ns3::cflow::detail
