// SPDX-License-Identifier: GPL-2.0-or-later

#include "views.h"

#include "model/network/text.h"
#include "model/network/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

/// A measure, in the unit that suits its values.
struct Scaled
{
    size_t measure;
    double divisor = 1;
    std::string unit{}; ///< " (Mbit/s)", or nothing.
};

Scaled
ChooseUnit(const Results& results, const Selection& runs, const std::string& name)
{
    const auto& measures = results.GetStudy().measures;
    const size_t measure = FindMeasure(measures, name);
    switch (measures[measure].unit)
    {
    case Measure::Unit::TIME:
        return {measure, 1e-3, " (ms)"};
    case Measure::Unit::RATE: {
        constexpr std::array PREFIXES{"", "k", "M", "G", "T"};
        const double digits = std::log10(std::fmax(1, results.Summarise(runs, measure).max));
        const size_t step = std::min<size_t>(digits / 3, PREFIXES.size() - 1);
        return {measure, std::pow(1e3, step), Text(" (", PREFIXES[step], "bit/s)")};
    }
    default:
        return {measure};
    }
}

std::string
GetAxisLabel(const Results& results, const Scaled& scaled)
{
    return results.GetStudy().measures[scaled.measure].label + scaled.unit;
}

/// A case's name speaks for itself; a bare number needs its column.
std::string
Describe(const Results& results, size_t run, const std::string& column)
{
    const std::string value = results.GetLabel(run, column);
    const bool bare = ToQuantity(value) || value == "true" || value == "false" || value == "all";
    return bare ? column + " = " + value : value;
}

Chart
MakeScatter(const Results& results, const Plot& plot, const Selection& runs, const Scaled& y)
{
    const auto& measures = results.GetStudy().measures;
    Scaled x = ChooseUnit(results, runs, plot.x);
    const bool alike = measures[x.measure].unit == measures[y.measure].unit && !y.unit.empty();
    x = alike ? Scaled{x.measure, y.divisor, y.unit} : x;
    Chart chart{GetAxisLabel(results, x), GetAxisLabel(results, y)};
    for (const Selection& group : results.Group(runs, {plot.series}))
    {
        Series series{Describe(results, group[0], plot.series), {}, Series::Style::POINTS};
        for (const size_t run : group)
        {
            const Outcome& outcome = results.GetOutcomes()[run];
            const ChartPoint point{outcome.Get(x.measure) / x.divisor,
                                   outcome.Get(y.measure) / y.divisor};
            if (!std::isnan(point.x))
            {
                series.points.push_back(point);
            }
        }
        if (!series.points.empty())
        {
            chart.series.push_back(series);
        }
    }
    if (alike && !chart.series.empty())
    {
        const double end = results.Summarise(runs, x.measure).max / x.divisor;
        chart.series.push_back({"equal", {{0, 0}, {end, end}}, Series::Style::DASHED});
    }
    return chart;
}

/// Lines if every x is a number in one unit, otherwise bars.
Chart
MakeMeans(const Results& results, const Plot& plot, const Selection& runs, const Scaled& y)
{
    Chart chart{plot.x, GetAxisLabel(results, y)};
    std::map<std::string, size_t> positions;
    bool numeric = true;
    std::string unit;
    for (const Selection& group : results.Group(runs, {plot.x}))
    {
        const std::string place = results.GetText(group[0], plot.x);
        const auto quantity = ToQuantity(place);
        unit = quantity && positions.empty() ? quantity->unit : unit;
        numeric = numeric && quantity && quantity->unit == unit &&
                  (unit.empty() || ToRateUnit(unit) || ToTimeUnit(unit));
        positions[place] = chart.categories.size();
        chart.categories.push_back(results.GetLabel(group[0], plot.x));
    }
    if (numeric)
    {
        chart.categories.clear();
        chart.xLabel += unit.empty() ? "" : " (" + unit + ")";
    }
    for (const Selection& line : results.Group(runs, {plot.series}))
    {
        Series series{Describe(results, line[0], plot.series),
                      {},
                      numeric ? Series::Style::LINE : Series::Style::BARS};
        for (const Selection& group : results.Group(line, {plot.x}))
        {
            const std::string place = results.GetText(group[0], plot.x);
            const Estimate estimate = results.Summarise(group, y.measure);
            series.points.push_back({numeric ? ToQuantity(place)->number : positions[place],
                                     estimate.mean / y.divisor,
                                     estimate.margin / y.divisor});
        }
        std::sort(series.points.begin(), series.points.end(), [](const auto& a, const auto& b) {
            return a.x < b.x;
        });
        chart.series.push_back(series);
    }
    return chart;
}

