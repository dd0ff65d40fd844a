// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-adapter.h"

#ifdef CFLOW_WIFI
#include "ns3/adhoc-wifi-mac.h"
#include "ns3/boolean.h"
#include "ns3/channel.h"
#include "ns3/pointer.h"
#include "ns3/qos-txop.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-remote-station-manager.h"
#endif

namespace ns3::cflow::detail
{

#ifdef CFLOW_WIFI
namespace
{

/// Broadcasts go at NonUnicastMode, are not acknowledged, and always back off within CWmin.
class WifiAdapter : public ChannelAdapter
{
  public:
    explicit WifiAdapter(const Ptr<WifiNetDevice>& device)
        : ChannelAdapter(device),
          m_phy(device->GetPhy())
    {
        BooleanValue qos;
        device->GetMac()->GetAttribute("QosSupported", qos);
        m_qos = qos.Get();
        PointerValue access;
        device->GetMac()->GetAttribute(m_qos ? "BE_Txop" : "Txop", access);
        m_access = access.Get<Txop>();
        m_vector.SetMode(device->GetRemoteStationManager()->GetNonUnicastMode());
        m_vector.SetPreambleType(WIFI_PREAMBLE_LONG);
        const auto width = m_phy->GetChannelWidth();
        m_vector.SetChannelWidth(width > 22 ? 20 : width); // a wider one repeats itself
    }

    /// The later modes need more than a long preamble.
    bool HasPlainMode() const
    {
        return m_vector.GetMode().GetModulationClass() < WIFI_MOD_CLASS_HT;
    }

    BroadcastChannel::Type GetType() const override
    {
        return BroadcastChannel::Type::WIFI;
    }

    std::pair<uint32_t, double> GetMedium() const override
    {
        return {ChannelAdapter::GetMedium().first, m_phy->GetFrequency()};
    }

    /// That of 300 m. A radio's depends on the hearer, and does not hold up the channel.
    double GetDelay() const override
    {
        return 1e-6;
    }

    double GetRate() const override
    {
        return m_vector.GetMode().GetDataRate(m_vector.GetChannelWidth());
    }

    double GetGap() const override
    {
        const double slots = m_access->GetAifsn() + m_access->GetMinCw() / 2.0;
        return m_phy->GetSifs().GetSeconds() + slots * m_phy->GetSlot().GetSeconds();
    }

    uint32_t GetHeaderSize() const override
    {
        constexpr uint32_t LLC = 8;
        return (m_qos ? 26 : 24) + LLC;
    }

    double GetAirtime(uint32_t packetBytes) const override
    {
        constexpr uint32_t TRAILER = 4;
        const uint32_t bytes = GetHeaderSize() + packetBytes + TRAILER;
        return WifiPhy::CalculateTxDuration(bytes, m_vector, m_phy->GetPhyBand()).GetSeconds();
    }

    std::optional<Time> GetQuietSince() override
    {
        return m_phy->IsStateIdle() ? std::optional(m_phy->GetLastRxEndTime()) : std::nullopt;
    }

    void SetErrorModel(Ptr<ErrorModel> model) override
    {
        m_phy->SetPostReceptionErrorModel(model);
    }

    void Listen(Moment moment, Listener listener) override
    {
        if (moment == Moment::STARTED)
        {
            m_phy->TraceConnectWithoutContext("PhyTxBegin", MakeBoundCallback(&Tell, listener));
        }
        else if (moment == Moment::SENT)
        {
            m_phy->TraceConnectWithoutContext("PhyTxEnd", listener);
        }
    }

  private:
    // NOLINTNEXTLINE(performance-*): as bound
    static void Tell(Listener listener, Ptr<const Packet> frame, double /*power*/)
    {
        listener(frame);
    }

    Ptr<WifiPhy> m_phy;
    Ptr<Txop> m_access;
    WifiTxVector m_vector;
    bool m_qos = false;
};

} // namespace
#endif

std::unique_ptr<ChannelAdapter>
MakeWifiAdapter([[maybe_unused]] const Ptr<NetDevice>& device)
{
#ifdef CFLOW_WIFI
    if (const auto wifi = DynamicCast<WifiNetDevice>(device);
        wifi && DynamicCast<AdhocWifiMac>(wifi->GetMac()) && wifi->GetChannel())
    {
        if (auto adapter = std::make_unique<WifiAdapter>(wifi); adapter->HasPlainMode())
        {
            return adapter;
        }
    }
#endif
    return nullptr;
}

} // namespace ns3::cflow::detail
