// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ADAPTIVE_PLAN_H
#define CFLOW_DETAIL_ADAPTIVE_PLAN_H

#include "model/codes/repair/repair-plan.h"
#include "model/codes/symbol-layout.h"
#include "schedule.h"

namespace ns3::cflow::detail
{

/// What the nodes know of one session's adaptive code, whatever its coefficients.
struct AdaptivePlan
{
    Session members;
    SymbolLayout layout;
    bool urgent = false; ///< Whether quick repair is worth some of the rate.
    double requests = 0; ///< The code's own feedback on each hop, for each generation.
    Schedule schedule{};
    RepairPlan repair{};
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ADAPTIVE_PLAN_H
