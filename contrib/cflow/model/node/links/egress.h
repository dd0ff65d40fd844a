// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_EGRESS_H
#define CFLOW_DETAIL_EGRESS_H

#include "device-feed.h"

#include "ns3/net-device-queue-interface.h"
#include "ns3/queue-disc.h"
#include "ns3/traffic-control-layer.h"

#include <deque>
#include <map>

namespace ns3::cflow::detail
{

/**
 * The queues of one device, from traffic control to the wire, and whose packets are in them. Own
 * packets are those of one helper; all others are foreign.
 */
class Egress final : public DeviceFeed
{
  public:
    /// What has happened since Start().
    struct Counts
    {
        uint64_t drops = 0; ///< By the device's queue, its queue disc, or traffic control.
        uint64_t ownDrops = 0;
        uint64_t foreignPackets = 0; ///< Sent, as are the bytes.
        uint64_t foreignBytes = 0;
    };

    /// The device must have an adapter.
    explicit Egress(const Ptr<NetDevice>& device);

    /// Listens to the device, so it must live as long as the simulation from now on.
    void Start();
    void FindQueueDisc() override;

    /**
     * One own packet waits at a time, so that the link sets the pace and nothing is dropped; or as
     * many as foreign ones do, which gives half of a plain queue.
     */
    bool HasRoom() override;
    bool IsWaking() const override;
    void Expect(const Packet& packet) override;

    LinkAdapter& GetAdapter() const override;
    const Counts& GetCounts() const;
    /// Adds the bytes that each foreign flow has sent since the last call.
    void TakeFlows(std::map<uint64_t, uint64_t>& flows);

  private:
    void OnStarted(Ptr<const Packet> frame);
    void OnDropped(Ptr<const Packet> packet);
    void OnQueueDiscDrop(Ptr<const QueueDiscItem> item);
    void OnLayerDrop(Ptr<const Packet> packet);
    bool IsDeviceQueueFull() const;

    std::unique_ptr<LinkAdapter> m_adapter;
    Ptr<TrafficControlLayer> m_layer; ///< Null without an IP stack.
    Ptr<QueueDisc> m_queueDisc;
    Ptr<NetDeviceQueue> m_flowControl;    ///< Null if the device has none.
    std::deque<uint64_t> m_own;           ///< The ids of those that wait, in order.
    std::map<uint64_t, uint64_t> m_flows; ///< Bytes, by a hash of addresses, protocol and ports.
    Counts m_counts;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_EGRESS_H
