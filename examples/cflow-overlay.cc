// SPDX-License-Identifier: GPL-2.0-or-later

// An overlay: only hosts copy or code, and routers forward. On the butterfly that leaves
// 1.5 Mbit/s of the 2, and --relays brings the rest back by making the inner nodes hosts.

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    bool relays = false;
    CommandLine cmd(__FILE__);
    cmd.AddValue("relays", "Let A, B, C and D copy and code too", relays);
    cmd.Parse(argc, argv);

    cflow::LinkOptions links;
    links.capacity = 1e6;
    const auto random = CreateObject<UniformRandomVariable>();
    cflow::TopologyHelper topology(cflow::GenerateButterfly(links, random).network);

    cflow::CflowHelper multicast;
    multicast.AddSession(topology.GetNode("S"), topology.GetNodes({"R1", "R2"}));
    multicast.SetHosts(relays ? topology.GetNodes({"A", "B", "C", "D"}) : NodeContainer());
    multicast.Install(topology).Stop(Seconds(20));

    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << report;
    Simulator::Destroy();
    return report.verdict == cflow::Verdict::PASSED ? 0 : 1;
}
