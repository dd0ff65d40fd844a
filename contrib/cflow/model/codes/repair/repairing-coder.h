// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_REPAIRING_CODER_H
#define CFLOW_DETAIL_REPAIRING_CODER_H

#include "repair-plan.h"

namespace ns3::cflow::detail
{

/**
 * Puts a coder on hops that lose nothing: each of its packets arrives once, in any order. Its
 * feedback rides on the hops' reports, and may be lost. Its timers must not be hops' numbers.
 * With branches in the plan, sources also learn how far all receivers are.
 */
std::unique_ptr<Coder> AddRepair(std::unique_ptr<Coder> coder,
                                 const RepairPlan& plan,
                                 const CoderPlace& place,
                                 CoderContext& context);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_REPAIRING_CODER_H
