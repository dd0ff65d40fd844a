// SPDX-License-Identifier: GPL-2.0-or-later

#include "adaptive-scheme.h"

#include "adaptive-coder.h"
#include "feedback-paths.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// Its coding vector takes 2% of a packet; a smaller one is rounded too coarsely.
constexpr uint32_t USUAL_GENERATION = 32;

/// Repairs and answers come at random, and a link that is always full would never catch up. Half of
/// this room pays for the one packet in 256 that is useless by chance.
constexpr double HEADROOM = 0.992;

/// A hop's time allows for so many rounds of repair that only this share of packets needs more.
constexpr double UNREPAIRED = 0.01;

SymbolLayout
LayOut(const Session& session, const RunOptions& options)
{
    const bool stated = options.generationSize > 0;
    return {options.symbolSize,
            DivideGeneration(session, stated ? options.generationSize : USUAL_GENERATION, stated)};
}

/// The longest chain of packets in one round of a schedule, given each hop's time for one.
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

NS_OBJECT_ENSURE_REGISTERED(AdaptiveScheme);

TypeId
AdaptiveScheme::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::cflow::AdaptiveScheme")
                                  .SetParent<CodingScheme>()
                                  .SetGroupName("Cflow")
                                  .AddConstructor<AdaptiveScheme>();
    return tid;
}

std::vector<CodeDesign>
AdaptiveScheme::Design(const CodingTask& task)
{
    m_nodes = task.network.GetNodes().size();
    m_random = task.random;
    std::vector<CodeDesign> designs;
    for (const Session& session : task.sessions)
    {
        m_plans.push_back({session, LayOut(session, task.options), {}, {}, {}});
        designs.push_back({m_plans.back().layout.symbols});
    }
    const auto budgets = ShareOut(task.network, task.routing, PlanFeedback(task, m_plans, designs));
    for (size_t id = 0; id < designs.size(); ++id)
    {
        const SessionRouting& routing = task.routing.sessions[id];
        if (routing.rate == 0)
        {
            continue;
        }
        const HopGraph graph(task.network, task.sessions[id], routing, budgets[id]);
        const Schedule& schedule = m_plans[id].schedule = MakeSchedule(graph, designs[id].symbols);
        designs[id].rate = routing.rate * schedule.efficiency * HEADROOM;
        for (size_t hop = 0; hop < routing.hops.size(); ++hop)
        {
            designs[id].hops[hop].packets = schedule.packets[hop];
        }
    }
    return designs;
}

std::unique_ptr<Coder>
AdaptiveScheme::MakeCoder(const CoderPlace& place, CoderContext& context)
{
    AdaptivePlan& plan = m_plans[place.session];
    return MakeAdaptiveCoder({plan, plan.branches[place.node], place, context, *m_random});
}

uint32_t
AdaptiveScheme::GetHeaderBytes(const Session& session, const RunOptions& options) const
{
    return ADAPTIVE_PREFIX_SIZE + LayOut(session, options).GetSize();
}

bool
AdaptiveScheme::Repairs() const
{
    return true;
}

double
AdaptiveScheme::PlanLatency(uint32_t session, const std::vector<double>& hopTimes)
{
    AdaptivePlan& plan = m_plans[session];
    std::vector<double> costs;
    for (AdaptivePlan::HopTiming& hop : plan.hops)
    {
        // The round trip with a tenth to spare. A report waits for its interval, and then takes up
        // to as long again to pass through the rate set aside for it.
        const double out = hopTimes[costs.size()];
        hop.patience = 1.1 * (out + hop.backDelay) + 2 * hop.reportDelay;
        // After n rounds, (1 - arrives)^n of the packets are missing. A lost report wastes a round.
        const double rounds =
            hop.arrives < 1 ? std::log(UNREPAIRED) / std::log(1 - hop.arrives) / hop.returns : 0;
        costs.push_back(out + rounds * hop.patience);
    }
    PlanTrees(m_nodes, plan);

    double latency = 0;
    for (const auto& round : plan.schedule.rounds)
    {
        latency = std::max(latency, GetLatency(round, costs));
    }
    return 2 * latency; // progress has to come back
}

} // namespace ns3::cflow::detail
