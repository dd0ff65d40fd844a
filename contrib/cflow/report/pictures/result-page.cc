// SPDX-License-Identifier: GPL-2.0-or-later

#include "result-page.h"

#include "chart.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "network-picture.h"
#include "report/tables/result-tables.h"
#include "report/tables/run-tables.h"
#include "report/version.h"
#include "report/wording.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t MOST_LINES = 7; ///< As many as there are colours.

/// A bar for each receiver, under the lines that it should reach.
std::string
DrawReceivers(const Network& network, const SessionReport& session)
{
    const RateUnit unit(session.optimalRate);
    Chart chart{"Receiver",
                "Rate (" + unit.name + ")",
                {{"measured goodput", {}, Series::Style::BARS}}};
    for (const auto& receiver : session.receivers)
    {
        const double position = chart.categories.size();
        chart.series[0].points.push_back({position, receiver.goodput / unit.size});
        chart.categories.push_back(NameNode(network, receiver.node));
    }
    const auto addLevel = [&](const char* name, double rate, int colour) {
        const double y = rate / unit.size;
        chart.series.push_back(
            {name, {{-0.5, y}, {chart.categories.size() - 0.5, y}}, Series::Style::DASHED, colour});
    };
    addLevel("predicted goodput", session.predictedGoodput, 1);
    addLevel("LP rate", session.optimalRate, 6);
    return DrawChart(chart);
}

/// By session or, for a single session, by phase or by receiver.
std::string
DrawMeasured(const Report& report)
{
    std::vector<Rates> rates;
    if (report.sessions.size() != 1)
    {
        for (const auto& session : report.sessions)
        {
            rates.push_back({Text(rates.size()),
                             session.optimalRate,
                             session.predictedGoodput,
                             session.measuredGoodput});
        }
        return DrawRates("Session", rates, true);
    }
    for (const auto& phase : report.sessions[0].phases)
    {
        rates.push_back({FormatTime(phase.start),
                         phase.optimalRate,
                         phase.predictedGoodput,
                         phase.measuredGoodput});
    }
    return rates.size() > 1 ? DrawRates("Phase, by its start", rates, true)
                            : DrawReceivers(report.scenario.network, report.sessions[0]);
}

/// Empty without users' packets.
Section
DrawDelays(const Report& report)
{
    const auto receivers = FindMostDelayed(report);
    if (receivers.empty())
    {
        return {};
    }
    Chart chart{"From offer to delivery in order (ms)", "Packets that took no longer (%)"};
    for (size_t i = 0; i < std::min(receivers.size(), MOST_LINES); ++i)
    {
        const auto& [session, node, delay] = receivers[i];
        Series& series = chart.series.emplace_back();
        series.name = NameNode(report.scenario.network, node) +
                      (report.sessions.size() > 1 ? Text(", session ", session) : "");
        for (const double seconds : delay->percentiles)
        {
            series.points.push_back({1000 * seconds, 1.0 * series.points.size()});
        }
    }
    Section section{"Distribution of packet delay", DrawChart(chart)};
    if (receivers.size() > MOST_LINES)
    {
        section.notes.push_back(Text("The ", MOST_LINES, " slowest receivers are drawn."));
    }
    return section;
}

} // namespace

Document
DrawRouting(const Result& result, std::optional<NodeIndex> receiver)
{
    const auto& network = result.network;
    Drawing drawing = MakeDrawing(result);
    const Layout layout = LayOut(network, drawing);
    Document document{{"Network", DrawNetwork(network, layout, drawing)}};
    if (layout.links.size() < network.GetLinks().size())
    {
        document[0].notes.push_back(Text("Only the ",
                                         FormatCount(layout.links.size()),
                                         " busiest of ",
                                         FormatCount(network.GetLinks().size(), "link"),
                                         " are drawn."));
    }
    if (result.report != nullptr && !result.scenario.events.empty())
    {
        document[0].notes.emplace_back("The flows are those at the start of the run.");
    }
    if (receiver)
    {
        drawing = {GetFlowTo(result, *receiver), drawing.sources, {*receiver}};
        document.push_back({"Flow to one receiver", DrawNetwork(network, layout, drawing)});
        document.back().notes.push_back("The conceptual flow to " + NameNode(network, *receiver) +
                                        ".");
    }
    return document;
}

