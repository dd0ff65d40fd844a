// SPDX-License-Identifier: GPL-2.0-or-later

#include "result-tables.h"

#include "event-tables.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "report/wording.h"
#include "run-tables.h"
#include "verdict-tables.h"

#include "ns3/cflow-solve.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t MOST_NAMES = 8;

std::string
DescribeStrategy(const Scenario& scenario)
{
    const auto& solve = scenario.solve;
    std::string text = NameOf(solve.strategy);
    if (solve.hosts)
    {
        text += ", in an overlay of " + DescribeHosts(scenario.network, *solve.hosts);
    }
    text += scenario.sessions.size() > 1 ? ", " + NameOf(solve.fairness) + " fairness" : "";
    text += solve.leastBandwidth ? ", least bandwidth" : "";
    return text + (solve.solver == Solver::AUTO ? "" : ", " + NameOf(solve.solver) + " solver");
}

Section
Summarize(const Result& result)
{
    const auto& routing = result.routing;
    const auto& scenario = result.scenario;
    Section section{"Optimum"};
    section.table = DescribeProblem(scenario);
    auto& rows = section.table.rows;
    rows.push_back({"Strategy", DescribeStrategy(scenario)});
    if (!routing.origin.empty())
    {
        rows.push_back({"Routing", routing.origin});
    }
    const char* objective = scenario.sessions.size() == 1                  ? "LP rate"
                            : scenario.solve.fairness == Fairness::MAX_MIN ? "Lowest rate"
                                                                           : "Total rate";
    rows.push_back(
        {objective,
         Text(FormatRate(routing.objective),
              scenario.events.empty() || result.report == nullptr ? "" : " at the start",
              !routing.origin.empty() ? Text(", ",
                                             FormatPercent(routing.objective, routing.upperBound),
                                             " of the optimum, ",
                                             FormatRate(routing.upperBound))
              : routing.proven
                  ? ", proven optimal"
                  : ", not proven optimal: the upper bound is " + FormatRate(routing.upperBound))});
    const auto rates = GetArcRates(result);
    const auto used = std::count_if(rates.begin(), rates.end(), [](double x) { return x > 0; });
    rows.push_back({"Bandwidth",
                    Text(FormatRate(routing.bandwidth),
                         " on ",
                         FormatCount(used, "arc"),
                         ", efficiency ",
                         FormatFixed(GetBandwidthEfficiency(scenario.sessions, routing), 3))});
    size_t trees = 0;
    for (const auto& session : routing.sessions)
    {
        trees += session.trees.size();
    }
    if (trees > 0)
    {
        rows.push_back({"Trees", FormatCount(trees)});
    }
    return section;
}

Section
ListSessions(const Result& result, size_t mostRows)
{
    const auto& sessions = result.scenario.sessions;
    Section section{"Sessions"};
    section.table.header = {"Session", "Sources", "Receivers", "Weight", "LP rate"};
    for (size_t i = 0; sessions.size() > 1 && i < std::min(sessions.size(), mostRows); ++i)
    {
        section.table.rows.push_back({Text(i),
                                      NameNodes(result.network, sessions[i].sources, 2),
                                      NameNodes(result.network, sessions[i].receivers, 3),
                                      Text(sessions[i].weight),
                                      FormatRate(GetOptimalRate(result, i))});
    }
    NoteOmitted(section, sessions.size() > 1 ? sessions.size() : 0, "first");
    return section;
}

