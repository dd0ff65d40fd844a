// SPDX-License-Identifier: GPL-2.0-or-later

#include "hop-receiver.h"

#include "ns3/simulator.h"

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

HopReceiver::HopReceiver(const CoderContext& at, uint32_t hop, GetProgress getProgress)
    : PacketSource(at.ports, at.plan.hops[hop].back.front(), at.counters.wireBytes),
      m_at(at),
      m_hop(hop),
      m_getProgress(std::move(getProgress))
{
}

HopReceiver::~HopReceiver()
{
    m_timer.Cancel();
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
    m_timer.Cancel();
    m_due = true;
    Wake();
}

void
HopReceiver::ReportSoon()
{
    if (!m_due && m_timer.IsExpired())
    {
        const Time delay = Seconds(m_at.plan.hops[m_hop].reportDelay);
        m_timer = Simulator::Schedule(delay, &HopReceiver::ReportNow, this);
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

Ptr<Packet>
HopReceiver::Pull()
{
    if (!m_due)
    {
        return nullptr;
    }
    m_due = false;
    m_reported = m_expected;
    m_news.progress = m_getProgress();
    const auto body = WriteFeedback(m_news);
    m_news.full.clear();
    m_news.requests.clear();
    ++m_at.counters.feedback;
    Fields fields{PacketType::FEEDBACK, m_at.plan.epoch, m_at.plan.id, m_hop};
    fields.sequence = m_expected;
    return MakePacket(fields, body.data(), body.size());
}

} // namespace ns3::cflow::detail
