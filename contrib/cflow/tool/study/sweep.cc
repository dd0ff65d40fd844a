// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/scenario/scenario-parts.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "parameters.h"
#include "study-parts.h"

#include <glob.h>

#include <algorithm>
#include <filesystem>
#include <numeric>

namespace ns3::cflow::tool
{

using namespace detail;

namespace
{

constexpr size_t MOST_POINTS = 100'000;
constexpr size_t MOST_RUNS = 1'000'000;

using Points = std::vector<Point>;

/// The files that a name with wildcards stands for, spelled relative to `folder` as the name is.
std::vector<std::string>
ExpandWildcards(const std::string& folder, const std::string& name)
{
    const std::string prefix = folder.empty() || name[0] == '/' ? "" : folder + '/';
    std::error_code ignored;
    if (std::filesystem::exists(prefix + name, ignored))
    {
        return {name};
    }
    std::string pattern;
    for (const char byte : prefix)
    {
        pattern += byte == '/' ? "/" : Text('\\', byte);
    }
    glob_t found{};
    glob((pattern + name).c_str(), 0, nullptr, &found);
    std::vector<std::string> names;
    for (size_t i = 0; i < found.gl_pathc; ++i)
    {
        names.emplace_back(found.gl_pathv[i] + prefix.size());
    }
    globfree(&found);
    if (names.empty())
    {
        throw Error("no file matches the topology " + Quote(name) +
                    "; its path is relative to this file.");
    }
    return names;
}

std::vector<uint32_t>
CountSeeds(const std::string& text)
{
    std::vector<uint32_t> seeds(ParseCount("seeds", text, MOST_RUNS));
    if (seeds.empty())
    {
        throw Error("seeds must be at least 1.");
    }
    std::iota(seeds.begin(), seeds.end(), 1);
    return seeds;
}

void
CheckSize(double points, double runs)
{
    if (points > MOST_POINTS || runs > MOST_RUNS)
    {
        throw Error("a study may have at most 100,000 combinations and 1,000,000 runs.");
    }
}

/// Multiplies points by the members of a sweep. Later members vary faster.
class Multiplier
{
  public:
    Multiplier(const Parameters& overrides, Study& study, uint32_t& line)
        : m_overrides(overrides),
          m_study(study),
          m_line(line)
    {
    }

    Points Multiply(Points points, const JsonValue& sweep)
    {
        for (const JsonValue& member : GetMembers(sweep, {}, m_line))
        {
            m_line = member.line;
            if (m_overrides.count(member.key) == 0)
            {
                const bool cases = member.kind == JsonValue::Kind::OBJECT;
                points = Combine(points, cases ? ReadCases(member) : ReadValues(member), member);
            }
        }
        return points;
    }

    /// Checks a point, and blames the line of the parameter that the message begins with.
    void Check(const Point& point, uint32_t otherwise)
    {
        try
        {
            CheckParameters(point.parameters);
        }
        catch (const Error& error)
        {
            const std::string message = error.what();
            const std::string key = message.substr(0, message.find(' '));
            const auto found = m_lines.find({key, point.Get(key)});
            m_line = found != m_lines.end() ? found->second : otherwise;
            throw;
        }
    }

    void AddColumn(const std::string& name)
    {
        if (std::count(m_study.columns.begin(), m_study.columns.end(), name) == 0)
        {
            m_study.columns.push_back(name);
        }
    }

  private:
    Points ReadCases(const JsonValue& group)
    {
        CheckNewName({"", ""}, group.key); // other cases may have a group of the same name
        FreeName(m_study, group.key);
        AddColumn(group.key);
        Points all;
        for (const JsonValue& sweep : group.items)
        {
            const Points own = Multiply({{{}, {{group.key, sweep.key}}}}, sweep);
            all.insert(all.end(), own.begin(), own.end());
            CheckSize(all.size(), CountRuns(all));
        }
        if (all.empty() || group.Find("") != nullptr)
        {
            throw Error(Quote(group.key) + " needs cases, each with a name.");
        }
        return all;
    }

