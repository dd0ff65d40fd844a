// SPDX-License-Identifier: GPL-2.0-or-later

#include "timing.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

/// The longest chain of packets in a planned generation, given each hop's time for one.
double
GetLatency(const SessionCode& code, const std::vector<double>& costs)
{
    std::vector<const PlannedPacket*> packets;
    for (const NodeCode& node : code.nodes)
    {
        for (const PlannedPacket& packet : node.rows)
        {
            packets.resize(std::max<size_t>(packets.size(), packet.id + 1));
            packets[packet.id] = &packet;
        }
    }
    std::vector<double> times(packets.size());
    for (SymbolId id = code.generationSize; id < packets.size(); ++id)
    {
        for (const Term& term : packets[id]->terms)
        {
            times[id] = std::max(times[id], times[term.input] + costs[packets[id]->hop]);
        }
    }
    return *std::max_element(times.begin(), times.end());
}

/// The same for one round of a schedule.
double
GetLatency(const std::vector<Quota>& quotas, const std::vector<double>& costs)
{
    std::vector<std::vector<double>> times(quotas.size());
    const auto known = [&](const Prerequisite& awaited) {
        return awaited.hop == Prerequisite::OWN || times[awaited.hop].size() >= awaited.count;
    };
    double latest = 0;
    for (bool moved = true; moved;)
    {
        moved = false;
        for (size_t hop = 0; hop < quotas.size(); ++hop)
        {
            for (auto packet = quotas[hop].begin() + times[hop].size();
                 packet != quotas[hop].end() && std::all_of(packet->begin(), packet->end(), known);
                 ++packet)
            {
                double ready = 0;
                for (const auto& [from, count] : *packet)
                {
                    ready = std::max(ready, from == Prerequisite::OWN ? 0 : times[from][count - 1]);
                }
                latest = std::max(latest, times[hop].emplace_back(ready + costs[hop]));
                moved = true;
            }
        }
    }
    return latest;
}

} // namespace

void
PlanTiming(const Plan& plan, const Network& network, const Epoch& epoch, SessionPlan& session)
{
    // Behind other traffic, a packet may wait for a whole device queue.
    const double queued = plan.capacityShare < 1 ? 100 : 3;
    const double packetBits = 8.0 * plan.GetWireBytes(session.id);
    std::vector<double> costs;
    for (HopPlan& hop : session.hops)
    {
        double out = 0;
        double back = 0;
        double arrives = 1;
        double returns = 1;
        for (const Leg& leg : hop.out)
        {
            out += network.GetLinks()[LinkOf(leg.arc)].delay + packetBits / leg.rate +
                   queued * packetBits / epoch.rates.at(leg.arc);
            arrives *= 1 - network.GetLoss(leg.arc);
        }
        for (const Leg& leg : hop.back)
        {
            back += network.GetLinks()[LinkOf(leg.arc)].delay;
            returns *= 1 - network.GetLoss(leg.arc);
        }
        // A report takes up to its own interval to pass through the rate set aside for it.
        hop.patience = 1.1 * (out + back) + 2 * hop.reportDelay;
        const double repairs =
            session.schedule && arrives < 1 ? std::log(1e-2) / std::log(1 - arrives) / returns : 0;
        costs.push_back(out + repairs * hop.patience);
    }
    double latency = session.schedule ? 0 : GetLatency(session.code, costs);
    for (size_t round = 0; session.schedule && round < session.schedule->rounds.size(); ++round)
    {
        // Progress comes back, and a probe may go up and down once more.
        latency = std::max(latency, 2 * GetLatency(session.schedule->rounds[round], costs));
    }
    const double window = 3 * latency / session.period + (session.schedule ? 128 : 32);
    session.window = std::min<double>(window, session.schedule ? UINT16_MAX : 1 << 24);
}

} // namespace ns3::cflow::detail
