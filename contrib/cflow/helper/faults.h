// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FAULTS_H
#define CFLOW_DETAIL_FAULTS_H

#include "model/control/epoch.h"
#include "model/node/links/device-map.h"

#include "ns3/cflow-run.h"

namespace ns3::cflow::detail
{

/// Makes the fault, if it is one of the planned code. Before it is deployed.
void SpoilCode(const Epoch& epoch, Fault fault);

/// Makes the fault, if it is one of a link. After the plan is deployed.
void SpoilLink(const Epoch& epoch, const DeviceMap& map, Fault fault);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FAULTS_H
