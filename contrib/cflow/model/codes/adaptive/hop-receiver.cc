// SPDX-License-Identifier: GPL-2.0-or-later

#include "hop-receiver.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

// These keep a report within any MTU that carries the data. What is left out is asked for again,
// or only costs a packet.
constexpr size_t MOST_FULL = 16;
constexpr size_t MOST_PROBE_BYTES = 256;

} // namespace

HopReceiver::HopReceiver(const AdaptiveNode& at, uint32_t hop, GetProgress getProgress)
    : m_at(at),
      m_hop(hop),
      m_getProgress(std::move(getProgress))
{
}

bool
HopReceiver::Note(uint32_t sequence)
{
    if (sequence < m_expected)
    {
        return false;
    }
    m_news.arrived <<= size_t{sequence} + 1 - m_expected;
    m_news.arrived.set(0);
    m_expected = sequence + 1;
    if (m_expected - m_reported >= 2 * PACKETS_PER_REPORT) // a burst
    {
        ReportNow();
    }
    else
    {
        ReportSoon();
    }
    return true;
}

void
HopReceiver::ReportNow()
{
    m_timing = false;
    m_due = true;
    m_at.context.Wake(m_hop, true);
}

void
HopReceiver::OnTimer()
{
    if (m_timing)
    {
        ReportNow();
    }
}

void
HopReceiver::ReportSoon()
{
    if (!m_due && !m_timing)
    {
        m_timing = true;
        m_at.context.SetTimer(m_hop, Seconds(m_at.plan.hops[m_hop].reportDelay));
    }
}

void
HopReceiver::ReportFull(uint32_t generation)
{
    if (m_news.full.size() < MOST_FULL)
    {
        m_news.full.push_back(generation);
    }
    ReportSoon();
}

void
HopReceiver::Request(Feedback::Request request)
{
    auto& requests = m_news.requests;
    const auto same = std::find_if(requests.begin(), requests.end(), [&](const auto& other) {
        return other.generation == request.generation;
    });
    if (same != requests.end())
    {
        *same = std::move(request);
    }
    else if (requests.size() * (request.probe.size() + 6) < MOST_PROBE_BYTES)
    {
        requests.push_back(std::move(request));
    }
    ReportSoon();
}

std::optional<CodedPacket>
HopReceiver::Send()
{
    if (!m_due)
    {
        return std::nullopt;
    }
    m_due = false;
    m_reported = m_expected;
    m_news.progress = m_getProgress();
    m_body = WriteFeedback(m_news);
    m_news.full.clear();
    m_news.requests.clear();
    return CodedPacket{CodedPacket::Kind::FEEDBACK, 0, m_expected, m_body.data(), m_body.size()};
}

} // namespace ns3::cflow::detail
