// SPDX-License-Identifier: GPL-2.0-or-later

// A routing algorithm of the script's own, a shortest-path tree, measured beside the optimum.

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"

#include <iostream>
#include <set>

using namespace ns3;

namespace
{

/// Sends each session on the paths with the fewest links, and gives the sessions equal parts.
class ShortestPathTree : public cflow::RoutingAlgorithm
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("ns3::ShortestPathTree")
                                      .SetParent<cflow::RoutingAlgorithm>()
                                      .AddConstructor<ShortestPathTree>();
        return tid;
    }

    cflow::Routing Route(const cflow::Network& network,
                         const std::vector<cflow::Session>& sessions,
                         const cflow::SolveOptions& /* options */) override
    {
        cflow::Routing routing;
        for (const cflow::Session& session : sessions)
        {
            // Only the arcs' rates are needed. cflow finds the flows, and the rate that they carry.
            cflow::SessionRouting& tree = routing.sessions.emplace_back();
            for (const cflow::ArcIndex arc : FindTree(network, session))
            {
                tree.arcs.push_back({arc, network.GetCapacity(arc) / sessions.size()});
            }
        }
        return routing;
    }

  private:
    /// A breadth-first search from the first source. Links that are down have no capacity.
    static std::set<cflow::ArcIndex> FindTree(const cflow::Network& network,
                                              const cflow::Session& session)
    {
        const cflow::NodeIndex source = session.sources.front();
        std::map<cflow::NodeIndex, cflow::ArcIndex> entries{{source, 0}};
        std::vector<cflow::NodeIndex> queue{source};
        for (size_t next = 0; next < queue.size(); ++next)
        {
            for (cflow::ArcIndex arc = 0; arc < 2 * network.GetLinks().size(); ++arc)
            {
                if (network.GetTail(arc) == queue[next] && network.GetCapacity(arc) > 0 &&
                    entries.emplace(network.GetHead(arc), arc).second)
                {
                    queue.push_back(network.GetHead(arc));
                }
            }
        }

        std::set<cflow::ArcIndex> tree;
        for (cflow::NodeIndex node : session.receivers)
        {
            for (; node != source; node = network.GetTail(entries.at(node)))
            {
                tree.insert(entries.at(node));
            }
        }
        return tree;
    }
};

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    const auto random = CreateObject<UniformRandomVariable>();
    const cflow::TopologyHelper topology(cflow::GenerateButterfly({}, random).network);

    cflow::CflowHelper multicast;
    multicast.SetAttribute("RoutingAlgorithm", TypeIdValue(ShortestPathTree::GetTypeId()));
    multicast.AddSession(topology.GetNode("S"), topology.GetNodes({"R1", "R2"}));
    multicast.Install(topology).Stop(Seconds(2));

    Simulator::Run();
    const cflow::Report report = multicast.GetReport();
    std::cout << report << "\nThe tree reaches "
              << 100 * report.routing.objective / report.routing.upperBound
              << "% of the rate with coding.\n";
    Simulator::Destroy();
    return report.verdict == cflow::Verdict::PASSED ? 0 : 1;
}
