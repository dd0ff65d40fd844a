// SPDX-License-Identifier: GPL-2.0-or-later

#include "check-sessions.h"

#include "graph.h"
#include "model/network/text.h"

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
CheckSession(const Network& network, const Graph& graph, const Session& session)
{
    const auto name = [&](NodeIndex node) { return Quote(network.GetNodes()[node].id); };
    const auto& [sources, receivers, weight, shares] = session;
    CheckNodes(network, sources, "source");
    CheckNodes(network, receivers, "receiver");
    if (sources.size() == 1 && std::count(receivers.begin(), receivers.end(), sources[0]) != 0)
    {
        throw Error(name(sources[0]) + " is the only source, so it cannot also be a receiver.");
    }
    if (!IsPositive(weight))
    {
        throw Error(Text("the weight is ", weight, "; it must be finite and above 0."));
    }
    if (!shares.empty() && shares.size() != sources.size())
    {
        throw Error(Text("there are ", shares.size(), " shares for ", sources.size(), " sources."));
    }
    if (!shares.empty() && (!std::all_of(shares.begin(), shares.end(), IsPositive) ||
                            !IsPositive(std::accumulate(shares.begin(), shares.end(), 0.0))))
    {
        throw Error("the sources' shares must be finite and above 0.");
    }
    for (const NodeIndex source : sources)
    {
        const auto reached =
            Reach(graph, source, [&](ArcIndex arc) { return network.GetCapacity(arc) > 0; });
        for (const NodeIndex receiver : receivers)
        {
            if (!reached[receiver])
            {
                throw Error("receiver " + name(receiver) + " is unreachable from source " +
                            name(source) + ".");
            }
        }
    }
}

} // namespace

void
CheckSessions(const Network& network, const std::vector<Session>& sessions)
{
    if (sessions.empty())
    {
        throw Error("there is no session; name a source and its receivers.");
    }
    const Graph graph(network);
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        try
        {
            CheckSession(network, graph, sessions[i]);
        }
        catch (const Error& error)
        {
            throw Error((sessions.size() > 1 ? Text("session ", i + 1, ": ") : "") + error.what());
        }
    }
}

} // namespace ns3::cflow::detail