Section
ListBottlenecks(const Result& result, size_t mostRows)
{
    const auto& network = result.network;
    auto bottlenecks = result.routing.bottlenecks;
    const auto part = [&](const Bottleneck& x) { return x.price * network.GetCapacity(x.arc); };
    std::stable_sort(bottlenecks.begin(), bottlenecks.end(), [&](const auto& a, const auto& b) {
        return static_cast<float>(part(a)) > static_cast<float>(part(b));
    });
    bottlenecks.resize(std::min(bottlenecks.size(), mostRows));
    Section section{"Bottlenecks"};
    section.table.header = {"Link", "Capacity", "Price", "Part of the bound"};
    for (const auto& bottleneck : bottlenecks)
    {
        section.table.rows.push_back({network.GetLinkModel() == LinkModel::SHARED
                                          ? NameLink(network, LinkOf(bottleneck.arc))
                                          : NameArc(network, bottleneck.arc),
                                      FormatRate(network.GetCapacity(bottleneck.arc)),
                                      FormatFixed(bottleneck.price, 4),
                                      FormatPercent(part(bottleneck), result.routing.upperBound)});
    }
    NoteOmitted(section, result.routing.bottlenecks.size(), "largest");
    return section;
}

Section
ListArcs(const Result& result, size_t mostRows)
{
    std::vector<ArcRate> arcs;
    const auto rates = GetArcRates(result);
    for (ArcIndex arc = 0; arc < rates.size(); ++arc)
    {
        if (rates[arc] > 0)
        {
            arcs.push_back({arc, rates[arc]});
        }
    }
    // As floats, rates that differ only by rounding keep the order of the links.
    std::stable_sort(arcs.begin(), arcs.end(), [](const ArcRate& a, const ArcRate& b) {
        return static_cast<float>(a.rate) > static_cast<float>(b.rate);
    });
    Section section{"Routing"};
    section.table.header = {"Arc", "Rate", "Capacity", "Used"};
    for (size_t i = 0; i < std::min(arcs.size(), mostRows); ++i)
    {
        const auto [arc, rate] = arcs[i];
        const double capacity = result.network.GetCapacity(arc);
        section.table.rows.push_back({NameArc(result.network, arc),
                                      RateUnit(arcs[0].rate).Format(rate),
                                      FormatRate(capacity),
                                      FormatPercent(rate, capacity)});
    }
    NoteOmitted(section, arcs.size(), "busiest");
    return section;
}

} // namespace

std::string
DescribeHosts(const Network& network, const std::vector<NodeIndex>& hosts)
{
    return hosts.empty() ? "the members" : "the members and " + NameNodes(network, hosts, 4);
}

Table
DescribeProblem(const Scenario& scenario)
{
    const auto& network = scenario.network;
    const auto& sessions = scenario.sessions;
    Table table;
    table.rows.push_back(
        {"Network",
         FormatCount(network.GetNodes().size(), "node") + ", " +
             FormatCount(network.GetLinks().size(), NameOf(network.GetLinkModel()) + " link")});
    if (sessions.size() == 1)
    {
        table.rows.push_back({"Session",
                              NameNodes(network, sessions[0].sources, MOST_NAMES) + " to " +
                                  NameNodes(network, sessions[0].receivers, MOST_NAMES)});
    }
    else if (!sessions.empty())
    {
        table.rows.push_back({"Sessions", FormatCount(sessions.size())});
    }
    return table;
}

Document
Tabulate(const Result& result, size_t mostRows)
{
    Document document{Summarize(result),
                      ListSessions(result, mostRows),
                      ListBottlenecks(result, mostRows)};
    if (result.report == nullptr)
    {
        document.push_back(ListArcs(result, mostRows));
        return document;
    }
    // What a user came for goes last, where the terminal leaves it in sight.
    document.push_back(ListLoads(result, mostRows));
    document.push_back(DescribeSimulation(*result.report, mostRows));
    document.push_back(ListReceivers(*result.report, mostRows));
    document.push_back(ListEvents(*result.report, mostRows));
    document.push_back(ListPhases(*result.report, 2 * mostRows));
    document.push_back(AccountForRates(*result.report, mostRows));
    document.push_back(ListHindrances(*result.report, mostRows));
    document.push_back(GiveVerdict(*result.report, mostRows));
    return document;
}

} // namespace ns3::cflow::detail
