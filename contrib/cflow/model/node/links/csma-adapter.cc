// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-adapter.h"

#include "ns3/csma-channel.h"
#include "ns3/csma-net-device.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::cflow::detail
{
namespace
{

class CsmaAdapter : public ChannelAdapter
{
  public:
    CsmaAdapter(const Ptr<CsmaNetDevice>& device, const Ptr<CsmaChannel>& channel)
        : ChannelAdapter(device),
          m_device(device),
          m_channel(channel)
    {
    }

    BroadcastChannel::Type GetType() const override
    {
        return BroadcastChannel::Type::CSMA;
    }

    double GetRate() const override
    {
        return m_channel->GetDataRate().GetBitRate();
    }

    /// 96 bits. If the last frame is still propagating then, the device backs off until it is not.
    double GetGap() const override
    {
        constexpr double SLOT = 1e-6;
        constexpr double MOST_SLOTS = 1000;
        const double delay = GetDelay();
        double gap = 96 / GetRate();
        for (double slots = 2; gap < delay && slots < MOST_SLOTS; slots *= 2)
        {
            gap += SLOT * std::max(1.0, (slots - 1) / 2);
        }
        return gap < delay ? delay + SLOT * MOST_SLOTS / 3 : gap;
    }

    uint32_t GetHeaderSize() const override
    {
        return m_device->GetEncapsulationMode() == CsmaNetDevice::LLC ? 22 : 14;
    }

    double GetAirtime(uint32_t packetBytes) const override
    {
        constexpr uint32_t TRAILER = 4;
        constexpr uint32_t SHORTEST = 64;
        return 8 * std::max(SHORTEST, GetHeaderSize() + packetBytes + TRAILER) / GetRate();
    }

    std::optional<Time> GetQuietSince() override
    {
        if (!std::exchange(m_listening, true))
        {
            m_device->TraceConnectWithoutContext("PhyRxEnd",
                                                 MakeCallback(&CsmaAdapter::OnHeard, this));
            m_lastHeard = Simulator::Now();
        }
        return m_channel->IsBusy() ? std::nullopt : std::optional(m_lastHeard);
    }

    void SetErrorModel(Ptr<ErrorModel> model) override
    {
        m_device->SetReceiveErrorModel(model);
    }

    void Listen(Moment moment, Listener listener) override
    {
        if (moment == Moment::STARTED || moment == Moment::SENT)
        {
            m_device->TraceConnectWithoutContext(moment == Moment::SENT ? "PhyTxEnd" : "PhyTxBegin",
                                                 listener);
        }
    }

  private:
    void OnHeard(Ptr<const Packet>)
    {
        m_lastHeard = Simulator::Now();
    }

    Ptr<CsmaNetDevice> m_device;
    Ptr<CsmaChannel> m_channel;
    bool m_listening = false;
    Time m_lastHeard;
};

} // namespace

std::unique_ptr<ChannelAdapter>
MakeCsmaAdapter(const Ptr<NetDevice>& device)
{
    const auto csma = DynamicCast<CsmaNetDevice>(device);
    const auto channel = csma ? DynamicCast<CsmaChannel>(csma->GetChannel()) : nullptr;
    return channel ? std::make_unique<CsmaAdapter>(csma, channel) : nullptr;
}

} // namespace ns3::cflow::detail
