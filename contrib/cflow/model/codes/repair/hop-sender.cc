// SPDX-License-Identifier: GPL-2.0-or-later

#include "hop-sender.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <utility>

namespace ns3::cflow::detail
{

HopSender::HopSender(const HopTiming& timing, uint32_t hop, CoderContext& context)
    : m_timing(timing),
      m_hop(hop),
      m_context(context),
      m_roundTrip(timing.patience)
{
}

bool
HopSender::IsEager() const
{
    return m_timing.reportDelay == 0;
}

CodedPacket
HopSender::Send(const ParcelPtr& parcel)
{
    const Time before = m_free;
    if (IsEager())
    {
        m_free = Max(m_free, m_context.GetTime()) +
                 Seconds(m_timing.secondsPerByte * parcel->body.size());
    }
    m_flying.push_back({m_sequence, parcel, m_free, m_free - before < Seconds(2 * m_timing.pause)});
    if (++parcel->copies < m_timing.copies && parcel->packet.generation >= m_timing.copiesFrom)
    {
        m_single.push_back(parcel);
    }
    Watch();
    CodedPacket packet = parcel->packet;
    packet.sequence = m_sequence++;
    parcel->packet.repair = true;
    return packet;
}

std::optional<CodedPacket>
HopSender::SendOverdue(uint32_t horizon)
{
    while (!m_lost.empty())
    {
        const ParcelPtr parcel = std::move(m_lost.front());
        m_lost.pop_front();
        if (!parcel->arrived)
        {
            return Send(parcel);
        }
    }
    if (!std::exchange(m_poll, false))
    {
        return std::nullopt;
    }
    Watch();
    return CodedPacket{CodedPacket::Kind::POLL, horizon, m_sequence++};
}

CodedPacket
HopSender::SendNew(const CodedPacket& packet)
{
    const auto parcel = std::make_shared<Parcel>();
    auto& body = parcel->body;
    body.reserve(REPAIR_PREFIX_SIZE + packet.size);
    body.resize(REPAIR_PREFIX_SIZE);
    boost::endian::store_big_u24(body.data(), m_number++);
    boost::endian::store_big_u24(body.data() + 3, packet.sequence);
    body.insert(body.end(), packet.body, packet.body + packet.size);
    parcel->packet = packet;
    parcel->packet.body = body.data();
    parcel->packet.size = body.size();
    return Send(parcel);
}

std::optional<CodedPacket>
HopSender::SendSpare()
{
    while (!m_single.empty())
    {
        const ParcelPtr parcel = std::move(m_single.front());
        m_single.pop_front();
        if (!parcel->arrived && parcel->copies < m_timing.copies)
        {
            return Send(parcel);
        }
    }
    return std::nullopt;
}

void
HopSender::GiveUp(const Copy& copy)
{
    if (--copy.parcel->copies == 0 && !copy.parcel->arrived)
    {
        m_lost.push_back(copy.parcel);
    }
}

bool
HopSender::Settle(uint32_t expected, const Feedback& feedback)
{
    if (expected > m_sequence)
    {
        return false;
    }
    m_heard = true;
    for (; !m_flying.empty() && m_flying.front().sequence < expected; m_flying.pop_front())
    {
        const Copy& copy = m_flying.front();
        const uint32_t age = expected - 1 - copy.sequence;
        copy.parcel->arrived |= age < Feedback::HISTORY && feedback.arrived[age];
        if (age == 0 && IsEager())
        {
            const double sample = m_context.GetTime().GetSeconds() - copy.sent.GetSeconds();
            m_roundTrip = std::max(sample, m_roundTrip + (sample - m_roundTrip) / 8);
        }
        if (m_givenUp > 0)
        {
            --m_givenUp;
        }
        else
        {
            GiveUp(copy);
        }
    }
    while (!m_single.empty() && m_single.front()->arrived)
    {
        m_single.pop_front();
    }
    if (!m_lost.empty())
    {
        m_context.Wake(m_hop);
    }
    return true;
}

void
HopSender::Want(bool reports)
{
    m_wanted = reports;
    Watch();
}

Time
HopSender::GetDeadline() const
{
    // If only its report is lost, those for the two packets right behind it will still tell.
    const Copy& oldest = m_flying[m_givenUp];
    const Time near =
        oldest.sent + Seconds(2.5 * m_timing.secondsPerByte * oldest.parcel->body.size());
    Time sent = oldest.sent;
    for (size_t i = m_givenUp + 1; i < std::min(m_flying.size(), m_givenUp + 3); ++i)
    {
        sent = m_flying[i].sent <= near ? m_flying[i].sent : sent;
    }
    const bool close = oldest.close || sent > oldest.sent;
    // An eighth to spare, and a report may have to wait for the one before it.
    return sent +
           Seconds(1.125 * std::max(m_roundTrip, m_timing.patience) + (close ? m_timing.pause : 0));
}

void
HopSender::Watch()
{
    if (m_watching || (m_flying.size() == m_givenUp && !m_wanted))
    {
        return;
    }
    m_watching = true;
    m_heard = false;
    m_context.SetTimer(m_hop,
                       IsEager() ? GetDeadline() - m_context.GetTime()
                                 : Seconds(m_timing.patience));
}

void
HopSender::OnTimer()
{
    m_watching = false;
    while (IsEager() && m_givenUp < m_flying.size() && GetDeadline() <= m_context.GetTime())
    {
        GiveUp(m_flying[m_givenUp++]);
    }
    for (; m_givenUp > Feedback::HISTORY; --m_givenUp) // no report could still speak for it
    {
        m_flying.pop_front();
    }
    // Sending sets the timer again, so a node that has stopped falls silent.
    m_poll = !IsEager() && !m_heard && (m_wanted || !m_flying.empty());
    if (!m_poll)
    {
        Watch();
    }
    if (m_poll || !m_lost.empty())
    {
        m_context.Wake(m_hop);
    }
}

} // namespace ns3::cflow::detail
