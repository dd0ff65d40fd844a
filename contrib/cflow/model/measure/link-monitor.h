// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LINK_MONITOR_H
#define CFLOW_DETAIL_LINK_MONITOR_H

#include "byte-series.h"
#include "model/node/links/egress.h"

#include "ns3/cflow-report.h"

namespace ns3::cflow::detail
{

/// Audits one direction of a link by its devices' traces, whatever the applications believe.
class LinkMonitor
{
  public:
    /// It must live as long as the simulation runs.
    LinkMonitor(Egress& near, LinkAdapter& far, ArcIndex arc);
    LinkMonitor(const LinkMonitor&) = delete;
    LinkMonitor& operator=(const LinkMonitor&) = delete;

    uint64_t GetPackets() const;
    uint64_t GetBytes() const;
    uint64_t GetLost() const;

    /// With the load between two times.
    ArcReport Summarize(double from, double to) const;

  private:
    void OnSent(Ptr<const Packet> packet);
    void OnLost(Ptr<const Packet>);

    const Egress& m_egress;
    ArcReport m_report;
    ByteSeries m_sent;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LINK_MONITOR_H
