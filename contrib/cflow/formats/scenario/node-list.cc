// SPDX-License-Identifier: GPL-2.0-or-later

#include "node-list.h"

#include "formats/text/scanning.h"
#include "model/network/text.h"
#include "model/routing/check-arguments.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <numeric>

namespace ns3::cflow::detail
{

NodeFinder::NodeFinder(const Network& network, std::vector<std::string>& notices)
    : m_network(network),
      m_notices(notices)
{
    const auto& nodes = network.GetNodes();
    m_names.reserve(nodes.size());
    for (const bool isId : {true, false})
    {
        for (NodeIndex node = 0; node < nodes.size(); ++node)
        {
            const std::string& name = isId ? nodes[node].id : nodes[node].label;
            if (!name.empty())
            {
                const auto [at, isNew] =
                    m_index.Add(name, [&](uint32_t i) { return m_names[i].name; });
                if (isNew)
                {
                    m_names.push_back({name, node, isId});
                }
                m_names[at].isShared |= m_names[at].node != node;
                m_mostCommas =
                    std::max<size_t>(m_mostCommas, std::count(name.begin(), name.end(), ','));
            }
        }
    }
}

const NodeFinder::Meaning*
NodeFinder::LookUp(std::string_view name) const
{
    const auto at = m_index.Find(name, [&](uint32_t i) { return m_names[i].name; });
    return at ? &m_names[*at] : nullptr;
}

NodeIndex
NodeFinder::Find(std::string_view name)
{
    name = Trim(name);
    const Meaning* found = LookUp(name);
    if (found == nullptr || (found->isShared && !found->isId))
    {
        return m_network.FindNode(std::string(name)); // for its message
    }
    if (found->isShared && !m_noticed)
    {
        m_noticed = true;
        m_notices.push_back(Quote(name) +
                            " is the id of one node and the label of another; ids count first.");
    }
    return found->node;
}

std::vector<NodeIndex>
NodeFinder::FindQuotedList(std::string_view list)
{
    std::vector<NodeIndex> nodes;
    while (!(list = Trim(list)).empty())
    {
        const bool quoted = list[0] == '"';
        const size_t end = std::min(list.find(quoted ? '"' : ',', 1), list.size());
        nodes.push_back(Find(quoted ? list.substr(1, end - 1) : list.substr(0, end)));
        list = Trim(list.substr(std::min(end + (quoted ? 1 : 0), list.size())));
        list.remove_prefix(StartsWith(list, ",") ? 1 : 0);
    }
    return nodes;
}

void
NodeFinder::RefuseStart(std::string_view list)
{
    // The mistyped name reaches past each comma that a known name has in the same place.
    size_t end = list.find(',');
    while (end != list.npos && std::any_of(m_names.begin(), m_names.end(), [&](const auto& entry) {
               return StartsWith(entry.name, Trim(list.substr(0, end + 1)));
           }))
    {
        end = list.find(',', end + 1);
    }
    Find(list.substr(0, end));
    throw Error("the list " + Quote(list) + " cannot be cut into names of nodes.");
}

std::vector<NodeIndex>
NodeFinder::FindList(std::string_view list)
{
    list = Trim(list);
    list.remove_suffix(EndsWith(list, ",") && LookUp(list) == nullptr ? 1 : 0);
    if (list.empty())
    {
        return {};
    }
    std::vector<size_t> starts{0}; // of the pieces between commas, and one past the end
    for (size_t i = 0; i <= list.size(); ++i)
    {
        if (i == list.size() || list[i] == ',')
        {
            starts.push_back(i + 1);
        }
    }
    const auto join = [&](size_t first, size_t end) {
        return Trim(list.substr(starts[first], starts[end] - starts[first] - 1));
    };
    // ways[i] counts, up to 2, the ways to cut the first i pieces; from[i] starts the last name.
    std::vector<int> ways(starts.size());
    std::vector<size_t> from(starts.size());
    ways[0] = 1;
    size_t reached = 0;
    for (size_t end = 1; end < starts.size(); ++end)
    {
        for (size_t first = end - std::min(end, m_mostCommas + 1); first < end; ++first)
        {
            if (ways[first] > 0 && LookUp(join(first, end)) != nullptr)
            {
                ways[end] = std::min(2, ways[end] + ways[first]);
                from[end] = first;
                reached = end;
            }
        }
    }
    if (ways.back() != 1 && list.find('"') != list.npos)
    {
        return FindQuotedList(list);
    }
    if (ways.back() == 0)
    {
        RefuseStart(list.substr(starts[reached]));
    }
    if (ways.back() > 1)
    {
        throw Error("the list " + Quote(list) +
                    " can be cut into names in several ways. Put double quotes round each name.");
    }
    std::vector<NodeIndex> nodes;
    for (size_t end = starts.size() - 1; end > 0; end = from[end])
    {
        nodes.push_back(Find(join(from[end], end)));
    }
    return {nodes.rbegin(), nodes.rend()};
}

std::vector<NodeIndex>
FindNodes(const Network& network, const std::string& list)
{
    std::vector<std::string> notices;
    return NodeFinder(network, notices).FindList(list);
}

std::vector<NodeIndex>
GetAllReceivers(const Network& network, const Session& session)
{
    std::vector<NodeIndex> nodes(network.GetNodes().size());
    std::iota(nodes.begin(), nodes.end(), 0);
    if (session.sources.size() == 1)
    {
        nodes.erase(nodes.begin() + session.sources[0]);
    }
    return nodes;
}

void
OverrideNodes(Scenario& scenario, const std::map<std::string, std::string>& overrides)
{
    const auto get = [&](const char* key) {
        const auto found = overrides.find(key);
        return found == overrides.end() ? nullptr : &found->second;
    };
    const std::string* source = get("source");
    const std::string* receivers = get("receivers");
    const std::string* hosts = get("hosts");
    if (source == nullptr && receivers == nullptr && hosts == nullptr)
    {
        return;
    }
    NodeFinder finder(scenario.network, scenario.notices);
    if (hosts != nullptr)
    {
        scenario.solve.hosts =
            *hosts == "all" ? std::nullopt : std::optional(finder.FindList(*hosts));
    }
    if (source != nullptr && receivers != nullptr)
    {
        scenario.sessions.assign(1, {});
    }
    else if (source == nullptr && receivers == nullptr)
    {
        return;
    }
    else if (scenario.sessions.size() != 1)
    {
        throw Error("give both --source and --receivers: the input has " +
                    Count(scenario.sessions.size(), "session") + " to take the other from.");
    }
    Session& session = scenario.sessions[0];
    if (source != nullptr)
    {
        session.sources = finder.FindList(*source);
        session.shares.clear();
    }
    if (receivers != nullptr)
    {
        session.receivers = *receivers == "all" ? GetAllReceivers(scenario.network, session)
                                                : finder.FindList(*receivers);
    }
    CheckMembers(scenario.network, session);
}

} // namespace ns3::cflow::detail
