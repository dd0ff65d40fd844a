// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHANNEL_MONITOR_H
#define CFLOW_DETAIL_CHANNEL_MONITOR_H

#include "byte-series.h"
#include "model/node/links/channel-adapter.h"

#include "ns3/cflow-report.h"

namespace ns3::cflow::detail
{

/// Audits a broadcast channel by its devices' traces, whatever the applications believe.
class ChannelMonitor
{
  public:
    /// It must live as long as the simulation runs.
    explicit ChannelMonitor(const std::vector<Ptr<NetDevice>>& devices);
    ChannelMonitor(const ChannelMonitor&) = delete;
    ChannelMonitor& operator=(const ChannelMonitor&) = delete;

    uint64_t GetFrames() const;
    /// With the airtime between two times. `nodes` are those of the devices.
    ChannelReport Summarize(const std::vector<NodeIndex>& nodes, double from, double to) const;

  private:
    static void OnStarted(ChannelMonitor* self, size_t sender, Ptr<const Packet>);
    static void OnSent(ChannelMonitor* self, size_t sender, Ptr<const Packet>);

    /// These count the clock's steps on the air, in place of bytes.
    std::vector<ByteSeries> m_sent;
    ByteSeries m_collided;
    /// By sender: when its frame began, and whether it has met another.
    std::map<size_t, std::pair<Time, bool>> m_onAir;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHANNEL_MONITOR_H
