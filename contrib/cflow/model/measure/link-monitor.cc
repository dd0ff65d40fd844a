// SPDX-License-Identifier: GPL-2.0-or-later

#include "link-monitor.h"

#include "ns3/simulator.h"

namespace ns3::cflow::detail
{

LinkMonitor::LinkMonitor(const DeviceMap& map, ArcIndex arc)
    : m_device(map.devices[arc]),
      m_report{arc}
{
    m_device->TraceConnectWithoutContext("PhyTxEnd", MakeCallback(&LinkMonitor::OnSent, this));
    m_device->TraceConnectWithoutContext("MacTxDrop", MakeCallback(&LinkMonitor::OnOverflow, this));
    map.devices[OppositeArc(arc)]->TraceConnectWithoutContext(
        "PhyRxDrop",
        MakeCallback(&LinkMonitor::OnLost, this));
}

void
LinkMonitor::OnSent(Ptr<const Packet> packet)
{
    m_sent.Add(Simulator::Now(), packet->GetSize());
}

void
LinkMonitor::OnLost(Ptr<const Packet>)
{
    ++m_report.lost;
}

void
LinkMonitor::OnOverflow(Ptr<const Packet>)
{
    ++m_report.overflow;
}

uint64_t
LinkMonitor::GetPackets() const
{
    return m_sent.GetCount();
}

ArcReport
LinkMonitor::Summarize(double from, double to) const
{
    ArcReport report = m_report;
    report.deviceRate = GetDataRate(m_device);
    report.bytes = m_sent.GetTotal();
    report.packets = m_sent.GetCount();
    report.load =
        to > from ? 8 * (m_sent.Interpolate(to) - m_sent.Interpolate(from)) / (to - from) : 0;
    return report;
}

} // namespace ns3::cflow::detail
