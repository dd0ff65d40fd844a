// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHART_H
#define CFLOW_DETAIL_CHART_H

#include <string>
#include <vector>

namespace ns3::cflow::detail
{

/// A value. One that is not finite is left out.
struct ChartPoint
{
    double x = 0; ///< In a chart with categories, the position among them.
    double y = 0;
    double error = 0; ///< Half the length of its error bar.
};

/// Values of one kind.
struct Series
{
    enum class Style
    {
        LINE,   ///< Joined, and marked if there are few.
        DASHED, ///< Joined, for a prediction.
        POINTS, ///< Marked only.
        BARS,   ///< Side by side with the other series' bars; needs categories.
    };

    std::string name; ///< For the legend, which leaves out a series without one.
    std::vector<ChartPoint> points{};
    Style style = Style::LINE;
    int colour = -1; ///< For GetColour(); by default the series' position.
};

/// All names are text. The y axis includes 0.
struct Chart
{
    std::string xLabel{};
    std::string yLabel{};
    std::vector<Series> series{};
    std::vector<std::string> categories{}; ///< If any, they name the places on the x axis.
};

/// @return an `svg` element, which can stand in a page or as a file of its own
std::string DrawChart(const Chart& chart);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHART_H
