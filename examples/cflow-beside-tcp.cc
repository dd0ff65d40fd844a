// SPDX-License-Identifier: GPL-2.0-or-later

// ns-3's own applications over a coded session, while TCP takes part of one link and another link
// fails. cflow is told of neither.

#include "ns3/applications-module.h"
#include "ns3/cflow-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/traffic-control-module.h"

#include <iostream>

using namespace ns3;

namespace
{

uint32_t
GetInterface(const Ptr<NetDevice>& device)
{
    return device->GetNode()->GetObject<Ipv4>()->GetInterfaceForDevice(device);
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    cflow::LinkOptions links;
    links.model = cflow::LinkModel::DUPLEX;
    const auto random = CreateObject<UniformRandomVariable>();
    const cflow::TopologyHelper topology(cflow::GenerateButterfly(links, random).network);
    const NodeContainer receivers = topology.GetNodes({"R1", "R2"});

    cflow::CflowHelper multicast;
    const uint32_t session = multicast.AddSession(topology.GetNode("S"), receivers);
    multicast.SendOwnData(session);
    multicast.Install(topology);

    const Address group = multicast.GetAddress(session);
    BulkSendHelper("ns3::cflow::SocketFactory", group).Install(topology.GetNode("S"));
    const auto sinks = PacketSinkHelper("ns3::cflow::SocketFactory", group).Install(receivers);

    // From 2 s on, TCP runs from S to A, under FqCoDel.
    const NetDeviceContainer contested = topology.GetDevices("S", "A");
    TrafficControlHelper::Default().Install(contested);
    const auto ip = topology.GetNode("A")->GetObject<Ipv4>();
    const InetSocketAddress server(ip->GetAddress(GetInterface(contested.Get(1)), 0).GetLocal(),
                                   80);
    BulkSendHelper("ns3::TcpSocketFactory", server)
        .Install(topology.GetNode("S"))
        .Start(Seconds(2));
    const auto tcp =
        PacketSinkHelper("ns3::TcpSocketFactory", server).Install(topology.GetNode("A"));

    // At 12 s, the link from C to D goes down.
    const Ptr<NetDevice> middle = topology.GetDevices("C", "D").Get(0);
    Simulator::Schedule(Seconds(12),
                        &Ipv4::SetDown,
                        middle->GetNode()->GetObject<Ipv4>(),
                        GetInterface(middle));

    Simulator::Stop(Seconds(30));
    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << report << "\nR1's sink got " << DynamicCast<PacketSink>(sinks.Get(0))->GetTotalRx()
              << " bytes, and TCP's " << DynamicCast<PacketSink>(tcp.Get(0))->GetTotalRx() << ".\n";
    Simulator::Destroy();
    return report.verdict == cflow::Verdict::PASSED ? 0 : 1;
}
