// SPDX-License-Identifier: GPL-2.0-or-later

// The checks of sessions. Those of routings are in check-routing.cc.

#include "check-arguments.h"

#include "model/network/text.h"
#include "model/routing/columns/timely-paths.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_set>

namespace ns3::cflow::detail
{
namespace
{

bool
IsPositive(double value)
{
    return value > 0 && std::isfinite(value);
}

void
CheckNodes(const Network& network, const std::vector<NodeIndex>& nodes, const char* role)
{
    if (nodes.empty())
    {
        throw Error(Text("the session has no ", role, "."));
    }
    const size_t count = network.GetNodes().size();
    std::unordered_set<NodeIndex> seen;
    for (const NodeIndex node : nodes)
    {
        if (node >= count)
        {
            throw Error(Text(role, " ", node, " is outside the network's ", count, " nodes."));
        }
        if (!seen.insert(node).second)
        {
            throw Error(Text(role, " ", Quote(network.GetNodes()[node].id), " is repeated."));
        }
    }
}

void
CheckSession(const Network& network, const Graph& graph, bool limitsNodes, const Session& session)
{
    const auto name = [&](NodeIndex node) { return Quote(network.GetNodes()[node].id); };
    const auto& sources = session.sources;
    const auto& receivers = session.receivers;
    CheckMembers(network, session);
    if (sources.size() == 1 && std::count(receivers.begin(), receivers.end(), sources[0]) != 0)
    {
        throw Error(name(sources[0]) + " is the only source, so it cannot also be a receiver.");
    }
    for (const NodeIndex source : sources)
    {
        const auto reached = Reach(graph, source, [&](ArcIndex arc) {
            return limitsNodes ? IsOpen(network, arc) : network.GetCapacity(arc) > 0;
        });
        for (const NodeIndex receiver : receivers)
        {
            if (!reached[receiver])
            {
                throw Error("receiver " + name(receiver) + " is unreachable from source " +
                            name(source) +
                            (limitsNodes ? " over links, uplinks and downlinks above 0." : "."));
            }
        }
    }
}

} // namespace

std::string
InSession(size_t sessions, size_t index)
{
    return sessions > 1 ? Text("session ", index, ": ") : "";
}

void
CheckMembers(const Network& network, const Session& session)
{
    const auto& shares = session.shares;
    CheckNodes(network, session.sources, "source");
    CheckNodes(network, session.receivers, "receiver");
    if (!IsPositive(session.weight))
    {
        throw Error(Text("the weight is ", session.weight, "; it must be finite and above 0."));
    }
    for (const double limit : {session.demand, session.delayBound})
    {
        if (limit != 0 && !IsPositive(limit))
        {
            throw Error("the demand and the delayBound must be finite and not negative.");
        }
    }
    if (!shares.empty() && shares.size() != session.sources.size())
    {
        throw Error(
            Text("there are ", shares.size(), " shares for ", session.sources.size(), " sources."));
    }
    if (!shares.empty() && (!std::all_of(shares.begin(), shares.end(), IsPositive) ||
                            !IsPositive(std::accumulate(shares.begin(), shares.end(), 0.0))))
    {
        throw Error("the sources' shares must be finite and above 0.");
    }
}

std::vector<NodeIndex>
FindConnected(const Network& network, const Session& session)
{
    const Graph graph(network);
    std::vector<NodeIndex> receivers = session.receivers;
    for (const NodeIndex source : session.sources)
    {
        const PathTree quickest = FindPaths(graph, source, [&](double delay, ArcIndex arc) {
            return IsOpen(network, arc) ? delay + network.GetLinks()[LinkOf(arc)].delay : INFINITE;
        });
        const auto isLate = [&](NodeIndex node) {
            return !IsTimely(quickest.distance[node], session.delayBound);
        };
        receivers.erase(std::remove_if(receivers.begin(), receivers.end(), isLate),
                        receivers.end());
    }
    return receivers;
}

void
CheckSessions(const Network& network, const std::vector<Session>& sessions)
{
    if (sessions.empty())
    {
        throw Error("there is no session; name a source and its receivers.");
    }
    const Graph graph(network);
    const bool limitsNodes = HasNodeCapacities(network);
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        try
        {
            CheckSession(network, graph, limitsNodes, sessions[i]);
        }
        catch (const Error& error)
        {
            throw Error(InSession(sessions.size(), i) + error.what());
        }
    }
}

} // namespace ns3::cflow::detail
