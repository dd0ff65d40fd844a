// SPDX-License-Identifier: GPL-2.0-or-later

#include "turn-taker.h"

#include "ns3/simulator.h"

namespace ns3::cflow::detail
{
namespace
{

/// A change of turns takes up to a few frames' time, and repairs wait for it.
constexpr uint32_t FRAMES_IN_TURN = 64;

} // namespace

TurnTaker::TurnTaker(const Ptr<NetDevice>& device, const BroadcastChannel& channel, size_t position)
    : m_adapter(MakeChannelAdapter(device)),
      m_position(position),
      m_nodes(channel.nodes.size())
{
    const double gap = m_adapter->GetGap();
    const double frame = m_adapter->GetAirtime(device->GetMtu()) + gap;
    // A radio begins a while after it is told to, and is heard later still. A cable knows at once.
    const bool radio = channel.type == BroadcastChannel::Type::WIFI;
    const double delay = radio ? channel.delay : 0;
    const double spacing = std::max(radio ? gap / 2 + delay : 0, frame / 8 / m_nodes);
    m_step = Max(Seconds(spacing), TimeStep(1));
    m_silence = Seconds(2 * (gap + delay));
    m_seniority = Seconds(FRAMES_IN_TURN * frame / 2);
    m_patience = Seconds(4 * FRAMES_IN_TURN * frame * m_nodes);
    m_adapter->Listen(LinkAdapter::Moment::STARTED, MakeCallback(&TurnTaker::OnStarted, this));
    m_adapter->Listen(LinkAdapter::Moment::SENT, MakeCallback(&TurnTaker::OnSent, this));
}

bool
TurnTaker::HasRoom()
{
    if (!m_handed && m_left > 0 && (m_sending || m_granted == Simulator::Now()))
    {
        return true;
    }
    if (m_look.IsExpired())
    {
        m_waitingSince = Simulator::Now();
        PlanLook();
    }
    return false;
}

void
TurnTaker::Expect(const Packet& packet)
{
    m_handed = packet.GetUid();
    --m_left;
}

LinkAdapter&
TurnTaker::GetAdapter() const
{
    return *m_adapter;
}

void
TurnTaker::OnStarted(Ptr<const Packet> frame)
{
    if (frame->GetUid() == m_handed)
    {
        m_handed.reset();
        m_sending = true;
        m_look.Cancel();
        Simulator::ScheduleNow(&TurnTaker::Offer, this);
    }
}

void
TurnTaker::OnSent(Ptr<const Packet>)
{
    m_sending = false;
    m_lastSent = Simulator::Now();
}

void
TurnTaker::Offer()
{
    if (onRoom)
    {
        onRoom();
    }
}

void
TurnTaker::PlanLook()
{
    const int64_t step = m_step.GetTimeStep();
    const int64_t now = Simulator::Now().GetTimeStep();
    for (uint64_t cycle = now / step / m_nodes;; ++cycle)
    {
        // Each cycle starts with another node, or frames of one length would always favour the
        // same.
        constexpr uint64_t GOLDEN_RATIO = 0x9E3779B97F4A7C15;
        const uint64_t place = (m_position + (cycle * GOLDEN_RATIO >> 40)) % m_nodes;
        if (const int64_t instant = (cycle * m_nodes + place) * step; instant > now)
        {
            m_look = Simulator::Schedule(TimeStep(instant - now), &TurnTaker::Look, this);
            return;
        }
    }
}

void
TurnTaker::Look()
{
    const Time now = Simulator::Now();
    const auto quiet = m_adapter->GetQuietSince();
    const bool junior = now < m_waitingSince + m_seniority;
    const Time deference = TimeStep(junior ? m_step.GetTimeStep() * m_nodes : 0);
    const bool free = quiet && now >= Max(*quiet, m_lastSent) + m_silence + deference;
    if ((!free || m_handed) && now < m_waitingSince + m_patience)
    {
        return PlanLook();
    }
    m_handed.reset();
    m_left = FRAMES_IN_TURN;
    m_granted = now;
    Offer();
}

} // namespace ns3::cflow::detail
