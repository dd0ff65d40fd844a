// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DEPLOYED_SESSION_H
#define CFLOW_DETAIL_DEPLOYED_SESSION_H

#include "formats/writers/output-file.h"
#include "model/measure/session-monitor.h"
#include "model/measure/verdict.h"
#include "model/node/node-agent.h"
#include "model/node/sender.h"
#include "model/node/sink.h"

#include "ns3/cflow-receiver-application.h"
#include "ns3/cflow-source-application.h"

namespace ns3::cflow::detail
{

/// What a session is asked to send.
struct Payload
{
    Traffic traffic = Traffic::TEST_DATA;
    std::string file{};
    std::string receiveDir{};
};

using NodeAgents = std::map<NodeIndex, std::shared_ptr<NodeAgent>>;

/// One session's sources, receivers and monitor, through all epochs.
class DeployedSession
{
  public:
    /// Makes the applications, which are yet to be put on nodes. Throws for a bad path.
    DeployedSession(const Plan& plan, size_t id, const Payload& payload);
    DeployedSession(const DeployedSession&) = delete;
    DeployedSession& operator=(const DeployedSession&) = delete;

    void Draw(UniformRandomVariable& random);
    void Connect(const NodeAgents& agents);

    /// Puts the nodes on an epoch's plan, from the first generation that a receiver still needs.
    void Begin(size_t epoch, const NodeAgents& agents);
    void Leave(NodeIndex receiver);

    /// Removes the files that are not complete.
    void Close();

    /// An estimate of how much of the run is over. It is 1 when the rate is steady or the file
    /// sent.
    double GetProgress(double now) const;
    std::optional<uint64_t> GetFileSize() const;
    SessionReport Summarize(const NodeAgents& agents, double now) const;
    Traffic GetTraffic() const;

    std::map<NodeIndex, Ptr<SourceApplication>> sourceApplications;
    std::map<NodeIndex, Ptr<ReceiverApplication>> receiverApplications;

  private:
    void AddReceiver(NodeIndex node, const std::string& folder);
    uint32_t FindRestart(size_t epoch) const;
    /// The present or, if the sources have stopped, when they did.
    double GetEnd(double now) const;

    const Plan& m_plan;
    size_t m_id;
    Traffic m_traffic;
    size_t m_epoch = 0;
    std::shared_ptr<Content> m_content;
    std::map<NodeIndex, std::shared_ptr<Sender>> m_senders;
    std::vector<NodeIndex> m_receivers; ///< All that ever are, in order of appearance.
    std::map<NodeIndex, std::shared_ptr<Sink>> m_sinks;
    std::map<NodeIndex, OutputFile> m_files;
    SessionMonitor m_monitor;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DEPLOYED_SESSION_H
