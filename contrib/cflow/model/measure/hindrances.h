// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HINDRANCES_H
#define CFLOW_DETAIL_HINDRANCES_H

#include "cflow-report.h"

namespace ns3::cflow::detail
{

/// One direction of a link that a session needed, as the plan took it and as it turned out.
struct ArcEvidence
{
    ArcReport measured;
    double needed;     ///< The most that a routing sent on it, in bit/s.
    uint64_t ownDrops; ///< Those of the overflow that were coded packets.
    bool down;         ///< At the end.
};

/**
 * Says which links held the rates down, the worst first, and whether by loss, drops or other
 * traffic. Loss that the first routing allows for and the code repairs is left out, unless `all`.
 */
std::vector<std::string> FindHindrances(const Report& report,
                                        const std::vector<ArcEvidence>& arcs,
                                        bool all);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HINDRANCES_H
