// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/measure/byte-series.h"

#include <gtest/gtest.h>

namespace ns3::cflow::test
{
namespace
{

/// 1,000 bytes each millisecond, from 1 s on.
detail::ByteSeries
Steady(int steps)
{
    detail::ByteSeries series;
    for (int i = 0; i < steps; ++i)
    {
        series.Add(MilliSeconds(1000 + i), 1000);
    }
    return series;
}

TEST(ByteSeries, CountsWholeStepsWhereverTheWindowFalls)
{
    for (const int steps : {10, 513, 514, 100000})
    {
        const auto slope = Steady(steps).Measure(1.0015, 1 + steps * 1e-3 - 3e-4);
        EXPECT_NEAR(slope.rate, 8e6, 1e-3);
        EXPECT_LT(slope.roughness, 1e-9);
        EXPECT_EQ(Steady(steps).GetTotal(), 1000U * steps);
    }
}

TEST(ByteSeries, SilenceCountsAgainstTheRate)
{
    EXPECT_NEAR(Steady(1000).Measure(1, 3).rate, 4e6, 2e4);
    EXPECT_EQ(Steady(1000).Measure(3, 4).rate, 0);
}

TEST(ByteSeries, FindsWhereARateBegins)
{
    detail::ByteSeries series;
    for (int i = 0; i < 200; ++i)
    {
        series.Add(MilliSeconds(i < 100 ? 10 * i : 900 + i), 1000);
    }
    EXPECT_NEAR(series.FindRise(7.9e6, 0.02).value(), 1, 1e-9);
    EXPECT_FALSE(series.FindRise(9e6, 0.02));
    EXPECT_GT(series.Measure(0, 2).roughness, 0.3);
}

} // namespace
} // namespace ns3::cflow::test
