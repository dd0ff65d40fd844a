// SPDX-License-Identifier: GPL-2.0-or-later

#include "timely-paths.h"

#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <tuple>

namespace ns3::cflow::detail
{
namespace
{

/// Throws once a list of paths has more entries than an LP can take.
void
CheckPathCount(size_t count, const char* remedy)
{
    // Each is a column, and GLPK takes minutes over more.
    constexpr size_t MOST_PATHS = 200000;
    if (count > MOST_PATHS)
    {
        throw Error(Text("there are too many paths within the delayBound to list them (over ",
                         MOST_PATHS,
                         "); ",
                         remedy,
                         "."));
    }
}

/// Shows `goesOn` each path from `start` with no node twice, and its delay before the last arc.
void
Walk(const Graph& graph,
     const std::vector<double>& delays,
     NodeIndex start,
     const std::function<bool(const Path&, double)>& goesOn)
{
    Path path;
    std::vector<bool> passed(graph.NodeCount());
    std::vector<std::pair<Graph::Exits, double>> stack{{graph.From(start), 0}};
    passed[start] = true;
    while (!stack.empty())
    {
        auto& [exits, delay] = stack.back();
        if (exits.first == exits.last)
        {
            stack.pop_back();
            if (!path.empty())
            {
                passed[graph.Head(path.back())] = false;
                path.pop_back();
            }
            continue;
        }
        const auto [arc, head] = *exits.first++;
        path.push_back(arc);
        if (!passed[head] && goesOn(path, delay))
        {
            passed[head] = true;
            stack.emplace_back(graph.From(head), delay + delays[arc]);
        }
        else
        {
            path.pop_back();
        }
    }
}

} // namespace

std::optional<LateReceiver>
FindLate(const Problem& problem, const Commodity& commodity)
{
    std::optional<LateReceiver> latest;
    if (commodity.delayBound == 0)
    {
        return latest;
    }
    const std::vector<double> delays = problem.Delays(commodity);
    for (const NodeIndex source : commodity.sources)
    {
        const PathTree quickest = FindShortestPaths(problem.graph, source, delays);
        for (const NodeIndex receiver : commodity.receivers)
        {
            const double delay = quickest.distance[receiver];
            if (!IsTimely(delay, commodity.delayBound) && (!latest || delay > latest->delay))
            {
                latest = {source, receiver, delay};
            }
        }
    }
    return latest;
}

double
BoundTimelyRate(const Problem& problem, const Commodity& commodity)
{
    double bound = INFINITE;
    if (commodity.delayBound == 0)
    {
        return bound;
    }
    const std::vector<double> delays = problem.Delays(commodity);
    const std::vector<double> widths = problem.Widths(commodity);
    const auto narrow = [&](double most, ArcIndex arc) { return std::max(most, 1 / widths[arc]); };
    for (const NodeIndex receiver : commodity.receivers)
    {
        const TimelyPaths ways(problem.graph, delays, receiver, commodity.delayBound);
        for (const NodeIndex source : commodity.sources)
        {
            // Every timely path has an arc that is no wider than the widest such path.
            const double widest = ways.FindCheapest(source, narrow).first;
            double sum = source == receiver ? INFINITE : 0;
            for (const double width : widths)
            {
                sum += 1 / width >= widest ? width : 0;
            }
            bound = std::min(bound, sum / commodity.ShareOf(source));
        }
    }
    return bound;
}

std::vector<Path>
ListTimelyHops(const Problem& problem, const Commodity& commodity)
{
    const std::vector<double> delays = problem.Delays(commodity);
    std::vector<double> earliest(problem.graph.NodeCount(), INFINITE);
    for (const NodeIndex source : commodity.sources)
    {
        const PathTree quickest = FindShortestPaths(problem.graph, source, delays);
        for (NodeIndex node = 0; node < earliest.size(); ++node)
        {
            earliest[node] = std::min(earliest[node], quickest.distance[node]);
        }
    }
    std::vector<TimelyPaths> ways;
    for (const NodeIndex receiver : commodity.receivers)
    {
        ways.emplace_back(problem.graph, delays, receiver, commodity.delayBound);
    }
    std::vector<Path> hops;
    size_t steps = 0;
    for (const NodeIndex host : problem.Hosts())
    {
        Walk(problem.graph, delays, host, [&](const Path& path, double before) {
            const bool timely = std::any_of(ways.begin(), ways.end(), [&](const TimelyPaths& way) {
                return way.Allows(earliest[host] + before, path.back());
            });
            if (timely && problem.IsRouter(problem.graph.Head(path.back())))
            {
                CheckPathCount(++steps, "with hosts, that is needed. Lower the bound");
                return true;
            }
            hops.insert(hops.end(), timely ? 1 : 0, path);
            return false;
        });
    }
    return hops;
}

TimelyPaths::TimelyPaths(const Graph& graph,
                         const std::vector<double>& delays,
                         NodeIndex end,
                         double bound)
    : m_graph(graph),
      m_delays(delays),
      m_end(end),
      m_bound(bound),
      m_rest(FindPaths(graph, end, [&](double delay, ArcIndex arc) {
                 return delay + delays[OppositeArc(arc)];
             }).distance)
{
}

bool
TimelyPaths::Allows(double delay, ArcIndex arc) const
{
    return m_graph.Tail(arc) != m_end &&
           IsTimely(delay + m_delays[arc] + m_rest[m_graph.Head(arc)], m_bound);
}

std::pair<double, Path>
TimelyPaths::FindCheapest(NodeIndex start, const Extend& extend) const
{
    // A path's cost, its delay, its last arc, and the position of the path before that arc.
    using Label = std::tuple<double, double, ArcIndex, uint32_t>;
    std::priority_queue<Label, std::vector<Label>, std::greater<>> heap;
    std::vector<std::pair<ArcIndex, uint32_t>> visits;
    std::vector<double> quickest(m_graph.NodeCount(), INFINITE);
    heap.emplace(0, 0, NONE, NONE);
    while (!heap.empty())
    {
        const auto [cost, delay, entry, before] = heap.top();
        heap.pop();
        const NodeIndex node = entry == NONE ? start : m_graph.Head(entry);
        if (delay >= quickest[node])
        {
            continue;
        }
        quickest[node] = delay;
        visits.emplace_back(entry, before);
        if (node == m_end)
        {
            Path path;
            for (auto visit = visits.back(); visit.first != NONE; visit = visits[visit.second])
            {
                path.push_back(visit.first);
            }
            return {cost, {path.rbegin(), path.rend()}};
        }
        for (const auto& [arc, head] : m_graph.From(node))
        {
            if (delay + m_delays[arc] < quickest[head] && Allows(delay, arc))
            {
                if (const double further = extend(cost, arc); further < INFINITE)
                {
                    heap.emplace(further, delay + m_delays[arc], arc, visits.size() - 1);
                }
            }
        }
    }
    return {INFINITE, {}};
}

std::vector<Path>
TimelyPaths::List(NodeIndex start) const
{
    std::vector<Path> paths;
    size_t steps = 0;
    Walk(m_graph, m_delays, start, [&](const Path& path, double before) {
        if (!Allows(before, path.back()))
        {
            return false;
        }
        if (m_graph.Head(path.back()) == m_end)
        {
            paths.push_back(path);
        }
        // Dead ends take time too, though far less than columns.
        CheckPathCount(std::max(paths.size(), ++steps / 100), "use solver auto");
        return true;
    });
    return paths;
}

} // namespace ns3::cflow::detail
