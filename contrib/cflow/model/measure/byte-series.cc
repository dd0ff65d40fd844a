// SPDX-License-Identifier: GPL-2.0-or-later

#include "byte-series.h"

#include <boost/math/statistics/linear_regression.hpp>

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t MOST_POINTS = 513;

} // namespace

double
ByteSeries::Point::GetTime() const
{
    return static_cast<double>(step) / Seconds(1).GetTimeStep();
}

void
ByteSeries::Add(const Time& time, uint64_t bytes)
{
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
    return m_points.empty() ? std::nullopt : std::optional(m_points.front().GetTime());
}

ByteSeries::Slope
ByteSeries::Measure(double from, double to) const
{
    const auto first = std::partition_point(m_points.begin(), m_points.end(), [&](const Point& p) {
        return p.GetTime() < from;
    });
    const auto end = std::partition_point(first, m_points.end(), [&](const Point& p) {
        return p.GetTime() <= to;
    });
    if (end - first < 2 || end[-1].step == first->step || end[-1].total == first->total)
    {
        return {};
    }
    // Time and bytes both run from 0 to 1 here.
    const double steps = end[-1].step - first->step;
    const double bytes = end[-1].total - first->total;
    std::vector<double> times;
    std::vector<double> totals;
    Slope slope;
    double longestStep = 0;
    for (auto point = first; point != end; ++point)
    {
        const double time = (point->step - first->step) / steps;
        longestStep = std::max(longestStep, times.empty() ? 0 : time - times.back());
        times.push_back(time);
        totals.push_back((point->total - first->total) / bytes);
        slope.roughness = std::max(slope.roughness, std::abs(totals.back() - time));
    }
    const double fit = boost::math::statistics::simple_ordinary_least_squares(times, totals).second;
    const double span = end[-1].GetTime() - first->GetTime();
    slope.rate = 8 * fit * bytes / std::max(span, to - from - 2 * longestStep * span);
    return slope;
}

double
ByteSeries::Interpolate(double time) const
{
    const auto after = std::partition_point(m_points.begin(), m_points.end(), [&](const Point& p) {
        return p.GetTime() <= time;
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
    const double part = (time - before.GetTime()) / (after->GetTime() - before.GetTime());
    return before.total + part * (after->total - before.total);
}

std::optional<double>
ByteSeries::FindRise(double rate, double span) const
{
    for (const Point& point : m_points)
    {
        const double time = point.GetTime();
        if (8 * (Interpolate(time + span) - point.total) >= rate * span)
        {
            return time;
        }
    }
    return std::nullopt;
}

} // namespace ns3::cflow::detail
