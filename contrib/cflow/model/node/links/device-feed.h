// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DEVICE_FEED_H
#define CFLOW_DETAIL_DEVICE_FEED_H

#include "link-adapter.h"

#include <functional>

namespace ns3::cflow::detail
{

/// Says when a device should be given the next of cflow's own packets.
class DeviceFeed
{
  public:
    DeviceFeed() = default;
    virtual ~DeviceFeed() = default;
    DeviceFeed(const DeviceFeed&) = delete;
    DeviceFeed& operator=(const DeviceFeed&) = delete;

    /// Whether one should be sent now. If not, `onRoom` is called when that may have changed.
    virtual bool HasRoom() = 0;
    /// Says that one is about to be sent.
    virtual void Expect(const Packet& packet) = 0;
    virtual LinkAdapter& GetAdapter() const = 0;

    /// Whether only flow control is in the way. From ns-3.38 on, it lets go in a later event.
    virtual bool IsWaking() const
    {
        return false;
    }

    /// Listens to a queue disc that has been installed since.
    virtual void FindQueueDisc()
    {
    }

    std::function<void()> onRoom; ///< May be empty.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DEVICE_FEED_H
