// SPDX-License-Identifier: GPL-2.0-or-later

#include "read-options.h"

#include "formats/readers/readers.h"
#include "formats/text/scanning.h"
#include "model/network/names.h"
#include "model/network/units.h"

#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// A unit such as "Gbps", or an amount of one such as "200Gbps", for files that count wavelengths.
double
ParseUnitOption(std::string_view key, std::string_view text, bool isRate)
{
    const auto quantity = ToQuantity(text).value_or(Quantity{1, text});
    const auto unit = isRate ? ToRateUnit(quantity.unit) : ToTimeUnit(quantity.unit);
    if (!unit || quantity.number <= 0 || !std::isfinite(quantity.number * *unit))
    {
        throw Error(
            Text(key, " ", Quote(text), " is not a unit such as ", isRate ? "Mbps." : "ms."));
    }
    return quantity.number * *unit;
}

} // namespace

const std::vector<ReadOptionRow>&
GetReadOptionRows()
{
    using S = const ReadOptionRow::Setting&;
    static const std::string formats = [] {
        std::string all;
        for (const auto name : GetFormatNames())
        {
            all.append(all.empty() ? "" : ", ").append(name);
        }
        return all + " [by content]";
    }();
    // clang-format off
    static const std::vector<ReadOptionRow> rows{
        {"format", "NAME", formats,
         [](S s) { s.read.format = GetFormatNames()[FindName(s.key, Lower(s.text), GetFormatNames())]; }},
        {"encoding", "NAME", "of a file that is not Unicode [windows-1252]",
         [](S s) { s.read.encoding = s.text; }},
        {"columns", "NAME,...", "of an edge list, such as -,source,target,capacity",
         [](S s) { s.read.columns = s.text; }},
        {"capacityAttribute", "NAME", "the attribute or column that holds capacities",
         [](S s) { s.read.capacityAttribute = s.text; }},
        {"costAttribute", "NAME", "the attribute or column that holds costs [cost]",
         [](S s) { s.read.costAttribute = s.text; }},
        {"listing", "links|arcs", "whether entries are links or directions [by content]",
         [](S s) { FindName(s.key, s.text, {"links", "arcs"}); s.read.listing = s.text; }},
        {"linkModel", "shared|duplex|directed", "how directions use capacity [shared]",
         [](S s) { s.read.linkModel = ParseName<LinkModel>(s.key, Lower(s.text)); }},
        {"capacityUnit", "UNIT", "of capacities that state none [Mbps]",
         [](S s) { s.read.capacityUnit = ParseUnitOption(s.key, s.text, true); }},
        {"delayUnit", "UNIT", "of delays that state none [ms]",
         [](S s) { s.read.delayUnit = ParseUnitOption(s.key, s.text, false); }},
        {"defaultCapacity", "RATE", "for links that have none",
         [](S s) { s.read.defaultCapacity = ParseRate(s.key, s.text, s.read.capacityUnit.value_or(1e6)); }},
        {"defaultDelay", "TIME", "for links with no delay and no coordinates [1ms]",
         [](S s) { s.read.defaultDelay = ParseTime(s.key, s.text, s.read.delayUnit.value_or(1e-3)); }},
        {"loss", "SHARE", "of packets, on links that state none [0]",
         [](S s) { s.read.loss = ParseLoss(s.key, s.text); }},
    };
    // clang-format on
    return rows;
}

} // namespace ns3::cflow::detail
