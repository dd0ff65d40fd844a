// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_REACH_PROBE_H
#define CFLOW_DETAIL_REACH_PROBE_H

#include "model/node/links/device-map.h"

#include "ns3/cflow-network.h"

#include <functional>
#include <map>

namespace ns3::cflow::detail
{

/// Measures who hears whom on some channels: each device in turn broadcasts frames of a data
/// packet's size, and the others count them. It learns no rate.
class ReachProbe
{
  public:
    /// From each device. The standard error of a loss is then at most 3.2 points.
    static constexpr uint32_t FRAMES = 256;

    /// Starts now, and must live as long as the simulation. `onDone` gets the pairs that hear each
    /// other both ways.
    ReachProbe(const Network& network,
               const DeviceMap& map,
               const std::vector<ChannelIndex>& channels,
               uint32_t wireBytes,
               std::function<void(const std::vector<Link>&)> onDone);
    ReachProbe(const ReachProbe&) = delete;
    ReachProbe& operator=(const ReachProbe&) = delete;

  private:
    struct Station
    {
        ChannelIndex channel;
        NodeIndex node;
        Ptr<NetDevice> device;
        std::map<Address, uint32_t> heard{};
    };

    void Send(size_t station, uint32_t left, Time spacing);
    void Count(Ptr<NetDevice> device,
               Ptr<const Packet>,
               uint16_t,
               const Address& from,
               const Address&,
               NetDevice::PacketType);
    void Finish();

    std::vector<Station> m_stations;
    uint32_t m_packetBytes;
    std::function<void(const std::vector<Link>&)> m_onDone;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_REACH_PROBE_H
