// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TIMING_H
#define CFLOW_DETAIL_TIMING_H

#include "plan.h"

namespace ns3::cflow::detail
{

/// Sets a session's timeouts and its window, from the delays and the epoch's rates.
void PlanTiming(const Plan& plan, const Network& network, const Epoch& epoch, SessionPlan& session);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TIMING_H
