// SPDX-License-Identifier: GPL-2.0-or-later

#include "overhearing-coder.h"

#include "held-generation.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// The parts of a generation in which a packet's sequence field states its sender's front.
constexpr double FRONT_STEPS = 4096;
/// Sources that do not fill their generations leave room for so many times the statuses.
constexpr double HASTE = 8;

/**
 * A node's front says, in generations, how far it has sent what the routing gives it. It keeps pace
 * with the fronts of those whose data it passes on, and asks for repair only behind all its
 * feeders'.
 */
class OverhearingCoder : public Coder
{
  public:
    OverhearingCoder(const OverhearingPlan& plan,
                     const CoderPlace& place,
                     CoderContext& context,
                     UniformRandomVariable& random)
        : m_plan(plan),
          m_node(plan.nodes.at(place.node)),
          m_place(place),
          m_context(context),
          m_random(random),
          m_speech(m_node.voices.size(), Speech::IDLE),
          m_oldest(place.firstGeneration),
          m_horizon(m_oldest),
          m_due(m_oldest),
          m_released(m_oldest),
          m_dataBytes(OVERHEARING_PREFIX_SIZE +
                      BinaryGeneration::GetVectorBytes(plan.layout.GetSize()) +
                      plan.layout.symbolSize)
    {
    }

    void Release(uint32_t generation) override
    {
        m_released = generation + 1;
        m_horizon = std::max(m_horizon, m_released);
        if (generation >= m_oldest)
        {
            Open(generation).AddOwn(m_context);
            Review(generation);
        }
        Advance();
    }

    std::optional<DropReason> Receive(uint32_t hop, const CodedPacket& packet) override
    {
        if (hop >= m_plan.hops.size())
        {
            return DropReason::FOREIGN;
        }
        const auto& facts = m_plan.hops[hop];
        const NodeIndex sender =
            packet.kind == CodedPacket::Kind::FEEDBACK ? facts.head : facts.tail;
        const auto fault = packet.kind == CodedPacket::Kind::DATA
                               ? ReceiveData(packet, m_plan.overhears || facts.head == m_place.node)
                               : ReceiveStatus(sender, packet);
        if (!fault)
        {
            m_fronts[sender] =
                packet.generation + static_cast<int32_t>(packet.sequence) / FRONT_STEPS;
            Advance();
        }
        return fault;
    }

    std::optional<CodedPacket> Send(uint32_t hop, bool feedback) override
    {
        for (uint32_t voice = 0; voice < m_speech.size(); ++voice)
        {
            const auto& way = m_node.voices[voice];
            if (m_speech[voice] == Speech::DUE && way.hop == hop && way.feedback == feedback)
            {
                m_speech[voice] = Speech::IDLE;
                Arm(false);
                // Along a hop, data say all that a status would.
                const auto data = feedback ? std::nullopt : SendData(m_plan.hops[hop].outlet);
                return data ? *data : MakeStatus(feedback);
            }
        }
        return feedback ? std::nullopt : SendData(m_plan.hops[hop].outlet);
    }

    std::optional<uint32_t> GetOldest() const override
    {
        return m_oldest;
    }

    void OnTimer(uint32_t timer) override
    {
        m_speech[timer] = Speech::DUE;
        m_context.Wake(m_node.voices[timer].hop, m_node.voices[timer].feedback);
    }

  private:
    enum class Speech
    {
        IDLE,
        ARMED,
        DUE,
    };

    HeldGeneration& Open(uint32_t generation)
    {
        return m_held.try_emplace(generation, m_plan, m_node, m_place.source, generation)
            .first->second;
    }

    uint32_t GetMicroseconds() const
    {
        return m_context.GetTime().GetMicroSeconds();
    }

    /// Statuses go on while a generation is open, and answer a neighbour who thinks that one is.
    void Arm(bool anyway)
    {
        for (uint32_t voice = 0; voice < m_speech.size(); ++voice)
        {
            if (m_speech[voice] == Speech::IDLE && (anyway || m_oldest < m_horizon))
            {
                m_speech[voice] = Speech::ARMED;
                const bool quiet = !m_held.empty() && m_held.rbegin()->second.IsPartial();
                m_context.SetTimer(voice,
                                   Seconds(m_node.voices[voice].interval / (quiet ? HASTE : 1)));
            }
        }
    }

