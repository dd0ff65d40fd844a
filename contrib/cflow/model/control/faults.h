// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FAULTS_H
#define CFLOW_DETAIL_FAULTS_H

#include "model/node/links/device-map.h"
#include "plan.h"

#include "ns3/cflow-run.h"

namespace ns3::cflow::detail
{

/// Makes the fault, if it is one of the plan. Before it is deployed.
void SpoilPlan(Plan& plan, Fault fault);

/// Makes the fault, if it is one of a link. After the plan is deployed.
void SpoilLink(const Plan& plan, const DeviceMap& map, Fault fault);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FAULTS_H
