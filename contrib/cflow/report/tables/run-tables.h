// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RUN_TABLES_H
#define CFLOW_DETAIL_RUN_TABLES_H

#include "document.h"
#include "report/result.h"

// The sections that a simulation adds to a report. No list is longer than `mostRows`.
namespace ns3::cflow::detail
{

/// The fullest arcs, as their devices measured them.
Section ListLoads(const Result& result, size_t mostRows);

/// The code, the packets and the drops.
Section DescribeSimulation(const Report& report, size_t mostRows);

/// What the receivers decoded; in a long list, those with wrong bytes and the slowest.
Section ListReceivers(const Report& report, size_t mostRows);

struct DelayedReceiver
{
    size_t session;
    NodeIndex node;
    const DelayDistribution* delay;
};

/// The receivers of users' packets, by descending 99th percentile of delay.
std::vector<DelayedReceiver> FindMostDelayed(const Report& report);

/// From offer to delivery in order; empty without users' packets.
Section ListPacketDelays(const Report& report, size_t mostRows);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RUN_TABLES_H