Section
DrawTimeline(const Report& report)
{
    const size_t shown = std::min(report.sessions.size(), MOST_LINES);
    double top = 0;
    for (size_t i = 0; i < shown; ++i)
    {
        top = std::max(top, report.sessions[i].optimalRate);
    }
    const RateUnit unit(top);
    Chart chart{"Time (s)", "Goodput (" + unit.name + ")"};
    for (size_t i = 0; i < shown; ++i)
    {
        const int colour = i;
        Series measured{shown > 1 ? Text("session ", i) : "measured",
                        {},
                        Series::Style::LINE,
                        colour};
        for (const auto& [time, goodput] : report.sessions[i].timeline)
        {
            measured.points.push_back({time, goodput / unit.size});
        }
        Series predicted{shown > 1 ? "" : "predicted",
                         {},
                         Series::Style::DASHED,
                         shown > 1 ? colour : 1};
        for (const auto& phase : report.sessions[i].phases)
        {
            predicted.points.push_back({phase.start, phase.predictedGoodput / unit.size});
            predicted.points.push_back({phase.end, phase.predictedGoodput / unit.size});
        }
        chart.series.push_back(measured);
        chart.series.push_back(predicted);
    }
    Section section{"Goodput over time", DrawChart(chart)};
    section.notes.push_back(Text(
        "The mean over the connected receivers. Dashed lines are predictions. Data counts when a "
        "whole generation is decoded, so single points may lie above them.",
        shown < report.sessions.size() ? Text(" Only the first ", shown, " sessions are drawn.")
                                       : ""));
    return section;
}

std::string
DrawRates(const std::string& xLabel, const std::vector<Rates>& rates, bool simulated)
{
    double top = 0;
    std::vector<std::string> names;
    for (const auto& entry : rates)
    {
        names.push_back(entry.name);
        top = std::max(top, entry.optimalRate);
    }
    const RateUnit unit(top);
    Chart chart{xLabel, "Rate (" + unit.name + ")", {}, names};
    const auto add = [&](const char* name, double Rates::*rate, int colour) {
        chart.series.push_back({name, {}, Series::Style::BARS, colour});
        for (size_t i = 0; i < rates.size(); ++i)
        {
            chart.series.back().points.push_back(
                {static_cast<double>(i), rates[i].*rate / unit.size});
        }
    };
    add("LP rate", &Rates::optimalRate, 4);
    if (simulated)
    {
        add("predicted goodput", &Rates::predictedGoodput, 1);
        add("measured goodput", &Rates::measuredGoodput, 0);
    }
    return DrawChart(chart);
}

Document
Illustrate(const Result& result, std::optional<NodeIndex> receiver)
{
    Document page = Tabulate(result, PAGE_ROWS);
    Document top = DrawRouting(result, receiver);
    if (result.report != nullptr)
    {
        // A page is read from the top, so the verdict and the account of the rates move up.
        top.insert(top.begin(), page.back());
        page.pop_back();
        top.push_back({"Measured against predicted", DrawMeasured(*result.report)});
        top.push_back(page.back());
        page.pop_back();
        top.push_back(DrawTimeline(*result.report));
        top.push_back(DrawDelays(*result.report));
    }
    page.insert(page.begin() + 1, top.begin(), top.end());
    page.push_back(DescribeOrigin(result.scenario));
    return page;
}

Section
DescribeOrigin(const Scenario& scenario)
{
    Section section{"Notices", "", {}, scenario.notices};
    section.notes.push_back(Text("Made by cflow ",
                                 GetCflowVersion(),
                                 " on ns-",
                                 GetNs3Version(),
                                 ", with RngSeed ",
                                 RngSeedManager::GetSeed(),
                                 " and RngRun ",
                                 RngSeedManager::GetRun(),
                                 "."));
    return section;
}

} // namespace ns3::cflow::detail
