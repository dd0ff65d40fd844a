// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OWN_TRAFFIC_H
#define CFLOW_DETAIL_OWN_TRAFFIC_H

#include "model/control/controller.h"

namespace ns3::cflow::detail
{

/// The seconds for which the sources offer packets at `trafficRate`.
double GetTrafficDuration(const RunOptions& options);

/// Has each source offer evenly spaced packets for that time. One that is refused is dropped.
void StartOwnTraffic(Controller& controller, const RunOptions& options);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OWN_TRAFFIC_H
