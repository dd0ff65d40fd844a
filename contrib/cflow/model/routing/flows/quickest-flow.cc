// SPDX-License-Identifier: GPL-2.0-or-later

#include "quickest-flow.h"

#include "model/routing/graph.h"

namespace ns3::cflow::detail
{

namespace
{

/// Augments along ever longer paths. Each carries its rate from its length until the end.
double
GetTimeFrom(const Network& network,
            NodeIndex source,
            NodeIndex target,
            double bits,
            double packetBits)
{
    const Graph graph(network);
    std::vector<double> flow(graph.ArcCount());
    std::vector<double> potential(graph.NodeCount());
    const auto getTransit = [&](ArcIndex arc) {
        return network.GetLinks()[LinkOf(arc)].delay + packetBits / network.GetCapacity(arc);
    };
    // What an arc can still take, and its length: it first cancels what goes the other way.
    const auto getResidual = [&](ArcIndex arc) -> std::pair<double, double> {
        if (flow[OppositeArc(arc)] > 0)
        {
            return {flow[OppositeArc(arc)], -getTransit(OppositeArc(arc))};
        }
        const double room = network.GetCapacity(arc) * (1 - network.GetLoss(arc)) - flow[arc];
        return {room, room > 1e-9 * network.GetCapacity(arc) ? getTransit(arc) : INFINITE};
    };
    double rate = 0;
    double underWay = 0;
    for (double time = INFINITE;; time = (bits + underWay) / rate)
    {
        const PathTree paths = FindPaths(graph, source, [&](double distance, ArcIndex arc) {
            const double shift = potential[graph.Tail(arc)] - potential[graph.Head(arc)];
            return distance + std::max(0.0, getResidual(arc).second + shift);
        });
        const double reach = paths.distance[target];
        if (potential[target] + reach >= time)
        {
            return time;
        }
        for (NodeIndex node = 0; node < potential.size(); ++node)
        {
            potential[node] += std::min(reach, paths.distance[node]);
        }
        const Path path = paths.PathTo(graph, target);
        double more = INFINITE;
        for (const ArcIndex arc : path)
        {
            more = std::min(more, getResidual(arc).first);
        }
        for (const ArcIndex arc : path)
        {
            double& opposite = flow[OppositeArc(arc)];
            opposite > 0 ? opposite -= more : flow[arc] += more;
        }
        rate += more;
        underWay += more * potential[target];
    }
}

} // namespace

double
GetQuickestTime(const Network& network,
                const Session& session,
                NodeIndex receiver,
                double packets,
                double packetBits)
{
    const auto shares = GetShares(session);
    double time = 0;
    for (size_t i = 0; i < shares.size(); ++i)
    {
        // The first packet takes the path's time, and only the others add to it.
        const double later = packets * shares[i] - 1;
        if (session.sources[i] != receiver && (later >= 0 || i == 0))
        {
            const double bits = std::max(0.0, later) * packetBits;
            time = std::max(time,
                            GetTimeFrom(network, session.sources[i], receiver, bits, packetBits));
        }
    }
    return time;
}

} // namespace ns3::cflow::detail
