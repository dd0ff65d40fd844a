// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PLAN_H
#define CFLOW_DETAIL_PLAN_H

#include "model/node/session-plan.h"
#include "phases.h"

#include <set>

namespace ns3::cflow::detail
{

/// Its coding vector takes 2% of a packet; a smaller one is rounded too coarsely.
constexpr uint32_t USUAL_ADAPTIVE_GENERATION = 32;

/// What the nodes and devices are told in one phase.
struct Epoch
{
    double start = 0; ///< When it takes effect: the phase's time and the control delay.
    std::vector<SessionPlan> sessions;
    std::map<ArcIndex, double> loads; ///< Planned on the wire, data and feedback together.
    std::map<ArcIndex, double> rates; ///< What each direction of those links may send.
};

/// Everything that can be worked out before a run. It knows nothing of the simulator.
struct Plan
{
    /// `share` is the part of each link's capacity that may be used.
    Plan(Scenario asked, double share, const Ptr<UniformRandomVariable>& random);

    /// Draws the planned codes' coefficients anew.
    void Redraw(const Ptr<UniformRandomVariable>& random);

    bool IsAdaptive() const;
    uint32_t GetPayloadBytes() const;
    /// The largest packet that an application sends for a session, with its header.
    uint32_t GetPacketBytes(size_t session) const;
    uint32_t GetWireBytes(size_t session) const;
    /// The payload rate of a rate on the wire.
    double ToGoodput(size_t session, double rate) const;
    double GetPlannedGoodput(size_t epoch, size_t session) const;
    /// The links that carry something at some time.
    std::set<LinkIndex> GetLinksInUse() const;

    Scenario scenario; ///< With the usable capacities, and the kind of code settled.
    double capacityShare;
    std::vector<Phase> phases;
    std::vector<Epoch> epochs; ///< One for each phase.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PLAN_H
