// SPDX-License-Identifier: GPL-2.0-or-later

#include "coder-host.h"

#include "model/codes/repair/repairing-coder.h"
#include "model/network/text.h"

#include "ns3/cflow-error.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::cflow::detail
{

using Kind = CodedPacket::Kind;

/// Asks the coder for one way's packets.
class CoderHost::Outlet : public PacketSource
{
  public:
    Outlet(CoderHost& host, Way way, Port& port, const Leg& leg)
        : PacketSource(port, leg, host.m_share.counters.wireBytes),
          m_host(host),
          m_way(std::move(way))
    {
    }

  private:
    Ptr<Packet> Pull() override
    {
        return m_host.Pull(m_way);
    }

    CoderHost& m_host;
    Way m_way;
};

/// Passes on one way's packets unchanged, as an overlay's router does.
class CoderHost::Forwarder : public PacketSource
{
  public:
    using PacketSource::PacketSource;

    std::optional<DropReason> Forward(const Fields& fields, const uint8_t* body, size_t size)
    {
        constexpr size_t LONGEST_QUEUE = 4096; // 6 MB; sources pause long before, as a rule
        if (m_queue.size() >= LONGEST_QUEUE)
        {
            return DropReason::CONGESTED;
        }
        // A new packet with the same bytes: tags of the last link must not travel on.
        m_queue.emplace_back(fields.generation, MakePacket(fields, body, size));
        Wake();
        return std::nullopt;
    }

    std::optional<uint32_t> GetOldest() const
    {
        return m_queue.empty() ? std::nullopt : std::optional(m_queue.front().first);
    }

  private:
    Ptr<Packet> Pull() override
    {
        Ptr<Packet> packet;
        if (!m_queue.empty())
        {
            packet = m_queue.front().second;
            m_queue.pop_front();
        }
        return packet;
    }

    std::deque<std::pair<uint32_t, Ptr<Packet>>> m_queue; ///< With their generations.
};

CoderHost::CoderHost(const SessionPlan& plan,
                     const Role& role,
                     uint32_t firstGeneration,
                     SessionShare& share,
                     const Ports& ports)
    : m_plan(plan),
      m_place(role),
      m_expressPlace(role.express),
      m_share(share),
      m_repairs(plan.scheme->Repairs())
{
    m_place.firstGeneration = firstGeneration;
    AddOutlets(m_expressPlace, ports);
    AddOutlets(m_place, ports);
    for (const auto& [hop, feedback, next] : role.transits)
    {
        m_forwarders[{hop, feedback}] =
            std::make_unique<Forwarder>(*ports.at(next.arc), next, share.counters.wireBytes);
    }
    m_coder = plan.scheme->MakeCoder(m_place, *this);
    if (!m_coder)
    {
        throw Error("the coding scheme made no coder.");
    }
    if (plan.express)
    {
        AddExpress();
    }
}

void
CoderHost::AddOutlets(const CoderPlace& place, const Ports& ports)
{
    for (const bool feedback : {true, false})
    {
        for (const uint32_t hop : feedback ? place.in : place.out)
        {
            if (const auto& legs = feedback ? m_plan.hops[hop].back : m_plan.hops[hop].out;
                !legs.empty())
            {
                const Way way{hop, feedback};
                m_outlets[way] =
                    std::make_unique<Outlet>(*this, way, *ports.at(legs[0].arc), legs[0]);
            }
        }
    }
}

void
CoderHost::AddExpress()
{
    const auto deliver = [this](auto... symbol) {
        if (m_place.receiver)
        {
            m_share.sink->Consume(symbol...);
        }
    };
    CoderContext& context = *this;
    auto coder = std::make_unique<ExpressCoder>(*m_plan.express, m_place.node, context, deliver);
    m_singles = coder.get();
    m_express = std::move(coder);
    if (const auto& repair = m_plan.express->repair)
    {
        m_express = AddRepair(std::move(m_express), *repair, m_expressPlace, context);
    }
}

bool
CoderHost::IsExpress(uint32_t hop) const
{
    return m_plan.express && hop >= m_plan.express->firstHop && hop < m_plan.hops.size();
}

Coder*
CoderHost::FindCoder(uint32_t hop) const
{
    return IsExpress(hop) ? m_express.get() : m_coder.get();
}

CoderHost::~CoderHost()
{
    for (auto& [timer, event] : m_timers)
    {
        event.Cancel();
    }
}

std::optional<DropReason>
CoderHost::Receive(const Fields& fields, const uint8_t* body, size_t size)
{
    const bool feedback = fields.type == PacketType::FEEDBACK;
    if (const auto forwarder = m_forwarders.find({fields.hop, feedback});
        forwarder != m_forwarders.end())
    {
        return forwarder->second->Forward(fields, body, size);
    }
    const Kind kind = feedback                          ? Kind::FEEDBACK
                      : fields.type == PacketType::POLL ? Kind::POLL
                                                        : Kind::DATA;
    const bool express = IsExpress(fields.hop);
    const CoderPlace& place = express ? m_expressPlace : m_place;
    const auto& hops = feedback ? place.out : place.in;
    if (!(std::binary_search(hops.begin(), hops.end(), fields.hop) || m_plan.scheme->Overhears()) ||
        (kind == Kind::DATA && fields.type != (express ? PacketType::EXPRESS : m_plan.dataType)))
    {
        return DropReason::FOREIGN;
    }
    // Ethernet pads a short frame with zeros.
    if (kind == Kind::DATA && size > m_plan.bodyBytes && !m_plan.scheme->Overhears())
    {
        return DropReason::CORRUPT;
    }
    return FindCoder(fields.hop)
        ->Receive(fields.hop, {kind, fields.generation, fields.sequence, body, size});
}

Ptr<Packet>
CoderHost::Pull(Way way)
{
    const auto [hop, feedback] = way;
    Coder* const coder = FindCoder(hop);
    const auto packet = coder != nullptr ? coder->Send(hop, feedback) : std::nullopt;
    if (!packet)
    {
        return nullptr;
    }
    const bool data = !feedback && packet->kind == Kind::DATA;
    if (data && packet->size > m_plan.bodyBytes)
    {
        throw Error(Text("a coder sends ",
                         packet->size,
                         " bytes, but its symbol and header have ",
                         m_plan.bodyBytes,
                         "."));
    }
    Counters& counters = m_share.counters;
    ++(data ? counters.sent : counters.feedback);
    counters.combined += packet->combined ? 1 : 0;
    counters.repairs += packet->repair ? 1 : 0;
    if (data && !packet->repair && m_share.onSent)
    {
        m_share.onSent(hop);
    }
    const PacketType dataType = IsExpress(hop) ? PacketType::EXPRESS : m_plan.dataType;
    const PacketType type = data ? dataType : feedback ? PacketType::FEEDBACK : PacketType::POLL;
    return MakePacket({type,
                       m_plan.epoch,
                       m_plan.id,
                       static_cast<uint16_t>(hop),
                       0,
                       packet->generation,
                       packet->sequence},
                      packet->body,
                      packet->size);
}

void
CoderHost::Release(uint32_t generation)
{
    m_coder->Release(generation);
}

void
CoderHost::ReleaseSingle(uint32_t generation,
                         uint32_t slot,
                         uint32_t tree,
                         std::vector<uint8_t> symbol)
{
    m_singles->Forward(generation, slot, tree, std::move(symbol));
}

std::optional<uint32_t>
CoderHost::GetOldest() const
{
    auto oldest = m_coder->GetOldest();
    for (const auto& [way, forwarder] : m_forwarders)
    {
        if (const auto waiting = forwarder->GetOldest();
            waiting && !m_repairs && !way.second && !IsExpress(way.first))
        {
            oldest = std::min(*waiting, oldest.value_or(UINT32_MAX));
        }
    }
    return oldest;
}

void
CoderHost::Wake(uint32_t hop, bool feedback)
{
    const auto outlet = m_outlets.find({hop, feedback});
    if (outlet == m_outlets.end())
    {
        throw Error(Text("a coder at node ",
                         m_place.node,
                         " wakes hop ",
                         hop,
                         ", on which its design has no ",
                         feedback ? "feedback" : "packets",
                         " from there."));
    }
    outlet->second->Wake();
}

void
CoderHost::OnTimer(uint32_t timer)
{
    FindCoder(timer)->OnTimer(timer);
}

Time
CoderHost::GetTime() const
{
    return Simulator::Now();
}

void
CoderHost::SetTimer(uint32_t timer, const Time& delay)
{
    EventId& event = m_timers[timer];
    event.Cancel();
    event = Simulator::Schedule(Max(delay, Time()), &CoderHost::OnTimer, this, timer);
}

void
CoderHost::Read(uint32_t generation, uint32_t index, uint8_t* symbol)
{
    if (!m_place.source)
    {
        throw Error(Text("a coder reads data at node ", m_place.node, ", which is no source."));
    }
    m_share.data->Read(*m_place.source, generation, index, symbol);
}

void
CoderHost::Deliver(uint32_t generation, const uint8_t* const* symbols)
{
    if (!m_place.receiver)
    {
        return;
    }
    Sink& sink = *m_share.sink;
    if (!m_repairs)
    {
        sink.SkipTo(generation - std::min(generation, m_share.patience));
    }
    sink.Consume(generation, symbols);
}

void
CoderHost::DeliverSymbol(uint32_t generation, uint32_t index, const uint8_t* symbol)
{
    if (!m_repairs)
    {
        throw Error("a coder delivers a single symbol, which only a scheme that repairs may do.");
    }
    if (index >= m_plan.layout.GetSize())
    {
        throw Error(Text("a coder delivers symbol ",
                         index,
                         " of a generation of ",
                         m_plan.layout.GetSize(),
                         "."));
    }
    if (m_place.receiver)
    {
        m_share.sink->ConsumePart(generation, index, symbol);
    }
}

bool
CoderHost::Needs(uint32_t generation) const
{
    return m_place.receiver && m_share.sink->Needs(generation);
}

std::optional<uint32_t>
CoderHost::GetAwaited() const
{
    const bool listening = m_place.receiver && m_share.sink->IsListening();
    return listening ? std::optional(m_share.sink->GetNext()) : std::nullopt;
}

void
CoderHost::GiveUpBefore(uint32_t generation)
{
    if (m_place.receiver)
    {
        m_share.sink->SkipTo(generation);
    }
}

void
CoderHost::CountNonInnovative()
{
    ++m_share.counters.nonInnovative;
}

} // namespace ns3::cflow::detail
