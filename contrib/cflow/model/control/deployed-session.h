// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DEPLOYED_SESSION_H
#define CFLOW_DETAIL_DEPLOYED_SESSION_H

#include "deployment.h"
#include "model/measure/verdict.h"
#include "session-ends.h"

namespace ns3::cflow::detail
{

/// Takes one session through the epochs: where it starts again, and when its sources must wait.
class DeployedSession : private Sender::Owner
{
  public:
    /// `onBusy` is called when a source starts, or has data again. Throws for a bad path.
    DeployedSession(const Scenario& scenario,
                    size_t id,
                    const Payload& payload,
                    const Deployment& deployment,
                    std::function<void()> onBusy);
    DeployedSession(const DeployedSession&) = delete;
    DeployedSession& operator=(const DeployedSession&) = delete;

    /// A phase begins, and the one before was undisturbed until `since`.
    void Announce(const Epoch& epoch, double since);
    /**
     * Puts the nodes on an epoch's plan, from the first generation that a receiver still needs.
     * @param rescue if not 0, the seconds within which a loss leads to a code that repairs it
     */
    void Begin(std::shared_ptr<const Epoch> epoch, double rescue);

    /// Whether data wait at a source, or are on their way.
    bool IsActive() const;
    /// Whether a receiver waits for a generation that has been lost.
    bool HasGap() const;
    /// An estimate of how much of the run is over. It is 1 when there is no more to learn.
    double GetProgress(double now) const;

    SessionEnds& GetEnds();
    const SessionEnds& GetEnds() const;
    Evidence GetEvidence(double now) const;

  private:
    bool HasRoom(uint32_t source, uint32_t generation) override;
    void Release(uint32_t source, uint32_t generation) override;
    void ReleaseSingle(uint32_t source,
                       uint32_t generation,
                       uint32_t index,
                       uint32_t tree,
                       std::vector<uint8_t> symbol) override;
    void OnOpen() override;
    void OnBusy() override;

    const SessionPlan& GetPlan() const;
    /// Whether the monitor has a use for each hop's packets: see PhaseRecord.
    bool CountsHops(bool repairs) const;
    /// The oldest generation that waits at any node that runs.
    std::optional<uint32_t> FindOldestWaiting() const;
    /// The oldest generation that a receiver with a route waits for, or else `none`.
    uint32_t FindAwaited(uint32_t none) const;
    /// Whether a receiver is overdue with a generation of single symbols.
    bool AreLanesJammed() const;
    /// Lets the sources go on from the restart.
    void StartSources();
    void Forget(uint32_t source, uint32_t generation);
    /// The generations before this one will not be sent again by a source.
    uint32_t GetSettled(uint32_t source) const;
    uint32_t FindRestart(const Epoch& epoch, const std::vector<uint32_t>& settled) const;
    /// The share of a file, or of the packets so far, that has arrived.
    double GetDataProgress(double now) const;

    size_t m_id;
    RunOptions m_options;
    const Deployment& m_deployment;
    std::function<void()> m_onBusy;
    SessionEnds m_ends;
    std::vector<Prediction> m_predictions; ///< By phase.
    std::shared_ptr<const Epoch> m_epoch;  ///< In force; null before the first.
    std::vector<std::pair<const NodeAgent*, CoderHost*>> m_hosts;
    std::vector<CoderHost*> m_sourceHosts;
    std::vector<const Sink*> m_sinks;  ///< Of the receivers that have a route.
    uint32_t m_restart = 0;            ///< The epoch's first generation.
    uint32_t m_patience = 0;           ///< See SessionShare::patience.
    std::optional<uint32_t> m_waiting; ///< What FindOldestWaiting() last said.
    bool m_paused = false;
    std::shared_ptr<LaneChoices> m_lanes; ///< Null without express lanes.
};

/// The tolerance of a run with planned codes or with others, where the options leave it open.
double GetTolerance(const RunOptions& options, bool planned);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DEPLOYED_SESSION_H
