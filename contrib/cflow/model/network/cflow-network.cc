// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-network.h"

#include "cflow-error.h"
#include "text.h"

#include <cmath>

namespace ns3::cflow
{

using detail::Quote;
using detail::Text;

namespace
{

const Link&
GetLinkOf(const std::vector<Link>& links, ArcIndex arc)
{
    if (LinkOf(arc) >= links.size())
    {
        throw Error(Text("there is no arc ", arc, ": the network has ", 2 * links.size(), "."));
    }
    return links[LinkOf(arc)];
}

void
CheckCapacities(const NetworkNode& node)
{
    for (const double capacity : {node.uplink.value_or(0), node.downlink.value_or(0)})
    {
        if (capacity < 0 || !std::isfinite(capacity))
        {
            throw Error("node " + Quote(node.id) +
                        " has an uplink or downlink that is negative or not finite.");
        }
    }
}

} // namespace

Network::Network(LinkModel model)
    : m_model(model)
{
}

void
Network::Reserve(size_t nodes, size_t links)
{
    m_nodes.reserve(nodes);
    m_index.reserve(nodes);
    m_links.reserve(links);
}

NodeIndex
Network::AddNode(NetworkNode node)
{
    CheckCapacities(node);
    if (!m_index.try_emplace(node.id, m_nodes.size()).second)
    {
        throw Error("two nodes have the id " + Quote(node.id) + ".");
    }
    m_nodes.push_back(std::move(node));
    return m_nodes.size() - 1;
}

NodeIndex
Network::EnsureNode(const std::string& id)
{
    const auto found = m_index.find(id);
    return found != m_index.end() ? found->second : AddNode({id});
}

void
Network::SetNodeCapacities(NodeIndex node,
                           std::optional<double> uplink,
                           std::optional<double> downlink)
{
    if (node >= m_nodes.size())
    {
        throw Error(Text("node ", node, " is outside the network's ", m_nodes.size(), " nodes."));
    }
    CheckCapacities({m_nodes[node].id, {}, {}, uplink, downlink});
    m_nodes[node].uplink = uplink;
    m_nodes[node].downlink = downlink;
}

std::optional<LinkIndex>
Network::AddLink(const Link& link)
{
    Check(link);
    if (link.channel)
    {
        throw Error("a link cannot name a channel. Use AddChannel() and AddReach().");
    }
    if (link.source == link.target)
    {
        return std::nullopt;
    }
    m_links.push_back(link);
    return m_links.size() - 1;
}

void
Network::SetLink(LinkIndex index, const Link& link)
{
    Check(link);
    if (index >= m_links.size() || link.source == link.target)
    {
        throw Error(Text("link ", index, " does not exist, or would become a self loop."));
    }
    if (link.channel || m_links[index].channel)
    {
        throw Error(Text("link ", index, " cannot be changed: it is a pair on a channel."));
    }
    m_links[index] = link;
}

void
Network::Check(const Link& link) const
{
    if (link.source >= m_nodes.size() || link.target >= m_nodes.size())
    {
        throw Error(Text("a link ends outside the network's ", m_nodes.size(), " nodes."));
    }
    const auto require = [&](bool holds, const char* what, double value, const char* rule) {
        if (!holds || !std::isfinite(value))
        {
            const auto ends =
                Quote(m_nodes[link.source].id) + " - " + Quote(m_nodes[link.target].id);
            throw Error(Text("link ", ends, " has ", what, " ", value, "; it must be ", rule, "."));
        }
    };
    for (const double capacity : {link.capacity, link.backwardCapacity.value_or(0)})
    {
        require(capacity >= 0, "capacity", capacity, "finite and not negative");
    }
    for (const double loss : {link.loss, link.backwardLoss.value_or(0)})
    {
        require(loss >= 0 && loss < 1, "loss", loss, "at least 0 and below 1");
    }
    require(link.delay >= 0, "delay", link.delay, "finite and not negative");
    require(link.cost >= 0, "cost", link.cost, "finite and not negative");
    require(!link.backwardCapacity || m_model == LinkModel::DUPLEX,
            "backward capacity",
            link.backwardCapacity.value_or(0),
            "left out unless the link model is duplex");
}

LinkModel
Network::GetLinkModel() const
{
    return m_model;
}

const std::vector<NetworkNode>&
Network::GetNodes() const
{
    return m_nodes;
}

const std::vector<Link>&
Network::GetLinks() const
{
    return m_links;
}

NodeIndex
Network::FindNode(const std::string& name) const
{
    if (const auto found = m_index.find(name); found != m_index.end())
    {
        return found->second;
    }
    std::vector<NodeIndex> labelled;
    for (NodeIndex node = 0; node < m_nodes.size() && !name.empty(); ++node)
    {
        if (m_nodes[node].label == name)
        {
            labelled.push_back(node);
        }
    }
    if (labelled.size() == 1)
    {
        return labelled.front();
    }
    if (labelled.empty())
    {
        std::vector<std::string_view> names;
        for (const auto& node : m_nodes)
        {
            names.insert(names.end(), {node.id, node.label});
        }
        throw Error("unknown node " + Quote(name) + "." + detail::Suggest(name, names));
    }
    constexpr size_t MOST_IDS = 20;
    std::string ids;
    for (size_t i = 0; i < labelled.size() && i <= MOST_IDS; ++i)
    {
        ids += (i == 0 ? "" : ", ") + (i < MOST_IDS ? Quote(m_nodes[labelled[i]].id) : "...");
    }
    throw Error(Text("the label ", Quote(name), " is ambiguous. Use one of its ids: ", ids, "."));
}

NodeIndex
Network::GetTail(ArcIndex arc) const
{
    const Link& link = GetLinkOf(m_links, arc);
    return arc % 2 == 0 ? link.source : link.target;
}

NodeIndex
Network::GetHead(ArcIndex arc) const
{
    return GetTail(OppositeArc(arc));
}

double
Network::GetCapacity(ArcIndex arc) const
{
    const Link& link = GetLinkOf(m_links, arc);
    if (arc % 2 == 0)
    {
        return link.capacity;
    }
    const bool oneWay = m_model == LinkModel::DIRECTED && !link.channel;
    return oneWay ? 0 : link.backwardCapacity.value_or(link.capacity);
}

double
Network::GetLoss(ArcIndex arc) const
{
    const Link& link = GetLinkOf(m_links, arc);
    return arc % 2 == 0 ? link.loss : link.backwardLoss.value_or(link.loss);
}

std::optional<ChannelIndex>
Network::GetChannel(ArcIndex arc) const
{
    return GetLinkOf(m_links, arc).channel;
}

} // namespace ns3::cflow
