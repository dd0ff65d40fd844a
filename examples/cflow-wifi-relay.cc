// SPDX-License-Identifier: GPL-2.0-or-later

// Two stations exchange data through a relay, on a script's own ad hoc 802.11a.
//
//   A  . . . .  R  . . . .  B      A and B cannot decode each other. Routing takes four frames for
//                                  a packet each way. R sends their sum instead, so it takes three.

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"

#include <iostream>

#ifdef CFLOW_WIFI
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/yans-wifi-helper.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    double distance = 20;
    CommandLine command(__FILE__);
    command.AddValue("distance", "Metres between neighbours; at 27, A and B are hidden", distance);
    command.Parse(argc, argv);

    NodeContainer nodes;
    for (const auto* name : {"A", "R", "B"})
    {
        nodes.Create(1);
        Names::Add(name, nodes.Get(nodes.GetN() - 1));
    }
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(distance));
    mobility.Install(nodes);

    // At 54 Mbit/s, a frame is decoded at 20 m. At 40 m it is only sensed, so all take turns.
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "NonUnicastMode",
                                 StringValue("OfdmRate54Mbps"));
    const NetDeviceContainer radios = wifi.Install(phy, mac, nodes);
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(radios);

    const NodeContainer ends(nodes.Get(0), nodes.Get(2));
    cflow::CflowHelper multicast;
    multicast.AddSession(ends, ends);
    ApplicationContainer apps = multicast.Install(nodes);
    apps.Start(Seconds(1));
    apps.Stop(Seconds(21));

    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << report;
    Simulator::Destroy();
    return report.verdict == cflow::Verdict::FAILED ? 1 : 0;
}
#else
int
main()
{
    std::cout << "Nothing was simulated: this example needs an ns-3 with its wifi module.\n";
}
#endif
