// SPDX-License-Identifier: GPL-2.0-or-later

#include "chart.h"

#include "model/network/text.h"
#include "report/escape.h"
#include "svg.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

constexpr double WIDTH = 760;
constexpr double LEFT = 70;
constexpr double RIGHT = WIDTH - 24;
constexpr double TOP = 14;
constexpr double BOTTOM = 290;
constexpr size_t MOST_MARKED = 30;
constexpr size_t LONGEST_CATEGORY = 30;
constexpr auto CENTRED = R"(text-anchor="middle")";

/// Maps values between `low` and `high` to pixels between `from` and `to`.
struct Axis
{
    double low;
    double high;
    double step;
    double from;
    double to;

    double operator()(double value) const
    {
        return from + (value - low) / (high - low) * (to - from);
    }

    std::vector<double> GetTicks() const
    {
        std::vector<double> ticks;
        for (long i = std::lround(low / step); i <= std::lround(high / step); ++i)
        {
            ticks.push_back(i * step);
        }
        return ticks;
    }
};

/// Widens a range to multiples of 1, 2 or 5 times a power of ten.
Axis
MakeAxis(double low, double high, double from, double to)
{
    if (high - low <= 1e-9 * std::abs(high))
    {
        high = low + std::max(1.0, std::abs(low));
    }
    const double rough = (high - low) / 7;
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double times = rough / power;
    const double step = power * (times > 5 ? 10 : times > 2 ? 5 : times > 1 ? 2 : 1);
    return {std::floor(low / step) * step, std::ceil(high / step - 1e-9) * step, step, from, to};
}

std::vector<ChartPoint>
GetFinitePoints(const Series& series)
{
    std::vector<ChartPoint> points;
    for (const auto& [x, y, error] : series.points)
    {
        if (std::isfinite(x) && std::isfinite(y))
        {
            points.push_back({x, y, std::isfinite(error) ? error : 0});
        }
    }
    return points;
}

std::pair<Axis, Axis>
MakeAxes(const Chart& chart)
{
    double left = INFINITY;
    double right = -INFINITY;
    double low = 0;
    double high = 0;
    for (const auto& series : chart.series)
    {
        for (const auto& point : GetFinitePoints(series))
        {
            left = std::min(left, point.x);
            right = std::max(right, point.x);
            low = std::min(low, point.y);
            high = std::max(high, point.y + point.error);
        }
    }
    const Axis y = MakeAxis(low, high * 1.02, BOTTOM, TOP);
    if (!chart.categories.empty())
    {
        return {{-0.5, chart.categories.size() - 0.5, 1, LEFT, RIGHT}, y};
    }
    return {left <= right ? MakeAxis(left, right, LEFT, RIGHT) : MakeAxis(0, 1, LEFT, RIGHT), y};
}

/// Slants the names if one is wider than its place. @return the height that this adds
double
DrawCategories(Svg& svg, const std::vector<std::string>& categories, const Axis& x)
{
    const size_t stride = categories.size() / 50 + 1;
    double widest = 0;
    for (const auto& name : categories)
    {
        widest = std::max(widest, GetTextWidth(Shorten(name, LONGEST_CATEGORY)));
    }
    const bool slanted = widest + 6 > x(stride) - x(0);
    for (size_t i = 0; i < categories.size(); i += stride)
    {
        const auto name = Shorten(categories[i], LONGEST_CATEGORY);
        if (slanted)
        {
            // Steep enough for the first name to stay inside the picture.
            svg.Label({0, 0},
                      name,
                      Text(R"(text-anchor="end" transform="translate()",
                           x(i) + 4,
                           ' ',
                           BOTTOM + 10,
                           ") rotate(",
                           widest > 100 || categories.size() > 30 ? -70 : -45,
                           ")\""));
        }
        else
        {
            svg.Label({x(i), BOTTOM + 18}, name, CENTRED);
        }
    }
    return slanted ? std::max(0.0, widest - 12) : 0;
}

