// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-header.h"

#include "wire.h"

#include <array>
#include <ostream>

namespace ns3::cflow
{

NS_OBJECT_ENSURE_REGISTERED(CflowHeader);

CflowHeader::CflowHeader() = default;

CflowHeader::CflowHeader(const Fields& fields)
    : m_fields(fields)
{
}

const CflowHeader::Fields&
CflowHeader::GetFields() const
{
    return m_fields;
}

TypeId
CflowHeader::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::cflow::CflowHeader")
                                  .SetParent<Header>()
                                  .SetGroupName("Cflow")
                                  .AddConstructor<CflowHeader>();
    return tid;
}

TypeId
CflowHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
CflowHeader::GetSerializedSize() const
{
    return detail::HEADER_SIZE;
}

void
CflowHeader::Serialize(Buffer::Iterator start) const
{
    std::array<uint8_t, detail::HEADER_SIZE> bytes;
    detail::WriteFields(m_fields, bytes.data());
    start.Write(bytes.data(), bytes.size());
}

uint32_t
CflowHeader::Deserialize(Buffer::Iterator start)
{
    std::array<uint8_t, detail::HEADER_SIZE> bytes;
    if (start.GetRemainingSize() < bytes.size())
    {
        return 0;
    }
    start.Read(bytes.data(), bytes.size());
    m_fields = detail::ReadFields(bytes.data());
    return bytes.size();
}

void
CflowHeader::Print(std::ostream& os) const
{
    constexpr std::array NAMES{"unknown", "planned", "adaptive", "feedback", "poll", "express"};
    const auto type = static_cast<size_t>(m_fields.type);
    os << NAMES[type < NAMES.size() ? type : 0] << " session=" << m_fields.session
       << " epoch=" << +m_fields.epoch << " hop=" << m_fields.hop
       << " generation=" << m_fields.generation << " sequence=" << m_fields.sequence;
}

} // namespace ns3::cflow
