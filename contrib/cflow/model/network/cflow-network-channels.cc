// SPDX-License-Identifier: GPL-2.0-or-later

// The broadcast channels of a Network.

#include "cflow-error.h"
#include "cflow-network.h"
#include "text.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow
{

using detail::Quote;
using detail::Text;

namespace
{

/// Each pair is a link, and each frame comes to each node.
constexpr size_t MOST_CHANNEL_NODES = 256;

void
CheckChannelCapacity(double capacity)
{
    if (!(capacity > 0 && std::isfinite(capacity)))
    {
        throw Error(Text("a channel has capacity ", capacity, "; it must be finite and above 0."));
    }
}

BroadcastChannel&
FindChannel(std::vector<BroadcastChannel>& channels, ChannelIndex index)
{
    if (index >= channels.size())
    {
        throw Error(
            Text("there is no channel ", index, ": the network has ", channels.size(), "."));
    }
    return channels[index];
}

} // namespace

ChannelIndex
Network::AddChannel(BroadcastChannel channel, std::optional<double> loss)
{
    const std::vector<NodeIndex> nodes = channel.nodes;
    if (nodes.size() < 2 || nodes.size() > MOST_CHANNEL_NODES)
    {
        throw Error(
            Text("a channel needs 2 to ", MOST_CHANNEL_NODES, " nodes, not ", nodes.size(), "."));
    }
    for (auto node = nodes.begin(); node != nodes.end(); ++node)
    {
        if (*node >= m_nodes.size())
        {
            throw Error(Text("a channel has a node outside the network's ", m_nodes.size(), "."));
        }
        if (std::find(nodes.begin(), node, *node) != node)
        {
            throw Error("a channel has the node " + Quote(m_nodes[*node].id) + " twice.");
        }
    }
    if (channel.type != BroadcastChannel::Type::CSMA &&
        channel.type != BroadcastChannel::Type::WIFI)
    {
        throw Error("a channel has no known type.");
    }
    CheckChannelCapacity(channel.capacity);
    Check({nodes[0], nodes[1], channel.capacity, channel.delay, loss.value_or(0)});

    const ChannelIndex index = m_channels.size();
    m_channels.emplace_back(std::move(channel)).pairs.clear();
    m_pairs.emplace_back();
    for (size_t first = 0; loss && first < nodes.size(); ++first)
    {
        for (size_t second = first + 1; second < nodes.size(); ++second)
        {
            AddReach(index, nodes[first], nodes[second], *loss);
        }
    }
    return index;
}

LinkIndex
Network::AddReach(ChannelIndex channel,
                  NodeIndex source,
                  NodeIndex target,
                  double loss,
                  std::optional<double> backwardLoss)
{
    BroadcastChannel& medium = FindChannel(m_channels, channel);
    const Link
        link{source, target, medium.capacity, medium.delay, loss, {}, backwardLoss, 1, channel};
    Check(link);
    const auto refuse = [&](const std::string& fault) {
        throw Error(Text("the pair ",
                         Quote(m_nodes[source].id),
                         " - ",
                         Quote(m_nodes[target].id),
                         " of channel ",
                         channel,
                         fault));
    };
    for (const NodeIndex end : {source, target})
    {
        if (std::count(medium.nodes.begin(), medium.nodes.end(), end) == 0)
        {
            refuse(" names " + Quote(m_nodes[end].id) + ", which is not among its nodes.");
        }
    }
    if (source == target || !m_pairs[channel].insert(std::minmax(source, target)).second)
    {
        refuse(source == target ? " needs two different nodes."
                                : " is given twice. Each pair hears both ways.");
    }
    medium.pairs.push_back(m_links.size());
    m_links.push_back(link);
    return medium.pairs.back();
}

void
Network::SetChannelCapacity(ChannelIndex channel, double capacity)
{
    CheckChannelCapacity(capacity);
    FindChannel(m_channels, channel).capacity = capacity;
    for (const LinkIndex pair : m_channels[channel].pairs)
    {
        m_links[pair].capacity = capacity;
    }
}

const std::vector<BroadcastChannel>&
Network::GetChannels() const
{
    return m_channels;
}

} // namespace ns3::cflow
