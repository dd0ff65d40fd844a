// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHANNEL_ADAPTER_H
#define CFLOW_DETAIL_CHANNEL_ADAPTER_H

#include "link-adapter.h"

#include "ns3/cflow-network.h"

namespace ns3::cflow::detail
{

/**
 * A device on a broadcast channel. Its gap is the mean silence between two of its own frames, and
 * none of those silences is twice as long. Of the moments, it tells only STARTED and SENT, and
 * cannot take a packet from their listeners.
 */
class ChannelAdapter : public LinkAdapter
{
  public:
    using LinkAdapter::LinkAdapter;

    virtual BroadcastChannel::Type GetType() const = 0;
    /// Devices for which this is the same take turns with each other.
    virtual std::pair<uint32_t, double> GetMedium() const;
    /// The seconds on the air of a broadcast frame around an IP packet of this size.
    virtual double GetAirtime(uint32_t packetBytes) const = 0;
    /// Since when it has sensed no other device's frame, or nothing while the channel is busy.
    virtual std::optional<Time> GetQuietSince() = 0;

    /// The seconds of the channel's time that a frame takes beyond its bytes at GetRate(), where
    /// those are counted as on a wire.
    double GetExtraTime(uint32_t wireBytes) const;

    /// What only wires have. There is no peer, model or queue, and setting the rate throws.
    Ptr<NetDevice> GetPeer() const final;
    void SetRate(uint64_t rate) final;
    Ptr<ErrorModel> GetErrorModel() const final;
    Ptr<Queue<Packet>> GetQueue() const final;
};

/// The adapter for a device, or null unless it is on a kind of channel that cflow knows.
std::unique_ptr<ChannelAdapter> MakeChannelAdapter(const Ptr<NetDevice>& device);

/// One for each kind. Without ns-3's wifi module, the second always returns null.
std::unique_ptr<ChannelAdapter> MakeCsmaAdapter(const Ptr<NetDevice>& device);
std::unique_ptr<ChannelAdapter> MakeWifiAdapter(const Ptr<NetDevice>& device);

/// The longest ChannelAdapter::GetExtraTime() of each channel's devices.
std::vector<double> GetExtraTimes(const std::vector<std::vector<Ptr<NetDevice>>>& channels,
                                  uint32_t wireBytes);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHANNEL_ADAPTER_H
