// SPDX-License-Identifier: GPL-2.0-or-later

#include "delay-histogram.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

void
DelayHistogram::Add(double seconds)
{
    constexpr double BINS_PER_E = 500;
    constexpr double SHORTEST = 1e-15;
    for (Bin* bin : {&m_all, &m_bins[std::lround(BINS_PER_E * std::log(seconds + SHORTEST))]})
    {
        bin->sum += seconds;
        ++bin->count;
    }
    m_longest = std::max(m_longest, seconds);
}

std::optional<DelayDistribution>
DelayHistogram::Summarize() const
{
    if (m_all.count == 0)
    {
        return std::nullopt;
    }
    std::vector<double> percentiles;
    uint64_t below = 0;
    for (const auto& [index, bin] : m_bins)
    {
        below += bin.count;
        while (percentiles.size() < 100 && percentiles.size() * m_all.count <= 100 * below)
        {
            percentiles.push_back(std::min(m_longest, bin.sum / bin.count));
        }
    }
    percentiles.push_back(m_longest);
    return DelayDistribution{m_all.sum / m_all.count, std::move(percentiles)};
}

} // namespace ns3::cflow::detail
