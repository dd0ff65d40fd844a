// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DEPLOYMENT_H
#define CFLOW_DETAIL_DEPLOYMENT_H

#include "deployed-session.h"
#include "link-control.h"
#include "model/measure/link-monitor.h"

#include "ns3/application-container.h"

namespace ns3::cflow::detail
{

/**
 * A plan on a map: the applications, the monitors, and the controller that carries out events
 * and tells the nodes of each new routing. Its messages are not simulated, only their delay.
 */
class Deployment
{
  public:
    /// Installs and schedules everything, and lives at least until Simulator::Destroy().
    static std::shared_ptr<Deployment> Install(Plan plan,
                                               DeviceMap map,
                                               const Attachment& attachment,
                                               const std::vector<Payload>& payloads);

    /// For Install() only.
    Deployment(Plan plan, DeviceMap map, Ptr<UniformRandomVariable> random);

    /// Draws codes and test data anew, unless the run has begun.
    void Redraw();

    const Plan& GetPlan() const;
    const DeviceMap& GetDeviceMap() const;
    const ApplicationContainer& GetApplications() const;
    const std::deque<DeployedSession>& GetSessions() const;

    /// The least of the sessions' progress, and below 1 until the last epoch.
    double GetProgress() const;
    /// The packets that all links in use have sent.
    uint64_t CountPackets() const;
    Report GetReport() const;

  private:
    static void Finish(std::shared_ptr<Deployment> deployment);

    void CheckMtu() const;
    void AddAgents(const Attachment& attachment);
    void AddApplication(NodeIndex node, const Ptr<Application>& application);
    void Schedule();
    void Begin(size_t epoch);
    void Apply(size_t event);

    Plan m_plan;
    DeviceMap m_map;
    Ptr<UniformRandomVariable> m_random;
    LinkControl m_links;
    std::deque<DeployedSession> m_sessions;
    NodeAgents m_agents;
    std::deque<LinkMonitor> m_monitors;
    ApplicationContainer m_applications;
    size_t m_epochsBegun = 0;
    std::optional<Report> m_final; ///< Once the simulator is destroyed.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DEPLOYMENT_H
