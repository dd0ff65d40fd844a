// SPDX-License-Identifier: GPL-2.0-or-later

// A topology file becomes nodes and links, which the script reaches by name.

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    std::string path = "examples/abilene.graphml";
    CommandLine cmd(__FILE__);
    cmd.AddValue("topology", "The Abilene backbone, in any format", path);
    cmd.Parse(argc, argv);

    cflow::TopologyHelper topology(path);
    cflow::CflowHelper multicast;
    multicast.SetAttribute("CapacityShare", DoubleValue(0.01)); // 100 Mbit/s of each link
    multicast.AddSession(topology.GetNode("New York"), topology.GetNodes({"Seattle", "Houston"}));
    multicast.Install(topology).Stop(Seconds(0.2));

    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << report;
    Simulator::Destroy();
    return report.verdict == cflow::Verdict::PASSED ? 0 : 1;
}

catch (const cflow::Error& error)
{
    std::cerr << error.what() << '\n';
    return 2;
}
