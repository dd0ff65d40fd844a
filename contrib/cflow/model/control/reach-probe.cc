// SPDX-License-Identifier: GPL-2.0-or-later

#include "reach-probe.h"

#include "model/node/links/channel-adapter.h"

#include "ns3/simulator.h"

namespace ns3::cflow::detail
{
namespace
{

constexpr uint16_t EXPERIMENTAL_ETHERTYPE = 0x88B5;
/// A pair that loses more would take too long to get a request through.
constexpr double WORST_PROBED_LOSS = 0.95;

} // namespace

ReachProbe::ReachProbe(const Network& network,
                       const DeviceMap& map,
                       const std::vector<ChannelIndex>& channels,
                       uint32_t wireBytes,
                       std::function<void(const std::vector<Link>&)> onDone)
    : m_packetBytes(wireBytes - FRAME_HEADER_SIZE),
      m_onDone(std::move(onDone))
{
    Time end;
    for (const ChannelIndex channel : channels)
    {
        Time start;
        for (size_t i = 0; i < map.channels[channel].size(); ++i)
        {
            const Ptr<NetDevice>& device = map.channels[channel][i];
            const auto adapter = MakeChannelAdapter(device);
            const double spacing = adapter->GetAirtime(m_packetBytes) + 2 * adapter->GetGap();
            device->GetNode()->RegisterProtocolHandler(MakeCallback(&ReachProbe::Count, this),
                                                       EXPERIMENTAL_ETHERTYPE,
                                                       device);
            Simulator::ScheduleWithContext(device->GetNode()->GetId(),
                                           start,
                                           &ReachProbe::Send,
                                           this,
                                           m_stations.size(),
                                           FRAMES,
                                           Seconds(spacing));
            m_stations.push_back({channel, network.GetChannels()[channel].nodes[i], device});
            start += Seconds(spacing * (FRAMES + 1));
        }
        end = Max(end, start);
    }
    Simulator::Schedule(end, &ReachProbe::Finish, this);
}

void
ReachProbe::Send(size_t station, uint32_t left, Time spacing) // NOLINT(performance-*): as scheduled
{
    const Ptr<NetDevice>& device = m_stations[station].device;
    device->Send(Create<Packet>(m_packetBytes), device->GetBroadcast(), EXPERIMENTAL_ETHERTYPE);
    if (left > 1)
    {
        Simulator::Schedule(spacing, &ReachProbe::Send, this, station, left - 1, spacing);
    }
}

void
ReachProbe::Count(Ptr<NetDevice> device,
                  Ptr<const Packet>,
                  uint16_t,
                  const Address& from,
                  const Address&,
                  NetDevice::PacketType)
{
    for (Station& station : m_stations)
    {
        if (station.device == device)
        {
            ++station.heard[from];
        }
    }
}

void
ReachProbe::Finish()
{
    const auto getLoss = [](const Station& sender, Station& hearer) {
        return std::max(0.0, 1 - 1.0 * hearer.heard[sender.device->GetAddress()] / FRAMES);
    };
    std::vector<Link> pairs;
    for (auto first = m_stations.begin(); first != m_stations.end(); ++first)
    {
        for (auto second = first + 1; second != m_stations.end(); ++second)
        {
            const double loss = getLoss(*first, *second);
            const double back = getLoss(*second, *first);
            if (first->channel == second->channel && std::max(loss, back) <= WORST_PROBED_LOSS)
            {
                pairs.push_back(
                    {first->node, second->node, 0, 0, loss, {}, back, 1, first->channel});
            }
        }
    }
    m_onDone(pairs);
}

} // namespace ns3::cflow::detail
