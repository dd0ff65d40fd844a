// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PROBLEM_H
#define CFLOW_DETAIL_PROBLEM_H

#include "graph.h"
#include "resources.h"

#include "ns3/cflow-scenario.h"

#include <chrono>
#include <memory>

namespace ns3::cflow::detail
{

/// Less than this share of a session's rate is rounding error, not flow.
constexpr double DUST = 1e-10;

/// Results are exact to this share.
constexpr double EXACT = 1e-6;

/// Bit/s in the rate that a link's cost is stated for.
constexpr double COST_UNIT = 1e6;

/// A session as the solvers see it.
struct Commodity : Session
{
    /// Copies a session, with shares that sum to 1.
    explicit Commodity(const Session& session);

    double ceiling = 0;          ///< No routing is faster. It is also the scale of its numbers.
    double floor = 0;            ///< The rate that it keeps from an earlier routing.
    std::vector<double> owned{}; ///< By arc: what it may send besides free capacity. May be empty.
    SessionRouting intact{};     ///< Its earlier routing, if all of that still works.

    /// @return the part of the rate that starts at a node; 0 unless it is a source
    double ShareOf(NodeIndex node) const;

    /// @return whether a rate is more than what its intact routing has
    bool Rises(double rate) const
    {
        return rate > intact.rate * (1 + EXACT / 10);
    }

    double Owned(ArcIndex arc) const
    {
        return owned.empty() ? 0 : owned[arc];
    }
};

/// The time limit of a solve, and of all the smaller ones within it.
class Deadline
{
  public:
    /// @param seconds from now; 0 for none
    explicit Deadline(double seconds);

    double GetSpent() const;
    /// @return the seconds left, which are INFINITE without a limit
    double GetLeft() const;
    /// Is asked only by work that stops if it has passed.
    bool HasPassed();
    /// @return the limit if it has stopped any work, and otherwise 0
    double GetStop() const;

  private:
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
    double m_limit;
    bool m_stopped = false;
};

/// What every solver is given.
struct Problem
{
    /// Takes sessions that CheckSessions() has passed. Their ceilings are not yet set.
    Problem(const Network& given, const std::vector<Session>& sessions, SolveOptions settings);

    const Network& network;
    SolveOptions options; ///< A demand implies leastCost.
    Graph graph;
    bool shared;                         ///< Whether a link's directions share its capacity.
    std::vector<double> capacity;        ///< By resource: what is free to hand out.
    std::vector<double> delivery;        ///< By arc: the share of what is sent that arrives.
    std::vector<double> length;          ///< By arc: about 1, and more for a long delay.
    std::vector<bool> isRouter;          ///< By node: whether it only forwards. Empty if none does.
    std::vector<ArcResources> resources; ///< By arc. Empty if only wires have capacities.
    std::vector<Commodity> commodities;
    bool extends = false; ///< If so, a demand that finds too little room gets what there is.
    std::shared_ptr<Deadline> deadline;

    Resource LinkResource(ArcIndex arc) const
    {
        return !resources.empty() ? resources[arc].all[0] : shared ? ForwardArc(LinkOf(arc)) : arc;
    }

    ArcResources Resources(ArcIndex arc) const
    {
        return resources.empty() ? ArcResources{{LinkResource(arc)}} : resources[arc];
    }

    /// @return the least of some amounts, by resource, among an arc's resources
    double Least(const std::vector<double>& amounts, ArcIndex arc) const
    {
        double least = amounts[LinkResource(arc)];
        ForEnds(arc, [&](Resource resource) { least = std::min(least, amounts[resource]); });
        return least;
    }

    /// Visits an arc's resources other than its link. Without any, that costs one comparison.
    template <typename Visit>
    void ForEnds(ArcIndex arc, Visit visit) const
    {
        if (!resources.empty())
        {
            std::for_each(resources[arc].begin() + 1, resources[arc].end(), visit);
        }
    }

    bool IsRouter(NodeIndex node) const
    {
        return !isRouter.empty() && isRouter[node];
    }

    /// @return whether one frame on a channel may serve several hops
    bool Overhears() const
    {
        return options.strategy == Strategy::CODING && !network.GetChannels().empty();
    }

    /// @return whether what is sent is minimised, once the rates are found
    bool IsFrugal() const
    {
        return options.leastBandwidth || options.leastCost;
    }

    /// @return what a unit sent on an arc counts in that
    double Tariff(ArcIndex arc) const
    {
        return options.leastCost ? network.GetLinks()[LinkOf(arc)].cost : 1;
    }

    /// @return the median of the tariffs above 0, or 1: a scale that a few outliers do not move
    double GetUsualTariff() const;

    /// @return whether one session has the links to itself, and only they limit its rate
    bool IsPlain() const
    {
        return commodities.size() == 1 && commodities[0].owned.empty() && !IsFrugal() &&
               resources.empty();
    }

    /// @return the most that a session could send on an arc
    double Room(const Commodity& commodity, ArcIndex arc) const
    {
        return Least(capacity, arc) + commodity.Owned(arc);
    }

    /// @return by arc, the most that could arrive of what a session sends
    std::vector<double> Widths(const Commodity& commodity) const;
    /// @return by arc, the propagation delay; INFINITE where a session has no room
    std::vector<double> Delays(const Commodity& commodity) const;
    /// @return the nodes that may copy or code
    std::vector<NodeIndex> Hosts() const;
    /// @return the paths from `from` that cost least per unit that arrives, by prices per unit sent
    PathTree FindCheapestPaths(NodeIndex from,
                               const std::vector<double>& prices,
                               bool throughHosts) const;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PROBLEM_H
