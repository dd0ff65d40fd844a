// SPDX-License-Identifier: GPL-2.0-or-later

#include "written-values.h"

#include "formats/text/read-limits.h"
#include "formats/text/scanning.h"
#include "model/network/units.h"

#include <algorithm>

namespace ns3::cflow::detail
{

WrittenValues
GetWrittenValues(const NetworkNode& node)
{
    WrittenValues values;
    if (!node.label.empty())
    {
        values.emplace_back("label", node.label);
    }
    if (const auto& place = node.position)
    {
        values.emplace_back(place->geographic ? "Longitude" : "x", FormatNumber(place->x));
        values.emplace_back(place->geographic ? "Latitude" : "y", FormatNumber(place->y));
    }
    if (node.uplink)
    {
        values.emplace_back("uplink_bps", FormatNumber(*node.uplink));
    }
    if (node.downlink)
    {
        values.emplace_back("downlink_bps", FormatNumber(*node.downlink));
    }
    return values;
}

WrittenValues
GetWrittenValues(const Link& link)
{
    WrittenValues values{{"capacity_bps", FormatNumber(link.capacity)},
                         {"delay_s", FormatNumber(link.delay)}};
    if (link.loss > 0)
    {
        values.emplace_back("loss", FormatNumber(link.loss));
    }
    if (link.backwardCapacity)
    {
        values.emplace_back("backward_capacity_bps", FormatNumber(*link.backwardCapacity));
    }
    if (link.backwardLoss)
    {
        values.emplace_back("backward_loss", FormatNumber(*link.backwardLoss));
    }
    if (link.cost != Link().cost)
    {
        values.emplace_back("cost", FormatNumber(link.cost));
    }
    return values;
}

void
CheckWritable(const Network& network)
{
    const auto isPlain = [](std::string_view name) {
        const auto isControl = [](uint8_t c) { return c < ' ' && c != '\n' && c != '\t'; };
        return name == Trim(name) && name.size() <= NAME_SIZE.most &&
               std::none_of(name.begin(), name.end(), isControl) &&
               name.find("\xEF\xBF\xBE") == name.npos && name.find("\xEF\xBF\xBF") == name.npos;
    };
    for (const auto& node : network.GetNodes())
    {
        if (node.id.empty() || !isPlain(node.id) || !isPlain(node.label))
        {
            throw Error("cannot write the node " + Quote(node.id) +
                        ": its id is empty, or its id or label is too long, has a space at an end "
                        "or holds a control character.");
        }
    }
}

} // namespace ns3::cflow::detail
