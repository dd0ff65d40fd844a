// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NODE_LIST_H
#define CFLOW_DETAIL_NODE_LIST_H

#include "formats/text/key-index.h"

#include "ns3/cflow-scenario.h"

#include <map>
#include <string_view>

namespace ns3::cflow::detail
{

/// Finds many nodes by name, each in constant time. The network must outlive it.
class NodeFinder
{
  public:
    /// `notices` learns of a name that is one node's id and another's label.
    NodeFinder(const Network& network, std::vector<std::string>& notices);

    /// As Network::FindNode(), but for white space round the name.
    NodeIndex Find(std::string_view name);

    /**
     * The nodes in a list of names separated by commas. A name may hold commas itself: the list is
     * cut in the one way that leaves only names, and is refused if there are several. Double quotes
     * round each name settle that.
     */
    std::vector<NodeIndex> FindList(std::string_view list);

  private:
    struct Meaning
    {
        std::string_view name;
        NodeIndex node;
        bool isId;
        bool isShared = false; ///< Another node has the name as its label.
    };

    const Meaning* LookUp(std::string_view name) const;
    std::vector<NodeIndex> FindQuotedList(std::string_view list);
    [[noreturn]] void RefuseStart(std::string_view list);

    const Network& m_network;
    std::vector<std::string>& m_notices;
    std::vector<Meaning> m_names;
    KeyIndex m_index;        ///< Into m_names.
    size_t m_mostCommas = 0; ///< In one name.
    bool m_noticed = false;
};

/// NodeFinder::FindList(), for a single list.
std::vector<NodeIndex> FindNodes(const Network& network, const std::string& list);

/// Every node, but for the source of a session that has only one.
std::vector<NodeIndex> GetAllReceivers(const Network& network, const Session& session);

/**
 * Applies `source`, `receivers` and `hosts`, where they are among `overrides`. The first two
 * together replace the sessions; one alone changes a scenario's only session.
 */
void OverrideNodes(Scenario& scenario, const std::map<std::string, std::string>& overrides);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NODE_LIST_H
