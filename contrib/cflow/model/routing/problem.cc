// SPDX-License-Identifier: GPL-2.0-or-later

#include "problem.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Demand::Demand(const Session& session)
    : Session{session.sources, session.receivers, session.weight, GetShares(session)}
{
}

double
Demand::ShareOf(NodeIndex node) const
{
    const auto source = std::find(sources.begin(), sources.end(), node);
    return source == sources.end() ? 0 : shares[source - sources.begin()];
}

Problem::Problem(const Network& network,
                 const std::vector<Session>& sessions,
                 SolveOptions settings)
    : options(std::move(settings)),
      graph(network),
      shared(network.GetLinkModel() == LinkModel::SHARED),
      capacity(graph.ArcCount()),
      delivery(graph.ArcCount()),
      length(graph.ArcCount(), 1),
      demands(sessions.begin(), sessions.end())
{
    const auto& links = network.GetLinks();
    double meanDelay = 0;
    for (const Link& link : links)
    {
        meanDelay += link.delay / links.size();
    }
    for (ArcIndex arc = 0; arc < graph.ArcCount(); ++arc)
    {
        capacity[Resource(arc)] = network.GetCapacity(arc);
        delivery[arc] = 1 - network.GetLoss(arc);
        if (meanDelay > 0)
        {
            length[arc] = (1 + links[LinkOf(arc)].delay / meanDelay) / 2;
        }
    }

    // Only the ratios of the weights count. With the largest at 1, they cannot overflow.
    double heaviest = 0;
    for (const Demand& demand : demands)
    {
        heaviest = std::max(heaviest, demand.weight);
    }
    for (Demand& demand : demands)
    {
        demand.weight = options.fairness == Fairness::WEIGHTED ? demand.weight / heaviest : 1;
    }

    if (!options.hosts)
    {
        return;
    }
    std::vector<NodeIndex> hosts = *options.hosts;
    for (const Demand& demand : demands)
    {
        hosts.insert(hosts.end(), demand.sources.begin(), demand.sources.end());
        hosts.insert(hosts.end(), demand.receivers.begin(), demand.receivers.end());
    }
    const size_t nodes = graph.NodeCount();
    isRouter.assign(nodes, true);
    for (const NodeIndex host : hosts)
    {
        if (host >= nodes)
        {
            throw Error(Text("host ", host, " is outside the network's ", nodes, " nodes."));
        }
        isRouter[host] = false;
    }
    if (std::find(isRouter.begin(), isRouter.end(), true) == isRouter.end())
    {
        isRouter.clear();
    }
}

std::vector<double>
Problem::Widths(const Demand& demand) const
{
    std::vector<double> widths(graph.ArcCount());
    for (ArcIndex arc = 0; arc < widths.size(); ++arc)
    {
        widths[arc] = Room(demand, arc) * delivery[arc];
    }
    return widths;
}

std::vector<ArcRate>
Problem::Loads(const Path& path) const
{
    std::vector<ArcRate> loads(path.size());
    double sent = 1;
    for (size_t i = path.size(); i-- > 0;)
    {
        sent /= delivery[path[i]];
        loads[i] = {path[i], sent};
    }
    return loads;
}

std::vector<NodeIndex>
Problem::Hosts() const
{
    std::vector<NodeIndex> hosts;
    for (NodeIndex node = 0; node < graph.NodeCount(); ++node)
    {
        if (isRouter.empty() || !isRouter[node])
        {
            hosts.push_back(node);
        }
    }
    return hosts;
}

PathTree
Problem::FindCheapestPaths(NodeIndex from,
                           const std::vector<double>& prices,
                           bool throughHosts) const
{
    return FindPaths(graph, from, [&](double cost, ArcIndex arc) {
        const NodeIndex tail = graph.Tail(arc);
        const bool open = throughHosts || tail == from || isRouter[tail];
        return open ? (cost + prices[arc]) / delivery[arc] : INFINITE;
    });
}

bool
Problem::IsOutOfTime() const
{
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    return options.timeLimit > 0 && spent.count() > options.timeLimit;
}

} // namespace ns3::cflow::detail
