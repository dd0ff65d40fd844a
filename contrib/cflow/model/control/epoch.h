// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EPOCH_H
#define CFLOW_DETAIL_EPOCH_H

#include "model/node/session-plan.h"
#include "world.h"

namespace ns3::cflow::detail
{

/// A phase with its routing, and what the nodes and devices are told in it.
struct Epoch : Phase
{
    explicit Epoch(Phase phase);

    /// The links that carry something.
    std::set<LinkIndex> GetLinksInUse() const;
    /// Whether the rate of an arc's device is a part of some capacity that others draw on too.
    bool IsDivided(ArcIndex arc) const;
    /// Sets the rates: divides each capacity among the arcs that draw on it, as their loads are.
    void DivideCapacities();
    /// Tells the nodes on a hop of their parts in it.
    void AssignHop(SessionPlan& plan, uint32_t hop) const;

    /// The routing that reports show, with channels at their nominal capacities.
    const Routing& GetOptimum() const;

    uint32_t number = 0;
    double start = 0; ///< When it takes effect: the phase's time and the control delay.
    Routing routing;  ///< A session that is off has rate 0.
    /// With channels, whose capacities here are less the time that frames take beside their bytes.
    std::optional<Routing> nominal;
    Ptr<CodingScheme> scheme;
    bool planned = false;   ///< Whether that is the planned code.
    double packetBytes = 0; ///< On the wire, as the capacities take it.
    std::vector<SessionPlan> plans;
    std::map<ArcIndex, double> loads; ///< Planned on the wire, data and feedback together.
    std::map<ArcIndex, double> rates; ///< What each of those arcs may send.
};

/// A data packet of a scheme, with every header.
uint32_t GetWireBytes(const CodingScheme& scheme,
                      const Session& session,
                      const RunOptions& options);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EPOCH_H
