// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PLANNED_CODER_H
#define CFLOW_DETAIL_PLANNED_CODER_H

#include "node-program.h"

#include <memory>

namespace ns3::cflow::detail
{

/**
 * Runs a node's transformation matrix: a planned packet is made as soon as its inputs for that
 * generation are in, and each hop sends the oldest generation first.
 */
std::unique_ptr<Coder> MakePlannedCoder(NodeProgram program,
                                        uint32_t symbolSize,
                                        const CoderPlace& place,
                                        CoderContext& context);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PLANNED_CODER_H
