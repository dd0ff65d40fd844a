// SPDX-License-Identifier: GPL-2.0-or-later

#include "csv.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "report/escape.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

using Row = std::vector<std::string>;

std::string
ToCell(const std::string& raw)
{
    std::string text = raw;
    std::replace(text.begin(), text.end(), '\n', ' ');
    text = Printable(text);
    const size_t first = text.find_first_not_of(' ');
    if (first != std::string::npos && text.find_first_of("=+-@") == first && !ToNumber(text))
    {
        text.insert(0, "'");
    }
    if (text.find_first_of(",;\"") == std::string::npos) // some locales split at semicolons
    {
        return text;
    }
    return Text(std::quoted(text, '"', '"'));
}

void
Append(std::string& out, const Row& row)
{
    for (const std::string& text : row)
    {
        out += ToCell(text) + (&text == &row.back() ? '\n' : ',');
    }
}

/// Ten digits: more than the solvers vouch for, and too few to show their rounding.
std::string
ToText(double value)
{
    return std::isnan(value) ? "" : Text(std::setprecision(10), value);
}

Row
GetParameterCells(const Results& results, size_t run)
{
    Row row;
    for (const std::string& column : results.GetStudy().columns)
    {
        row.push_back(results.GetText(run, column));
    }
    return row;
}

} // namespace

std::string
WriteRunsCsv(const Results& results)
{
    const Study& study = results.GetStudy();
    Row header = study.columns;
    header.insert(header.end(), {"seed", "status"});
    std::vector<size_t> measures;
    for (size_t measure = 0; measure < study.measures.size(); ++measure)
    {
        if (results.Summarise(results.GetAll(), measure).count > 0)
        {
            measures.push_back(measure);
            header.push_back(study.measures[measure].name);
        }
    }
    header.insert(header.end(), {"message", "notices"});
    const bool judged = results.HasVerdicts();
    // A study may have cases or a ratio of that name.
    const bool taken = std::count(header.begin(), header.end(), "verdict") != 0;
    header.insert(header.end(), judged ? 1 : 0, taken ? "cflow-verdict" : "verdict");
    std::string out;
    Append(out, header);
    for (const Outcome& outcome : results.GetOutcomes())
    {
        Row row = GetParameterCells(results, outcome.run);
        row.insert(row.end(),
                   {results.GetText(outcome.run, "seed"), GetStatusName(outcome.status)});
        for (const size_t measure : measures)
        {
            row.push_back(ToText(outcome.Get(measure)));
        }
        row.insert(row.end(), {outcome.message, ""});
        for (const std::string& notice : outcome.notices)
        {
            row.back() += (row.back().empty() ? "" : " ") + notice;
        }
        row.insert(row.end(), judged ? 1 : 0, outcome.verdict);
        Append(out, row);
    }
    return out;
}

std::string
WriteSummaryCsv(const Results& results)
{
    const Study& study = results.GetStudy();
    Row header = study.columns;
    header.insert(header.end(), {"measure", "runs", "count", "mean", "low", "high", "min", "max"});
    std::string out;
    Append(out, header);
    for (const Selection& runs : results.Group(results.GetAll(), study.columns))
    {
        for (size_t measure = 0; measure < study.measures.size(); ++measure)
        {
            const auto [count, mean, margin, min, max] = results.Summarise(runs, measure);
            const std::string& name = study.measures[measure].name;
            if (count == 0 && name != "optimalRate") // one row shows a point that always failed
            {
                continue;
            }
            Row row = GetParameterCells(results, runs[0]);
            row.insert(row.end(), {name, std::to_string(runs.size()), std::to_string(count)});
            for (const double value : {mean, mean - margin, mean + margin, min, max})
            {
                row.push_back(ToText(value));
            }
            Append(out, row);
        }
    }
    return out;
}

} // namespace ns3::cflow::tool
