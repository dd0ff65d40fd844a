// SPDX-License-Identifier: GPL-2.0-or-later

#include "problem.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <algorithm>

namespace ns3::cflow::detail
{

namespace
{

/// Seconds for the searches among trees, which are NP-hard: as long as one waits without wondering.
constexpr double TREE_TIME_LIMIT = 10;

double
GetTimeLimit(const SolveOptions& options)
{
    const bool trees =
        options.strategy == Strategy::TREES || options.strategy == Strategy::WIDEST_TREE;
    const bool searches = trees && options.solver == Solver::AUTO;
    return options.timeLimit == 0 && searches ? TREE_TIME_LIMIT : options.timeLimit;
}

} // namespace

Deadline::Deadline(double seconds)
    : m_limit(seconds > 0 ? seconds : INFINITE)
{
}

double
Deadline::GetSpent() const
{
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - m_start).count();
}

double
Deadline::GetLeft() const
{
    return m_limit - GetSpent();
}

bool
Deadline::HasPassed()
{
    m_stopped = GetLeft() <= 0;
    return m_stopped;
}

double
Deadline::GetStop() const
{
    return m_stopped ? m_limit : 0;
}

Commodity::Commodity(const Session& session)
    : Session(session)
{
    shares = GetShares(session);
}

double
Commodity::ShareOf(NodeIndex node) const
{
    const auto source = std::find(sources.begin(), sources.end(), node);
    return source == sources.end() ? 0 : shares[source - sources.begin()];
}

Problem::Problem(const Network& given, const std::vector<Session>& sessions, SolveOptions settings)
    : network(given),
      options(std::move(settings)),
      graph(network),
      shared(network.GetLinkModel() == LinkModel::SHARED),
      capacity(graph.ArcCount()),
      delivery(graph.ArcCount()),
      length(graph.ArcCount(), 1),
      deadline(std::make_shared<Deadline>(GetTimeLimit(options)))
{
    const auto& links = network.GetLinks();
    double meanDelay = 0;
    for (const Link& link : links)
    {
        meanDelay += link.delay / links.size();
    }
    const bool limitsNodes = HasNodeCapacities(network);
    for (ArcIndex arc = 0; arc < graph.ArcCount(); ++arc)
    {
        if (limitsNodes || !network.GetChannels().empty())
        {
            resources.push_back(GetResources(network, arc));
        }
        capacity[LinkResource(arc)] = network.GetCapacity(arc);
        delivery[arc] = 1 - network.GetLoss(arc);
        if (meanDelay > 0)
        {
            length[arc] = (1 + links[LinkOf(arc)].delay / meanDelay) / 2;
        }
    }
    while (limitsNodes && capacity.size() < graph.ArcCount() + 2 * graph.NodeCount())
    {
        capacity.push_back(DescribeResource(network, capacity.size()).capacity);
    }

    // Only the ratios of the weights count. With the largest at 1, they cannot overflow.
    double heaviest = 0;
    for (const Session& session : sessions)
    {
        const Commodity& commodity = commodities.emplace_back(WithDefaults(session, options));
        heaviest = std::max(heaviest, commodity.weight);
        options.leastCost |= commodity.demand > 0;
    }
    for (Commodity& commodity : commodities)
    {
        const bool weighted = options.fairness == Fairness::WEIGHTED;
        commodity.weight = commodity.demand > 0 ? 0 : weighted ? commodity.weight / heaviest : 1;
    }

    if (!options.hosts)
    {
        return;
    }
    std::vector<NodeIndex> hosts = *options.hosts;
    for (const Commodity& commodity : commodities)
    {
        hosts.insert(hosts.end(), commodity.sources.begin(), commodity.sources.end());
        hosts.insert(hosts.end(), commodity.receivers.begin(), commodity.receivers.end());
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

double
Problem::GetUsualTariff() const
{
    std::vector<double> tariffs;
    for (ArcIndex arc = 0; options.leastCost && arc < graph.ArcCount(); arc += 2)
    {
        tariffs.insert(tariffs.end(), Tariff(arc) > 0 ? 1 : 0, Tariff(arc));
    }
    std::sort(tariffs.begin(), tariffs.end());
    return tariffs.empty() ? 1 : tariffs[(tariffs.size() - 1) / 2];
}

std::vector<double>
Problem::Widths(const Commodity& commodity) const
{
    std::vector<double> widths(graph.ArcCount());
    for (ArcIndex arc = 0; arc < widths.size(); ++arc)
    {
        widths[arc] = Room(commodity, arc) * delivery[arc];
    }
    return widths;
}

std::vector<double>
Problem::Delays(const Commodity& commodity) const
{
    std::vector<double> delays(graph.ArcCount());
    for (ArcIndex arc = 0; arc < delays.size(); ++arc)
    {
        delays[arc] = Room(commodity, arc) > 0 ? network.GetLinks()[LinkOf(arc)].delay : INFINITE;
    }
    return delays;
}

std::vector<NodeIndex>
Problem::Hosts() const
{
    std::vector<NodeIndex> hosts;
    for (NodeIndex node = 0; node < graph.NodeCount(); ++node)
    {
        if (!IsRouter(node))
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

} // namespace ns3::cflow::detail
