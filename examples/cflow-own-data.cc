// SPDX-License-Identifier: GPL-2.0-or-later

// The script's own packets, sent as fast as back-pressure allows, on half of each link. TCP has
// the other half.

#include "ns3/applications-module.h"
#include "ns3/cflow-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/traffic-control-module.h"

#include <iostream>

using namespace ns3;

namespace
{

constexpr uint32_t PACKET_COUNT = 2000;
constexpr uint32_t PACKET_SIZE = 1000;
uint32_t g_sent = 0;
uint32_t g_received = 0;

void
SendMore(Ptr<cflow::SourceApplication> source)
{
    while (g_sent < PACKET_COUNT && source->Send(Create<Packet>(PACKET_SIZE)))
    {
        ++g_sent;
    }
}

void
Receive(Ptr<const Packet> packet, uint32_t /* source */)
{
    g_received += packet->GetSize() == PACKET_SIZE ? 1 : 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    cflow::LinkOptions links;
    links.model = cflow::LinkModel::DUPLEX;
    const auto random = CreateObject<UniformRandomVariable>();
    cflow::TopologyHelper topology(cflow::GenerateButterfly(links, random).network);

    // TCP over the middle link, behind a queue disc that keeps the two flows apart.
    const NetDeviceContainer middle = topology.GetDevices("C", "D");
    TrafficControlHelper::Default().Install(middle);
    const auto ip = topology.GetNode("D")->GetObject<Ipv4>();
    const InetSocketAddress server(
        ip->GetAddress(ip->GetInterfaceForDevice(middle.Get(1)), 0).GetLocal(),
        80);
    BulkSendHelper("ns3::TcpSocketFactory", server).Install(topology.GetNode("C"));
    const auto sink =
        PacketSinkHelper("ns3::TcpSocketFactory", server).Install(topology.GetNode("D"));

    cflow::CflowHelper multicast;
    multicast.SetAttribute("CapacityShare", DoubleValue(0.5));
    multicast.SetAttribute("Codes", StringValue("adaptive")); // TCP makes queues overflow
    const uint32_t session =
        multicast.AddSession(topology.GetNode("S"), topology.GetNodes({"R1", "R2"}));
    multicast.SendOwnData(session);
    multicast.Install(topology);
    multicast.GetSource(session, topology.GetNode("S"))->SetSendCallback(MakeCallback(&SendMore));
    multicast.GetReceiver(session, topology.GetNode("R1"))
        ->SetReceiveCallback(MakeCallback(&Receive));

    Simulator::Stop(Seconds(3));
    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << report << "\nR1 received " << g_received << " of " << PACKET_COUNT
              << " packets, and TCP moved " << DynamicCast<PacketSink>(sink.Get(0))->GetTotalRx()
              << " bytes.\n";
    Simulator::Destroy();
    return g_received == PACKET_COUNT && report.verdict == cflow::Verdict::PASSED ? 0 : 1;
}
