// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "model/routing/columns/tree-columns.h"

#include "ns3/cflow-error.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t MOST_NODES = 100;
constexpr size_t MOST_TREES = 200000;
constexpr size_t MOST_STEPS = 100 * MOST_TREES; ///< Dead ends take time too.

void
Require(bool smallEnough)
{
    if (!smallEnough)
    {
        throw Error(
            Text("the literal form of a tree strategy lists every tree, so it is limited to ",
                 MOST_NODES,
                 " nodes and ",
                 MOST_TREES,
                 " trees; use solver auto."));
    }
}

/**
 * Lists the trees from a source whose leaves are all receivers. Each is met once: a receiver that
 * is not yet in the tree walks backwards in every way until it reaches a host that is.
 */
class TreeLister
{
  public:
    TreeLister(const Problem& problem, const Demand& demand, NodeIndex source)
        : m_problem(problem),
          m_demand(demand),
          m_states(problem.graph.NodeCount(), State::OUTSIDE)
    {
        Require(m_states.size() <= MOST_NODES);
        m_states[source] = State::JOINED;
    }

    std::vector<std::vector<Path>> List()
    {
        JoinNextReceiver();
        return std::move(m_trees);
    }

  private:
    enum class State
    {
        OUTSIDE,
        WALKED,
        JOINED,
    };

    void JoinNextReceiver()
    {
        for (const NodeIndex receiver : m_demand.receivers)
        {
            if (m_states[receiver] == State::OUTSIDE)
            {
                std::vector<Path> branch;
                WalkFromHost(receiver, branch);
                return;
            }
        }
        Require(m_trees.size() < MOST_TREES);
        m_trees.push_back(m_tree);
    }

    /// `branch` holds the hops walked so far, the nearest to the receiver first.
    void WalkFromHost(NodeIndex host, std::vector<Path>& branch)
    {
        m_states[host] = State::WALKED;
        branch.emplace_back();
        Walk(host, branch);
        branch.pop_back();
        m_states[host] = State::OUTSIDE;
    }

    void Walk(NodeIndex node, std::vector<Path>& branch)
    {
        const Graph& graph = m_problem.graph;
        Require(++m_steps < MOST_STEPS);
        for (const auto exit : graph.From(node))
        {
            const NodeIndex from = exit.head;
            const auto enters = [&](ArcIndex arc) { return graph.Head(arc) == from; };
            if (m_problem.Room(m_demand, OppositeArc(exit.arc)) == 0 ||
                std::any_of(branch.back().begin(), branch.back().end(), enters))
            {
                continue;
            }
            branch.back().insert(branch.back().begin(), OppositeArc(exit.arc));
            if (!m_problem.isRouter.empty() && m_problem.isRouter[from])
            {
                Walk(from, branch);
            }
            else if (m_states[from] == State::OUTSIDE)
            {
                WalkFromHost(from, branch);
            }
            else if (m_states[from] == State::JOINED)
            {
                Join(branch);
            }
            branch.back().erase(branch.back().begin());
        }
    }

    void Join(const std::vector<Path>& branch)
    {
        const auto setStates = [&](State state) {
            for (const Path& hop : branch)
            {
                m_states[m_problem.graph.Head(hop.back())] = state;
            }
        };
        setStates(State::JOINED);
        m_tree.insert(m_tree.end(), branch.rbegin(), branch.rend());
        JoinNextReceiver();
        m_tree.resize(m_tree.size() - branch.size());
        setStates(State::WALKED);
    }

    const Problem& m_problem;
    const Demand& m_demand;
    std::vector<State> m_states; ///< By host.
    std::vector<Path> m_tree;
    std::vector<std::vector<Path>> m_trees;
    size_t m_steps = 0;
};

/// The paper's brute force: a column for every tree, or for the widest of them.
class LiteralTrees : public TreeColumns
{
  public:
    LiteralTrees(Master& master, size_t session)
        : TreeColumns(master, session)
    {
        for (size_t source = 0; source < m_demand.sources.size(); ++source)
        {
            if (!Sends(source))
            {
                continue;
            }
            auto trees = TreeLister(m_problem, m_demand, m_demand.sources[source]).List();
            if (m_problem.options.strategy == Strategy::WIDEST_TREE)
            {
                trees = {*std::max_element(trees.begin(), trees.end(), [&](auto& a, auto& b) {
                    return GetMerit(a) < GetMerit(b);
                })};
            }
            for (const auto& tree : trees)
            {
                AddTree(source, tree);
            }
        }
    }

  private:
    /// @return a tree's width, and the negative of what it sends per unit of rate
    std::pair<double, double> GetMerit(const std::vector<Path>& tree) const
    {
        std::pair<double, double> merit{INFINITE, 0};
        for (const Path& hop : tree)
        {
            const double delivery = m_problem.delivery[hop[0]];
            merit.first = std::min(merit.first, m_problem.Room(m_demand, hop[0]) * delivery);
            merit.second -= 1 / delivery;
        }
        return merit;
    }
};

} // namespace

std::unique_ptr<SessionFormulation>
MakeLiteralTrees(Master& master, size_t session)
{
    return std::make_unique<LiteralTrees>(master, session);
}

} // namespace ns3::cflow::detail
