// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_ROUTING_H
#define CFLOW_ROUTING_H

#include "ns3/cflow-network.h"

namespace ns3::cflow
{

/**
 * A path between two nodes that may copy or code; the nodes inside it only forward. It is one arc,
 * except in an overlay and for all-unicast, where it runs from a source to a receiver.
 */
struct Hop
{
    std::vector<ArcIndex> arcs; ///< In order, with no node twice.
    double rate = 0;            ///< What arrives at the far end, after loss, in bit/s.
};

/// The part of one receiver's conceptual flow that is on one hop.
struct HopFlow
{
    uint32_t hop = 0; ///< Position in SessionRouting::hops.
    double rate = 0;  ///< What arrives, in bit/s.
};

/// A tree that carries uncoded data from one source to all receivers.
struct Tree
{
    NodeIndex source = 0;       ///< Its root.
    std::vector<uint32_t> hops; ///< Positions in SessionRouting::hops, each after its parent.
    double rate = 0;            ///< In bit/s.
};

/// What a session sends on a physical arc.
struct ArcRate
{
    ArcIndex arc = 0; ///< The arc.
    double rate = 0;  ///< What is sent, before loss, in bit/s.
};

/// What a session sends from one node onto a broadcast channel.
struct BroadcastRate
{
    ChannelIndex channel = 0; ///< The channel.
    NodeIndex node = 0;       ///< The sender.
    double rate = 0;          ///< What is sent, once for all who hear it, in bit/s.
};

/// How one session is carried.
struct SessionRouting
{
    double rate = 0; ///< The optimal rate on the wire, of all sources together.
    /// Only those that carry something: the largest flow on each or, with trees, their sum.
    std::vector<Hop> hops{};
    std::vector<ArcRate> arcs{}; ///< The hops summed per physical arc, by ascending arc.
    /// For each receiver, in the session's order: an acyclic flow with each source's share.
    std::vector<std::vector<HopFlow>> flows{};
    std::vector<Tree> trees{}; ///< For the tree strategies only; their rates sum to `rate`.
    /// For coding with a delay bound: the paths within it, as trees with one receiver each. They
    /// sum to `flows`, but for any cycles that they form together.
    std::vector<Tree> paths{};
    /// What carries the hops on channels, which have no entry in `arcs`. By channel, then node.
    std::vector<BroadcastRate> broadcasts{};
};

/// A capacity that limits the optimum.
struct Bottleneck
{
    /// On a shared link, the forward arc stands for both directions. That of a channel's first pair
    /// stands for the channel.
    ArcIndex arc = 0;
    double price = 0; ///< Its dual value. Prices times capacities sum to the upper bound.
};

/// The dual value of any capacity.
struct CapacityPrice
{
    /// Whose capacity it is.
    enum class Kind
    {
        LINK,     ///< `index` is an arc, as in Bottleneck.
        UPLINK,   ///< `index` is a node.
        DOWNLINK, ///< `index` is a node.
    };

    Kind kind = Kind::LINK; ///< Says what `index` is.
    uint32_t index = 0;     ///< The arc or node.
    double capacity = 0;    ///< In bit/s.
    double price = 0;       ///< What the objective gains, or the cost falls, for a unit more.
};

/// The result of every strategy and solver.
struct Routing
{
    std::vector<SessionRouting> sessions{}; ///< In the order asked.
    std::vector<double> orientation{}; ///< By ArcIndex: the capacity given to it; 0 on channels.
    double bandwidth = 0;              ///< The sum of all arcs' and broadcasts' rates.
    /// What was maximised: the sum of the rates or, under max-min fairness, the lowest.
    double objective = 0;
    double upperBound = 0;                 ///< No routing of this strategy has a higher objective.
    bool proven = false;                   ///< Whether the objective meets the bound.
    std::vector<Bottleneck> bottlenecks{}; ///< Where the bound comes from.
    /// Who made it, unless cflow's solver did. The bound and the bottlenecks are then the
    /// optimum's.
    std::string origin{};
    /// The uplinks and downlinks that the upper bound comes from, together with `bottlenecks`.
    std::vector<CapacityPrice> nodeBottlenecks{};
    double cost = 0; ///< The Mbit/s sent times each link's cost, which is 1 for a broadcast.
    /// With leastCost or a demand: no routing as fast is cheaper. `proven` then covers this too.
    std::optional<double> costBound{};
    /// The capacities that force dearer ways. Their prices are per Mbit/s, as links' costs are.
    std::vector<CapacityPrice> costBottlenecks{};
    double stoppedAfter = 0; ///< If not 0, the time limit in seconds that cut the solve short.
};

} // namespace ns3::cflow

#endif // CFLOW_ROUTING_H