/// @return where the text below the x axis ends
double
DrawAxes(Svg& svg, const Chart& chart, const Axis& x, const Axis& y)
{
    for (const double tick : y.GetTicks())
    {
        svg.Line({{LEFT, y(tick)}, {RIGHT, y(tick)}},
                 tick == 0 ? R"(stroke="#555")" : R"(stroke="#e4e4e4")");
        svg.Label({LEFT - 8, y(tick) + 4}, Text(tick), R"(text-anchor="end")");
    }
    if (chart.categories.empty())
    {
        for (const double tick : x.GetTicks())
        {
            svg.Line({{x(tick), BOTTOM}, {x(tick), BOTTOM + 4}}, R"(stroke="#555")");
            svg.Label({x(tick), BOTTOM + 18}, Text(tick), CENTRED);
        }
    }
    double bottom = BOTTOM + 18 + DrawCategories(svg, chart.categories, x);
    if (!chart.xLabel.empty())
    {
        bottom += 20;
        svg.Label({(LEFT + RIGHT) / 2, bottom}, chart.xLabel, CENTRED);
    }
    svg.Label({-(TOP + BOTTOM) / 2, 16}, chart.yLabel, Text(CENTRED, " transform=\"rotate(-90)\""));
    return bottom;
}

std::string
GetPaint(const Chart& chart, size_t index, const char* attribute)
{
    const int colour = chart.series[index].colour;
    return Text(attribute, "=\"", GetColour(colour < 0 ? index : colour), '"');
}

std::string
GetLineStyle(const Chart& chart, size_t index)
{
    const bool dashed = chart.series[index].style == Series::Style::DASHED;
    return GetPaint(chart, index, "stroke") +
           (dashed ? R"( stroke-width="1.5" stroke-dasharray="6 4")" : R"( stroke-width="2")");
}

void
DrawSeries(Svg& svg, const Chart& chart, size_t index, const Axis& x, const Axis& y)
{
    const auto isBars = [](const Series& series) { return series.style == Series::Style::BARS; };
    const Series& series = chart.series[index];
    const auto bars = std::count_if(chart.series.begin(), chart.series.end(), isBars);
    const auto before = std::count_if(chart.series.begin(), chart.series.begin() + index, isBars);
    const double barWidth = std::min(56.0, 0.8 * (x(1) - x(0)) / std::max<long>(1, bars));
    const auto points = GetFinitePoints(series);
    const auto fill = GetPaint(chart, index, "fill");
    std::vector<Pixel> line;
    for (const auto& point : points)
    {
        Pixel at{x(point.x), y(point.y)};
        const auto tip = Text(series.name, series.name.empty() ? "" : ": ", point.y);
        if (isBars(series))
        {
            at.x += (before + 0.5 - bars / 2.0) * barWidth;
            const Pixel corner{at.x - 0.47 * barWidth, std::min(at.y, y(0))};
            svg.Box(corner, {0.94 * barWidth, std::abs(at.y - y(0))}, fill, tip);
        }
        else if (series.style == Series::Style::POINTS ||
                 (series.style == Series::Style::LINE && points.size() <= MOST_MARKED))
        {
            svg.Circle(at, 3, fill, tip);
        }
        if (point.error > 0)
        {
            const double top = y(point.y + point.error);
            const double bottom = y(std::max(y.low, point.y - point.error));
            svg.Line({{at.x - 3, top},
                      {at.x + 3, top},
                      {at.x, top},
                      {at.x, bottom},
                      {at.x - 3, bottom},
                      {at.x + 3, bottom}},
                     R"(stroke="#222")");
        }
        line.push_back(at);
    }
    if (series.style == Series::Style::LINE || series.style == Series::Style::DASHED)
    {
        svg.Line(line, GetLineStyle(chart, index));
    }
}

/// @return where it ends
double
DrawLegend(Svg& svg, const Chart& chart, double top)
{
    Pixel at{LEFT, top + 22};
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        const auto name = Shorten(chart.series[index].name, 80);
        if (name.empty())
        {
            continue;
        }
        const double width = 44 + GetTextWidth(name);
        if (at.x > LEFT && at.x + width > WIDTH)
        {
            at = {LEFT, at.y + 18};
        }
        const auto style = chart.series[index].style;
        if (style == Series::Style::LINE || style == Series::Style::DASHED)
        {
            svg.Line({{at.x, at.y - 4}, {at.x + 22, at.y - 4}}, GetLineStyle(chart, index));
        }
        else
        {
            svg.Box({at.x + 11, at.y - 10}, {11, 11}, GetPaint(chart, index, "fill"));
        }
        svg.Label({at.x + 28, at.y}, name);
        at.x += width;
    }
    return at.y;
}

} // namespace

std::string
DrawChart(const Chart& chart)
{
    const auto [x, y] = MakeAxes(chart);
    Svg svg;
    const double bottom = DrawAxes(svg, chart, x, y);
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        DrawSeries(svg, chart, index, x, y);
    }
    const double end = DrawLegend(svg, chart, bottom);
    return svg.Finish({WIDTH, end + 12}, chart.yLabel);
}

} // namespace ns3::cflow::detail
