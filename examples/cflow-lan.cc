// SPDX-License-Identifier: GPL-2.0-or-later

// Coded multicast from a wire into a script's own Ethernet segment.
//
//   server ---- gateway    h1    h2    h3       Each host loses a fifth of the frames, and not the
//                  |        |     |     |       same ones. One coded frame makes up for a different
//                  ======================       loss at each, so all three get 80% of the LAN.
//
// cflow measures the losses with probes. With --probe=false, the script states them.

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"
#include "ns3/csma-module.h"
#include "ns3/internet-module.h"
#include "ns3/network-module.h"
#include "ns3/point-to-point-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    bool probe = true;
    CommandLine command(__FILE__);
    command.AddValue("probe", "Let cflow measure who hears whom", probe);
    command.Parse(argc, argv);

    NodeContainer nodes;
    for (const auto* name : {"server", "gateway", "h1", "h2", "h3"})
    {
        nodes.Create(1);
        Names::Add(name, nodes.Get(nodes.GetN() - 1));
    }
    const NodeContainer hosts(nodes.Get(2), nodes.Get(3), nodes.Get(4));
    InternetStackHelper().Install(nodes);

    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("20Mbps"));
    wire.SetChannelAttribute("Delay", StringValue("5ms"));
    Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(wire.Install("server", "gateway"));

    CsmaHelper csma;
    csma.SetChannelAttribute("DataRate", StringValue("10Mbps"));
    csma.SetChannelAttribute("Delay", StringValue("2us"));
    const NetDeviceContainer lan = csma.Install(NodeContainer(nodes.Get(1), hosts));
    Ipv4AddressHelper("10.1.2.0", "255.255.255.0").Assign(lan);
    constexpr double LOSS = 0.2;
    for (auto device = lan.Begin(); device != lan.End(); ++device)
    {
        const auto errors = CreateObject<RateErrorModel>();
        errors->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        errors->SetRate(LOSS);
        (*device)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    }

    cflow::CflowHelper multicast;
    multicast.AddSession(nodes.Get(0), hosts);
    if (!probe)
    {
        multicast.SetReach(lan, LOSS);
    }
    ApplicationContainer apps = multicast.Install(nodes);
    apps.Start(Seconds(2));
    apps.Stop(Seconds(36));

    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << report;
    Simulator::Destroy();
    return report.verdict == cflow::Verdict::FAILED ? 1 : 0;
}
