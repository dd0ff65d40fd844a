// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_VERDICT_TABLES_H
#define CFLOW_DETAIL_VERDICT_TABLES_H

#include "document.h"

#include "ns3/cflow-report.h"

// The end of a run's report. No list is longer than `mostRows`.
namespace ns3::cflow::detail
{

/// Where every percent between the LP's rate and the measured goodput went.
Section AccountForRates(const Report& report, size_t mostRows);

/// Background flows, and the links that held the rates down. Empty if there are none.
Section ListHindrances(const Report& report, size_t mostRows);

/// The verdict, with what was checked, what failed, or what is in doubt.
Section GiveVerdict(const Report& report, size_t mostRows);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_VERDICT_TABLES_H
