// SPDX-License-Identifier: GPL-2.0-or-later

#include "link-adapter.h"

#include "ns3/point-to-point-net-device.h"
#include "ns3/pointer.h"

#include <array>

namespace ns3::cflow::detail
{

namespace
{

/// The device has no getters, and looking an attribute up by name is too slow for polling.
Ptr<const AttributeAccessor>
FindAccessor(const std::string& name)
{
    TypeId::AttributeInformation attribute;
    PointToPointNetDevice::GetTypeId().LookupAttributeByName(name, &attribute);
    return attribute.accessor;
}

class PointToPointAdapter : public LinkAdapter
{
  public:
    explicit PointToPointAdapter(Ptr<PointToPointNetDevice> device)
        : LinkAdapter(device),
          m_link(device)
    {
    }

    double GetRate() const override
    {
        static const auto accessor = FindAccessor("DataRate");
        return Read<DataRateValue>(*accessor).Get().GetBitRate();
    }

    void SetRate(uint64_t rate) override
    {
        m_link->SetDataRate(DataRate(rate));
    }

    double GetGap() const override
    {
        static const auto accessor = FindAccessor("InterframeGap");
        return Read<TimeValue>(*accessor).Get().GetSeconds();
    }

    uint32_t GetHeaderSize() const override
    {
        return FRAME_HEADER_SIZE;
    }

    Ptr<ErrorModel> GetErrorModel() const override
    {
        static const auto accessor = FindAccessor("ReceiveErrorModel");
        return Read<PointerValue>(*accessor).Get<ErrorModel>();
    }

    void SetErrorModel(Ptr<ErrorModel> model) override
    {
        m_link->SetReceiveErrorModel(model);
    }

    Ptr<Queue<Packet>> GetQueue() const override
    {
        return m_link->GetQueue();
    }

    void Listen(Moment moment, Listener listener) override
    {
        constexpr std::array TRACES{"PhyTxBegin", "PhyTxEnd", "MacTxDrop", "PhyRxDrop"};
        m_link->TraceConnectWithoutContext(TRACES.at(static_cast<size_t>(moment)), listener);
    }

  private:
    template <typename Value>
    Value Read(const AttributeAccessor& accessor) const
    {
        Value value;
        accessor.Get(PeekPointer(m_link), value);
        return value;
    }

    Ptr<PointToPointNetDevice> m_link;
};

} // namespace

std::unique_ptr<LinkAdapter>
MakePointToPointAdapter(const Ptr<NetDevice>& device)
{
    const auto link = DynamicCast<PointToPointNetDevice>(device);
    return link ? std::make_unique<PointToPointAdapter>(link) : nullptr;
}

} // namespace ns3::cflow::detail
