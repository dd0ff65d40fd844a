// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DOT_MENTIONS_H
#define CFLOW_DETAIL_DOT_MENTIONS_H

#include "formats/text/read-limits.h"

#include "ns3/cflow-network.h"

#include <algorithm>
#include <utility>

namespace ns3::cflow::detail
{

/// The nodes of a subgraph, which may have several bodies.
struct DotMembers
{
    std::vector<std::pair<size_t, size_t>> bodies{}; ///< As parts of DotMentions, until gathered.
    std::vector<NodeIndex> gathered{};
};

/// One end of an edge statement: a list of nodes or a subgraph, as a part of DotMentions.
struct DotEnd
{
    size_t first;
    size_t last;
    bool isSubgraph = false;
    DotMembers* named = nullptr; ///< Of a subgraph that has a name.

    bool IsEmpty() const
    {
        return named != nullptr ? named->bodies.empty() && named->gathered.empty() : first == last;
    }
};

/**
 * Each mention of a node in a DOT file, in order. A subgraph is a part of this one list, so that
 * nesting copies and sorts nothing; its nodes are gathered only when edges end at it.
 */
class DotMentions
{
  public:
    size_t GetSize() const
    {
        return m_nodes.size();
    }

    void Add(NodeIndex node)
    {
        constexpr Limit MENTIONS{16 * LINKS.most, "mentions of nodes in subgraphs"};
        MENTIONS.Check(m_nodes.size() + 1);
        m_nodes.push_back(node);
        m_isMember.resize(std::max<size_t>(m_isMember.size(), node + 1));
    }

    /// Ends the body that began at `first`.
    DotEnd CloseSubgraph(size_t first, DotMembers* named)
    {
        if (named != nullptr && first < m_nodes.size())
        {
            constexpr Limit BODIES{4 * LINKS.most, "bodies of named subgraphs"};
            BODIES.Check(++m_bodies);
            named->bodies.emplace_back(first, m_nodes.size());
            m_kept = m_nodes.size();
        }
        return {first, m_nodes.size(), true, named};
    }

    /// Drops what came after the last named subgraph. No statement may be open.
    void Forget()
    {
        m_nodes.resize(m_kept);
    }

    /// A list's nodes as they stand, or a subgraph's once each, the oldest first.
    std::vector<NodeIndex> Gather(const DotEnd& end)
    {
        if (!end.isSubgraph)
        {
            return {m_nodes.begin() + end.first, m_nodes.begin() + end.last};
        }
        DotMembers unnamed{{{end.first, end.last}}};
        DotMembers& members = end.named != nullptr ? *end.named : unnamed;
        Mark(members.gathered, true);
        for (const auto& [first, last] : std::exchange(members.bodies, {}))
        {
            for (size_t i = first; i < last; ++i)
            {
                if (!m_isMember[m_nodes[i]])
                {
                    m_isMember[m_nodes[i]] = true;
                    members.gathered.push_back(m_nodes[i]);
                }
            }
        }
        Mark(members.gathered, false);
        std::sort(members.gathered.begin(), members.gathered.end());
        return members.gathered;
    }

  private:
    void Mark(const std::vector<NodeIndex>& nodes, bool isMember)
    {
        for (const NodeIndex node : nodes)
        {
            m_isMember[node] = isMember;
        }
    }

    std::vector<NodeIndex> m_nodes;
    size_t m_kept = 0; ///< Up to the end of the last named subgraph.
    size_t m_bodies = 0;
    std::vector<bool> m_isMember; ///< By node, and all false between uses.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DOT_MENTIONS_H
