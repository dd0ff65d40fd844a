// SPDX-License-Identifier: GPL-2.0-or-later

#include "tree-chooser.h"

#include "model/routing/graph.h"

#include <set>

namespace ns3::cflow::detail
{

namespace
{

/// Times from a symbol's release.
struct Outcome
{
    double mean = 0; ///< Of its arrivals.
    double last = 0;
    double cost = 0; ///< Midway between those two, and the tolls.
};

/**
 * What a packet that has to wait for a lane costs the symbols after it: those that are released
 * meanwhile, about half of which take that lane, each wait for one packet more. Without this, a
 * burst would never leave the shortest tree for one that takes fewer of the scarce lanes.
 */
double
GetToll(const ExpressPlan& plan, const ExpressPlan::Lane& lane, double wait, double bytes)
{
    return wait / 2 / plan.interval * bytes * lane.occupied;
}

/**
 * Follows a packet through a tree. With `booked`, it takes its turn on each lane there. A lane's
 * backlog counts from the release, whenever the packet gets there, and since one queue spaces the
 * packets out for the next, only the longest on a path delays it.
 */
Outcome
Play(const ExpressPlan& plan,
     const ExpressPlan::Tree& tree,
     const std::vector<double>& free,
     double now,
     uint32_t bytes,
     std::vector<double>* booked = nullptr)
{
    bytes += plan.overhead;
    std::vector<std::pair<double, double>> paths{{0, 0}}; // the delay, and the longest wait
    paths.reserve(tree.size() + 1);
    Outcome outcome;
    int receivers = 0;
    for (const auto& [index, from, receiver] : tree)
    {
        const ExpressPlan::Lane& lane = plan.lanes[index];
        const double wait = std::max(0.0, free[index] - now);
        outcome.cost += GetToll(plan, lane, wait, bytes);
        paths.emplace_back(paths[from].first + lane.delay + bytes * lane.passing,
                           std::max(paths[from].second, wait));
        if (booked != nullptr)
        {
            (*booked)[index] = now + wait + bytes * lane.occupied;
        }
        const double time = paths.back().first + paths.back().second;
        outcome.mean += receiver ? time : 0;
        receivers += receiver ? 1 : 0;
        outcome.last = std::max(outcome.last, time);
    }
    outcome.mean /= std::max(1, receivers);
    outcome.cost += (outcome.mean + outcome.last) / 2;
    return outcome;
}

/// The cheapest of some trees. `least` may give a lower bound on the cost of each.
std::pair<uint32_t, Outcome>
FindCheapest(const ExpressPlan& plan,
             const std::vector<ExpressPlan::Tree>& trees,
             const std::vector<double>& least,
             const std::vector<double>& free,
             double now,
             uint32_t bytes)
{
    std::pair<uint32_t, Outcome> best{0, {0, 0, INFINITE}};
    for (uint32_t tree = 0; tree < trees.size(); ++tree)
    {
        if (least.empty() || least[tree] < best.second.cost)
        {
            const Outcome outcome = Play(plan, trees[tree], free, now, bytes);
            best = outcome.cost < best.second.cost ? std::pair(tree, outcome) : best;
        }
    }
    return best;
}

/**
 * Joins the receivers to a tree, each time the one that adds least to its cost. Nothing if one has
 * no path, or none within the delay bound.
 */
std::optional<ExpressPlan::Tree>
Grow(const ExpressPlan& plan,
     const Graph& graph,
     NodeIndex source,
     const Session& session,
     const std::vector<double>& waits,
     uint32_t bytes)
{
    struct Label
    {
        double cost = INFINITE;
        double time = 0;
        double wait = 0;
        double propagation = 0;
        ArcIndex entry = NONE;
        uint32_t position = NONE; ///< As Branch::from has it, once the node is in the tree.
    };

    bytes += plan.overhead;
    const double weight = 1.0 / session.receivers.size();
    std::set<NodeIndex> missing(session.receivers.begin(), session.receivers.end());
    missing.erase(source);
    std::vector<Label> labels(graph.NodeCount());
    labels[source] = {0, 0, 0, 0, NONE, 0};
    NodeHeap heap;
    heap.emplace(0, source);
    ExpressPlan::Tree tree;
    while (!missing.empty() && !heap.empty())
    {
        const auto [cost, node] = heap.top();
        heap.pop();
        if (cost > labels[node].cost)
        {
            continue;
        }
        if (missing.erase(node) > 0) // its path's tolls are paid, so others may branch off it
        {
            Path path;
            for (NodeIndex at = node; labels[at].position == NONE; at = graph.Tail(path.back()))
            {
                path.push_back(labels[at].entry);
            }
            for (auto arc = path.rbegin(); arc != path.rend(); ++arc)
            {
                tree.push_back({LinkOf(*arc), labels[graph.Tail(*arc)].position, false});
                Label& label = labels[graph.Head(*arc)];
                label.position = tree.size();
                heap.emplace(label.cost = weight * label.time, graph.Head(*arc));
            }
            tree[labels[node].position - 1].receiver = true;
        }
        const Label from = labels[node];
        for (const auto& [arc, head] : graph.From(node))
        {
            const ExpressPlan::Lane& lane = plan.lanes[LinkOf(arc)];
            const double wait = std::max(0.0, waits[LinkOf(arc)]);
            const double time = std::max(0.0, wait - from.wait) + lane.delay + bytes * lane.passing;
            const Label to{from.cost + weight * time + GetToll(plan, lane, wait, bytes),
                           from.time + time,
                           std::max(from.wait, wait),
                           from.propagation + lane.propagation,
                           arc};
            if (arc == ForwardArc(LinkOf(arc)) && labels[head].position == NONE &&
                to.cost < labels[head].cost &&
                (session.delayBound == 0 || to.propagation <= session.delayBound * (1 + 1e-9)))
            {
                labels[head] = to;
                heap.emplace(to.cost, head);
            }
        }
    }
    return missing.empty() ? std::optional(tree) : std::nullopt;
}

} // namespace

TreeChooser::TreeChooser(const ExpressPlan& plan)
    : m_plan(plan),
      m_free(plan.lanes.size()),
      m_longest(plan.longest)
{
    const uint32_t bytes = plan.layout.symbolSize;
    for (const auto& trees : plan.trees)
    {
        auto& least = m_least.emplace_back();
        for (const auto& tree : trees)
        {
            least.push_back(Play(plan, tree, m_free, 0, 0).mean);
        }
        // Two packets may wait even where there is only one tree, so that its lanes never rest.
        double occupied = 0;
        for (const auto& branch : trees.front())
        {
            occupied = std::max(occupied, plan.lanes[branch.lane].occupied);
        }
        m_longest = std::max(m_longest,
                             Play(plan, trees.front(), m_free, 0, bytes).mean +
                                 2 * (bytes + plan.overhead) * occupied);
    }
}

TreeChooser::Choice
TreeChooser::Choose(uint32_t source, double now, uint32_t bytes) const
{
    const auto [tree, outcome] =
        FindCheapest(m_plan, m_plan.trees[source], m_least[source], m_free, now, bytes);
    return {tree, std::max(0.0, outcome.mean - m_longest)};
}

void
TreeChooser::Book(uint32_t source, uint32_t tree, double now, uint32_t bytes)
{
    Play(m_plan, m_plan.trees[source][tree], m_free, now, bytes, &m_free);
}

double
FindTrees(ExpressPlan& plan, size_t nodes, const Session& session, uint32_t symbols, uint32_t bytes)
{
    std::vector<NodeIndex> ends;
    for (const auto& lane : plan.lanes)
    {
        ends.insert(ends.end(), {lane.tail, lane.head});
    }
    const Graph graph(nodes, std::move(ends));
    const size_t sources = session.sources.size();
    plan.trees.assign(sources, {});
    std::set<std::pair<size_t, std::set<uint32_t>>> known;
    std::vector<double> free(plan.lanes.size());

    const auto grow = [&](size_t source, double now, uint32_t length) {
        auto waits = free;
        std::for_each(waits.begin(), waits.end(), [now](double& time) { time -= now; });
        auto& trees = plan.trees[source];
        auto tree = trees.size() < ExpressPlan::MOST_TREES
                        ? Grow(plan, graph, session.sources[source], session, waits, length)
                        : std::nullopt;
        std::set<uint32_t> lanes;
        for (const auto& branch : tree.value_or(ExpressPlan::Tree()))
        {
            lanes.insert(branch.lane);
        }
        if (tree && known.emplace(source, std::move(lanes)).second)
        {
            trees.push_back(std::move(*tree));
        }
    };
    for (size_t source = 0; source < sources; ++source)
    {
        grow(source, 0, bytes);
        grow(source, 0, 0); // small packets may have another way
        if (plan.trees[source].empty())
        {
            return INFINITE;
        }
    }

    double last = 0;
    std::vector<double> sent(sources); // in generations
    for (uint32_t symbol = 0; symbol < symbols; ++symbol)
    {
        const size_t source = std::min_element(sent.begin(), sent.end()) - sent.begin();
        sent[source] += 1.0 / plan.layout.symbols[source];
        const double now = symbol * plan.interval;
        grow(source, now, bytes);
        const auto& trees = plan.trees[source];
        const ExpressPlan::Tree& best =
            trees[FindCheapest(plan, trees, {}, free, now, bytes).first];
        const Outcome outcome = Play(plan, best, free, now, bytes, &free);
        plan.longest = std::max(plan.longest, outcome.mean);
        last = std::max(last, now + outcome.last);
    }
    return last;
}

std::vector<uint32_t>
DropUnusedLanes(ExpressPlan& plan)
{
    std::vector<uint32_t> kept;
    std::vector<uint32_t> positions(plan.lanes.size(), NONE);
    std::vector<ExpressPlan::Lane> lanes;
    for (auto& trees : plan.trees)
    {
        for (auto& tree : trees)
        {
            for (auto& branch : tree)
            {
                if (positions[branch.lane] == NONE)
                {
                    positions[branch.lane] = kept.size();
                    kept.push_back(branch.lane);
                    lanes.push_back(plan.lanes[branch.lane]);
                }
                branch.lane = positions[branch.lane];
            }
        }
    }
    plan.lanes = std::move(lanes);
    return kept;
}

} // namespace ns3::cflow::detail
