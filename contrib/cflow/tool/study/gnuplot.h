// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_STUDY_GNUPLOT_H
#define CFLOW_TOOL_STUDY_GNUPLOT_H

#include "report/pictures/chart.h"

#include <optional>

namespace ns3::cflow::tool
{

/// A script, data included, that prints the chart as a PDF one column wide. Names stay text.
std::string WriteGnuplotScript(const detail::Chart& chart);

/// @return what a script prints, or nothing if gnuplot is missing or fails
std::optional<std::string> RunGnuplot(const std::string& scriptPath);

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_STUDY_GNUPLOT_H
