// SPDX-License-Identifier: GPL-2.0-or-later

#include "study-file.h"

#include "formats/scenario/scenario-parts.h"
#include "formats/text/source-text.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "study-parts.h"

#include <algorithm>
#include <filesystem>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

namespace fs = std::filesystem;

/// What "quick" keeps of a study.
struct Shrinking
{
    Filter choices{};
    size_t seeds = 2;
};

Shrinking
ReadQuick(const JsonValue* quick, const Study& study, const Parameters& overrides, uint32_t& line)
{
    Shrinking shrinking;
    const JsonValue none{JsonValue::Kind::OBJECT};
    for (const JsonValue& entry : GetMembers(quick != nullptr ? *quick : none, {}, line))
    {
        if (entry.key == "seeds")
        {
            shrinking.seeds = ParseCount("seeds", GetScalar(entry, line));
        }
        else if (overrides.count(entry.key) == 0)
        {
            shrinking.choices[entry.key] = GetChoices(study, entry, line);
        }
    }
    shrinking.seeds = overrides.count("seeds") == 0 ? shrinking.seeds : SIZE_MAX;
    return shrinking;
}

void
Shrink(Study& study, const Shrinking& shrinking)
{
    const auto isDropped = [&](const Point& point) {
        return std::any_of(point.choices.begin(), point.choices.end(), [&](const auto& choice) {
            const auto kept = shrinking.choices.find(choice.first);
            return kept != shrinking.choices.end() && !Matches(point, {*kept});
        });
    };
    auto& points = study.points;
    points.erase(std::remove_if(points.begin(), points.end(), isDropped), points.end());
    for (Point& point : points)
    {
        point.seeds.resize(std::min(point.seeds.size(), shrinking.seeds));
    }
    if (points.empty() || shrinking.seeds == 0)
    {
        throw Error("\"quick\" leaves no run.");
    }
}

void
Parse(Study& study, const Parameters& overrides, uint32_t& line)
{
    const auto refuse = [](const std::string& = "", const JsonValue& = {}) {
        throw Error("a study is a JSON object whose parameters are in \"sweep\".");
    };
    const size_t first = study.text.find_first_not_of(" \t\n");
    if (first == std::string::npos || study.text.find_first_of("{/") != first)
    {
        refuse();
    }
    const JsonValue root = ParseJson(study.text, refuse, line);
    if (const auto version = GetText(root, "formatVersion", "1", line); version != "1")
    {
        throw Error("formatVersion is " + Quote(version) + ", but this cflow reads only 1.");
    }
    const JsonValue* sweep = root.Find("sweep");
    if (sweep == nullptr)
    {
        line = 0;
        refuse();
    }
    GetMembers(root,
               {"formatVersion",
                "title",
                "description",
                "cpuLimit",
                "sweep",
                "quick",
                "ratios",
                "plots",
                "tables"},
               line);
    study.title = GetText(root, "title", "Study", line);
    study.description = GetText(root, "description", "", line);
    study.cpuLimit = ParseTime("cpuLimit", GetText(root, "cpuLimit", "0", line));
    ReadSweep(*sweep, overrides, study, line);
    ReadViews(root, study, line);
    const Shrinking shrinking = ReadQuick(root.Find("quick"), study, overrides, line);
    if (study.quick)
    {
        Shrink(study, shrinking);
    }
}

SourceText
Load(const std::string& nameOrPath)
{
    std::vector<std::string_view> names;
    for (const auto& [name, text] : GetBuiltInStudies())
    {
        if (name == nameOrPath)
        {
            return {name, text};
        }
        names.push_back(name);
    }
    if (std::error_code ignored; !fs::exists(nameOrPath, ignored))
    {
        const auto nearest = Suggest(nameOrPath, names);
        throw Error(Quote(nameOrPath) + " is neither a file nor a built-in study." +
                    (nearest.empty() ? " `cflow study --help` lists those." : nearest));
    }
    return LoadText(nameOrPath, "");
}

} // namespace

const std::map<std::string, std::string>&
GetBuiltInStudies()
{
    static const std::map<std::string, std::string> studies{
#include "built-in-studies.inc"
    };
    return studies;
}

Study
ReadStudy(const std::string& nameOrPath, const Parameters& overrides, bool quick)
{
    Study study{Load(nameOrPath).text, fs::path(nameOrPath).parent_path()};
    study.quick = quick;
    uint32_t line = 0;
    Locate(nameOrPath, line, [&] { Parse(study, overrides, line); });
    for (size_t point = 0; point < study.points.size(); ++point)
    {
        for (const uint32_t seed : study.points[point].seeds)
        {
            study.runs.push_back({point, seed});
        }
    }
    return study;
}

} // namespace ns3::cflow::tool
