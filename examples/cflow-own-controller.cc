// SPDX-License-Identifier: GPL-2.0-or-later

// A controller of the script's own. It hears of each new routing, and drops a receiver whose slow
// link holds back the others. When the link is fast again, it lets the receiver back in.

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"

#include <iostream>

using namespace ns3;

namespace
{

class Admission
{
  public:
    Admission(cflow::CflowHelper multicast, Ptr<Node> guest, cflow::ArcIndex access)
        : m_multicast(std::move(multicast)),
          m_guest(guest),
          m_access(access)
    {
    }

    void OnRouting(const cflow::Network& network, const cflow::SessionRouting& routing)
    {
        std::cout << "At " << Simulator::Now().GetSeconds() << " s, the rate is "
                  << routing.rate / 1e6 << " Mbit/s.\n";
        const bool welcome = network.GetCapacity(m_access) >= 10e6;
        if (welcome && !m_member)
        {
            m_multicast.Join(Simulator::Now(), 0, m_guest);
        }
        else if (!welcome && m_member)
        {
            m_multicast.Leave(Simulator::Now(), 0, m_guest);
        }
        m_member = welcome;
    }

  private:
    cflow::CflowHelper m_multicast; ///< Copies of a helper are one and the same.
    Ptr<Node> m_guest;
    cflow::ArcIndex m_access;
    bool m_member = true;
};

void
SetRate(Ptr<NetDevice> device, const char* rate)
{
    device->SetAttribute("DataRate", StringValue(rate));
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    cflow::LinkOptions links;
    links.model = cflow::LinkModel::DUPLEX;
    auto network = cflow::GenerateButterfly(links, CreateObject<UniformRandomVariable>()).network;
    const auto access = network.AddLink({network.FindNode("S"), network.EnsureNode("guest"), 20e6});
    const cflow::TopologyHelper topology(network);

    cflow::CflowHelper multicast;
    multicast.AddSession(topology.GetNode("S"), topology.GetNodes({"R1", "R2", "guest"}));
    multicast.Install(topology).Stop(Seconds(14));

    Admission admission(multicast, topology.GetNode("guest"), cflow::ForwardArc(*access));
    multicast.GetSource(0, topology.GetNode("S"))
        ->TraceConnectWithoutContext("Routing", MakeCallback(&Admission::OnRouting, &admission));

    // Nobody tells cflow of these. It sees them on the device.
    const Ptr<NetDevice> device = topology.GetDevices("S", "guest").Get(0);
    Simulator::Schedule(Seconds(1), &SetRate, device, "1Mbps");
    Simulator::Schedule(Seconds(7), &SetRate, device, "20Mbps");

    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << '\n' << report;
    Simulator::Destroy();
    return report.verdict == cflow::Verdict::PASSED && report.scenario.events.size() == 4 ? 0 : 1;
}
