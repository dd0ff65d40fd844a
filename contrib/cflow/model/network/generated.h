// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_GENERATED_H
#define CFLOW_DETAIL_GENERATED_H

#include "ns3/cflow-generators.h"

#include <utility>

namespace ns3::cflow::detail
{

/// A generated graph before its links have capacities and delays.
struct Sketch
{
    std::vector<NetworkNode> nodes{};
    std::vector<std::pair<NodeIndex, NodeIndex>> links{};
    bool kilometres = false; ///< Whether the positions are to scale, and so give the delays.
};

/// Throws unless a generated network may be this large. Doubles hold any product of two sizes.
void CheckGeneratedSize(double nodes, double links);

/// Throws unless `value`, which users know as `name`, is within the bounds.
void CheckBetween(const char* name, double value, double least, double most);

/// A whole number below `count`, each as likely as the next.
uint32_t DrawBelow(uint32_t count, UniformRandomVariable& random);

/// Draws the capacities.
Network ToNetwork(Sketch sketch, const LinkOptions& options, UniformRandomVariable& random);

/// The straight line between two nodes that have positions in a plane.
double PlaneDistance(const NetworkNode& from, const NetworkNode& to);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_GENERATED_H
