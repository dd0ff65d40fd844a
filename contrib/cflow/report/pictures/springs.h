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
 * Places the vertices of a graph, at no particular scale, with Boost's layouts: Kamada and Kawai's
 * up to 150 vertices, in O(n^3), and Fruchterman and Reingold's above, in O(n^2).
 */
std::vector<Pixel> PlaceBySprings(size_t vertices, Edges edges);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SPRINGS_H
