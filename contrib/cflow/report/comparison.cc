// SPDX-License-Identifier: GPL-2.0-or-later

#include "comparison.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "report/json/result-json.h"
#include "report/pictures/result-page.h"
#include "report/tables/result-tables.h"
#include "wording.h"

#include "ns3/cflow-solve.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// The sessions' rates at one time, summed: those of the first phase in which one has a rate.
Rates
SumRates(const Contender& contender)
{
    Rates sum{contender.name};
    const auto& sessions = contender.report.sessions;
    if (!contender.simulated)
    {
        for (const auto& session : contender.report.routing.sessions)
        {
            sum.optimalRate += session.rate;
        }
        return sum;
    }
    for (size_t i = 0; i < sessions.at(0).phases.size() && sum.optimalRate == 0; ++i)
    {
        for (const auto& session : sessions)
        {
            const PhaseReport& phase = session.phases.at(i);
            sum.optimalRate += phase.optimalRate;
            sum.predictedGoodput += phase.predictedGoodput;
            sum.measuredGoodput += phase.measuredGoodput;
        }
    }
    return sum;
}

/// Over the receivers that decoded something.
std::optional<double>
GetMeanDelay(const Report& report)
{
    double sum = 0;
    size_t count = 0;
    for (const auto& session : report.sessions)
    {
        for (const auto& receiver : session.receivers)
        {
            sum += receiver.deliveredBytes > 0 ? receiver.meanDelay : 0;
            count += receiver.deliveredBytes > 0 ? 1 : 0;
        }
    }
    return count > 0 ? std::optional(sum / count) : std::nullopt;
}

/// How many times as much coding achieves.
std::optional<double>
GetAdvantage(const Comparison& comparison, const Contender& other)
{
    const Contender& coding = comparison.front();
    if (!coding.solved || !other.solved || other.report.routing.objective <= 0)
    {
        return std::nullopt;
    }
    return coding.report.routing.objective / other.report.routing.objective;
}

const Contender&
GetTrees(const Comparison& comparison)
{
    return *std::find_if(comparison.begin(), comparison.end(), [](const Contender& contender) {
        return contender.name == "trees";
    });
}

std::vector<std::string>
MakeRow(const Comparison& comparison, const Contender& contender, const RateUnit& unit)
{
    const Report& report = contender.report;
    if (!contender.solved)
    {
        return {contender.name, "", "", "", "", "", "", "", "refused", ""};
    }
    const Rates sum = SumRates(contender);
    const auto advantage = GetAdvantage(comparison, contender);
    const auto delay = GetMeanDelay(report);
    return {contender.name,
            unit.Format(sum.optimalRate),
            advantage ? FormatFixed(*advantage, 3) : "",
            FormatFixed(GetBandwidthEfficiency(report.scenario.sessions, report.routing), 3),
            HasCosts(report.scenario.network, report.routing) ? Text(report.routing.cost) : "",
            contender.simulated ? unit.Format(sum.measuredGoodput) : "",
            contender.simulated ? FormatPercent(sum.measuredGoodput, sum.predictedGoodput) : "",
            delay ? FormatTime(*delay) : "",
            !report.failures.empty()     ? "FAILED"
            : !contender.refusal.empty() ? "not run"
            : contender.simulated        ? Text(report.verdict)
                                         : "",
            report.routing.proven || !report.routing.origin.empty() ? "" : "not proven"};
}

std::vector<std::string>
Explain(const Contender& contender)
{
    const Report& report = contender.report;
    std::vector<std::string> notes;
    if (!contender.refusal.empty())
    {
        notes.push_back(contender.name + ": " + contender.refusal);
    }
    if (contender.solved && !report.routing.proven && report.routing.origin.empty())
    {
        notes.push_back(Text(contender.name,
                             ": not proven optimal; the upper bound is ",
                             FormatRate(report.routing.upperBound),
                             report.routing.costBound
                                 ? Text(", and the cost is at least ", *report.routing.costBound)
                                 : "",
                             "."));
    }
    if (report.failures.empty() && !report.doubts.empty())
    {
        notes.push_back(contender.name + ": inconclusive: " + report.doubts.front());
    }
    if (!report.failures.empty())
    {
        notes.push_back(contender.name + ": validation failed: " + report.failures.front());
    }
    return notes;
}

} // namespace

