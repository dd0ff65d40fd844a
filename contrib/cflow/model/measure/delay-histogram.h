// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DELAY_HISTOGRAM_H
#define CFLOW_DETAIL_DELAY_HISTOGRAM_H

#include "cflow-report.h"

namespace ns3::cflow::detail
{

/// Any number of delays in bounded memory. Those within 0.2% of each other are kept as their mean.
class DelayHistogram
{
  public:
    void Add(double seconds);
    /// Nothing if it is empty.
    std::optional<DelayDistribution> Summarize() const;

  private:
    struct Bin
    {
        double sum = 0;
        uint64_t count = 0;
    };

    std::map<int, Bin> m_bins;
    Bin m_all;
    double m_longest = 0;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DELAY_HISTOGRAM_H
