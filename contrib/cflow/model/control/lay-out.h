// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LAY_OUT_H
#define CFLOW_DETAIL_LAY_OUT_H

#include "epoch.h"

namespace ns3::cflow::detail
{

/**
 * Turns the scheme's designs into plans: lays the hops on their arcs, divides the capacities, and
 * gives the nodes their roles. Throws for a design that makes no sense.
 * @param policed whether hops are held to the plan, even where their links have room
 */
void LayOut(Epoch& epoch,
            const std::vector<CodeDesign>& designs,
            const RunOptions& options,
            bool policed);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LAY_OUT_H
