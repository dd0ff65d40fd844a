// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RATE_ESTIMATE_H
#define CFLOW_DETAIL_RATE_ESTIMATE_H

#include "byte-series.h"

namespace ns3::cflow::detail
{

/// In bit/s.
struct RateEstimate
{
    double rate = 0;
    double error = 0;
};

/**
 * The slope of the least-squares line through a window's points. A silence at either end that is
 * longer than the usual step counts against it. The error is the tilt that would take the line from
 * one edge of the band that holds all points to the other. It assumes nothing of how they scatter.
 */
RateEstimate EstimateRate(const ByteSeries& series, double from, double to);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RATE_ESTIMATE_H
