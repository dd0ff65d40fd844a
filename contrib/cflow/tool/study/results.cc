// SPDX-License-Identifier: GPL-2.0-or-later

#include "results.h"

#include "model/network/text.h"

#include <algorithm>
#include <filesystem>
#include <numeric>

namespace ns3::cflow::tool
{

Results::Results(const Study& study, std::vector<Outcome> outcomes)
    : m_study(study),
      m_outcomes(std::move(outcomes))
{
    for (const std::string& path : study.GetValues("topology"))
    {
        ++m_stems[std::filesystem::path(path).stem()];
    }
    std::map<Parameters, std::map<uint32_t, size_t>> runs; // by choices, then by seed
    for (size_t run = 0; run < study.runs.size(); ++run)
    {
        runs[study.points[study.runs[run].point].choices][study.runs[run].seed] = run;
    }
    for (size_t i = 0; i < study.ratios.size(); ++i)
    {
        const auto& [measure, baseline] = study.ratios[i];
        for (const auto& [choices, bySeed] : runs)
        {
            Parameters wanted = baseline;
            wanted.insert(choices.begin(), choices.end());
            const auto found = runs.find(wanted);
            if (found == runs.end() || wanted == choices)
            {
                continue;
            }
            for (const auto& [seed, run] : bySeed)
            {
                if (const auto other = found->second.find(seed); other != found->second.end())
                {
                    const double divisor = m_outcomes[other->second].Get(measure);
                    Outcome& own = m_outcomes[run];
                    own.Set(GetMeasures().size() + i, own.Get(measure) / divisor);
                }
            }
        }
    }
}

const Study&
Results::GetStudy() const
{
    return m_study;
}

const std::vector<Outcome>&
Results::GetOutcomes() const
{
    return m_outcomes;
}

size_t
Results::Count(Outcome::Status status) const
{
    return std::count_if(m_outcomes.begin(), m_outcomes.end(), [&](const Outcome& outcome) {
        return outcome.status == status;
    });
}

size_t
Results::Count(Verdict verdict) const
{
    return std::count_if(
        m_outcomes.begin(),
        m_outcomes.end(),
        [name = detail::Text(verdict)](const Outcome& outcome) { return outcome.verdict == name; });
}

bool
Results::HasVerdicts() const
{
    return Count(Verdict::PASSED) + Count(Verdict::FAILED) + Count(Verdict::INCONCLUSIVE) > 0;
}

std::string
Results::GetText(size_t run, const std::string& column) const
{
    const auto [point, seed] = m_study.runs[run];
    return column == "seed" ? std::to_string(seed) : m_study.points[point].Get(column);
}

std::string
Results::GetLabel(size_t run, const std::string& column) const
{
    const std::string text = GetText(run, column);
    const auto stem = m_stems.find(std::filesystem::path(text).stem());
    return column == "topology" && stem != m_stems.end() && stem->second == 1 ? stem->first : text;
}

Selection
Results::GetAll() const
{
    Selection all(m_outcomes.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

Selection
Results::Select(const Selection& runs, const Filter& filter) const
{
    Selection kept;
    std::copy_if(runs.begin(), runs.end(), std::back_inserter(kept), [&](size_t run) {
        return Matches(m_study.points[m_study.runs[run].point], filter);
    });
    return kept;
}

std::vector<Selection>
Results::Group(const Selection& runs, const std::vector<std::string>& columns) const
{
    std::map<std::vector<std::string>, size_t> positions;
    std::vector<Selection> groups;
    for (const size_t run : runs)
    {
        std::vector<std::string> key;
        key.reserve(columns.size());
        for (const std::string& column : columns)
        {
            key.push_back(GetText(run, column));
        }
        const size_t position = positions.emplace(std::move(key), groups.size()).first->second;
        groups.resize(positions.size());
        groups[position].push_back(run);
    }
    return groups;
}

Estimate
Results::Summarise(const Selection& runs, size_t measure) const
{
    std::vector<Sample> samples;
    samples.reserve(runs.size());
    for (const size_t run : runs)
    {
        samples.push_back({m_study.runs[run].seed, m_outcomes[run].Get(measure)});
    }
    return tool::Summarise(samples);
}

} // namespace ns3::cflow::tool
