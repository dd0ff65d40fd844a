// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_POLLER_H
#define CFLOW_DETAIL_POLLER_H

#include "ns3/event-id.h"
#include "ns3/nstime.h"

#include <functional>
#include <map>

namespace ns3::cflow::detail
{

/**
 * Calls back after a delay, but never keeps a simulation alive that has nothing else to do. There
 * is one for all helpers, or they would keep each other alive.
 */
class Poller
{
  public:
    static Poller& Get();

    void Request(const Time& delay, std::function<void()> poll);
    /// Makes sure that the requests are served, should the simulation have run dry meanwhile.
    void Arm();

  private:
    void Fire();

    std::multimap<Time, std::function<void()>> m_requests;
    EventId m_event;
    bool m_firing = false;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_POLLER_H
