// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ROUTING_FILE_H
#define CFLOW_DETAIL_ROUTING_FILE_H

#include "ns3/cflow-routing.h"
#include "ns3/cflow-scenario.h"

namespace ns3::cflow::detail
{

/**
 * Reads `sessions[].arcs[]` from a result or a file like it; in an overlay, `sessions[].hops[]` if
 * it has them. The routing is not yet complete. Assumptions go to the scenario's notices.
 * @throws Error with the file, the line and the cause
 */
Routing ReadRouting(const std::string& path, Scenario& scenario);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ROUTING_FILE_H
