// SPDX-License-Identifier: GPL-2.0-or-later

#include "faults.h"

#include "model/node/wire.h"

#include "ns3/error-model.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// Flips a bit in some data packets and mends their checksums, so that only decoding shows it.
class BitFlipper : public ErrorModel
{
  public:
    /// The header starts at `offset` in a frame, and the bit is `position` bytes after its end.
    BitFlipper(Ptr<ErrorModel> loss, uint32_t offset, uint32_t position)
        : m_loss(loss),
          m_offset(offset),
          m_position(position)
    {
    }

  private:
    bool DoCorrupt(Ptr<Packet> packet) override
    {
        if (m_loss && m_loss->IsCorrupt(packet))
        {
            return true;
        }
        constexpr uint64_t ONE_IN = 16;
        std::vector<uint8_t> bytes(packet->GetSize());
        packet->CopyData(bytes.data(), bytes.size());
        Fields fields = ReadFields(&bytes[m_offset]);
        const size_t start = m_offset + HEADER_SIZE;
        if (fields.type <= PacketType::ADAPTIVE && m_count++ % ONE_IN == 0)
        {
            bytes.at(start + m_position) ^= 1;
            fields.checksum = GetChecksum(fields, &bytes[start], bytes.size() - start);
            WriteFields(fields, &bytes[m_offset]);
            *packet = Packet(bytes.data(), bytes.size());
        }
        return false;
    }

    void DoReset() override
    {
    }

    Ptr<ErrorModel> m_loss;
    uint32_t m_offset;
    uint32_t m_position;
    uint64_t m_count = 0;
};

} // namespace

void
SpoilPlan(Plan& plan, Fault fault)
{
    PlannedPacket* chosen = nullptr; // the first combination or, if there is none, the first copy
    for (SessionPlan& session : plan.epochs.front().sessions)
    {
        for (NodeCode& node : session.code.nodes)
        {
            for (PlannedPacket& packet : node.rows)
            {
                if (chosen == nullptr || (chosen->terms.size() == 1 && packet.terms.size() > 1))
                {
                    chosen = &packet;
                }
            }
        }
    }
    if (fault == Fault::WRONG_COEFFICIENT && chosen != nullptr)
    {
        uint8_t& coefficient = chosen->terms.front().coefficient;
        coefficient = coefficient % 255 + 1;
    }
}

void
SpoilLink(const Plan& plan, const DeviceMap& map, Fault fault)
{
    const Epoch& epoch = plan.epochs.front();
    const auto getUse = [&](const auto& arc) {
        return arc.second / plan.scenario.network.GetCapacity(arc.first);
    };
    const auto fullest =
        std::max_element(epoch.loads.begin(), epoch.loads.end(), [&](const auto& a, const auto& b) {
            return getUse(a) < getUse(b);
        });
    if (fault == Fault::NONE || fullest == epoch.loads.end())
    {
        return;
    }
    if (fault == Fault::SLOW_LINK)
    {
        SetDataRate(map.devices[fullest->first], 0.8 * fullest->second);
    }
    else if (fault == Fault::CORRUPT_PAYLOAD || plan.IsAdaptive())
    {
        uint32_t last = UINT32_MAX;
        for (size_t session = 0; session < epoch.sessions.size(); ++session)
        {
            last = std::min(last, plan.GetPacketBytes(session) - HEADER_SIZE - 1);
        }
        const auto& device = map.devices[OppositeArc(fullest->first)];
        device->SetReceiveErrorModel(CreateObject<BitFlipper>(
            GetErrorModel(device),
            GetTransportOverhead(plan.scenario.run.transport),
            fault == Fault::CORRUPT_PAYLOAD ? last : ADAPTIVE_PREFIX_SIZE));
    }
}

} // namespace ns3::cflow::detail
