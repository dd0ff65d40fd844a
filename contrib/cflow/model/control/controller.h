// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CONTROLLER_H
#define CFLOW_DETAIL_CONTROLLER_H

#include "deployed-session.h"
#include "link-control.h"
#include "link-watcher.h"
#include "planner.h"
#include "reach-probe.h"

namespace ns3::cflow::detail
{

/**
 * Carries out events, declared or observed, and tells the nodes of each new routing. Its messages
 * are not simulated, only their delay.
 */
class Controller
{
  public:
    /**
     * Installs and schedules everything, and lives at least until Simulator::Destroy(). If it
     * throws, the nodes are unchanged.
     * @param lossBytes if present, the devices are watched; see LinkWatcher
     */
    static std::shared_ptr<Controller> Install(Planner planner,
                                               DeviceMap map,
                                               const std::vector<Payload>& payloads,
                                               std::optional<double> lossBytes);

    /// For Install() only.
    Controller(Planner planner, DeviceMap map);

    /// Declares an event for now or later. Throws if it cannot happen.
    void Declare(const Event& event);
    /// Draws codes and test data anew, unless the run has begun.
    void Redraw();

    const Planner& GetPlanner() const;
    /// The epoch of the start or, where channels are probed, the first after that.
    const Epoch& GetFirst() const;
    const Deployment& GetDeployment() const;
    const ApplicationContainer& GetApplications() const;
    std::deque<DeployedSession>& GetSessions();
    /// The least of the sessions' progress, and below 1 until the last epoch.
    double GetProgress() const;
    Report GetReport() const;

    /// Told of each receiver that is added after Install(). May be empty.
    std::function<void(uint32_t session, NodeIndex node)> onNewReceiver;

  private:
    static void Finish(std::shared_ptr<Controller> controller);

    void Draw();
    void OnProbed(const std::vector<Link>& pairs);
    void OnEvents(double time);
    void Apply(const Event& event);
    /// Plans the phase that begins now. The one before was undisturbed until `since`.
    void Replan(double time, double since);
    void Announce(const Planner::EpochPtr& epoch, double since);
    void Begin(Planner::EpochPtr epoch);
    void Watch();
    void Poll();

    Planner m_planner;
    Deployment m_deployment;
    LinkControl m_links;
    std::optional<LinkWatcher> m_watcher;
    std::optional<ReachProbe> m_probe;
    std::deque<DeployedSession> m_sessions;
    ApplicationContainer m_applications;
    Planner::EpochPtr m_first;
    Planner::EpochPtr m_newest;          ///< It may not be in force yet.
    std::map<ArcIndex, double> m_needed; ///< The most that any epoch so far sends on an arc.
    uint32_t m_begun = 0;                ///< Epochs.
    bool m_polling = false;
    std::optional<Report> m_final; ///< Once the simulator is destroyed.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CONTROLLER_H
