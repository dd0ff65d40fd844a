// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_SOURCE_APPLICATION_H
#define CFLOW_SOURCE_APPLICATION_H

#include "ns3/application.h"
#include "ns3/callback.h"
#include "ns3/cflow-routing.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3::cflow
{

namespace detail
{
class Sender;
}

/**
 * One source of one session. It hands generations to its node's RelayApplication at the planned
 * rate: test data, a file, or the packets given to Send(). CflowHelper installs it.
 */
class SourceApplication : public Application
{
  public:
    /// The signature of the Release trace source.
    using ReleaseCallback = void (*)(uint32_t generation);
    /// The signature of the Routing trace source. The network has the capacities that may be used.
    using RoutingCallback = void (*)(const Network& network, const SessionRouting& routing);

    /// @return the type's id
    static TypeId GetTypeId();

    /// For CflowHelper only.
    explicit SourceApplication(std::shared_ptr<detail::Sender> sender);

    /**
     * Queues a packet of any size for all receivers. Its bytes travel, and its tags do not. It
     * leaves with the next generation, full or not.
     * @return false if the buffer is full; try again from the send callback
     * @throws Error unless CflowHelper::SendOwnData() was called for the session
     */
    bool Send(Ptr<const Packet> packet);

    /// Sets what is called when the application starts, and whenever the buffer has drained a bit.
    void SetSendCallback(Callback<void, Ptr<SourceApplication>> callback);

  private:
    void DoDispose() override;
    void StartApplication() override;
    void StopApplication() override;

    std::shared_ptr<detail::Sender> m_sender;                        ///< Does the work.
    uint32_t m_bufferSize = 0;                                       ///< The BufferSize attribute.
    Callback<void, Ptr<SourceApplication>> m_ready;                  ///< The send callback.
    TracedCallback<Ptr<const Packet>> m_tx;                          ///< Users' packets taken.
    TracedCallback<uint32_t> m_release;                              ///< Generations released.
    TracedCallback<const Network&, const SessionRouting&> m_routing; ///< Routings taken up.
};

} // namespace ns3::cflow

#endif // CFLOW_SOURCE_APPLICATION_H