    std::optional<DropReason> ReceiveData(const CodedPacket& packet, bool meant)
    {
        if (packet.size < m_dataBytes)
        {
            return DropReason::TRUNCATED;
        }
        const uint32_t generation = packet.generation;
        const uint32_t lag = boost::endian::load_big_u16(packet.body);
        if (lag > generation || generation == UINT32_MAX)
        {
            return DropReason::CORRUPT;
        }
        Learn(generation - lag, generation + 1);
        if (meant && (generation < m_oldest || !Open(generation).Add(packet.body + 2)))
        {
            m_context.CountNonInnovative();
        }
        if (meant && generation >= m_oldest)
        {
            Review(generation);
        }
        return std::nullopt;
    }

    std::optional<DropReason> ReceiveStatus(NodeIndex sender, const CodedPacket& packet)
    {
        const auto status = ReadStatus(packet.body, packet.size);
        if (!status)
        {
            return DropReason::TRUNCATED;
        }
        Learn(status->oldest, status->horizon);
        Arm(status->oldest < m_oldest);
        m_done[sender] = std::max<double>(m_done[sender], status->done);
        const Time made =
            m_context.GetTime() - MicroSeconds(GetMicroseconds() - status->microseconds);
        const auto& parents = m_plan.nodes.at(sender).parents;
        std::set<uint32_t> asked;
        for (const NodeStatus::Request& request : status->requests)
        {
            const auto parent = parents.find(request.source);
            if (parent == parents.end() || m_plan.hops[parent->second].tail != m_place.node ||
                request.generation < m_oldest || request.generation >= m_horizon)
            {
                continue;
            }
            // One that was made while packets were still on their way asks for too much.
            const auto& hop = m_plan.hops[parent->second];
            HeldGeneration& held = Open(request.generation);
            if (held.GetLastSent(hop.outlet) <= made - Seconds(hop.flight))
            {
                held.TakeRequest(parent->second, request);
                asked.insert(request.generation);
            }
        }
        for (const uint32_t generation : asked)
        {
            Review(generation);
        }
        return std::nullopt;
    }

    void Learn(uint32_t oldest, uint32_t horizon)
    {
        if (oldest > m_oldest)
        {
            m_oldest = oldest;
            m_held.erase(m_held.begin(), m_held.lower_bound(oldest));
            m_context.GiveUpBefore(oldest); // only if it was not listening
        }
        m_horizon = std::max({m_horizon, horizon, m_oldest});
    }

    /// Delivers a generation that has become whole, and works out what may be sent of it.
    void Review(uint32_t generation)
    {
        HeldGeneration& held = Open(generation);
        if (held.BecomesWhole())
        {
            if (m_context.Needs(generation))
            {
                m_context.Deliver(generation, held.Decode().data());
            }
            if (m_node.outlets.empty())
            {
                held.Discard();
            }
        }
        held.Update(std::clamp(m_due - generation, 0.0, 1.0));
    }

    /// @return the least of `most` and what was last heard from some nodes, within the window
    uint32_t GetLeast(const std::map<NodeIndex, double>& heard,
                      const std::set<NodeIndex>& nodes,
                      double most) const
    {
        for (const NodeIndex node : nodes)
        {
            const auto found = heard.find(node);
            most = std::min(most, found != heard.end() ? found->second : 0);
        }
        return std::clamp<double>(most, m_oldest, m_oldest + m_place.window);
    }

    uint32_t GetDone() const
    {
        const uint32_t own = std::min(m_horizon, m_context.GetAwaited().value_or(m_horizon));
        return GetLeast(m_done, m_node.children, own);
    }

    /// @return the sequence field of a packet of this generation
    uint32_t StateFront(uint32_t from) const
    {
        double front = m_due;
        for (const auto& [generation, held] : m_held)
        {
            for (uint32_t outlet = 0; outlet < m_node.outlets.size(); ++outlet)
            {
                const double part = held.GetSent(outlet) / (m_node.outlets[outlet].packets + 1);
                front = held.HasCredit(outlet) ? std::min(front, generation + part) : front;
            }
        }
        return static_cast<int32_t>(std::ceil((front - from) * FRONT_STEPS));
    }

