// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_REPORTING_H
#define CFLOW_DETAIL_REPORTING_H

#include "deployed-session.h"
#include "planner.h"

namespace ns3::cflow::detail
{

/// What a report is made from.
struct RunState
{
    const Planner& planner;
    const Epoch& first;
    const Deployment& deployment;
    const std::deque<DeployedSession>& sessions;
    const std::map<ArcIndex, double>& needed; ///< The most that any epoch has sent on an arc.
};

/// Collects the plan, the measurements and the verdict.
Report MakeReport(const RunState& state, double now);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_REPORTING_H
