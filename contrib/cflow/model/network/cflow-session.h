// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_SESSION_H
#define CFLOW_SESSION_H

#include "cflow-network.h"

namespace ns3::cflow
{

/// Every receiver wants all the data of every source. A node may be both.
struct Session
{
    std::vector<NodeIndex> sources;   ///< Each has independent data.
    std::vector<NodeIndex> receivers; ///< One that is also a source counts its own share.
    double weight = 1;                ///< For weighted fairness.
    std::vector<double> shares{};     ///< In proportion, one per source; empty for equal shares.
    double demand = 0;                ///< If not 0, exactly this rate on the wire, at least cost.
    /// If not 0, data takes only paths whose propagation delays sum to no more.
    double delayBound = 0;
};

/// @return each source's part of the session's rate; the parts sum to 1
std::vector<double> GetShares(const Session& session);

/// A change during a run.
struct Event
{
    /// What changes.
    enum class Type
    {
        LINK_DOWN,     ///< `link` fails.
        LINK_UP,       ///< `link` returns.
        LINK_CAPACITY, ///< `link` has `capacity` from now on.
        JOIN,          ///< `node` starts to receive `session`.
        LEAVE,         ///< `node` stops receiving `session`.
        SESSION_START, ///< `session` starts. If this precedes any stop, it is off until then.
        SESSION_STOP,  ///< `session` stops.
        LINK_LOSS,     ///< Only observed: `arc` has the loss `loss` from now on.
        OTHER_TRAFFIC, ///< Only observed: others leave `capacity` of `arc`; all of it, if that is
                       ///< 0.
    };

    double time = 0;             ///< Simulation time in seconds.
    Type type = Type::LINK_DOWN; ///< Says which of the other fields count.
    LinkIndex link = 0;          ///< For the link events.
    double capacity = 0;         ///< In bit/s.
    uint32_t session = 0;        ///< Position among the sessions, from 0.
    NodeIndex node = 0;          ///< The receiver that joins or leaves.
    std::string origin{};        ///< For messages: the file and line that state it.
    bool observed = false; ///< Whether cflow saw it on the devices. It is then ignored as input.
    std::optional<ArcIndex>
        arc{};       ///< If observed: the direction of `link`, where only one changed.
    double loss = 0; ///< Share of packets.
};

} // namespace ns3::cflow

#endif // CFLOW_SESSION_H
