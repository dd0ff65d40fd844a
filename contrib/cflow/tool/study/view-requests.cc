// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/scenario/scenario-parts.h"
#include "model/network/names.h"
#include "study-parts.h"

#include <algorithm>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

Names
ListMeasures(const Study& study)
{
    Names names;
    for (const Measure& measure : study.measures)
    {
        names.emplace_back(measure.name);
    }
    return names;
}

Names
ListColumns(const Study& study)
{
    Names names(study.columns.begin(), study.columns.end());
    names.emplace_back("seed");
    return names;
}

const JsonValue&
Require(const JsonValue& object, const std::string& key, uint32_t& line)
{
    const JsonValue* member = object.Find(key);
    if (member == nullptr)
    {
        line = object.line;
        throw Error(Quote(key) + " is missing here.");
    }
    return *member;
}

const std::vector<JsonValue>&
GetItems(const JsonValue& list, uint32_t& line)
{
    line = list.line;
    if (list.kind != JsonValue::Kind::ARRAY)
    {
        throw Error(Quote(list.key) + " must be a list, in [ ].");
    }
    return list.items;
}

/// A value that must be one of `names`.
std::string
Pick(const JsonValue& value, const Names& names, uint32_t& line)
{
    const std::string_view key = value.key.empty() ? std::string_view("a value") : value.key;
    return std::string(names[FindName(key, GetScalar(value, line), names)]);
}

Filter
ReadFilter(const Study& study, const JsonValue* where, uint32_t& line)
{
    Filter filter;
    if (where != nullptr)
    {
        for (const JsonValue& entry : GetMembers(*where, {}, line))
        {
            filter[entry.key] = GetChoices(study, entry, line);
        }
    }
    return filter;
}

void
ReadRatio(const JsonValue& entry, Study& study, uint32_t& line)
{
    GetMembers(entry, {"of", "to", "label"}, line);
    CheckNewName(study, entry.key);
    const auto measure = Pick(Require(entry, "of", line), ListMeasures(study), line);
    Ratio ratio{FindMeasure(study.measures, measure), {}};
    FreeName(study, entry.key);
    const auto swept = study.GetSweptColumns();
    for (const auto& [column, values] : ReadFilter(study, &Require(entry, "to", line), line))
    {
        if (values.size() != 1 || std::count(swept.begin(), swept.end(), column) == 0)
        {
            throw Error("\"to\" takes one value of a swept column, which " + Quote(column) +
                        " is not.");
        }
        ratio.baseline[column] = values[0];
    }
    if (ratio.baseline.empty())
    {
        throw Error("\"to\" must say which runs to divide by.");
    }
    study.ratios.push_back(ratio);
    study.measures.push_back({entry.key, GetText(entry, "label", entry.key, line)});
}

Plot
ReadPlot(const JsonValue& entry, const Study& study, uint32_t& line)
{
    GetMembers(entry, {"name", "title", "x", "y", "series", "panels", "where"}, line);
    Plot plot{GetText(entry, "name", Text("plot", study.plots.size() + 1), line)};
    const auto isOdd = [](unsigned char byte) { return std::isalnum(byte) == 0 && byte != '-'; };
    const auto isSame = [&](const Plot& other) { return other.name == plot.name; };
    if (plot.name.empty() || plot.name.size() > 100 ||
        std::any_of(plot.name.begin(), plot.name.end(), isOdd) ||
        std::any_of(study.plots.begin(), study.plots.end(), isSame))
    {
        throw Error("the name " + Quote(plot.name) +
                    " is for files: it must be new, and up to 100 letters, digits and dashes.");
    }
    const Names columns = ListColumns(study);
    Names axes = ListMeasures(study);
    plot.y = Pick(Require(entry, "y", line), axes, line);
    axes.insert(axes.begin(), columns.begin(), columns.end());
    plot.x = Pick(Require(entry, "x", line), axes, line);
    plot.title = GetText(entry, "title", plot.y, line);
    for (const auto& [key, column] : {std::pair("series", &plot.series), {"panels", &plot.panels}})
    {
        *column = entry.Find(key) == nullptr ? "" : Pick(*entry.Find(key), columns, line);
    }
    plot.where = ReadFilter(study, entry.Find("where"), line);
    return plot;
}

TableValue
ReadTableValue(const JsonValue& entry, const Study& study, uint32_t& line)
{
    const bool bare = entry.kind == JsonValue::Kind::SCALAR;
    if (!bare)
    {
        GetMembers(entry, {"of", "label", "statistic", "where"}, line);
    }
    const auto measure = Pick(bare ? entry : Require(entry, "of", line), ListMeasures(study), line);
    const auto statistic = GetText(entry, "statistic", "mean", line);
    const size_t kind = FindName("statistic", statistic, {"mean", "min", "max", "count"});
    const auto label = study.measures[FindMeasure(study.measures, measure)].label;
    return {measure,
            GetText(entry, "label", kind == 0 ? label : label + ", " + statistic, line),
            static_cast<TableValue::Statistic>(kind),
            ReadFilter(study, entry.Find("where"), line)};
}

StudyTable
ReadTable(const JsonValue& entry, const Study& study, uint32_t& line)
{
    GetMembers(entry, {"title", "rows", "values", "where"}, line);
    StudyTable table{GetText(entry, "title", "", line)};
    for (const JsonValue& column : GetItems(Require(entry, "rows", line), line))
    {
        table.rows.push_back(Pick(column, ListColumns(study), line));
    }
    for (const JsonValue& value : GetItems(Require(entry, "values", line), line))
    {
        table.values.push_back(ReadTableValue(value, study, line));
    }
    if (table.values.empty())
    {
        throw Error("a table needs values.");
    }
    table.where = ReadFilter(study, entry.Find("where"), line);
    return table;
}

/// The rate, the goodput and the ratios, over the first columns that are swept.
void
ChooseViews(Study& study)
{
    std::vector<std::string> swept = study.GetSweptColumns();
    study.tables.push_back({"Means", swept});
    swept.resize(3);
    const auto packets = study.GetValues("packets");
    for (size_t i = 0; i < study.measures.size(); ++i)
    {
        const auto& [name, label, unit] = study.measures[i];
        if (name == "optimalRate" || i >= GetMeasures().size() ||
            (name == "measuredGoodput" && std::count(packets.begin(), packets.end(), "true") != 0))
        {
            const auto file =
                i < GetMeasures().size() ? name : Text("plot", study.plots.size() + 1);
            const std::string x = swept[0].empty() ? "seed" : swept[0];
            study.plots.push_back({file, label, x, name, swept[1], swept[2]});
            study.tables[0].values.push_back({name, label});
        }
    }
}

} // namespace

void
ReadViews(const JsonValue& root, Study& study, uint32_t& line)
{
    if (const JsonValue* ratios = root.Find("ratios"))
    {
        for (const JsonValue& entry : GetMembers(*ratios, {}, line))
        {
            ReadRatio(entry, study, line);
        }
    }
    const JsonValue none{JsonValue::Kind::ARRAY};
    const JsonValue* plots = root.Find("plots");
    const JsonValue* tables = root.Find("tables");
    for (const JsonValue& entry : GetItems(plots != nullptr ? *plots : none, line))
    {
        study.plots.push_back(ReadPlot(entry, study, line));
    }
    for (const JsonValue& entry : GetItems(tables != nullptr ? *tables : none, line))
    {
        study.tables.push_back(ReadTable(entry, study, line));
    }
    if (plots == nullptr && tables == nullptr)
    {
        ChooseViews(study);
    }
}

} // namespace ns3::cflow::tool
