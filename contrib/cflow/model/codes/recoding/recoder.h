// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RECODER_H
#define CFLOW_DETAIL_RECODER_H

#include "model/codes/adaptive/adaptive-plan.h"
#include "small-fields.h"

namespace ns3::cflow::detail
{

/// A packet is worth sending once `count` packets of its generation have come in on `hop`.
struct Prerequisite
{
    /// In place of a hop: the node's own original symbols.
    static constexpr uint32_t OWN = UINT32_MAX;

    uint32_t hop;
    uint32_t count;
};

/// The packets that one hop must deliver in one generation, in order, each with what it awaits.
/// Without this, nodes on a cycle would send combinations of what the receivers have already.
using Quota = std::vector<std::vector<Prerequisite>>;

/// What the nodes know of one session's random code.
struct RecodingPlan
{
    const AdaptivePlan& adaptive;
    std::vector<std::vector<Quota>> rounds; ///< By generation, cyclically, and by hop.
    Subfield field;
    Ptr<UniformRandomVariable> random;
};

/// A coder that sends its quotas as random combinations of all that it holds.
std::unique_ptr<Coder> MakeRecoder(const RecodingPlan& plan,
                                   const CoderPlace& place,
                                   CoderContext& context);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RECODER_H
