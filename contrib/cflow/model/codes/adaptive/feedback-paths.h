// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FEEDBACK_PATHS_H
#define CFLOW_DETAIL_FEEDBACK_PATHS_H

#include "model/control/plan.h"

namespace ns3::cflow::detail
{

/**
 * Gives each hop of an epoch its way back and the time between its reports. The way back is the
 * hop reversed or, on directed links, a path that takes little from the data.
 * @return the rate set aside for feedback on each arc
 */
std::map<ArcIndex, double> PlanFeedback(const Plan& plan, const Phase& phase, Epoch& epoch);

/// Gives each source its tree of quickest hops to the receivers, in the nodes' roles.
void PlanTrees(const Phase& phase, SessionPlan& session);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FEEDBACK_PATHS_H
