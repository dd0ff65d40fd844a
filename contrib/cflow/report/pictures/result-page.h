// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RESULT_PAGE_H
#define CFLOW_DETAIL_RESULT_PAGE_H

#include "report/result.h"
#include "report/tables/document.h"

namespace ns3::cflow::detail
{

/// @return the whole report with its pictures, and with the flow to `receiver` if there is one
Document Illustrate(const Result& result, std::optional<NodeIndex> receiver);

/// @return a picture of the routing and, if there is a receiver, one of the flow to it
Document DrawRouting(const Result& result, std::optional<NodeIndex> receiver);

/// @return a chart of goodput over time, with each phase's prediction
Section DrawTimeline(const Report& report);

/// @return the foot of a page: the notices, the versions and the seed
Section DescribeOrigin(const Scenario& scenario);

/// A group of bars.
struct Rates
{
    std::string name;
    double optimalRate = 0;
    double predictedGoodput = 0;
    double measuredGoodput = 0;
};

/// @return a chart of the LP's rates and, after a simulation, predicted and measured goodput
std::string DrawRates(const std::string& xLabel, const std::vector<Rates>& rates, bool simulated);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RESULT_PAGE_H
