// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHECK_OPTIONS_H
#define CFLOW_DETAIL_CHECK_OPTIONS_H

#include "ns3/cflow-scenario.h"

namespace ns3::cflow::detail
{

/// Throws an Error that names the first option outside its range, by its scenario key.
void CheckOptions(const SolveOptions& solve, const RunOptions& run);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHECK_OPTIONS_H
