// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ROUND_TRIP_H
#define CFLOW_DETAIL_ROUND_TRIP_H

#include "formats/readers/readers.h"

#include <algorithm>
#include <sstream>

namespace ns3::cflow::test
{

/// Whether two networks are the same in every name and number.
inline bool
AreSame(const Network& a, const Network& b)
{
    const auto node = [](const NetworkNode& n) {
        const Position place = n.position.value_or(Position{});
        return std::tuple(n.id,
                          n.label,
                          n.position.has_value(),
                          place.x,
                          place.y,
                          place.geographic,
                          n.uplink,
                          n.downlink);
    };
    const auto arc = [](const Network& n, ArcIndex i) {
        return std::tuple(n.GetTail(i),
                          n.GetCapacity(i),
                          n.GetLoss(i),
                          n.GetLinks()[LinkOf(i)].delay,
                          n.GetLinks()[LinkOf(i)].cost);
    };
    bool same = a.GetLinkModel() == b.GetLinkModel() && a.GetLinks().size() == b.GetLinks().size();
    for (ArcIndex i = 0; same && i < 2 * a.GetLinks().size(); ++i)
    {
        same = arc(a, i) == arc(b, i);
    }
    return same && std::equal(a.GetNodes().begin(),
                              a.GetNodes().end(),
                              b.GetNodes().begin(),
                              b.GetNodes().end(),
                              [&](const auto& x, const auto& y) { return node(x) == node(y); });
}

inline std::string
ToText(const Network& network, const std::string& format)
{
    std::ostringstream out;
    WriteTopology(out, network, format);
    return out.str();
}

/// Whether a text reads as this network, with no options.
inline bool
ReadsAs(const std::string& text, const Network& network)
{
    return AreSame(detail::ParseTopology(detail::DecodeText("written", text, ""), {}).network,
                   network);
}

} // namespace ns3::cflow::test

#endif // CFLOW_DETAIL_ROUND_TRIP_H
