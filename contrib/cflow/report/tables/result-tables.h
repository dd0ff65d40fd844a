// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RESULT_TABLES_H
#define CFLOW_DETAIL_RESULT_TABLES_H

#include "document.h"
#include "report/result.h"

namespace ns3::cflow::detail
{

constexpr size_t TERMINAL_ROWS = 10; ///< For Tabulate(), on a terminal.
constexpr size_t PAGE_ROWS = 1000;   ///< For Tabulate(), on a page.

/// Lists stop at `mostRows`, and the phases at twice that.
/// @return the whole report without pictures: a summary first and, after a run, the verdict last
Document Tabulate(const Result& result, size_t mostRows);

/// @return the nodes of an overlay, in words
std::string DescribeHosts(const Network& network, const std::vector<NodeIndex>& hosts);

/// @return the network's size and the sessions' members, as rows of two cells
Table DescribeProblem(const Scenario& scenario);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RESULT_TABLES_H
