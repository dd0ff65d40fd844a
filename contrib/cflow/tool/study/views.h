// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_STUDY_VIEWS_H
#define CFLOW_TOOL_STUDY_VIEWS_H

#include "report/pictures/chart.h"
#include "report/tables/document.h"
#include "results.h"

// From results to the charts and tables that a study file asks for.
namespace ns3::cflow::tool
{

/// One chart of a plot.
struct Panel
{
    std::string name; ///< Of its files.
    std::string title;
    detail::Chart chart;
};

/// @return the panels that have something to show
std::vector<Panel> MakePanels(const Results& results, const Plot& plot);

detail::Table MakeTable(const Results& results, const StudyTable& table);

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_STUDY_VIEWS_H
