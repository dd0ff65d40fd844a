// SPDX-License-Identifier: GPL-2.0-or-later

#include "assemble.h"

#include "model/routing/columns/steiner-tree.h"
#include "model/routing/cuts/min-cuts.h"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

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

/// Drops dust, and gives each source's trees its share. @return the rate that they carry
double
FitTrees(const Commodity& commodity, double rate, std::vector<Tree>& trees)
{
    std::map<NodeIndex, std::vector<Tree>> bySource;
    for (Tree& tree : std::exchange(trees, {}))
    {
        bySource[tree.source].push_back(std::move(tree));
    }
    for (const NodeIndex source : commodity.sources)
    {
        rate = Settle(rate, SumRates(bySource[source]) / commodity.ShareOf(source));
    }
    for (size_t i = 0; i < commodity.sources.size() && rate > 0; ++i)
    {
        std::vector<Tree>& own = bySource[commodity.sources[i]];
        FitRates(own, commodity.shares[i] * rate);
        trees.insert(trees.end(), own.begin(), own.end());
    }
    return rate;
}

/// Makes an acyclic flow of rates on an overlay's arcs, whose links have `positions` as hops.
Flow
MakeFlow(const std::map<ArcIndex, double>& rates,
         CycleRemover& cycles,
         double dust,
         const std::vector<uint32_t>& positions)
{
    Flow flow;
    for (const auto& [arc, rate] : rates)
    {
        flow.push_back({arc, rate});
    }
    cycles.Clean(flow, dust);
    for (HopFlow& part : flow)
    {
        part.hop = positions[LinkOf(part.hop)];
    }
    return flow;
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
RouteOverPaths(const Commodity& commodity, double rate, PathsByPair paths)
{
    for (const auto& [pair, hops] : paths)
    {
        rate = Settle(rate, SumRates(hops) / commodity.shares[pair.second]);
    }
    if (rate == 0)
    {
        return {};
    }
    SessionRouting routing{rate};
    routing.flows.resize(commodity.receivers.size());
    for (auto& entry : paths)
    {
        const auto pair = entry.first;
        std::vector<Hop>& hops = entry.second;
        FitRates(hops, commodity.shares[pair.second] * rate);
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
               const Commodity& commodity,
               double rate,
               const std::vector<Path>& paths,
               std::vector<Tree> trees)
{
    rate = FitTrees(commodity, rate, trees);
    const Graph overlay(graph, paths);
    SessionRouting routing{rate};
    std::vector<uint32_t> positions(paths.size(), NONE);
    std::vector<std::map<ArcIndex, double>> sums(commodity.receivers.size());
    for (Tree& tree : trees)
    {
        std::vector<ArcIndex> arcs(tree.hops.size());
        std::transform(tree.hops.begin(), tree.hops.end(), arcs.begin(), ForwardArc);
        tree.hops.clear();
        PathTree branches{{}, std::vector(graph.NodeCount(), NONE)};
        for (const ArcIndex arc : PruneTree(overlay, arcs, commodity.receivers))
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
            for (const ArcIndex arc : branches.PathTo(overlay, commodity.receivers[i]))
            {
                sums[i][arc] += tree.rate;
            }
        }
    }
    CycleRemover cycles(overlay);
    for (const auto& sum : sums)
    {
        routing.flows.push_back(MakeFlow(sum, cycles, DUST * rate, positions));
    }
    routing.trees = std::move(trees);
    return routing;
}

SessionRouting
RouteOverCodedPaths(const Graph& graph,
                    const Commodity& commodity,
                    double rate,
                    const std::vector<Path>& hops,
                    std::vector<Tree> paths)
{
    std::map<NodeIndex, std::vector<Tree>> byReceiver;
    for (Tree& path : paths)
    {
        byReceiver[graph.Head(hops[path.hops.back()].back())].push_back(std::move(path));
    }
    for (const NodeIndex receiver : commodity.receivers)
    {
        if (commodity.ShareOf(receiver) > 0)
        {
            byReceiver[receiver].push_back({receiver, {}, rate}); // its own share
        }
        std::vector<Tree> trial = byReceiver[receiver];
        rate = FitTrees(commodity, rate, trial);
    }
    SessionRouting routing{rate};
    std::vector<uint32_t> positions(hops.size(), NONE);
    const Graph overlay(graph, hops);
    CycleRemover cycles(overlay);
    for (const NodeIndex receiver : commodity.receivers)
    {
        FitTrees(commodity, rate, byReceiver[receiver]);
        std::map<uint32_t, double> sums;
        for (Tree& path : byReceiver[receiver])
        {
            for (uint32_t& hop : path.hops)
            {
                if (positions[hop] == NONE)
                {
                    positions[hop] = routing.hops.size();
                    routing.hops.push_back({hops[hop]});
                }
                double& most = routing.hops[positions[hop]].rate;
                most = std::max(most, sums[ForwardArc(hop)] += path.rate);
                hop = positions[hop];
            }
            routing.paths.insert(routing.paths.end(), path.hops.empty() ? 0 : 1, path);
        }
        routing.flows.push_back(MakeFlow(sums, cycles, DUST * rate, positions));
    }
    return routing;
}

std::pair<Graph, std::vector<double>>
MakeOverlay(const Graph& graph, const std::vector<Hop>& hops)
{
    std::vector<Path> paths;
    std::vector<double> rates;
    for (const Hop& hop : hops)
    {
        paths.push_back(hop.arcs);
        rates.insert(rates.end(), {hop.rate, 0});
    }
    return {Graph(graph, paths), std::move(rates)};
}

SessionRouting
RouteOverHops(const Problem& problem,
              const Commodity& commodity,
              double rate,
              const std::vector<Hop>& hops)
{
    auto [overlay, limits] = MakeOverlay(problem.graph, hops);
    rate = Settle(rate, FindThinnestCut(overlay, limits, commodity).GetRate(limits));
    FlowRoom room{std::move(limits), {}};
    for (const Hop& hop : hops)
    {
        double length = 0;
        for (const ArcIndex arc : hop.arcs)
        {
            length += problem.length[arc];
        }
        room.lengths.insert(room.lengths.end(), {length, length});
    }
    return MakeRouting(rate,
                       FindFlows(overlay, std::move(room), commodity, rate),
                       [&](uint32_t arc) { return hops[LinkOf(arc)].arcs; });
}

std::vector<ArcRate>
SumPerArc(const Network& network, const std::vector<Hop>& hops)
{
    std::map<ArcIndex, double> sums;
    for (const Hop& hop : hops)
    {
        const std::vector<double> expansions = GetExpansions(network, hop.arcs);
        for (size_t i = 0; i < expansions.size(); ++i)
        {
            sums[hop.arcs[i]] += expansions[i] * hop.rate;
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
          const Commodity& commodity,
          SessionRouting routing,
          const std::vector<double>& parts)
{
    std::vector<Path> paths;
    for (size_t hop = 0; hop < parts.size(); ++hop)
    {
        routing.hops[hop].rate *= parts[hop];
        paths.push_back(routing.hops[hop].arcs);
    }
    for (Tree& tree : routing.trees.empty() ? routing.paths : routing.trees)
    {
        double part = 1;
        for (const uint32_t hop : tree.hops)
        {
            part = std::min(part, parts[hop]);
        }
        tree.rate *= part;
    }
    if (!routing.trees.empty())
    {
        return RouteOverTrees(problem.graph, commodity, routing.rate, paths, routing.trees);
    }
    if (!routing.paths.empty())
    {
        return RouteOverCodedPaths(problem.graph, commodity, routing.rate, paths, routing.paths);
    }
    if (problem.options.strategy != Strategy::UNICAST)
    {
        return RouteOverHops(problem, commodity, routing.rate, routing.hops);
    }
    PathsByPair byPair;
    const auto& sources = commodity.sources;
    for (size_t receiver = 0; receiver < routing.flows.size(); ++receiver)
    {
        for (const HopFlow& part : routing.flows[receiver])
        {
            const NodeIndex from = problem.graph.Tail(paths[part.hop].front());
            const size_t source = std::find(sources.begin(), sources.end(), from) - sources.begin();
            byPair[{receiver, source}].push_back(routing.hops[part.hop]);
        }
    }
    return RouteOverPaths(commodity, routing.rate, std::move(byPair));
}

std::vector<double>
SumPerResource(const Problem& problem, const std::vector<SessionRouting>& sessions)
{
    std::vector<double> loads(problem.capacity.size());
    for (const SessionRouting& session : sessions)
    {
        for (const auto& [arc, rate] : SumPerArc(problem.network, session.hops))
        {
            for (const Resource resource : problem.Resources(arc))
            {
                loads[resource] += rate;
            }
        }
    }
    return loads;
}

double
GetFittingPart(const Problem& problem, const std::vector<double>& loads, ArcIndex arc)
{
    double part = 1;
    for (const Resource resource : problem.Resources(arc))
    {
        const double capacity = DescribeResource(problem.network, resource).capacity;
        part = loads[resource] > 0 ? std::min(part, capacity / loads[resource]) : part;
    }
    return part;
}

std::vector<double>
GetFittingParts(const Problem& problem,
                const std::vector<double>& loads,
                const std::vector<Hop>& hops)
{
    std::vector<double> parts;
    for (const Hop& hop : hops)
    {
        double& part = parts.emplace_back(1);
        for (const ArcIndex arc : hop.arcs)
        {
            part = std::min(part, GetFittingPart(problem, loads, arc));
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
