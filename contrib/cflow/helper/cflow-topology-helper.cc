// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-topology-helper.h"

#include "channel-devices.h"
#include "model/network/text.h"
#include "network-builder.h"

#include "ns3/cflow-error.h"

#include <iostream>

namespace ns3::cflow
{
namespace
{

Network
ReadAloud(const std::string& path, const ReadOptions& options)
{
    Topology topology = ReadTopology(path, options);
    for (const auto& notice : topology.notices)
    {
        std::clog << "cflow: " << notice << '\n';
    }
    return std::move(topology.network);
}

} // namespace

TopologyHelper::TopologyHelper(const std::string& path,
                               const ReadOptions& options,
                               Transport transport)
    : TopologyHelper(ReadAloud(path, options), transport)
{
}

TopologyHelper::TopologyHelper(Network network, Transport transport)
    : m_network(std::move(network))
{
    if (transport == Transport::LINK)
    {
        throw Error("a script's nodes need an IP stack. Use Transport::UDP or Transport::UDP6.");
    }
    const detail::BuildOptions options{transport, 1, true};
    m_map = std::make_shared<detail::DeviceMap>(detail::BuildChannels(m_network, options));
    detail::BuildWires(m_network, detail::GetLinksThatAreUp(m_network), options, *m_map);
}

const Network&
TopologyHelper::GetNetwork() const
{
    return m_network;
}

NodeContainer
TopologyHelper::GetNodes() const
{
    NodeContainer nodes;
    for (const auto& node : m_map->nodes)
    {
        nodes.Add(node);
    }
    return nodes;
}

NodeContainer
TopologyHelper::GetNodes(const std::vector<std::string>& names) const
{
    NodeContainer nodes;
    for (const auto& name : names)
    {
        nodes.Add(GetNode(name));
    }
    return nodes;
}

Ptr<Node>
TopologyHelper::GetNode(const std::string& name) const
{
    return m_map->nodes[m_network.FindNode(name)];
}

NetDeviceContainer
TopologyHelper::GetDevices(const std::string& from, const std::string& to, uint32_t index) const
{
    const NodeIndex tail = m_network.FindNode(from);
    const NodeIndex head = m_network.FindNode(to);
    uint32_t found = 0;
    for (ArcIndex arc = 0; arc < m_map->devices.size(); ++arc)
    {
        if (m_map->devices[arc] && m_network.GetTail(arc) == tail &&
            m_network.GetHead(arc) == head && found++ == index)
        {
            NetDeviceContainer devices(m_map->devices[arc]);
            devices.Add(m_map->devices[OppositeArc(arc)]);
            return devices;
        }
    }
    using detail::Quote;
    throw Error(detail::Text("there is no link ",
                             index,
                             " between ",
                             Quote(from),
                             " and ",
                             Quote(to),
                             ": they have ",
                             found,
                             "."));
}

int64_t
TopologyHelper::AssignStreams(int64_t stream)
{
    const int64_t wires = detail::AssignLossStreams(*m_map, stream);
    return wires + detail::AssignChannelStreams(m_network, *m_map, 1, stream + wires);
}

} // namespace ns3::cflow
