// SPDX-License-Identifier: GPL-2.0-or-later

#include "steiner-tree.h"

#include <algorithm>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// Lengths that differ by less than this share are equal.
constexpr double TIE = 1e-9;

/// What a branch has decided of a node.
enum class Role : uint8_t
{
    OPEN,
    IN,
    OUT,
};

/// A solution of the dual of the directed cut relaxation.
struct Ascent
{
    double bound = 0;
    std::vector<uint32_t> paidAt; ///< By arc: the step that paid off its length, or NONE.
    std::vector<bool> enclosed;   ///< By node: whether it lay in a set that was charged.
};

/// Spreads a role from some nodes over arcs of length 0: IN along them, and OUT against them.
void
Spread(const SteinerProblem& problem,
       std::vector<Role>& roles,
       std::vector<NodeIndex> nodes,
       Role role)
{
    while (!nodes.empty())
    {
        const NodeIndex node = nodes.back();
        nodes.pop_back();
        if (roles[node] != Role::OPEN)
        {
            continue;
        }
        roles[node] = role;
        for (const auto& [arc, other] : problem.graph.From(node))
        {
            if (problem.lengths[role == Role::IN ? arc : OppositeArc(arc)] == 0)
            {
                nodes.push_back(other);
            }
        }
    }
}

std::vector<Role>
GetFirstRoles(const SteinerProblem& problem)
{
    std::vector roles(problem.graph.NodeCount(), Role::OPEN);
    Spread(problem, roles, {problem.root}, Role::IN);
    Spread(problem, roles, problem.terminals, Role::IN);
    return roles;
}

/// Charges the smallest set that holds a needed node and that no paid arc enters, until none is
/// left.
Ascent
Ascend(const SteinerProblem& problem,
       const std::vector<Role>& roles,
       std::vector<std::vector<NodeIndex>>* sets = nullptr)
{
    const Graph& graph = problem.graph;
    Ascent ascent{0, std::vector(graph.ArcCount(), NONE), std::vector<bool>(graph.NodeCount())};
    std::vector<double> unpaid = problem.lengths;
    for (ArcIndex arc = 0; arc < unpaid.size(); ++arc)
    {
        const bool closed =
            roles[graph.Tail(arc)] == Role::OUT || roles[graph.Head(arc)] == Role::OUT;
        unpaid[arc] = closed ? INFINITE : unpaid[arc];
        ascent.paidAt[arc] = unpaid[arc] == 0 ? 0 : NONE;
    }
    NodeHeap waiting;
    std::vector<bool> active(graph.NodeCount());
    for (NodeIndex node = 0; node < roles.size(); ++node)
    {
        active[node] = roles[node] == Role::IN;
        if (active[node] && node != problem.root)
        {
            waiting.emplace(0, node);
        }
    }
    std::vector<uint32_t> marks(graph.NodeCount());
    std::vector<NodeIndex> set;
    std::vector<ArcIndex> entering;
    for (uint32_t step = 1; !waiting.empty(); ++step)
    {
        const NodeIndex node = waiting.top().second;
        waiting.pop();
        set.assign(1, node);
        entering.clear();
        marks[node] = step;
        for (size_t i = 0; i < set.size() && active[node]; ++i)
        {
            for (const auto& [exit, other] : graph.From(set[i]))
            {
                if (unpaid[OppositeArc(exit)] > 0)
                {
                    entering.push_back(OppositeArc(exit));
                }
                else if (std::exchange(marks[other], step) != step)
                {
                    // Whatever joins that node to the root joins this one too.
                    active[node] = active[node] && !active[other];
                    set.push_back(other);
                }
            }
        }
        if (!active[node])
        {
            continue;
        }
        const auto isInner = [&](ArcIndex arc) { return marks[graph.Tail(arc)] == step; };
        entering.erase(std::remove_if(entering.begin(), entering.end(), isInner), entering.end());
        double charge = INFINITE;
        for (const ArcIndex arc : entering)
        {
            charge = std::min(charge, unpaid[arc]);
        }
        if ((ascent.bound += charge) == INFINITE)
        {
            break;
        }
        for (const ArcIndex arc : entering)
        {
            ascent.paidAt[arc] = (unpaid[arc] -= charge) == 0 ? step : NONE;
        }
        for (const NodeIndex member : set)
        {
            ascent.enclosed[member] = true;
        }
        if (sets != nullptr)
        {
            sets->push_back(set);
        }
        waiting.emplace(entering.size(), node);
    }
    return ascent;
}

/**
 * Grows a tree by the arc that was paid first, and prunes it. If no OPEN node was enclosed, the
 * tree enters each charged set at most once, and so meets the bound.
 */
SteinerTree
GrowInOrder(const SteinerProblem& problem, const Ascent& ascent)
{
    const Graph& graph = problem.graph;
    std::vector<bool> reached(graph.NodeCount());
    std::vector<ArcIndex> grown;
    NodeHeap frontier;
    for (NodeIndex node = problem.root; !reached[node]; grown.push_back(frontier.top().second))
    {
        reached[node] = true;
        for (const auto exit : graph.From(node))
        {
            if (ascent.paidAt[exit.arc] != NONE)
            {
                frontier.emplace(ascent.paidAt[exit.arc], exit.arc);
            }
        }
        while (!frontier.empty() && reached[graph.Head(frontier.top().second)])
        {
            frontier.pop();
        }
        if (frontier.empty())
        {
            break;
        }
        node = graph.Head(frontier.top().second);
    }
    SteinerTree tree{PruneTree(graph, grown, problem.terminals), 0};
    for (const ArcIndex arc : tree.arcs)
    {
        tree.length += problem.lengths[arc];
    }
    return tree;
}

