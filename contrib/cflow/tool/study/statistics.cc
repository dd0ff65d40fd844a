// SPDX-License-Identifier: GPL-2.0-or-later

#include "statistics.h"

#include <boost/math/distributions/students_t.hpp>

#include <cmath>
#include <map>

namespace ns3::cflow::tool
{
namespace
{

/// Boost would compute in long double, and prepare that at each start, which aborts under Valgrind.
using StudentsT = boost::math::students_t_distribution<
    double,
    boost::math::policies::policy<boost::math::policies::promote_double<false>>>;

/// Welford's method, which gives equal values exactly that mean and no spread.
struct Moments
{
    double count = 0;
    double mean = 0;
    double squares = 0; ///< The sum of the squared deviations.

    void Add(double value)
    {
        const double deviation = value - mean;
        mean += deviation / ++count;
        squares += deviation * (value - mean);
    }
};

} // namespace

Estimate
Summarise(const std::vector<Sample>& samples)
{
    Estimate estimate{0, NAN, NAN, NAN, NAN};
    std::map<unsigned, Moments> bySeed;
    for (const auto& [seed, value] : samples)
    {
        if (!std::isnan(value))
        {
            ++estimate.count;
            estimate.min = std::fmin(estimate.min, value);
            estimate.max = std::fmax(estimate.max, value);
            bySeed[seed].Add(value);
        }
    }
    Moments seeds;
    for (const auto& [seed, moments] : bySeed)
    {
        seeds.Add(moments.mean);
        estimate.mean = seeds.mean;
    }
    if (seeds.count > 1)
    {
        const double t = quantile(StudentsT(seeds.count - 1), 0.975);
        estimate.margin = t * std::sqrt(seeds.squares / (seeds.count - 1) / seeds.count);
    }
    return estimate;
}

} // namespace ns3::cflow::tool
