// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PORT_H
#define CFLOW_DETAIL_PORT_H

#include "model/node/links/device-feed.h"
#include "session-plan.h"

#include "ns3/event-id.h"

namespace ns3::cflow::detail
{

class Port;

/// A source of packets for a port. They are made when the link can take them, not before.
class PacketSource
{
  public:
    /// `wireBytes` counts what it sends.
    PacketSource(Port& port, const Leg& leg, uint64_t& wireBytes);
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
 * Feeds one device from its packet sources. Up to a generation waits for one link and a device's
 * queue is short, so the packets wait here. The link sets the pace of a source that is alone; where
 * a device carries several, each is held to its rate.
 */
class Port
{
  public:
    using Transmit = std::function<void(const Ptr<Packet>&)>;

    /// `overhead` is what `transmit` adds to a packet.
    Port(DeviceFeed& egress, uint32_t overhead, Transmit transmit);
    ~Port();
    Port(const Port&) = delete;
    Port& operator=(const Port&) = delete;

    /// Sends while there is room and a source is due.
    void Pump();

    void SetRunning(bool running);

  private:
    friend class PacketSource;

    void SetTimer(int64_t step);
    void OnTimer();

    DeviceFeed& m_egress;
    uint32_t m_overhead;
    Transmit m_transmit;
    std::vector<PacketSource*> m_sources;
    EventId m_timer;
    int64_t m_timerStep = -1; ///< When the timer fires; negative if it is not set.
    int64_t m_waited = -1;    ///< When it last waited for flow control to let go.
    bool m_running = false;
    bool m_pumping = false;
};

/// A node's ports, by the arcs that leave it. Those on one channel share theirs.
using Ports = std::map<ArcIndex, std::shared_ptr<Port>>;

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PORT_H
