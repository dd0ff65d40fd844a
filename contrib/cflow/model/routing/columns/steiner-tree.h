// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_STEINER_TREE_H
#define CFLOW_DETAIL_STEINER_TREE_H

#include "model/routing/graph.h"

namespace ns3::cflow::detail
{

/// A request for a directed tree from a root to some terminals, all of which it can reach.
struct SteinerProblem
{
    const Graph& graph;
    std::vector<double> lengths; ///< By arc; INFINITE for one that is closed.
    NodeIndex root;
    const std::vector<NodeIndex>& terminals; ///< May hold the root.
};

/// A tree in which every leaf is a terminal.
struct SteinerTree
{
    std::vector<ArcIndex> arcs{}; ///< Each after its parent.
    double length = INFINITE;     ///< INFINITE if there is no tree.
};

/// @return those of a tree's arcs, given each after its parent, that lead to a terminal
std::vector<ArcIndex> PruneTree(const Graph& graph,
                                const std::vector<ArcIndex>& arcs,
                                const std::vector<NodeIndex>& terminals);

/// Joins the nearest terminal to the tree until all are in.
SteinerTree FindShortTree(const SteinerProblem& problem);

/// With so many terminals, ShortenTree() takes 31 searches: about what a few branchings cost.
constexpr size_t FEW_TERMINALS = 5;

/// @return the shortest tree, or `known` if none is shorter. It makes a search for each subset.
SteinerTree ShortenTree(const SteinerProblem& problem, SteinerTree known);

/**
 * Dual ascent: charges sets of nodes, each with a terminal and without the root, to the arcs that
 * enter them. No tree is shorter than the sum, nor is any code from the root cheaper.
 * @param sets if given, gets the sets
 */
double BoundTree(const SteinerProblem& problem,
                 std::vector<std::vector<NodeIndex>>* sets = nullptr);

/// What FindShortestTree() learns.
struct SteinerResult
{
    SteinerTree tree; ///< The shortest found, if any is below the cutoff.
    double bound = 0; ///< No tree is shorter.
};

/**
 * Finds the shortest tree by branching on whether it holds a node, with bounds from dual
 * ascent. Time is exponential at worst, and polynomial if every node is a terminal.
 *
 * @param cutoff only trees shorter than this are of interest
 * @param stop asked before each branching, with whether a tree has been found
 */
SteinerResult FindShortestTree(const SteinerProblem& problem,
                               double cutoff,
                               const std::function<bool(bool found)>& stop);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_STEINER_TREE_H
