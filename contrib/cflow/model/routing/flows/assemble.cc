// SPDX-License-Identifier: GPL-2.0-or-later

#include "assemble.h"

#include "model/routing/columns/steiner-tree.h"
#include "model/routing/cuts/min-cuts.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace ns3::cflow::detail
{
namespace
{

/// @return the sum of the rates of hops or trees
template <typename Part>
double
SumRates(const std::vector<Part>& parts)
{
    double sum = 0;
    for (const Part& part : parts)
    {
        sum += part.rate;
    }
    return sum;
}

/// Drops the hops or trees whose rates are dust, and scales the others to sum to `total`.
template <typename Part>
void
FitRates(std::vector<Part>& parts, double total)
{
    const double dust = DUST * SumRates(parts);
    const auto isDust = [&](const Part& part) { return part.rate <= dust; };
    parts.erase(std::remove_if(parts.begin(), parts.end(), isDust), parts.end());
    const double factor = total / SumRates(parts);
    for (Part& part : parts)
    {
        part.rate *= factor;
    }
}

/// The LP meets a rate only to its tolerance. @return `rate`, or `carried` if that is really less
double
Settle(double rate, double carried)
{
    return carried < rate * (1 - 10 * DUST) ? carried : rate;
}

/// Drops dust, and gives each source's trees its share. @return the rate that they carry
double
FitTrees(const Demand& demand, double rate, std::vector<Tree>& trees)
{
    std::map<NodeIndex, std::vector<Tree>> bySource;
    for (Tree& tree : std::exchange(trees, {}))
    {
        bySource[tree.source].push_back(std::move(tree));
    }
    for (const NodeIndex source : demand.sources)
    {
        rate = Settle(rate, SumRates(bySource[source]) / demand.ShareOf(source));
    }
    for (size_t i = 0; i < demand.sources.size() && rate > 0; ++i)
    {
        std::vector<Tree>& own = bySource[demand.sources[i]];
        FitRates(own, demand.shares[i] * rate);
        trees.insert(trees.end(), own.begin(), own.end());
    }
    return rate;
}

} // namespace

SessionRouting
MakeRouting(double rate, std::vector<Flow> flows, const std::function<Path(uint32_t)>& pathOf)
{
    SessionRouting routing{rate};
    std::unordered_map<uint32_t, uint32_t> positions;
    for (Flow& flow : flows)
    {
        for (HopFlow& part : flow)
        {
            const auto [position, isNew] = positions.try_emplace(part.hop, routing.hops.size());
            if (isNew)
            {
                routing.hops.push_back({pathOf ? pathOf(part.hop) : Path{part.hop}});
            }
            part.hop = position->second;
            routing.hops[part.hop].rate = std::max(routing.hops[part.hop].rate, part.rate);
        }
    }
    routing.flows = std::move(flows);
    return routing;
}

SessionRouting
RouteOverPaths(const Demand& demand, double rate, PathsByPair paths)
{
    for (const auto& [pair, hops] : paths)
    {
        rate = Settle(rate, SumRates(hops) / demand.shares[pair.second]);
    }
    if (rate == 0)
    {
        return {};
    }
    SessionRouting routing{rate};
    routing.flows.resize(demand.receivers.size());
    for (auto& entry : paths)
    {
        const auto pair = entry.first;
        std::vector<Hop>& hops = entry.second;
        FitRates(hops, demand.shares[pair.second] * rate);
        for (const Hop& hop : hops)
        {
            routing.flows[pair.first].push_back(
                {static_cast<uint32_t>(routing.hops.size()), hop.rate});
            routing.hops.push_back(hop);
        }
    }
    return routing;
}

SessionRouting
RouteOverTrees(const Graph& graph,
               const Demand& demand,
               double rate,
               const std::vector<Path>& paths,
               std::vector<Tree> trees)
{
    rate = FitTrees(demand, rate, trees);
    const Graph overlay(graph, paths);
    SessionRouting routing{rate};
    std::vector<uint32_t> positions(paths.size(), NONE);
    std::vector<std::map<ArcIndex, double>> sums(demand.receivers.size());
    for (Tree& tree : trees)
    {
        std::vector<ArcIndex> arcs(tree.hops.size());
        std::transform(tree.hops.begin(), tree.hops.end(), arcs.begin(), ForwardArc);
        tree.hops.clear();
        PathTree branches{{}, std::vector(graph.NodeCount(), NONE)};
        for (const ArcIndex arc : PruneTree(overlay, arcs, demand.receivers))
        {
            uint32_t& position = positions[LinkOf(arc)];
            if (position == NONE)
            {
                position = routing.hops.size();
                routing.hops.push_back({paths[LinkOf(arc)]});
            }
            routing.hops[position].rate += tree.rate;
            tree.hops.push_back(position);
            branches.entry[overlay.Head(arc)] = arc;
        }
        for (size_t i = 0; i < sums.size(); ++i)
        {
            for (const ArcIndex arc : branches.PathTo(overlay, demand.receivers[i]))
            {
                sums[i][arc] += tree.rate;
            }
        }
    }
    CycleRemover cycles(overlay);
    for (const auto& sum : sums)
    {
        Flow& flow = routing.flows.emplace_back();
        for (const auto& [arc, part] : sum)
        {
            flow.push_back({arc, part});
        }
        cycles.Clean(flow, DUST * rate);
        for (HopFlow& part : flow)
        {
            part.hop = positions[LinkOf(part.hop)];
        }
    }
    routing.trees = std::move(trees);
    return routing;
}

SessionRouting
RouteOverHops(const Problem& problem,
              const Demand& demand,
              double rate,
              const std::vector<Hop>& hops)
{
    std::vector<Path> paths;
    FlowRoom room;
    for (const Hop& hop : hops)
    {
        double length = 0;
        for (const ArcIndex arc : hop.arcs)
        {
            length += problem.length[arc];
        }
        paths.push_back(hop.arcs);
        room.limits.insert(room.limits.end(), {hop.rate, 0});
        room.lengths.insert(room.lengths.end(), {length, length});
    }
    const Graph overlay(problem.graph, paths);
    rate = Settle(rate, FindThinnestCut(overlay, room.limits, demand).GetRate(room.limits));
    return MakeRouting(rate, FindFlows(overlay, std::move(room), demand, rate), [&](uint32_t arc) {
        return paths[LinkOf(arc)];
    });
}

std::vector<ArcRate>
SumPerArc(const Problem& problem, const std::vector<Hop>& hops)
{
    std::map<ArcIndex, double> sums;
    for (const Hop& hop : hops)
    {
        for (const auto& [arc, sent] : problem.Loads(hop.arcs))
        {
            sums[arc] += sent * hop.rate;
        }
    }
    std::vector<ArcRate> arcs;
    arcs.reserve(sums.size());
    for (const auto& [arc, rate] : sums)
    {
        arcs.push_back({arc, rate});
    }
    return arcs;
}

SessionRouting
ScaleHops(const Problem& problem,
          const Demand& demand,
          SessionRouting routing,
          const std::vector<double>& parts)
{
    std::vector<Path> paths;
    for (size_t hop = 0; hop < parts.size(); ++hop)
    {
        routing.hops[hop].rate *= parts[hop];
        paths.push_back(routing.hops[hop].arcs);
    }
    if (!routing.trees.empty())
    {
        for (Tree& tree : routing.trees)
        {
            double part = 1;
            for (const uint32_t hop : tree.hops)
            {
                part = std::min(part, parts[hop]);
            }
            tree.rate *= part;
        }
        return RouteOverTrees(problem.graph, demand, routing.rate, paths, routing.trees);
    }
    if (problem.options.strategy != Strategy::UNICAST)
    {
        return RouteOverHops(problem, demand, routing.rate, routing.hops);
    }
    PathsByPair byPair;
    const auto& sources = demand.sources;
    for (size_t receiver = 0; receiver < routing.flows.size(); ++receiver)
    {
        for (const HopFlow& part : routing.flows[receiver])
        {
            const NodeIndex from = problem.graph.Tail(paths[part.hop].front());
            const size_t source = std::find(sources.begin(), sources.end(), from) - sources.begin();
            byPair[{receiver, source}].push_back(routing.hops[part.hop]);
        }
    }
    return RouteOverPaths(demand, routing.rate, std::move(byPair));
}

std::vector<double>
SumPerResource(const Problem& problem, const std::vector<SessionRouting>& sessions)
{
    std::vector<double> loads(problem.graph.ArcCount());
    for (const SessionRouting& session : sessions)
    {
        for (const auto& [arc, rate] : SumPerArc(problem, session.hops))
        {
            loads[problem.Resource(arc)] += rate;
        }
    }
    return loads;
}

std::vector<double>
GetFittingParts(const Network& network,
                const Problem& problem,
                const std::vector<double>& loads,
                const std::vector<Hop>& hops)
{
    std::vector<double> parts;
    for (const Hop& hop : hops)
    {
        double& part = parts.emplace_back(1);
        for (const ArcIndex arc : hop.arcs)
        {
            part = std::min(part, network.GetCapacity(arc) / loads[problem.Resource(arc)]);
        }
    }
    return parts;
}

std::vector<NodeIndex>
FindReached(const Graph& graph, const Session& session, const std::vector<Hop>& hops)
{
    std::vector<Path> paths;
    for (const Hop& hop : hops)
    {
        if (hop.rate > 0)
        {
            paths.push_back(hop.arcs);
        }
    }
    return FindReached(Graph(graph, paths), session, [](ArcIndex arc) { return arc % 2 == 0; });
}

} // namespace ns3::cflow::detail
