// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_PLAN_H
#define CFLOW_DETAIL_SESSION_PLAN_H

#include "model/codes/express/express-plan.h"
#include "wire.h"

#include "ns3/cflow-coding-scheme.h"

#include <map>

namespace ns3::cflow::detail
{

/// One arc of a path, with the rate to which the packets of that path are held on it.
struct Leg
{
    ArcIndex arc = 0;
    double rate = 0;    ///< On the wire; 0 for feedback, which is never held back.
    bool alone = false; ///< Whether it may have the whole device, which then sets the pace.
};

struct HopPlan
{
    double packets = 0;    ///< Delivered in each generation, on average.
    std::vector<Leg> out;  ///< For data; empty if the hop is not used after rounding.
    std::vector<Leg> back; ///< For feedback; empty if there is none.
};

/// What one node does for one session.
struct Role : CoderPlace
{
    /// Packets that it only passes on.
    struct Transit
    {
        uint32_t hop;
        bool feedback;
        Leg next;
    };

    std::vector<Transit> transits{};
    CoderPlace express{}; ///< With the hops of the express lanes.
};

/// All that the nodes are told about one session, from one routing to the next.
struct SessionPlan
{
    /// A node's role, which is added if it has none. The window must be set.
    Role& EnsureRole(NodeIndex node)
    {
        Role& role = roles[node];
        role.session = id;
        role.node = role.express.node = node;
        role.window = window;
        return role;
    }

    uint16_t id = 0;
    uint8_t epoch = 0;
    Ptr<CodingScheme> scheme;
    PacketType dataType = PacketType::ADAPTIVE;
    SymbolLayout layout;
    uint32_t bodyBytes = 0;    ///< After the header of a data packet.
    uint32_t wireBytes = 0;    ///< That packet with every header.
    double period = 0;         ///< Seconds for one generation at the planned rate; 0 while off.
    uint32_t window = 0;       ///< See CoderPlace::window.
    double latency = 0;        ///< The longest that a generation needs, by the scheme.
    std::vector<HopPlan> hops; ///< The routing's, and then the express lanes.
    std::optional<ExpressPlan> express;
    std::map<NodeIndex, Role> roles; ///< Empty while the session is off.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_PLAN_H
