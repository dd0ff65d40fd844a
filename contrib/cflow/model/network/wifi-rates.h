// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_WIFI_RATES_H
#define CFLOW_DETAIL_WIFI_RATES_H

#include "units.h"

#include "ns3/cflow-error.h"

namespace ns3::cflow::detail
{

/// @return the Mbit/s of an 802.11a rate. Throws for any other.
inline int
GetWifiMegabits(double rate)
{
    for (const int megabits : {6, 9, 12, 18, 24, 36, 48, 54})
    {
        if (rate == megabits * 1e6)
        {
            return megabits;
        }
    }
    throw Error("a wifi channel has capacity " + FormatRate(rate) +
                "; it must be an 802.11a rate: 6, 9, 12, 18, 24, 36, 48 or 54 Mbps.");
}

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_WIFI_RATES_H
