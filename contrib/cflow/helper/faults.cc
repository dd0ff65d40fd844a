// SPDX-License-Identifier: GPL-2.0-or-later

#include "faults.h"

#include "model/codes/adaptive/adaptive-scheme.h"
#include "model/codes/planned/planned-scheme.h"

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
    /// The header starts at `offset` in a frame, and the bit is in the last byte or else in the
    /// first after the header of repair.
    BitFlipper(Ptr<ErrorModel> loss, uint32_t offset, bool last)
        : m_loss(loss),
          m_offset(offset),
          m_last(last)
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
        bytes.resize(
            std::max<size_t>(bytes.size(), m_offset + HEADER_SIZE)); // other traffic may be short
        Fields fields = ReadFields(&bytes[m_offset]);
        const size_t start = m_offset + HEADER_SIZE;
        const bool coded =
            fields.checksum == GetChecksum(fields, bytes.data() + start, bytes.size() - start);
        const bool data = fields.type != PacketType::FEEDBACK && fields.type != PacketType::POLL;
        if (coded && data && start + REPAIR_PREFIX_SIZE < bytes.size() && m_count++ % ONE_IN == 0)
        {
            bytes.at(m_last ? bytes.size() - 1 : start + REPAIR_PREFIX_SIZE) ^= 1;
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
    bool m_last;
    uint64_t m_count = 0;
};

/// The matrices that are drawn before the run, if the scheme has any.
std::vector<SessionCode*>
ListCodes(const Epoch& epoch)
{
    std::vector<SessionCode*> list;
    const auto add = [&](auto& codes) {
        for (SessionCode& code : codes)
        {
            list.push_back(&code);
        }
    };
    if (const auto planned = DynamicCast<PlannedScheme>(epoch.scheme))
    {
        add(planned->GetCode().sessions);
    }
    else if (const auto adaptive = DynamicCast<AdaptiveScheme>(epoch.scheme))
    {
        add(adaptive->GetCodes());
    }
    return list;
}

} // namespace

void
SpoilCode(const Epoch& epoch, Fault fault)
{
    if (fault != Fault::WRONG_COEFFICIENT)
    {
        return;
    }
    PlannedPacket* chosen = nullptr; // the first combination or, if there is none, the first copy
    for (SessionCode* code : ListCodes(epoch))
    {
        for (NodeCode& node : code->nodes)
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
    if (chosen != nullptr)
    {
        uint8_t& coefficient = chosen->terms.front().coefficient;
        coefficient = coefficient % 255 + 1;
    }
}

void
SpoilLink(const Epoch& epoch, const DeviceMap& map, Fault fault)
{
    const auto getUse = [&](const auto& arc) {
        return arc.second / epoch.network.GetCapacity(arc.first);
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
        MakeLinkAdapter(map.devices[fullest->first])->SetRate(std::max(1.0, 0.8 * fullest->second));
    }
    else if (fault == Fault::CORRUPT_PAYLOAD || ListCodes(epoch).empty())
    {
        const SessionPlan& plan = epoch.plans[0];
        const auto far = MakeLinkAdapter(map.devices[OppositeArc(fullest->first)]);
        far->SetErrorModel(CreateObject<BitFlipper>(far->GetErrorModel(),
                                                    plan.wireBytes - plan.bodyBytes - HEADER_SIZE,
                                                    fault == Fault::CORRUPT_PAYLOAD));
    }
}

} // namespace ns3::cflow::detail
