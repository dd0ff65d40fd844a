// SPDX-License-Identifier: GPL-2.0-or-later

#include "port.h"

#include "ns3/node.h"
#include "ns3/queue-disc.h"
#include "ns3/simulator.h"
#include "ns3/traffic-control-layer.h"

#include <algorithm>
#include <limits>

namespace ns3::cflow::detail
{

PacketSource::PacketSource(std::map<ArcIndex, Port>& ports, const Leg& leg, uint64_t& wireBytes)
    : m_port(ports.at(leg.arc)),
      m_wireBytes(wireBytes)
{
    // A queue disc hides the device's pace, and drops from a standing queue.
    const bool queueDisc = m_port.HasQueueDisc();
    if (leg.rate == 0)
    {
        m_due = -1;
    }
    else if (!leg.alone || queueDisc)
    {
        m_stepsPerByte = 8 * static_cast<double>(Seconds(1).GetTimeStep()) / leg.rate;
    }
    if (queueDisc)
    {
        m_port.m_depth = std::numeric_limits<uint32_t>::max();
    }
    m_port.m_lanes.push_back(this);
}

PacketSource::~PacketSource()
{
    m_port.m_lanes.erase(std::find(m_port.m_lanes.begin(), m_port.m_lanes.end(), this));
}

void
PacketSource::Wake()
{
    if (m_ready)
    {
        return;
    }
    m_ready = true;
    if (m_stepsPerByte > 0)
    {
        m_due = std::max<double>(m_due, Simulator::Now().GetTimeStep());
    }
    m_port.Pump();
}

Port::Port(Ptr<PointToPointNetDevice> device, uint32_t overhead, bool guest, Transmit transmit)
    : m_device(device),
      m_queue(device->GetQueue()),
      m_overhead(overhead),
      m_transmit(std::move(transmit))
{
    if (guest) // waiting for an empty queue would yield the whole link to the others
    {
        const QueueSize size = m_queue->GetMaxSize();
        const bool bytes = size.GetUnit() == QueueSizeUnit::BYTES;
        m_depth = std::max(1U, size.GetValue() / (bytes ? device->GetMtu() + overhead : 1));
    }
    // Not PhyTxEnd: a packet sent from there would start while the device is between two.
    device->TraceConnectWithoutContext("PhyTxBegin", MakeCallback(&Port::OnTransmit, this));
}

Port::~Port()
{
    m_timer.Cancel();
    m_device->TraceDisconnectWithoutContext("PhyTxBegin", MakeCallback(&Port::OnTransmit, this));
}

bool
Port::HasQueueDisc() const
{
    const auto layer = m_device->GetNode()->GetObject<TrafficControlLayer>();
    return layer && layer->GetRootQueueDiscOnDevice(m_device);
}

void
Port::SetRunning(bool running)
{
    m_running = running;
    Pump();
}

void
Port::OnTransmit(Ptr<const Packet>)
{
    Pump();
}

void
Port::OnTimer()
{
    m_timerStep = -1;
    Pump();
}

void
Port::Pump()
{
    if (m_pumping || !m_running)
    {
        return;
    }
    m_pumping = true;
    while (true)
    {
        PacketSource* next = nullptr;
        for (PacketSource* lane : m_lanes)
        {
            if (lane->m_ready && (next == nullptr || lane->m_due < next->m_due))
            {
                next = lane;
            }
        }
        if (next == nullptr || m_queue->GetNPackets() >= m_depth)
        {
            break;
        }
        if (next->m_stepsPerByte > 0)
        {
            const int64_t now = Simulator::Now().GetTimeStep();
            const auto due = static_cast<int64_t>(next->m_due);
            if (due > now)
            {
                if (m_timerStep < 0 || due < m_timerStep)
                {
                    m_timer.Cancel();
                    m_timer = Simulator::Schedule(TimeStep(due - now), &Port::OnTimer, this);
                    m_timerStep = due;
                }
                break;
            }
        }
        const Ptr<Packet> packet = next->Pull();
        if (!packet)
        {
            next->m_ready = false;
            continue;
        }
        const uint32_t bytes = packet->GetSize() + m_overhead;
        next->m_wireBytes += bytes;
        next->m_due += next->m_stepsPerByte * bytes;
        m_transmit(packet);
    }
    m_pumping = false;
}

} // namespace ns3::cflow::detail
