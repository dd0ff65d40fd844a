// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TURN_TAKER_H
#define CFLOW_DETAIL_TURN_TAKER_H

#include "channel-adapter.h"
#include "device-feed.h"

#include "ns3/event-id.h"

namespace ns3::cflow::detail
{

/**
 * Feeds a device on a broadcast channel in turns. Left to the devices, five senders of 802.11
 * broadcasts lose two frames in five to collisions, and a CSMA device starves the others.
 *
 * A turn lasts while packets follow each other, up to a limit. A node begins one when it has sensed
 * a longer silence than any within a turn. It looks only at its own instants in a cycle of the
 * clock, so no two begin together. Nothing is sent for this, and the device's own access stays.
 */
class TurnTaker final : public DeviceFeed
{
  public:
    /// `position` is the device's among its channel's nodes. It must outlive the simulation's run.
    TurnTaker(const Ptr<NetDevice>& device, const BroadcastChannel& channel, size_t position);

    bool HasRoom() override;
    void Expect(const Packet& packet) override;
    LinkAdapter& GetAdapter() const override;

  private:
    void OnStarted(Ptr<const Packet> frame);
    void OnSent(Ptr<const Packet> frame);
    void Offer();
    void PlanLook();
    void Look();

    std::unique_ptr<ChannelAdapter> m_adapter;
    size_t m_position;
    size_t m_nodes;
    Time m_step;      ///< Between two nodes' instants.
    Time m_silence;   ///< After which a turn is over.
    Time m_seniority; ///< One that has waited less lets a cycle pass for those that have.
    Time m_patience;  ///< After which other traffic, or a frame that vanished, is not waited for.

    std::optional<uint64_t> m_handed; ///< The packet that the device has and has not begun.
    bool m_sending = false;
    uint32_t m_left = 0; ///< Frames of this turn.
    Time m_granted = Time::Min();
    Time m_lastSent;
    Time m_waitingSince;
    EventId m_look;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TURN_TAKER_H
