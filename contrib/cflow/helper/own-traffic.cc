// SPDX-License-Identifier: GPL-2.0-or-later

#include "own-traffic.h"

#include "ns3/simulator.h"

#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// Enough for a 99th percentile, where no duration is stated.
constexpr double USUAL_PACKETS = 5000;

double
GetSpacing(const RunOptions& options)
{
    return 8.0 * options.packetSize / options.trafficRate;
}

struct Offers
{
    Ptr<SourceApplication> source;
    uint32_t size;
    double spacing;
    uint64_t count;
};

void
Offer(Offers offers, uint64_t number) // NOLINT(performance-*): as scheduled
{
    // No two that are near each other are alike, so that one cannot stand in for another.
    std::vector<uint8_t> bytes(offers.size);
    for (size_t i = 0; i < bytes.size(); ++i)
    {
        bytes[i] = (number >> 8 * (i % 4)) + i;
    }
    offers.source->Send(Create<Packet>(bytes.data(), bytes.size()));
    if (++number < offers.count)
    {
        const Time delay = Seconds(number * offers.spacing) - Simulator::Now();
        Simulator::Schedule(Max(Time(), delay), &Offer, offers, number);
    }
}

} // namespace

double
GetTrafficDuration(const RunOptions& options)
{
    return options.duration > 0 ? options.duration : USUAL_PACKETS * GetSpacing(options);
}

void
StartOwnTraffic(Controller& controller, const RunOptions& options)
{
    const double spacing = GetSpacing(options);
    const uint64_t count = std::ceil(GetTrafficDuration(options) / spacing - 1e-9);
    for (DeployedSession& session : controller.GetSessions())
    {
        for (const auto& source : session.GetEnds().sources)
        {
            Simulator::ScheduleNow(&Offer,
                                   Offers{source.application, options.packetSize, spacing, count},
                                   uint64_t{0});
        }
    }
}

} // namespace ns3::cflow::detail
