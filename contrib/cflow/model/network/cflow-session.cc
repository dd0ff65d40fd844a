// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-session.h"

#include "cflow-error.h"

#include <numeric>

namespace ns3::cflow
{

std::vector<double>
GetShares(const Session& session)
{
    auto shares = session.shares;
    if (shares.empty())
    {
        shares.assign(session.sources.size(), 1);
    }
    if (shares.size() != session.sources.size())
    {
        throw Error("a session needs one share for each source, or none.");
    }
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares)
    {
        share /= total;
    }
    return shares;
}

} // namespace ns3::cflow
