// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_RECEIVER_APPLICATION_H
#define CFLOW_RECEIVER_APPLICATION_H

#include "ns3/application.h"
#include "ns3/callback.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3::cflow
{

namespace detail
{
class Sink;
}

/**
 * One receiver of one session. It verifies every decoded byte, and delivers each source's data in
 * order and once. CflowHelper installs it.
 */
class ReceiverApplication : public Application
{
  public:
    /// The signature of the Decode trace source.
    using DecodeCallback = void (*)(uint32_t generation, uint64_t verifiedBytes);

    /// @return the type's id
    static TypeId GetTypeId();

    /// For CflowHelper only.
    explicit ReceiverApplication(std::shared_ptr<detail::Sink> sink);

    /**
     * Sets what is called with each packet that was given to SourceApplication::Send(), and the
     * position of its source among the session's.
     */
    void SetReceiveCallback(Callback<void, Ptr<const Packet>, uint32_t> callback);

  private:
    void DoDispose() override;
    void StartApplication() override;
    void StopApplication() override;

    std::shared_ptr<detail::Sink> m_sink;                  ///< Does the work.
    Callback<void, Ptr<const Packet>, uint32_t> m_receive; ///< The receive callback.
    TracedCallback<Ptr<const Packet>> m_rx;                ///< Users' packets delivered.
    TracedCallback<uint32_t, uint64_t> m_decode;           ///< Generations decoded.
};

} // namespace ns3::cflow

#endif // CFLOW_RECEIVER_APPLICATION_H
