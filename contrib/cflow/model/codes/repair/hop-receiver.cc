// SPDX-License-Identifier: GPL-2.0-or-later

#include "hop-receiver.h"

#include <algorithm>
#include <utility>

namespace ns3::cflow::detail
{

HopReceiver::HopReceiver(const HopTiming& timing, uint32_t hop, CoderContext& context)
    : m_timing(timing),
      m_hop(hop),
      m_context(context)
{
}

bool
HopReceiver::Note(uint32_t sequence)
{
    if (sequence < m_expected)
    {
        return false;
    }
    // A slow way back can be busy for longer than a report covers. That one is then kept, since
    // the near end would take what no report mentions for lost.
    if (m_due && m_reported < m_expected && sequence - m_reported >= Feedback::HISTORY)
    {
        m_overdue.push_back({m_expected, m_arrived});
        m_reported = m_expected;
        if (m_overdue.size() > MOST_OVERDUE)
        {
            m_overdue.pop_front();
        }
    }
    const bool gap = sequence > m_expected;
    m_arrived <<= size_t{sequence} + 1 - m_expected;
    m_arrived.set(0);
    m_expected = sequence + 1;
    if (m_expected - m_reported >= m_timing.mostUnreported)
    {
        m_quietUntil = Time();
        Report(true);
    }
    else
    {
        Report(gap);
    }
    return true;
}

bool
HopReceiver::IsFirstCopy(uint32_t number)
{
    constexpr uint32_t NUMBERS = 1 << 24;
    const uint32_t ahead = (number - m_whole) % NUMBERS;
    if (ahead >= NUMBERS / 2)
    {
        return false;
    }
    m_later.resize(std::max<size_t>(m_later.size(), ahead + 1));
    const bool first = !std::exchange(m_later[ahead], true);
    for (; !m_later.empty() && m_later.front(); ++m_whole)
    {
        m_later.pop_front();
    }
    return first;
}

void
HopReceiver::Report(bool urgent)
{
    if (m_due || (m_planned && !urgent))
    {
        return;
    }
    const Time now = m_context.GetTime();
    const Time when = Max(m_quietUntil, urgent ? now : now + Seconds(m_timing.reportDelay));
    if (!m_planned || when < *m_planned)
    {
        m_planned = when;
        m_context.SetTimer(m_hop, when - now);
    }
}

void
HopReceiver::OnTimer()
{
    if (m_planned)
    {
        m_planned.reset();
        m_due = true;
        m_context.Wake(m_hop, true);
    }
}

bool
HopReceiver::IsDue() const
{
    return m_due;
}

CodedPacket
HopReceiver::Send(Feedback feedback)
{
    Arrivals arrivals{m_expected, m_arrived};
    if (m_overdue.empty())
    {
        m_due = false;
        m_planned.reset();
        m_reported = m_expected;
        m_quietUntil = m_context.GetTime() + Seconds(m_timing.pause);
    }
    else
    {
        arrivals = m_overdue.front();
        m_overdue.pop_front();
    }
    feedback.arrived = arrivals.arrived;
    m_body = WriteFeedback(feedback);
    return {CodedPacket::Kind::FEEDBACK, 0, arrivals.expected, m_body.data(), m_body.size()};
}

} // namespace ns3::cflow::detail
