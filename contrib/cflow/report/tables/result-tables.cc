// SPDX-License-Identifier: GPL-2.0-or-later

#include "result-tables.h"

#include "channel-tables.h"
#include "event-tables.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "model/routing/problem.h"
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
    text += solve.leastCost ? ", least cost" : "";
    return text + (solve.solver == Solver::AUTO ? "" : ", " + NameOf(solve.solver) + " solver");
}

/// What follows the objective.
std::string
DescribeRateBound(const Routing& routing)
{
    const std::string bound = FormatRate(routing.upperBound);
    if (!routing.origin.empty())
    {
        return ", " + FormatPercent(routing.objective, routing.upperBound) + " of the optimum, " +
               bound;
    }
    // With a bound on the cost, it may be only the cost that is not proven.
    const bool met = routing.costBound && routing.objective >= routing.upperBound * (1 - EXACT);
    return routing.proven || met ? ", proven optimal"
                                 : ", not proven optimal: the upper bound is " + bound;
}

std::string
DescribeCost(const Routing& routing)
{
    const double bound = routing.costBound.value_or(0);
    return Text(routing.cost,
                !routing.costBound ? ""
                : routing.cost <= bound * (1 + EXACT)
                    ? ", proven least"
                    : Text(", not proven least: the lower bound is ", bound));
}

/// Cells for a session's demand and delay bound, which are empty where it has none.
std::pair<std::string, std::string>
DescribeLimits(const Scenario& scenario, size_t index)
{
    const Session session = WithDefaults(scenario.sessions[index], scenario.solve);
    return {session.demand > 0 ? FormatRate(session.demand) : "",
            session.delayBound > 0 ? FormatTime(session.delayBound) : ""};
}

Section
Summarize(const Result& result)
{
    const auto& routing = result.routing;
    const auto& scenario = result.scenario;
    Section section{routing.origin.empty() ? "Optimum" : "Given routing"};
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
    rows.push_back({objective,
                    Text(FormatRate(routing.objective),
                         scenario.events.empty() || result.report == nullptr ? "" : " at the start",
                         DescribeRateBound(routing))});
    if (HasCosts(result.network, routing))
    {
        rows.push_back({"Cost", DescribeCost(routing)});
    }
    if (routing.stoppedAfter > 0)
    {
        rows.push_back({"Stopped", "at the time limit of " + FormatTime(routing.stoppedAfter)});
    }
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
    section.table
        .header = {"Session", "Sources", "Receivers", "Weight", "Demand", "Delay bound", "LP rate"};
    for (size_t i = 0; sessions.size() > 1 && i < std::min(sessions.size(), mostRows); ++i)
    {
        const auto [demand, delayBound] = DescribeLimits(result.scenario, i);
        section.table.rows.push_back({Text(i),
                                      NameNodes(result.network, sessions[i].sources, 2),
                                      NameNodes(result.network, sessions[i].receivers, 3),
                                      Text(sessions[i].weight),
                                      demand,
                                      delayBound,
                                      FormatRate(GetOptimalRate(result, i))});
    }
    DropEmptyColumns(section.table);
    NoteOmitted(section, sessions.size() > 1 ? sessions.size() : 0, "first");
    return section;
}

std::string
NameCapacity(const Network& network, const CapacityPrice& one)
{
    if (one.kind != CapacityPrice::Kind::LINK)
    {
        const bool up = one.kind == CapacityPrice::Kind::UPLINK;
        return (up ? "uplink of " : "downlink of ") + NameNode(network, one.index);
    }
    if (const auto channel = network.GetChannel(one.index))
    {
        return NameChannel(network, *channel);
    }
    return network.GetLinkModel() == LinkModel::SHARED ? NameLink(network, LinkOf(one.index))
                                                       : NameArc(network, one.index);
}