    Points ReadValues(const JsonValue& member)
    {
        const std::string& key = member.key;
        if (key == "seeds")
        {
            return {{{}, {}, ReadSeeds(member)}};
        }
        if (!IsParameter(key))
        {
            Names names = ListParameters();
            names.emplace_back("seeds");
            const auto nearest = key == "RngRun" ? " Use \"seeds\"." : Suggest(key, names);
            throw Error("unknown parameter " + Quote(key) + "." + nearest);
        }
        AddColumn(key);
        Points points;
        for (const std::string& listed : GetList(member, m_line))
        {
            for (const std::string& value :
                 key == "topology" ? ExpandWildcards(m_study.folder, listed) : std::vector{listed})
            {
                const bool swept = member.kind == JsonValue::Kind::ARRAY || value != listed;
                points.push_back({{{key, value}}, swept ? Parameters{{key, value}} : Parameters{}});
                m_lines.emplace(std::pair(key, value), member.line);
            }
        }
        // Wildcards may overlap, and the order of their matches depends on the locale.
        if (key == "topology")
        {
            const auto name = [&](const Point& point) { return point.parameters.at(key); };
            const auto less = [&](const Point& a, const Point& b) { return name(a) < name(b); };
            const auto same = [&](const Point& a, const Point& b) { return name(a) == name(b); };
            std::sort(points.begin(), points.end(), less);
            points.erase(std::unique(points.begin(), points.end(), same), points.end());
        }
        return points;
    }

    std::vector<uint32_t> ReadSeeds(const JsonValue& member)
    {
        if (member.kind != JsonValue::Kind::ARRAY)
        {
            return CountSeeds(GetScalar(member, m_line));
        }
        std::vector<uint32_t> seeds;
        for (const std::string& seed : GetList(member, m_line))
        {
            seeds.push_back(ParseCount("seeds", seed));
        }
        return seeds;
    }

    static double CountRuns(const Points& points)
    {
        return std::accumulate(points.begin(), points.end(), 0.0, [](double sum, const Point& p) {
            return sum + std::max<size_t>(1, p.seeds.size());
        });
    }

    Points Combine(const Points& outer, const Points& inner, const JsonValue& member)
    {
        m_line = member.line;
        CheckSize(1.0 * outer.size() * inner.size(), CountRuns(outer) * CountRuns(inner));
        Points all;
        for (const Point& first : outer)
        {
            for (Point second : inner)
            {
                Point& both = all.emplace_back(first);
                both.parameters.merge(second.parameters); // leaves behind what both have
                both.choices.merge(second.choices);
                second.parameters.merge(second.choices);
                if (!both.seeds.empty() && !second.seeds.empty())
                {
                    second.parameters["seeds"];
                }
                if (!second.parameters.empty())
                {
                    throw Error(Quote(second.parameters.begin()->first) +
                                " is set twice for the same run, in a case and outside it.");
                }
                both.seeds.insert(both.seeds.end(), second.seeds.begin(), second.seeds.end());
            }
        }
        return all;
    }

    const Parameters& m_overrides;
    Study& m_study;
    uint32_t& m_line;
    std::map<std::pair<std::string, std::string>, uint32_t> m_lines; ///< By key and value.
};

} // namespace

void
ReadSweep(const JsonValue& sweep, const Parameters& overrides, Study& study, uint32_t& line)
{
    line = 0;
    Point start{overrides};
    const uint32_t shift = ParseCount("RngRun", GetOr(overrides, "RngRun", "1")) - 1;
    start.parameters.erase("RngRun");
    if (start.parameters.erase("seeds") != 0)
    {
        start.seeds = CountSeeds(overrides.at("seeds"));
    }
    Multiplier multiplier(overrides, study, line);
    study.points = multiplier.Multiply({start}, sweep);
    for (const auto& [key, value] : start.parameters)
    {
        multiplier.AddColumn(key);
    }
    for (Point& point : study.points)
    {
        multiplier.Check(point, sweep.line);
        point.seeds.resize(std::max<size_t>(1, point.seeds.size()), 1);
        for (uint32_t& seed : point.seeds)
        {
            seed += shift;
        }
    }
}

} // namespace ns3::cflow::tool
