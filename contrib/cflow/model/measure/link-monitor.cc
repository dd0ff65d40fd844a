// SPDX-License-Identifier: GPL-2.0-or-later

#include "link-monitor.h"

#include "ns3/simulator.h"

namespace ns3::cflow::detail
{

LinkMonitor::LinkMonitor(Egress& near, LinkAdapter& far, ArcIndex arc)
    : m_egress(near),
      m_report{arc}
{
    near.GetAdapter().Listen(LinkAdapter::Moment::SENT, MakeCallback(&LinkMonitor::OnSent, this));
    far.Listen(LinkAdapter::Moment::LOST, MakeCallback(&LinkMonitor::OnLost, this));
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

uint64_t
LinkMonitor::GetLost() const
{
    return m_report.lost;
}

uint64_t
LinkMonitor::GetBytes() const
{
    return m_sent.GetTotal();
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
    report.deviceRate = m_egress.GetAdapter().GetRate();
    report.overflow = m_egress.GetCounts().drops;
    report.otherBytes = std::min(m_egress.GetCounts().foreignBytes, m_sent.GetTotal());
    report.bytes = m_sent.GetTotal();
    report.packets = m_sent.GetCount();
    report.load = to > from ? 8 * m_sent.GetGain(from, to) / (to - from) : 0;
    return report;
}

} // namespace ns3::cflow::detail
