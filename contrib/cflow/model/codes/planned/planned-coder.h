// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PLANNED_CODER_H
#define CFLOW_DETAIL_PLANNED_CODER_H

#include "node-program.h"

namespace ns3::cflow::detail
{

/// The codes of one session's generations, which take turns.
struct CodeCycle
{
    std::vector<const SessionCode*> codes;
    std::vector<NodeIndex> tails; ///< By hop.
    uint32_t symbolSize = 0;
    bool repaired = false; ///< Whether a packet that is missing will still come.
};

/**
 * Runs a node's transformation matrices: a planned packet is made as soon as its inputs for that
 * generation are in, and each hop sends the oldest generation first. The arguments outlive it.
 */
std::unique_ptr<Coder> MakePlannedCoder(const CodeCycle& cycle,
                                        const CoderPlace& place,
                                        CoderContext& context);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PLANNED_CODER_H
