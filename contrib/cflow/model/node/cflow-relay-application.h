// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_RELAY_APPLICATION_H
#define CFLOW_RELAY_APPLICATION_H

#include "ns3/application.h"
#include "ns3/cflow-coding-scheme.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3::cflow
{

namespace detail
{
class NodeAgent;
}

/**
 * Sends and receives all of a node's coded packets, and copies, combines or forwards them. Every
 * node that takes part has one, sources and receivers too. CflowHelper installs it.
 */
class RelayApplication : public Application
{
  public:
    /// The signature of the Drop trace source.
    using DropCallback = void (*)(Ptr<const Packet> packet, DropReason reason);

    /// @return the type's id
    static TypeId GetTypeId();

    /// For CflowHelper only.
    explicit RelayApplication(std::shared_ptr<detail::NodeAgent> agent);

  private:
    void DoDispose() override;
    void StartApplication() override;
    void StopApplication() override;

    std::shared_ptr<detail::NodeAgent> m_agent;           ///< Does the work.
    TracedCallback<Ptr<const Packet>> m_tx;               ///< Packets sent.
    TracedCallback<Ptr<const Packet>> m_rx;               ///< Packets received.
    TracedCallback<Ptr<const Packet>, DropReason> m_drop; ///< Packets dropped.
};

} // namespace ns3::cflow

#endif // CFLOW_RELAY_APPLICATION_H
