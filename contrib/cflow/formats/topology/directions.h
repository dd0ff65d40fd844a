// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DIRECTIONS_H
#define CFLOW_DETAIL_DIRECTIONS_H

#include "parsed-topology.h"

namespace ns3::cflow::detail
{

/**
 * Tells parallel links from the two directions of one link, and joins the latter unless the model
 * is directed. The links have their units and no self loops. Linear, but for sorting the entries
 * between one pair of nodes.
 */
void SettleDirections(ParsedTopology& parsed, LinkModel model);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DIRECTIONS_H
