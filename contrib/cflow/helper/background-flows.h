// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_BACKGROUND_FLOWS_H
#define CFLOW_DETAIL_BACKGROUND_FLOWS_H

#include "model/node/links/device-map.h"
#include "model/routing/graph.h"

#include "ns3/cflow-scenario.h"
#include "ns3/packet-sink.h"

namespace ns3::cflow::detail
{

/// A scenario's other traffic, as ns-3's own applications.
class BackgroundFlows
{
  public:
    /// Finds their paths. Throws if the scenario cannot have them.
    explicit BackgroundFlows(const Scenario& scenario);

    /// The most packets a second that they put on all links together.
    double GetPacketRate() const;
    /// Adds their routes and applications.
    void Install(const DeviceMap& map);
    /// The mean of each while it was on.
    std::vector<double> GetGoodputs(double now) const;

  private:
    const Scenario& m_scenario;
    std::vector<Path> m_paths;
    std::vector<Ptr<PacketSink>> m_sinks;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_BACKGROUND_FLOWS_H
