// SPDX-License-Identifier: GPL-2.0-or-later

// Coded multicast on nodes and links that the script builds itself.
//
//        S
//      .   .          Every link has 1 Mbit/s. One tree would give each receiver 1 Mbit/s.
//     A     B         With C sending a combination of what A and B send, both get 2.
//     | . . |
//     |  C  |
//     |  |  |
//     |  D  |
//     | . . |
//     R1   R2

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    NodeContainer nodes;
    for (const auto* name : {"S", "A", "B", "C", "D", "R1", "R2"})
    {
        nodes.Create(1);
        Names::Add(name, nodes.Get(nodes.GetN() - 1));
    }
    InternetStackHelper().Install(nodes);

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("1Mbps"));
    link.SetChannelAttribute("Delay", StringValue("2ms"));
    Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
    const std::vector<std::pair<int, int>>
        ends{{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}, {1, 5}, {2, 6}, {4, 5}, {4, 6}};
    for (const auto& [from, to] : ends)
    {
        addresses.Assign(link.Install(nodes.Get(from), nodes.Get(to)));
        addresses.NewNetwork();
    }

    cflow::CflowHelper multicast;
    multicast.AddSession(nodes.Get(0), NodeContainer(nodes.Get(5), nodes.Get(6)));
    ApplicationContainer apps = multicast.Install(nodes);
    apps.Start(Seconds(1));
    apps.Stop(Seconds(10));

    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << report;
    Simulator::Destroy();
    return report.verdict == cflow::Verdict::PASSED ? 0 : 1;
}
