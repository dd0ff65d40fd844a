// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_BYTE_SERIES_H
#define CFLOW_DETAIL_BYTE_SERIES_H

#include "ns3/nstime.h"

#include <optional>
#include <vector>

namespace ns3::cflow::detail
{

/// Bytes over time, in bounded memory: as it fills, it keeps every second point. Rates are bit/s.
class ByteSeries
{
  public:
    struct Sample
    {
        double time;
        double total;
    };

    void Add(const Time& time, uint64_t bytes);

    uint64_t GetTotal() const;
    uint64_t GetCount() const;
    std::optional<double> GetFirstTime() const;

    std::vector<Sample> GetSamples(double from, double to) const;
    /// The bytes that are known to have come by a time.
    uint64_t GetTotal(double time) const;
    /// The bytes until a time, as if each step had come evenly since the one before.
    double Interpolate(double time) const;

    /// The same between two times.
    double GetGain(double from, double to) const;
    /// The first time from which the rate is at least `rate` for `span` seconds.
    std::optional<double> FindRise(double rate, double span) const;

  private:
    struct Point
    {
        int64_t step;
        uint64_t total;
    };

    double GetTime(const Point& point) const;

    /// The last one is the newest addition, and is replaced unless it falls on the stride.
    std::vector<Point> m_points;
    uint64_t m_count = 0;
    uint64_t m_stride = 1;
    double m_stepsPerSecond = 0; ///< Of the clock. ns-3 is slow to tell it.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_BYTE_SERIES_H
