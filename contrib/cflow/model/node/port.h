// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PORT_H
#define CFLOW_DETAIL_PORT_H

#include "session-plan.h"

#include "ns3/event-id.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/queue.h"

#include <functional>

namespace ns3::cflow::detail
{

class Port;

/// A source of packets for a port. They are made when the link can take them, not before.
class PacketSource
{
  public:
    /// `wireBytes` counts what it sends.
    PacketSource(std::map<ArcIndex, Port>& ports, const Leg& leg, uint64_t& wireBytes);
    virtual ~PacketSource();
    PacketSource(const PacketSource&) = delete;
    PacketSource& operator=(const PacketSource&) = delete;

    /// Says that Pull() may have something.
    void Wake();

  private:
    friend class Port;

    /// The next packet, or null.
    virtual Ptr<Packet> Pull() = 0;

    Port& m_port;
    uint64_t& m_wireBytes;
    double m_stepsPerByte = 0; ///< 0 if it is not paced.
    double m_due = 0;          ///< In time steps; negative for feedback, which goes first.
    bool m_ready = false;
};

/**
 * Feeds one device from its lanes. Up to a generation waits for one link and a device's queue is
 * short, so the packets wait here. A lane that is alone keeps one packet in the device's queue,
 * and the link sets its pace. Where a device is shared, each lane is held to its rate.
 */
class Port
{
  public:
    using Transmit = std::function<void(const Ptr<Packet>&)>;

    /// `overhead` is what `transmit` adds to a packet. `guest` says that others use the device too.
    Port(Ptr<PointToPointNetDevice> device, uint32_t overhead, bool guest, Transmit transmit);
    ~Port();
    Port(const Port&) = delete;
    Port& operator=(const Port&) = delete;

    /// Sends while there is room and a lane is due.
    void Pump();

    void SetRunning(bool running);

  private:
    friend class PacketSource;

    bool HasQueueDisc() const;
    void OnTransmit(Ptr<const Packet>);
    void OnTimer();

    Ptr<PointToPointNetDevice> m_device;
    Ptr<Queue<Packet>> m_queue;
    uint32_t m_overhead;
    uint32_t m_depth = 1; ///< Nothing is sent while the device's queue holds this many packets.
    Transmit m_transmit;
    std::vector<PacketSource*> m_lanes;
    EventId m_timer;
    int64_t m_timerStep = -1; ///< When the timer fires; negative if it is not set.
    bool m_running = false;
    bool m_pumping = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PORT_H
