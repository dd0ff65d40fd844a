// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/measure/rate-estimate.h"

#include <gtest/gtest.h>

#include <random>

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
        const auto slope = EstimateRate(Steady(steps), 1.0015, 1 + steps * 1e-3 - 3e-4);
        EXPECT_NEAR(slope.rate, 8e6, 1e-3);
        EXPECT_LT(slope.error, 1e-2);
        EXPECT_EQ(Steady(steps).GetTotal(), 1000U * steps);
    }
}

TEST(ByteSeries, SilenceCountsAgainstTheRate)
{
    EXPECT_NEAR(EstimateRate(Steady(1000), 1, 3).rate, 4e6, 2e4);
    EXPECT_EQ(EstimateRate(Steady(1000), 3, 4).rate, 0);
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
    EXPECT_GT(EstimateRate(series, 0, 2).error, 0.3 * EstimateRate(series, 0, 2).rate);
}

TEST(RateEstimate, ItsErrorCoversTheTrueRateAndFallsWithTheWindow)
{
    for (uint32_t seed = 0; seed < 50; ++seed)
    {
        std::mt19937 random(seed);
        detail::ByteSeries series;
        Time last;
        for (int i = 0; i < 4000; ++i) // one a millisecond, each up to 20 ms late
        {
            last = Max(last, MicroSeconds(1000 * i + random() % 20000));
            series.Add(last, 1000);
        }
        const auto brief = EstimateRate(series, 1, 1.3);
        const auto whole = EstimateRate(series, 1, 4);
        EXPECT_NEAR(brief.rate, 8e6, brief.error);
        EXPECT_NEAR(whole.rate, 8e6, whole.error);
        EXPECT_LT(whole.error, brief.error / 3);
    }
}

} // namespace
} // namespace ns3::cflow::test
