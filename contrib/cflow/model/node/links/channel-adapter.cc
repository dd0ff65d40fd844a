// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-adapter.h"

#include "ns3/cflow-error.h"
#include "ns3/channel.h"

namespace ns3::cflow::detail
{

std::pair<uint32_t, double>
ChannelAdapter::GetMedium() const
{
    return {GetDevice()->GetChannel()->GetId(), 0};
}

double
ChannelAdapter::GetExtraTime(uint32_t wireBytes) const
{
    return GetAirtime(wireBytes - FRAME_HEADER_SIZE) + GetGap() - 8.0 * wireBytes / GetRate();
}

Ptr<NetDevice>
ChannelAdapter::GetPeer() const
{
    return nullptr;
}

void
ChannelAdapter::SetRate(uint64_t)
{
    throw Error("the rate of a device on a broadcast channel cannot be changed.");
}

Ptr<ErrorModel>
ChannelAdapter::GetErrorModel() const
{
    return nullptr;
}

Ptr<Queue<Packet>>
ChannelAdapter::GetQueue() const
{
    return nullptr;
}

std::unique_ptr<ChannelAdapter>
MakeChannelAdapter(const Ptr<NetDevice>& device)
{
    auto adapter = MakeCsmaAdapter(device);
    return adapter ? std::move(adapter) : MakeWifiAdapter(device);
}

std::vector<double>
GetExtraTimes(const std::vector<std::vector<Ptr<NetDevice>>>& channels, uint32_t wireBytes)
{
    std::vector<double> times(channels.size());
    for (size_t i = 0; i < channels.size(); ++i)
    {
        for (const Ptr<NetDevice>& device : channels[i])
        {
            times[i] = std::max(times[i], MakeChannelAdapter(device)->GetExtraTime(wireBytes));
        }
    }
    return times;
}

} // namespace ns3::cflow::detail
