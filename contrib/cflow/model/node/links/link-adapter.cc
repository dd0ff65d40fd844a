// SPDX-License-Identifier: GPL-2.0-or-later

#include "link-adapter.h"

#include "ns3/channel.h"

#include <algorithm>

namespace ns3::cflow::detail
{

LinkAdapter::LinkAdapter(Ptr<NetDevice> device)
    : m_device(device)
{
}

const Ptr<NetDevice>&
LinkAdapter::GetDevice() const
{
    return m_device;
}

Ptr<NetDevice>
LinkAdapter::GetPeer() const
{
    const Ptr<Channel> channel = m_device->GetChannel();
    if (!channel || channel->GetNDevices() != 2)
    {
        return nullptr;
    }
    return channel->GetDevice(channel->GetDevice(0) == m_device ? 1 : 0);
}

double
LinkAdapter::GetDelay() const
{
    TimeValue delay;
    m_device->GetChannel()->GetAttribute("Delay", delay);
    return delay.Get().GetSeconds();
}

std::unique_ptr<LinkAdapter>
MakeLinkAdapter(const Ptr<NetDevice>& device)
{
    for (const auto make : {MakePointToPointAdapter})
    {
        if (auto adapter = make(device))
        {
            return adapter;
        }
    }
    return nullptr;
}

uint64_t
ToDeviceRate(double capacity)
{
    return static_cast<uint64_t>(std::clamp(capacity + 1e-6, 1.0, 1e18));
}

} // namespace ns3::cflow::detail
