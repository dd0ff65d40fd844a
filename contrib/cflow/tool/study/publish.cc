// SPDX-License-Identifier: GPL-2.0-or-later

#include "publish.h"

#include "csv.h"
#include "gnuplot.h"
#include "model/network/text.h"
#include "views.h"

#include <algorithm>
#include <set>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

constexpr size_t MOST_LISTED = 20;

/// Keeps a list short, and says so.
Section
Abridge(Section section, size_t most)
{
    if (const size_t rows = section.table.rows.size(); rows > most)
    {
        section.table.rows.resize(most);
        section.notes.push_back(Text("The first ", most, " of ", rows, " rows. See runs.csv."));
    }
    return section;
}

Document
AbridgeAll(Document document, size_t most)
{
    for (Section& section : document)
    {
        section = Abridge(std::move(section), most);
    }
    return document;
}

Section
Introduce(const Results& results)
{
    const Study& study = results.GetStudy();
    const size_t proven = FindMeasure(study.measures, "proven");
    const auto& outcomes = results.GetOutcomes();
    const auto unproven = std::count_if(outcomes.begin(), outcomes.end(), [&](const auto& outcome) {
        return outcome.Get(proven) == 0;
    });
    Section section;
    if (!study.description.empty())
    {
        section.notes.push_back(study.description);
    }
    section.notes.push_back(
        Text(study.quick ? "Quick size. " : "", "Runs: ", results.Count(Outcome::Status::OK)) +
        Text(" ok, ", results.Count(Outcome::Status::INVALID), " invalid, ") +
        Text(results.Count(Outcome::Status::FAILED), " failed.") +
        (unproven > 0 ? Text(" In ", unproven, ", the rate is not proven optimal.") : "") +
        " Error bars and \u00B1 are 95% confidence intervals over the seeds.");
    if (results.HasVerdicts())
    {
        section.notes.push_back(Text("Verdicts: ",
                                     results.Count(Verdict::PASSED),
                                     " passed, ",
                                     results.Count(Verdict::FAILED),
                                     " failed, ",
                                     results.Count(Verdict::INCONCLUSIVE),
                                     " inconclusive."));
    }
    return section;
}

Section
ListFailures(const Results& results)
{
    auto columns = results.GetStudy().GetSweptColumns();
    columns.emplace_back("seed");
    Section section{"Runs that did not pass"};
    for (const Outcome& outcome : results.GetOutcomes())
    {
        const bool ok = outcome.status == Outcome::Status::OK;
        if (ok && outcome.verdict != Text(Verdict::INCONCLUSIVE))
        {
            continue;
        }
        std::string which;
        for (const std::string& column : columns)
        {
            const std::string value = results.GetText(outcome.run, column);
            which += value.empty() ? "" : Text(which.empty() ? "" : ", ", column, "=", value);
        }
        section.table.rows.push_back(
            {which,
             (ok ? outcome.verdict : GetStatusName(outcome.status)) + ": " + outcome.message});
    }
    return Abridge(section, MOST_LISTED);
}

Section
ListNotices(const Results& results)
{
    std::map<std::string, size_t> counts;
    for (const Outcome& outcome : results.GetOutcomes())
    {
        // Several sessions of one run may give the same notice.
        for (const std::string& notice :
             std::set<std::string>(outcome.notices.begin(), outcome.notices.end()))
        {
            ++counts[notice];
        }
    }
    Section section{"Notices"};
    for (const auto& [notice, count] : counts)
    {
        section.table.rows.push_back({Text(count, count == 1 ? " run" : " runs"), notice});
    }
    return Abridge(section, MOST_LISTED);
}

Section
TabulateParameters(const Study& study, const Folder& folder)
{
    Section section{"Parameters"};
    for (const std::string& column : study.columns)
    {
        std::string list;
        for (const std::string& value : study.GetValues(column))
        {
            list += (list.empty() ? "" : ", ") + value;
        }
        section.table.rows.push_back({column, list});
    }
    section.notes.push_back("Made by " + folder.GetMaker() +
                            ". Beside this page are runs.csv, summary.csv, study.json and plots/.");
    return section;
}

/// @return whether it could be drawn as a PDF too
bool
WritePanel(const Folder& folder, const Panel& panel, const std::string& svg)
{
    const std::string stem = "plots/" + panel.name;
    folder.Write(stem + ".svg", svg);
    const auto pdf = RunGnuplot(folder.Write(stem + ".gp", WriteGnuplotScript(panel.chart)));
    if (pdf)
    {
        folder.Write(stem + ".pdf", *pdf);
    }
    else
    {
        folder.Remove(stem + ".pdf"); // it would show an earlier plot of this name
    }
    return pdf.has_value();
}

} // namespace

Document
Publish(const Results& results, const Folder& folder)
{
    const Study& study = results.GetStudy();
    folder.Write("runs.csv", WriteRunsCsv(results));
    folder.Write("summary.csv", WriteSummaryCsv(results));

    Document document{Introduce(results), ListFailures(results)};
    bool allDrawn = true;
    for (const Plot& plot : study.plots)
    {
        for (const Panel& panel : MakePanels(results, plot))
        {
            document.push_back({panel.title, DrawChart(panel.chart)});
            allDrawn = WritePanel(folder, panel, document.back().svg) && allDrawn;
        }
    }
    for (const StudyTable& table : study.tables)
    {
        document.push_back({table.title, "", MakeTable(results, table)});
    }
    document.push_back(ListNotices(results));
    document.push_back(TabulateParameters(study, folder));
    std::ostringstream page;
    WritePage(page, study.title, AbridgeAll(document, 2000));
    const std::string path = folder.Write("index.html", page.str());

    document.front().title = study.title;
    document.back() = {"", "", {}, {"The plots and all else are in " + path}};
    if (!allDrawn)
    {
        document.back().notes.emplace_back("There are no PDF plots: gnuplot is missing or failed.");
    }
    return AbridgeAll(document, 50);
}

} // namespace ns3::cflow::tool
