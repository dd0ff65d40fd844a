// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SETTLING_H
#define CFLOW_DETAIL_SETTLING_H

#include "parsed-topology.h"

// The steps of FinishTopology() that have files of their own.

namespace ns3::cflow::detail
{

/**
 * Settles which nodes there are, what they are called and which of them the links mean, and puts
 * them in the order of the file's list, even if links came first.
 */
void SettleNodes(ParsedTopology& parsed);

/// Gives bare numbers their unit, and links their default loss. Warns of implausible values.
void SettleUnits(ParsedTopology& parsed);

/**
 * Tells parallel links from the two directions of one link, and joins the latter unless the model
 * is directed. The links have their units and no self loops. Linear, but for sorting the entries
 * between one pair of nodes.
 */
void SettleDirections(ParsedTopology& parsed, LinkModel model);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SETTLING_H