/// Five digits, but whole numbers in full.
std::string
ToFigure(double value)
{
    return std::abs(value) >= 1e5 ? Text(std::fixed, std::setprecision(0), value)
                                  : Text(std::setprecision(5), value);
}

std::string
MakeCell(const Estimate& estimate, TableValue::Statistic statistic, double divisor)
{
    using Statistic = TableValue::Statistic;
    if (statistic == Statistic::COUNT || estimate.count == 0)
    {
        return statistic == Statistic::COUNT ? std::to_string(estimate.count) : "-";
    }
    if (statistic != Statistic::MEAN)
    {
        return ToFigure((statistic == Statistic::MIN ? estimate.min : estimate.max) / divisor);
    }
    if (!(estimate.margin > 1e-5 * std::abs(estimate.mean)))
    {
        return ToFigure(estimate.mean / divisor);
    }
    // Two digits of the margin, and the mean to the same place.
    const double margin = estimate.margin / divisor;
    const int decimals = std::max(0.0, 1 - std::floor(std::log10(margin)));
    return Text(std::fixed,
                std::setprecision(decimals),
                estimate.mean / divisor,
                " \u00B1 ",
                margin);
}

} // namespace

std::vector<Panel>
MakePanels(const Results& results, const Plot& plot)
{
    const auto& measures = results.GetStudy().measures;
    const size_t measure = FindMeasure(measures, plot.y);
    Selection runs = results.Select(results.GetAll(), plot.where);
    const auto isEmpty = [&](size_t run) {
        return std::isnan(results.GetOutcomes()[run].Get(measure));
    };
    runs.erase(std::remove_if(runs.begin(), runs.end(), isEmpty), runs.end());

    const Scaled y = ChooseUnit(results, runs, plot.y);
    const auto make = FindMeasure(measures, plot.x) < measures.size() ? MakeScatter : MakeMeans;
    std::vector<Panel> panels;
    for (const Selection& group : results.Group(runs, {plot.panels}))
    {
        Panel panel{plot.name, plot.title, make(results, plot, group, y)};
        if (!plot.panels.empty())
        {
            panel.name += Text("_", panels.size() + 1);
            panel.title += ": " + Describe(results, group[0], plot.panels);
        }
        if (!panel.chart.series.empty())
        {
            panels.push_back(std::move(panel));
        }
    }
    return panels;
}

Table
MakeTable(const Results& results, const StudyTable& table)
{
    const Selection runs = results.Select(results.GetAll(), table.where);
    const auto groups = results.Group(runs, table.rows);
    Table made{table.rows, std::vector<std::vector<std::string>>(groups.size())};
    for (size_t row = 0; row < groups.size(); ++row)
    {
        for (const std::string& column : table.rows)
        {
            made.rows[row].push_back(results.GetLabel(groups[row][0], column));
        }
    }
    for (const auto& [measure, label, statistic, where] : table.values)
    {
        const Scaled scaled = ChooseUnit(results, results.Select(runs, where), measure);
        made.header.push_back(label +
                              (statistic == TableValue::Statistic::COUNT ? "" : scaled.unit));
        for (size_t row = 0; row < groups.size(); ++row)
        {
            const auto estimate =
                results.Summarise(results.Select(groups[row], where), scaled.measure);
            made.rows[row].push_back(MakeCell(estimate, statistic, scaled.divisor));
        }
    }
    return made;
}

} // namespace ns3::cflow::tool
