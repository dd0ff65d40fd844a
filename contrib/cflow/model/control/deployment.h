// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DEPLOYMENT_H
#define CFLOW_DETAIL_DEPLOYMENT_H

#include "epoch.h"
#include "model/measure/channel-monitor.h"
#include "model/measure/link-monitor.h"
#include "model/node/links/device-map.h"
#include "model/node/links/turn-taker.h"
#include "model/node/node-agent.h"

#include "ns3/application-container.h"

namespace ns3::cflow::detail
{

/// What cflow has put on nodes and devices. A node gets nothing until a routing needs it.
class Deployment
{
  public:
    /// It changes nothing yet.
    Deployment(DeviceMap map, RunOptions options);

    /// Throws if the devices or nodes that an epoch uses, or that probes may add, cannot carry it.
    void Check(const Epoch& epoch) const;
    /// Starts to monitor all links. It must live as long as the simulation from now on.
    void Start();
    /// Gives both ends of these links an agent, a relay application and a port.
    void Equip(const Network& network, const std::set<LinkIndex>& links);
    /// Puts an application on a node. After Seal(), it starts and stops with those that came first.
    void AddApplication(NodeIndex node, const Ptr<Application>& application);
    /// Says that the script has been given the applications. @return them
    ApplicationContainer Seal();

    const DeviceMap& GetDeviceMap() const;
    /// The wires among those that were equipped.
    const std::set<LinkIndex>& GetLinksInUse() const;
    const std::map<NodeIndex, std::shared_ptr<NodeAgent>>& GetAgents() const;
    /// Whether the device that sends on an arc is up, with the interface that cflow uses.
    bool IsUp(ArcIndex arc) const;
    /// These two are null where a link was not built.
    Egress* GetEgress(ArcIndex arc) const;
    const LinkMonitor* GetMonitor(ArcIndex arc) const;
    /// Those that all channels have carried.
    uint64_t CountFrames() const;
    /// With the airtime between two times.
    std::vector<ChannelReport> SummarizeChannels(const Network& network,
                                                 double from,
                                                 double to) const;

  private:
    DeviceFeed& GetFeed(const Network& network, ArcIndex arc);

    DeviceMap m_map;
    RunOptions m_options;
    std::vector<std::unique_ptr<Egress>> m_egresses; ///< By arc, as is the next.
    std::vector<std::unique_ptr<LinkMonitor>> m_monitors;
    std::deque<ChannelMonitor> m_channelMonitors;
    std::map<std::pair<ChannelIndex, NodeIndex>, TurnTaker> m_turnTakers;
    std::set<LinkIndex> m_links;
    std::map<NodeIndex, std::shared_ptr<NodeAgent>> m_agents;
    ApplicationContainer m_applications;
    std::optional<Time> m_sealed; ///< When; applications count their times from then.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DEPLOYMENT_H
