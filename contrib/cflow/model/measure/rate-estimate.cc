// SPDX-License-Identifier: GPL-2.0-or-later

#include "rate-estimate.h"

#include <algorithm>

namespace ns3::cflow::detail
{

RateEstimate
EstimateRate(const ByteSeries& series, double from, double to)
{
    auto samples = series.GetSamples(from, to);
    if (samples.size() < 2 || samples.back().time == samples.front().time)
    {
        return {};
    }
    const double span = samples.back().time - samples.front().time;
    ByteSeries::Sample mean{0, 0};
    double longestStep = 0;
    for (size_t i = 0; i < samples.size(); ++i)
    {
        mean.time += samples[i].time / samples.size();
        mean.total += samples[i].total / samples.size();
        longestStep = std::max(longestStep, i == 0 ? 0 : samples[i].time - samples[i - 1].time);
    }
    double covariance = 0;
    double variance = 0;
    for (auto& [time, total] : samples)
    {
        time -= mean.time;
        total -= mean.total;
        covariance += time * total;
        variance += time * time;
    }
    const double slope = covariance / variance;
    double above = 0;
    double below = 0;
    for (const auto& [time, total] : samples)
    {
        above = std::max(above, total - slope * time);
        below = std::max(below, slope * time - total);
    }
    return {8 * slope * span / std::max(span, to - from - 2 * longestStep),
            8 * (above + below) / span};
}

} // namespace ns3::cflow::detail
