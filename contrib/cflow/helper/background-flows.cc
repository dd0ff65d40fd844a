// SPDX-License-Identifier: GPL-2.0-or-later

#include "background-flows.h"

#include "model/network/text.h"
#include "model/node/links/ip-layer.h"

#include "ns3/bulk-send-helper.h"
#include "ns3/cflow-error.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink-helper.h"

namespace ns3::cflow::detail
{

namespace
{

constexpr uint32_t UDP_PAYLOAD = 1000;
constexpr uint32_t MOST_FLOWS = 10000;

} // namespace

BackgroundFlows::BackgroundFlows(const Scenario& scenario)
    : m_scenario(scenario)
{
    const Network& network = scenario.network;
    const auto require = [](bool holds, const std::string& what) {
        if (!holds)
        {
            throw Error("background flows need " + what + ".");
        }
    };
    if (scenario.background.empty())
    {
        return;
    }
    require(network.GetLinkModel() == LinkModel::DUPLEX,
            "links that work both ways by themselves. Use --linkModel=duplex");
    require(scenario.run.transport != Transport::LINK, "an IP stack. Use --transport=udp");
    require(scenario.run.duration > 0,
            "a duration, since the rates may never settle. Give one with --duration");
    require(scenario.background.size() <= MOST_FLOWS, Text("to be no more than ", MOST_FLOWS));
    const Graph graph(network);
    for (const auto& [source, target, rate, start, stop] : scenario.background)
    {
        require(std::max(source, target) < graph.NodeCount() && source != target,
                "two different nodes of the network");
        require((rate == 0 || rate >= 1) && rate <= 1e15 && start >= 0 &&
                    std::max(start, stop) <= 1e6 && (stop == 0 || stop > start),
                "rates from 1 bit/s, and times from 0 to 1e6 s with the stop after the start");
        const PathTree tree = FindPaths(graph, source, [&](double links, ArcIndex arc) {
            return network.GetCapacity(arc) > 0 && network.GetCapacity(OppositeArc(arc)) > 0
                       ? links + 1
                       : INFINITE;
        });
        require(tree.entry[target] != NONE,
                "a path, and there is none from " + Quote(network.GetNodes()[source].id) + " to " +
                    Quote(network.GetNodes()[target].id));
        m_paths.push_back(tree.PathTo(graph, target));
    }
}

double
BackgroundFlows::GetPacketRate() const
{
    double packets = 0;
    for (size_t i = 0; i < m_paths.size(); ++i)
    {
        const double rate = m_scenario.background[i].rate;
        packets += (rate > 0 ? rate : m_scenario.network.GetCapacity(m_paths[i].front())) *
                   m_paths[i].size() / (8 * UDP_PAYLOAD);
    }
    return packets;
}

void
BackgroundFlows::Install(const DeviceMap& map)
{
    for (size_t i = 0; i < m_paths.size(); ++i)
    {
        const BackgroundFlow& flow = m_scenario.background[i];
        const IpLayer& ip = *IpLayer::Of(m_scenario.run.transport);
        const Ptr<NetDevice> near = map.devices[m_paths[i].front()];
        const Ptr<NetDevice> far = map.devices[OppositeArc(m_paths[i].back())];
        for (const ArcIndex arc : m_paths[i])
        {
            ip.AddRoute(map.devices[arc], map.devices[OppositeArc(arc)], far);
            ip.AddRoute(map.devices[OppositeArc(arc)], map.devices[arc], near);
        }

        // Any ports but cflow's own, and below those that senders are given.
        const uint16_t port =
            10000 + i + (m_scenario.run.port >= 10000 && m_scenario.run.port <= 10000 + i ? 1 : 0);
        const Address address = ip.GetSocketAddress(far, port);
        const std::string factory =
            flow.rate > 0 ? "ns3::UdpSocketFactory" : "ns3::TcpSocketFactory";
        OnOffHelper constant(factory, address);
        constant.SetConstantRate(DataRate(std::max(1.0, flow.rate)), UDP_PAYLOAD);
        const Ptr<Node> source = map.nodes[flow.source];
        ApplicationContainer sender = flow.rate > 0
                                          ? constant.Install(source)
                                          : BulkSendHelper(factory, address).Install(source);
        sender.Start(Seconds(flow.start));
        sender.Stop(Seconds(flow.stop));
        m_sinks.push_back(DynamicCast<PacketSink>(
            PacketSinkHelper(factory, address).Install(map.nodes[flow.target]).Get(0)));
    }
}

std::vector<double>
BackgroundFlows::GetGoodputs(double now) const
{
    std::vector<double> goodputs;
    for (const BackgroundFlow& flow : m_scenario.background)
    {
        const double seconds = (flow.stop > 0 ? std::min(now, flow.stop) : now) - flow.start;
        goodputs.push_back(seconds > 0 ? 8 * m_sinks[goodputs.size()]->GetTotalRx() / seconds : 0);
    }
    return goodputs;
}

} // namespace ns3::cflow::detail
