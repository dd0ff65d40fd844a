// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FEEDBACK_PATHS_H
#define CFLOW_DETAIL_FEEDBACK_PATHS_H

#include "adaptive-plan.h"

namespace ns3::cflow::detail
{

/**
 * Gives each hop its way back, its rate of feedback and the time between its reports. The way back
 * is the hop reversed or, on directed links, a path that takes little from the data.
 * @return the rate set aside for feedback on each arc
 */
std::map<ArcIndex, double> PlanFeedback(const CodingTask& task,
                                        std::vector<AdaptivePlan>& plans,
                                        std::vector<CodeDesign>& designs);

/// Gives each source its tree of quickest hops to the receivers, in a network of so many nodes.
void PlanTrees(size_t nodes, AdaptivePlan& plan);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FEEDBACK_PATHS_H