Result
Contender::GetResult() const
{
    return simulated ? Result(report) : Result(report.scenario, report.routing);
}

Document
TabulateComparison(const Scenario& scenario, const Comparison& comparison)
{
    Section problem{"Problem", "", DescribeProblem(scenario)};
    const auto hosts = scenario.solve.hosts.value_or(std::vector<NodeIndex>{});
    problem.table.rows.push_back(
        {"Overlay", DescribeHosts(scenario.network, hosts) + " alone copy or code in that row"});

    Section rows{"Strategies"};
    rows.table.header = {"Strategy",
                         scenario.sessions.size() > 1 ? "Total LP rate" : "LP rate",
                         "Coding / this",
                         "Efficiency",
                         "Cost",
                         "Measured",
                         "Of predicted",
                         "Mean delay",
                         "Verdict",
                         ""};
    double top = 0;
    for (const auto& contender : comparison)
    {
        top = std::max(top, SumRates(contender).optimalRate);
    }
    for (const auto& contender : comparison)
    {
        rows.table.rows.push_back(MakeRow(comparison, contender, RateUnit(top)));
        const auto notes = Explain(contender);
        rows.notes.insert(rows.notes.end(), notes.begin(), notes.end());
    }
    DropEmptyColumns(rows.table);
    if (!scenario.events.empty() && comparison.front().simulated)
    {
        rows.notes.emplace_back("The rates are those of the first phase. The JSON has the others.");
    }

    const Contender& trees = GetTrees(comparison);
    if (const auto advantage = GetAdvantage(comparison, trees))
    {
        const bool proven = trees.report.routing.proven && comparison[0].report.routing.proven;
        rows.notes.push_back(Text("The coding advantage, over the best packing of trees",
                                  proven ? "" : " found",
                                  ", is ",
                                  FormatFixed(*advantage, 4),
                                  "."));
        if (!scenario.network.GetChannels().empty())
        {
            rows.notes.emplace_back(
                "Trees do not overhear, so that includes the gain of broadcasting.");
        }
    }
    return {problem, rows};
}

Document
IllustrateComparison(const Scenario& scenario,
                     const Comparison& comparison,
                     std::optional<NodeIndex> receiver)
{
    std::vector<Rates> rates;
    std::vector<Result> results;
    bool simulated = false;
    for (const auto& contender : comparison)
    {
        if (contender.solved)
        {
            rates.push_back(SumRates(contender));
            results.push_back(contender.GetResult());
            simulated = simulated || contender.simulated;
        }
    }
    Document page = TabulateComparison(scenario, comparison);
    page.push_back(
        {simulated ? "Measured against predicted" : "Rates", DrawRates("", rates, simulated)});
    if (comparison.front().simulated)
    {
        page.push_back(DrawTimeline(comparison.front().report));
        page.back().title += " with coding";
    }
    for (size_t i = 0; i < results.size(); ++i)
    {
        for (auto& section : DrawRouting(results[i], receiver))
        {
            section.title += " with " + rates[i].name;
            page.push_back(section);
        }
    }
    page.push_back(DescribeOrigin(scenario));
    return page;
}

void
WriteComparisonMembers(JsonWriter& json, const Comparison& comparison)
{
    json.Member("codingAdvantage", GetAdvantage(comparison, GetTrees(comparison)));
    json.Key("strategies").Objects(comparison, [&](const Contender& contender) {
        json.Member("name", contender.name);
        json.Member("refusal",
                    contender.refusal.empty() ? std::nullopt : std::optional(contender.refusal));
        if (!contender.solved)
        {
            return;
        }
        const Rates sum = SumRates(contender);
        json.Member("optimalRate", sum.optimalRate);
        if (contender.simulated)
        {
            json.Member("predictedGoodput", sum.predictedGoodput);
            json.Member("measuredGoodput", sum.measuredGoodput);
            json.Member("meanDelay", GetMeanDelay(contender.report));
        }
        WriteResultMembers(json, contender.GetResult(), Matrices::NONE);
    });
}

} // namespace ns3::cflow::detail
