// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EVENT_TABLES_H
#define CFLOW_DETAIL_EVENT_TABLES_H

#include "document.h"

#include "ns3/cflow-report.h"

// The sections that events add to a report. No list is longer than `mostRows`.
namespace ns3::cflow::detail
{

/// Empty for a run without events.
Section ListEvents(const Report& report, size_t mostRows);

/// Predicted and measured between events. Empty for a run with one phase.
Section ListPhases(const Report& report, size_t mostRows);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EVENT_TABLES_H