    /// @return how far the fronts of others let this node's go
    double GetDue()
    {
        double due = m_place.source ? m_released : m_horizon;
        for (const auto& [node, lead] : m_node.leads)
        {
            const double front = std::max<double>(m_oldest, m_fronts[node]) + lead;
            // With few packets, small steps would each have to wait for a status.
            const auto held = m_held.find(front);
            const bool few = lead > 0 && held != m_held.end() && held->second.IsPartial();
            due = std::min(due, few ? std::floor(front) + 1 : front);
        }
        return due;
    }

    /// Draws the consequences of whatever has happened.
    void Advance()
    {
        if (m_place.source == 0U)
        {
            Learn(GetDone(), 0);
        }
        const double before = std::exchange(m_due, std::max(m_due, GetDue()));
        for (auto held = m_held.lower_bound(before);
             held != m_held.end() && held->first < m_due && before < m_due;
             ++held)
        {
            Review(held->first);
        }
        Arm(false);
        for (uint32_t outlet = 0; outlet < m_node.outlets.size(); ++outlet)
        {
            if (FindOwed(outlet) != m_held.end())
            {
                m_context.Wake(m_node.outlets[outlet].hop);
            }
        }
    }

    std::map<uint32_t, HeldGeneration>::iterator FindOwed(uint32_t outlet)
    {
        return std::find_if(m_held.begin(), m_held.end(), [&](const auto& entry) {
            return entry.second.HasCredit(outlet) || entry.second.HasRepairs(outlet);
        });
    }

    std::optional<CodedPacket> SendData(uint32_t outlet)
    {
        const auto owed = FindOwed(outlet);
        if (owed == m_held.end())
        {
            return std::nullopt;
        }
        auto& [generation, held] = *owed;
        const bool repair = !held.HasCredit(outlet);
        m_body.resize(m_dataBytes);
        boost::endian::store_big_u16(m_body.data(),
                                     std::min<uint32_t>(generation - m_oldest, UINT16_MAX));
        const bool combined = held.Encode(outlet, m_random, m_context.GetTime(), &m_body[2]);
        return CodedPacket{CodedPacket::Kind::DATA,
                           generation,
                           StateFront(generation),
                           m_body.data(),
                           m_body.size(),
                           combined,
                           repair};
    }

    CodedPacket MakeStatus(bool feedback)
    {
        NodeStatus status{m_oldest, GetDone(), GetLeast({}, {}, m_horizon), GetMicroseconds()};
        const uint32_t fed = GetLeast(m_fronts, m_node.feeders, m_horizon);
        for (uint32_t generation = m_oldest; feedback && generation < fed; ++generation)
        {
            Open(generation).Ask(m_node.passesAll || m_context.Needs(generation), status.requests);
        }
        const size_t most = (m_dataBytes - std::min(m_dataBytes, NodeStatus::FIXED_BYTES)) /
                            NodeStatus::REQUEST_BYTES;
        status.requests.resize(std::min(status.requests.size(), std::max<size_t>(most, 1)));
        m_body = WriteStatus(status);
        const auto kind = feedback ? CodedPacket::Kind::FEEDBACK : CodedPacket::Kind::POLL;
        return {kind, m_oldest, StateFront(m_oldest), m_body.data(), m_body.size()};
    }

    const OverhearingPlan& m_plan;
    const OverhearingPlan::NodeFacts& m_node;
    const CoderPlace& m_place;
    CoderContext& m_context;
    UniformRandomVariable& m_random;
    std::map<uint32_t, HeldGeneration> m_held;
    std::map<NodeIndex, double> m_fronts; ///< As last heard, and so is the next.
    std::map<NodeIndex, double> m_done;
    std::vector<Speech> m_speech; ///< By voice, whose position is also its timer.
    uint32_t m_oldest;            ///< See NodeStatus, as for the next.
    uint32_t m_horizon;
    double m_due; ///< How far its front may go.
    uint32_t m_released;
    size_t m_dataBytes;
    std::vector<uint8_t> m_body;
};

} // namespace

std::unique_ptr<Coder>
MakeOverhearingCoder(const OverhearingPlan& plan,
                     const CoderPlace& place,
                     CoderContext& context,
                     UniformRandomVariable& random)
{
    return std::make_unique<OverhearingCoder>(plan, place, context, random);
}

} // namespace ns3::cflow::detail
