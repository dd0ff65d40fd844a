// SPDX-License-Identifier: GPL-2.0-or-later

#include "byte-series.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t MOST_POINTS = 513;

} // namespace

double
ByteSeries::GetTime(const Point& point) const
{
    return point.step / m_stepsPerSecond;
}

void
ByteSeries::Add(const Time& time, uint64_t bytes)
{
    if (m_count == 0)
    {
        m_stepsPerSecond = Seconds(1).GetTimeStep();
    }
    const Point point{time.GetTimeStep(), GetTotal() + bytes};
    if (m_count > 0 && ((m_count - 1) & (m_stride - 1)) != 0)
    {
        m_points.back() = point;
    }
    else
    {
        if (m_points.size() == MOST_POINTS)
        {
            for (size_t i = 1; 2 * i < MOST_POINTS; ++i)
            {
                m_points[i] = m_points[2 * i];
            }
            m_points.resize(MOST_POINTS / 2 + 1);
            m_stride *= 2;
        }
        m_points.push_back(point);
    }
    ++m_count;
}

uint64_t
ByteSeries::GetTotal() const
{
    return m_points.empty() ? 0 : m_points.back().total;
}

uint64_t
ByteSeries::GetCount() const
{
    return m_count;
}

std::optional<double>
ByteSeries::GetFirstTime() const
{
    return m_points.empty() ? std::nullopt : std::optional(GetTime(m_points.front()));
}

std::vector<ByteSeries::Sample>
ByteSeries::GetSamples(double from, double to) const
{
    std::vector<Sample> samples;
    for (const Point& point : m_points)
    {
        if (const double time = GetTime(point); time >= from && time <= to)
        {
            samples.push_back({time, static_cast<double>(point.total)});
        }
    }
    return samples;
}

uint64_t
ByteSeries::GetTotal(double time) const
{
    const auto samples = GetSamples(0, time);
    return samples.empty() ? 0 : static_cast<uint64_t>(samples.back().total);
}

double
ByteSeries::Interpolate(double time) const
{
    const auto after = std::partition_point(m_points.begin(), m_points.end(), [&](const Point& p) {
        return GetTime(p) <= time;
    });
    if (after == m_points.begin())
    {
        return 0;
    }
    if (after == m_points.end())
    {
        return GetTotal();
    }
    const Point& before = after[-1];
    const double part = (time - GetTime(before)) / (GetTime(*after) - GetTime(before));
    return before.total + part * (after->total - before.total);
}

double
ByteSeries::GetGain(double from, double to) const
{
    return Interpolate(to) - Interpolate(from);
}

std::optional<double>
ByteSeries::FindRise(double rate, double span) const
{
    for (const Point& point : m_points)
    {
        const double time = GetTime(point);
        if (8 * (Interpolate(time + span) - point.total) >= rate * span)
        {
            return time;
        }
    }
    return std::nullopt;
}

} // namespace ns3::cflow::detail
