// SPDX-License-Identifier: GPL-2.0-or-later

// The checks of routings that come from outside the solver.

#include "check-arguments.h"
#include "model/network/text.h"
#include "model/routing/columns/timely-paths.h"
#include "model/routing/flows/assemble.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

namespace ns3::cflow::detail
{
namespace
{

bool
IsRate(double value)
{
    return value >= 0 && std::isfinite(value);
}

/// Whether each arc starts where the last ends, and no node is passed twice.
bool
IsPath(const Network& network, const Path& path)
{
    for (auto arc = path.begin() + 1; arc != path.end(); ++arc)
    {
        const auto leavesHead = [&](ArcIndex earlier) {
            return network.GetTail(earlier) == network.GetHead(*arc);
        };
        if (network.GetHead(arc[-1]) != network.GetTail(*arc) ||
            std::any_of(path.begin(), arc, leavesHead))
        {
            return false;
        }
    }
    return true;
}

/// Whether each hop leaves a node of the tree for a new one. In a path, it leaves the newest.
bool
IsTree(const Network& network, const SessionRouting& routing, const Tree& tree, bool isPath)
{
    std::unordered_set<NodeIndex> reached{tree.source};
    NodeIndex newest = tree.source;
    for (const uint32_t hop : tree.hops)
    {
        const NodeIndex tail = network.GetTail(routing.hops[hop].arcs.front());
        if (isPath ? tail != newest : reached.count(tail) == 0)
        {
            return false;
        }
        if (!reached.insert(newest = network.GetHead(routing.hops[hop].arcs.back())).second)
        {
            return false;
        }
    }
    return !isPath || !tree.hops.empty();
}

/// @return what is wrong, or null
const char*
FindBadIndex(const Network& network, const SessionRouting& routing)
{
    const size_t arcs = 2 * network.GetLinks().size();
    bool known = true;
    bool rates = IsRate(routing.rate);
    for (const auto& [arc, rate] : routing.arcs)
    {
        known &= arc < arcs;
        rates &= IsRate(rate);
    }
    for (const auto& [channel, node, rate] : routing.broadcasts)
    {
        known &= channel < network.GetChannels().size() && node < network.GetNodes().size();
        rates &= IsRate(rate);
    }
    for (const auto& [path, rate] : routing.hops)
    {
        known &= !path.empty() && *std::max_element(path.begin(), path.end()) < arcs;
        rates &= IsRate(rate);
        if (known && !IsPath(network, path))
        {
            return "has a hop whose arcs are not a path";
        }
    }
    for (const auto& flow : routing.flows)
    {
        for (const auto& [hop, rate] : flow)
        {
            known &= hop < routing.hops.size();
            rates &= IsRate(rate);
        }
    }
    for (const auto* trees : {&routing.trees, &routing.paths})
    {
        for (const Tree& tree : *trees)
        {
            const auto& [source, hops, rate] = tree;
            known &=
                source < network.GetNodes().size() &&
                (hops.empty() || *std::max_element(hops.begin(), hops.end()) < routing.hops.size());
            rates &= IsRate(rate);
            if (known && !IsTree(network, routing, tree, trees == &routing.paths))
            {
                return "has a tree or path whose hops do not follow each other from its source";
            }
        }
    }
    return !known
               ? "does not belong to this network: it names an arc, hop or node that is not there"
           : !rates ? "has a rate that is negative or not finite"
                    : nullptr;
}

/// Ten times the precision of Solve(), as a share of a session's rate.
constexpr double SLACK = 1e-5;

/// Whether a flow is acyclic, stays within the hops, and takes all sources' shares to `receiver`.
bool
IsFlow(const Network& network,
       const Session& session,
       const SessionRouting& routing,
       size_t receiver)
{
    struct Junction
    {
        double surplus = 0;
        size_t entries = 0;
        std::vector<NodeIndex> next{};
    };

    std::unordered_map<NodeIndex, Junction> nodes;
    const auto shares = GetShares(session);
    for (size_t i = 0; i < shares.size(); ++i)
    {
        nodes[session.sources[i]].surplus = shares[i] * routing.rate;
    }
    nodes[session.receivers[receiver]].surplus -= routing.rate;
    bool holds = true;
    for (const auto& [index, rate] : routing.flows[receiver])
    {
        const Hop& hop = routing.hops[index];
        const NodeIndex head = network.GetHead(hop.arcs.back());
        Junction& tail = nodes[network.GetTail(hop.arcs.front())];
        tail.surplus -= rate;
        tail.next.push_back(head);
        nodes[head].surplus += rate;
        ++nodes[head].entries;
        holds &= rate <= hop.rate + SLACK * routing.rate;
    }
    std::vector<const Junction*> ordered;
    for (const auto& [node, junction] : nodes)
    {
        holds &= std::abs(junction.surplus) <= SLACK * routing.rate;
        if (junction.entries == 0)
        {
            ordered.push_back(&junction);
        }
    }
    for (size_t i = 0; i < ordered.size(); ++i)
    {
        for (const NodeIndex head : ordered[i]->next)
        {
            if (--nodes[head].entries == 0)
            {
                ordered.push_back(&nodes[head]);
            }
        }
    }
    return holds && ordered.size() == nodes.size();
}

/// Whether each tree spans the receivers, and each source's trees carry its share.
bool
AreTrees(const Network& network, const Session& session, const SessionRouting& routing)
{
    std::unordered_map<NodeIndex, double> carried;
    bool holds = true;
    for (const Tree& tree : routing.trees)
    {
        carried[tree.source] += tree.rate;
        std::unordered_set<NodeIndex> reached{tree.source};
        for (const uint32_t hop : tree.hops)
        {
            reached.insert(network.GetHead(routing.hops[hop].arcs.back()));
        }
        for (const NodeIndex receiver : session.receivers)
        {
            holds &= reached.count(receiver) > 0;
        }
    }
    const auto shares = GetShares(session);
    for (size_t i = 0; i < shares.size(); ++i)
    {
        holds &= std::abs(carried[session.sources[i]] / routing.rate - shares[i]) <= SLACK;
    }
    return holds && carried.size() == shares.size();
}

} // namespace

void
CheckIndices(const Network& network, const Routing& routing)
{
    for (size_t i = 0; i < routing.sessions.size(); ++i)
    {
        if (const char* fault = FindBadIndex(network, routing.sessions[i]))
        {
            throw Error(Text(InSession(routing.sessions.size(), i), "the routing ", fault, "."));
        }
    }
    const size_t arcs = 2 * network.GetLinks().size();
    const auto isOutside = [&](const Bottleneck& bottleneck) { return bottleneck.arc >= arcs; };
    if (routing.orientation.size() > arcs ||
        std::any_of(routing.bottlenecks.begin(), routing.bottlenecks.end(), isOutside))
    {
        throw Error("the routing does not belong to this network: it has more arcs.");
    }
    for (const auto* prices : {&routing.nodeBottlenecks, &routing.costBottlenecks})
    {
        for (const CapacityPrice& one : *prices)
        {
            const bool isLink = one.kind == CapacityPrice::Kind::LINK;
            if (one.index >= (isLink ? arcs : network.GetNodes().size()))
            {
                throw Error(Text("the routing does not belong to this network: it has more ",
                                 isLink ? "arcs." : "nodes."));
            }
        }
    }
}

void
CheckRouting(const Network& network, const std::vector<Session>& sessions, const Routing& routing)
{
    if (routing.sessions.size() != sessions.size())
    {
        throw Error(Text("the routing was solved for other sessions: it has ",
                         routing.sessions.size(),
                         ", and there are ",
                         sessions.size(),
                         "."));
    }
    for (const Session& session : sessions)
    {
        CheckMembers(network, session);
    }
    CheckIndices(network, routing);
}

bool
IsComplete(const Network& network, const Session& session, const SessionRouting& routing)
{
    if (routing.rate == 0 || routing.flows.size() != session.receivers.size())
    {
        return false;
    }
    for (size_t receiver = 0; receiver < routing.flows.size(); ++receiver)
    {
        if (!IsFlow(network, session, routing, receiver))
        {
            return false;
        }
    }
    return AgreeOnArcs(network, routing) &&
           (routing.trees.empty() || AreTrees(network, session, routing));
}

bool
KeepsLimits(const Network& network, const Session& session, const SessionRouting& routing)
{
    bool holds = session.demand == 0 || routing.rate <= session.demand * (1 + EXACT);
    if (session.delayBound == 0)
    {
        return holds;
    }
    // Without trees or paths, each hop must lead all the way to its receiver, as in all-unicast.
    std::vector<Tree> ways = routing.trees.empty() ? routing.paths : routing.trees;
    for (size_t i = 0, flows = ways.empty() ? routing.flows.size() : 0; i < flows; ++i)
    {
        for (const HopFlow& part : routing.flows[i])
        {
            ways.push_back({0, {part.hop}});
            holds &= network.GetHead(routing.hops[part.hop].arcs.back()) == session.receivers[i];
        }
    }
    for (const Tree& way : ways)
    {
        std::unordered_map<NodeIndex, double> arrivals;
        for (const uint32_t hop : way.hops)
        {
            const Path& arcs = routing.hops[hop].arcs;
            const double delay = arrivals[network.GetTail(arcs.front())] + GetDelay(network, arcs);
            holds &= IsTimely(arrivals[network.GetHead(arcs.back())] = delay, session.delayBound);
        }
    }
    return holds;
}

bool
AgreeOnArcs(const Network& network, const SessionRouting& routing)
{
    std::unordered_map<ArcIndex, std::pair<double, double>> rates; // stated, and from the hops
    for (const auto& [arc, rate] : routing.arcs)
    {
        rates[arc].first += rate;
    }
    for (const auto& [arc, rate] : SumPerArc(network, routing.hops))
    {
        rates[arc].second = rate;
    }
    return std::all_of(rates.begin(), rates.end(), [](const auto& entry) {
        const auto [stated, sent] = entry.second;
        return std::abs(stated - sent) <= SLACK * stated;
    });
}

} // namespace ns3::cflow::detail
