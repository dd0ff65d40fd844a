// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OVERHEARING_CODER_H
#define CFLOW_DETAIL_OVERHEARING_CODER_H

#include "overhearing-plan.h"

namespace ns3::cflow::detail
{

/// All arguments outlive the coder.
std::unique_ptr<Coder> MakeOverhearingCoder(const OverhearingPlan& plan,
                                            const CoderPlace& place,
                                            CoderContext& context,
                                            UniformRandomVariable& random);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OVERHEARING_CODER_H
