// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "model/routing/columns/timely-paths.h"
#include "model/routing/columns/tree-columns.h"

#include "ns3/cflow-error.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t MOST_NODES = 100;    ///< The lister recurses once for each, on the stack.
constexpr size_t MOST_TREES = 200000; ///< Each is a column, and GLPK takes minutes over more.
constexpr size_t MOST_STEPS = 100 * MOST_TREES; ///< Dead ends take time too.

/**
 * Lists the trees from a source whose leaves are all receivers. Each is met once: a receiver that
 * is not yet in the tree walks backwards in every way until it reaches a host that is.
 */
class TreeLister
{
  public:
    TreeLister(const Problem& problem, const Commodity& commodity, NodeIndex source)
        : m_problem(problem),
          m_commodity(commodity),
          m_states(problem.graph.NodeCount(), State::OUTSIDE),
          m_delays(problem.Delays(commodity)),
          m_arrivals(FindShortestPaths(problem.graph, source, m_delays).distance)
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

    void Require(bool smallEnough) const
    {
        if (!smallEnough)
        {
            const bool bounded = m_commodity.delayBound > 0;
            throw Error(Text(bounded ? "with a delayBound," : "the literal form of",
                             " a tree strategy lists every tree, so it is limited to ",
                             MOST_NODES,
                             " nodes and ",
                             MOST_TREES,
                             bounded ? " trees; lower the bound." : " trees; use solver auto."));
        }
    }

    void JoinNextReceiver()
    {
        for (const NodeIndex receiver : m_commodity.receivers)
        {
            if (m_states[receiver] == State::OUTSIDE)
            {
                std::vector<Path> branch;
                WalkFromHost(receiver, 0, branch);
                return;
            }
        }
        Require(m_trees.size() < MOST_TREES);
        m_trees.push_back(m_tree);
    }

    /// `branch` holds the hops walked so far, the nearest to the receiver first; `rest` their
    /// delay.
    void WalkFromHost(NodeIndex host, double rest, std::vector<Path>& branch)
    {
        m_states[host] = State::WALKED;
        branch.emplace_back();
        Walk(host, rest, branch);
        branch.pop_back();
        m_states[host] = State::OUTSIDE;
    }

    void Walk(NodeIndex node, double rest, std::vector<Path>& branch)
    {
        const Graph& graph = m_problem.graph;
        Require(++m_steps < MOST_STEPS);
        for (const auto exit : graph.From(node))
        {
            const NodeIndex from = exit.head;
            const auto enters = [&](ArcIndex arc) { return graph.Head(arc) == from; };
            const double longer = rest + m_delays[OppositeArc(exit.arc)];
            if (!IsTimely(m_arrivals[from] + longer, m_commodity.delayBound) ||
                std::any_of(branch.back().begin(), branch.back().end(), enters))
            {
                continue;
            }
            branch.back().insert(branch.back().begin(), OppositeArc(exit.arc));
            if (m_problem.IsRouter(from))
            {
                Walk(from, longer, branch);
            }
            else if (m_states[from] == State::OUTSIDE)
            {
                WalkFromHost(from, longer, branch);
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
        const std::vector<double> before = m_arrivals;
        for (auto hop = branch.rbegin(); hop != branch.rend(); ++hop)
        {
            m_arrivals[m_problem.graph.Head(hop->back())] =
                m_arrivals[m_problem.graph.Tail(hop->front())] + GetDelay(m_problem.network, *hop);
        }
        setStates(State::JOINED);
        m_tree.insert(m_tree.end(), branch.rbegin(), branch.rend());
        JoinNextReceiver();
        m_tree.resize(m_tree.size() - branch.size());
        setStates(State::WALKED);
        m_arrivals = before;
    }

    const Problem& m_problem;
    const Commodity& m_commodity;
    std::vector<State> m_states; ///< By host.
    std::vector<double> m_delays;
    std::vector<double> m_arrivals; ///< By node: in the tree or, outside it, at the earliest.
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
        for (size_t source = 0; source < m_commodity.sources.size(); ++source)
        {
            if (!Sends(source))
            {
                continue;
            }
            auto trees = TreeLister(m_problem, m_commodity, m_commodity.sources[source]).List();
            if (m_problem.options.strategy == Strategy::WIDEST_TREE)
            {
                trees = {*std::max_element(trees.begin(), trees.end(), [&](auto& a, auto& b) {
                    return GetMerit(source, a) < GetMerit(source, b);
                })};
            }
            for (const auto& tree : trees)
            {
                AddTree(source, tree);
            }
        }
    }

  private:
    /// @return a tree's width, as far as it is of use, and the negative of what a unit of rate
    /// costs
    std::pair<double, double> GetMerit(size_t source, const std::vector<Path>& tree) const
    {
        std::pair<double, double> merit{GetUsefulWidth(source), 0};
        for (const Path& hop : tree)
        {
            const double delivery = m_problem.delivery[hop[0]];
            merit.first = std::min(merit.first, m_problem.Room(m_commodity, hop[0]) * delivery);
            merit.second -= m_problem.Tariff(hop[0]) / delivery;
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