/// @return the better of two trees on the arcs that are paid for
SteinerTree
FindPaidTree(const SteinerProblem& problem, const Ascent& ascent)
{
    SteinerProblem paid = problem;
    for (ArcIndex arc = 0; arc < paid.lengths.size(); ++arc)
    {
        paid.lengths[arc] = ascent.paidAt[arc] == NONE ? INFINITE : paid.lengths[arc];
    }
    SteinerTree joined = FindShortTree(paid);
    SteinerTree grown = GrowInOrder(problem, ascent);
    return grown.length < joined.length * (1 - TIE) ? grown : joined;
}

/// @return the enclosed OPEN node on which the tree spends most, or NONE
NodeIndex
ChooseBranch(const SteinerProblem& problem,
             const std::vector<Role>& roles,
             const Ascent& ascent,
             const SteinerTree& tree)
{
    std::vector<double> spent(roles.size());
    for (const ArcIndex arc : tree.arcs)
    {
        spent[problem.graph.Tail(arc)] += problem.lengths[arc];
        spent[problem.graph.Head(arc)] += problem.lengths[arc];
    }
    NodeIndex chosen = NONE;
    for (NodeIndex node = 0; node < roles.size(); ++node)
    {
        if (roles[node] == Role::OPEN && ascent.enclosed[node] &&
            (chosen == NONE || spent[node] > spent[chosen]))
        {
            chosen = node;
        }
    }
    return chosen;
}

} // namespace

std::vector<ArcIndex>
PruneTree(const Graph& graph,
          const std::vector<ArcIndex>& arcs,
          const std::vector<NodeIndex>& terminals)
{
    std::vector<bool> needed(graph.NodeCount());
    for (const NodeIndex terminal : terminals)
    {
        needed[terminal] = true;
    }
    std::vector<ArcIndex> kept;
    for (auto arc = arcs.rbegin(); arc != arcs.rend(); ++arc)
    {
        if (needed[graph.Head(*arc)])
        {
            needed[graph.Tail(*arc)] = true;
            kept.push_back(*arc);
        }
    }
    return {kept.rbegin(), kept.rend()};
}

SteinerTree
FindShortTree(const SteinerProblem& problem)
{
    const Graph& graph = problem.graph;
    PathTree paths{std::vector(graph.NodeCount(), INFINITE), std::vector(graph.NodeCount(), NONE)};
    std::vector<bool> wanted(graph.NodeCount());
    size_t missing = 0;
    for (const NodeIndex terminal : problem.terminals)
    {
        wanted[terminal] = terminal != problem.root;
        missing += terminal != problem.root ? 1 : 0;
    }
    SteinerTree tree{{}, 0};
    NodeHeap heap;
    heap.emplace(paths.distance[problem.root] = 0, problem.root);
    while (missing > 0 && !heap.empty())
    {
        const auto [distance, node] = heap.top();
        heap.pop();
        if (distance > paths.distance[node])
        {
            continue;
        }
        if (wanted[node])
        {
            // The path joins the tree, and the same search goes on from all of its nodes.
            for (const ArcIndex arc : paths.PathTo(graph, node))
            {
                const NodeIndex head = graph.Head(arc);
                tree.arcs.push_back(arc);
                tree.length += problem.lengths[arc];
                missing -= wanted[head] ? 1 : 0;
                wanted[head] = false;
                paths.entry[head] = NONE;
                heap.emplace(paths.distance[head] = 0, head);
            }
            continue;
        }
        for (const auto& [arc, head] : graph.From(node))
        {
            if (const double further = distance + problem.lengths[arc];
                further < paths.distance[head])
            {
                paths.entry[head] = arc;
                heap.emplace(paths.distance[head] = further, head);
            }
        }
    }
    return missing == 0 ? tree : SteinerTree{};
}

double
BoundTree(const SteinerProblem& problem, std::vector<std::vector<NodeIndex>>* sets)
{
    return Ascend(problem, GetFirstRoles(problem), sets).bound;
}

SteinerResult
FindShortestTree(const SteinerProblem& problem,
                 double cutoff,
                 const std::function<bool(bool)>& stop)
{
    std::vector<std::vector<Role>> branches{GetFirstRoles(problem)};
    SteinerResult result;
    double rootBound = -1;
    while (!branches.empty())
    {
        std::vector<Role> roles = std::move(branches.back());
        branches.pop_back();
        const Ascent ascent = Ascend(problem, roles);
        rootBound = rootBound < 0 ? ascent.bound : rootBound;
        if (ascent.bound >= cutoff * (1 - TIE))
        {
            continue;
        }
        const SteinerTree tree = FindPaidTree(problem, ascent);
        if (tree.length < cutoff * (1 - TIE))
        {
            result.tree = tree;
            cutoff = tree.length;
        }
        const NodeIndex node = ChooseBranch(problem, roles, ascent, tree);
        if (ascent.bound >= cutoff * (1 - TIE) || node == NONE)
        {
            continue;
        }
        if (stop(result.tree.length < INFINITE))
        {
            result.bound = rootBound;
            return result;
        }
        for (const Role role : {Role::OUT, Role::IN})
        {
            Spread(problem, branches.emplace_back(roles), {node}, role);
        }
    }
    result.bound = std::max(rootBound, cutoff * (1 - TIE));
    return result;
}

} // namespace ns3::cflow::detail
