// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SPRINGS_H
#define CFLOW_DETAIL_SPRINGS_H

#include "svg.h"

#include <utility>

namespace ns3::cflow::detail
{

/// Pairs of different vertices.
using Edges = std::vector<std::pair<size_t, size_t>>;

/**
 * Places the vertices of a graph, at no particular scale, with Boost's layouts: Fruchterman and
 * Reingold's, in O(n^2), and then, up to 150 vertices, Kamada and Kawai's, in O(n^3).
 */
std::vector<Pixel> PlaceBySprings(size_t vertices, Edges edges);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SPRINGS_H