/// Lists those that are worth most. With a `bound` above 0, it gives their parts of that.
Section
ListPrices(Section section,
           const Network& network,
           std::vector<CapacityPrice> prices,
           double bound,
           size_t mostRows)
{
    std::stable_sort(prices.begin(), prices.end(), [&](const auto& a, const auto& b) {
        return static_cast<float>(a.price * a.capacity) > static_cast<float>(b.price * b.capacity);
    });
    for (size_t i = 0; i < std::min(prices.size(), mostRows); ++i)
    {
        const CapacityPrice& one = prices[i];
        section.table.rows.push_back(
            {NameCapacity(network, one),
             FormatRate(one.capacity),
             FormatFixed(one.price, 4),
             bound > 0 ? FormatPercent(one.price * one.capacity, bound) : ""});
    }
    DropEmptyColumns(section.table);
    NoteOmitted(section, prices.size(), "largest");
    return section;
}

Section
ListBottlenecks(const Result& result, size_t mostRows)
{
    std::vector<CapacityPrice> prices = result.routing.nodeBottlenecks;
    for (const auto& [arc, price] : result.routing.bottlenecks)
    {
        prices.push_back(DescribeResource(result.network, arc, price));
    }
    Section section{result.routing.origin.empty() ? "Bottlenecks" : "Bottlenecks of the optimum"};
    section.table.header = {"Link", "Capacity", "Price", "Part of the bound"};
    return ListPrices(section, result.network, prices, result.routing.upperBound, mostRows);
}

Section
ListCostBottlenecks(const Result& result, size_t mostRows)
{
    Section section{"Bottlenecks of the cost"};
    section.table.header = {"Link", "Capacity", "Saving for 1 Mbps more", ""};
    return ListPrices(section, result.network, result.routing.costBottlenecks, 0, mostRows);
}

Section
ListArcs(const Result& result, size_t mostRows)
{
    std::vector<ArcRate> arcs;
    const auto rates = GetArcRates(result);
    for (ArcIndex arc = 0; arc < rates.size(); ++arc)
    {
        if (rates[arc] > 0 && !result.network.GetChannel(arc))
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
    const size_t wires = CountWires(network);
    const size_t channels = network.GetChannels().size();
    const auto links = ", " + FormatCount(wires, NameOf(network.GetLinkModel()) + " link");
    table.rows.push_back(
        {"Network",
         FormatCount(network.GetNodes().size(), "node") +
             (wires > 0 || channels == 0 ? links : "") +
             (channels > 0 ? ", " + FormatCount(channels, "broadcast channel") : "")});
    if (sessions.size() == 1)
    {
        table.rows.push_back({"Session",
                              NameNodes(network, sessions[0].sources, MOST_NAMES) + " to " +
                                  NameNodes(network, sessions[0].receivers, MOST_NAMES)});
        const auto [demand, delayBound] = DescribeLimits(scenario, 0);
        table.rows.insert(table.rows.end(), demand.empty() ? 0 : 1, {"Demand", demand});
        table.rows.insert(table.rows.end(),
                          delayBound.empty() ? 0 : 1,
                          {"Delay bound", delayBound});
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
                      ListBottlenecks(result, mostRows),
                      ListCostBottlenecks(result, mostRows),
                      ListBroadcasts(result, mostRows)};
    if (result.report == nullptr)
    {
        document.push_back(ListArcs(result, mostRows));
        return document;
    }
    // What a user came for goes last, where the terminal leaves it in sight.
    document.push_back(ListLoads(result, mostRows));
    document.push_back(DescribeSimulation(*result.report, mostRows));
    document.push_back(ListReceivers(*result.report, mostRows));
    document.push_back(ListPacketDelays(*result.report, mostRows));
    document.push_back(ListEvents(*result.report, mostRows));
    document.push_back(ListPhases(*result.report, 2 * mostRows));
    document.push_back(AccountForRates(*result.report, mostRows));
    document.push_back(ListHindrances(*result.report, mostRows));
    document.push_back(GiveVerdict(*result.report, mostRows));
    return document;
}

} // namespace ns3::cflow::detail
