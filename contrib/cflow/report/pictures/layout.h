// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LAYOUT_H
#define CFLOW_DETAIL_LAYOUT_H

#include "svg.h"

#include "ns3/cflow-topology-file.h"

#include <map>

namespace ns3::cflow::detail
{

/// The part of a network that a picture shows, and where.
struct Layout
{
    std::vector<LinkIndex> links{};
    std::map<NodeIndex, Pixel> places{};
    Pixel size{};
    bool onCoordinates = false; ///< Otherwise the places come from springs.

    /// @return whether there is room for large marks, and for every node's name
    bool IsRoomy() const
    {
        return places.size() <= 100;
    }
};

/**
 * Places a network on its coordinates where most nodes have them, and otherwise by springs.
 * One with more than 1,000 nodes or 5,000 links is cut down to its busiest links.
 */
Layout LayOut(const Network& network, const Drawing& drawing);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LAYOUT_H
