// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-monitor.h"

#include "ns3/simulator.h"

namespace ns3::cflow::detail
{

ChannelMonitor::ChannelMonitor(const std::vector<Ptr<NetDevice>>& devices)
    : m_sent(devices.size())
{
    for (size_t sender = 0; sender < devices.size(); ++sender)
    {
        const auto adapter = MakeChannelAdapter(devices[sender]);
        adapter->Listen(LinkAdapter::Moment::STARTED, MakeBoundCallback(&OnStarted, this, sender));
        adapter->Listen(LinkAdapter::Moment::SENT, MakeBoundCallback(&OnSent, this, sender));
    }
}

void
ChannelMonitor::OnStarted(ChannelMonitor* self, size_t sender, Ptr<const Packet>)
{
    self->m_onAir[sender] = {Simulator::Now(), false};
    for (auto& [other, frame] : self->m_onAir)
    {
        frame.second |= self->m_onAir.size() > 1;
    }
}

void
ChannelMonitor::OnSent(ChannelMonitor* self, size_t sender, Ptr<const Packet>)
{
    if (const auto frame = self->m_onAir.extract(sender))
    {
        const auto [start, collided] = frame.mapped();
        const Time now = Simulator::Now();
        self->m_sent[sender].Add(now, (now - start).GetTimeStep());
        if (collided)
        {
            self->m_collided.Add(now, (now - start).GetTimeStep());
        }
    }
}

uint64_t
ChannelMonitor::GetFrames() const
{
    uint64_t frames = 0;
    for (const ByteSeries& sent : m_sent)
    {
        frames += sent.GetCount();
    }
    return frames;
}

ChannelReport
ChannelMonitor::Summarize(const std::vector<NodeIndex>& nodes, double from, double to) const
{
    const auto getShare = [&](const ByteSeries& steps) {
        const double span = (to - from) * Seconds(1).GetTimeStep();
        return span > 0 ? steps.GetGain(from, to) / span : 0;
    };
    ChannelReport report{{}, GetFrames(), m_collided.GetCount()};
    double airtime = 0;
    for (size_t sender = 0; sender < m_sent.size(); ++sender)
    {
        if (m_sent[sender].GetCount() > 0)
        {
            report.senders.push_back(
                {nodes[sender], m_sent[sender].GetCount(), getShare(m_sent[sender])});
            airtime += report.senders.back().airtime;
        }
    }
    report.collidedShare = airtime > 0 ? std::min(1.0, getShare(m_collided) / airtime) : 0;
    return report;
}

} // namespace ns3::cflow::detail
