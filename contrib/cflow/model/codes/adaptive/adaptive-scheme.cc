// SPDX-License-Identifier: GPL-2.0-or-later

#include "adaptive-scheme.h"

#include "feedback-paths.h"
#include "model/codes/planned/coefficients.h"
#include "model/codes/repair/repairing-coder.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{

namespace
{

/// Repairs come at random, and a link that is always full would never catch up. With this much
/// room, its backlog is about 125 packets times the loss.
constexpr double HEADROOM = 0.996;

/// A hop's time allows for so many rounds of repair that only this share of packets needs more.
constexpr double UNREPAIRED = 0.01;

/// The longest chain of packets in a generation, given each hop's time for one.
double
GetLatency(const PacketGraph& graph, const std::vector<double>& costs)
{
    std::vector<double> times(graph.GetSize());
    for (const auto& packet : graph.packets)
    {
        double ready = 0;
        for (const SymbolId input : packet.inputs)
        {
            ready = std::max(ready, times[input]);
        }
        times.push_back(ready + costs[packet.hop]);
    }
    return *std::max_element(times.begin(), times.end());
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

SymbolLayout
AdaptiveScheme::LayOut(const Session& session, const RunOptions& options) const
{
    const uint32_t stated = options.generationSize;
    const Traits traits = GetTraits(options);
    return {options.symbolSize,
            stated > 0
                ? DivideGeneration(session, stated, stated)
                : DivideGeneration(session, traits.usualGeneration, traits.largestGeneration)};
}

AdaptiveScheme::Traits
AdaptiveScheme::GetTraits(const RunOptions&) const
{
    return {};
}

void
AdaptiveScheme::SetUrgent(std::vector<bool> sessions)
{
    m_urgent = std::move(sessions);
}

std::vector<CodeDesign>
AdaptiveScheme::Design(const CodingTask& task)
{
    m_nodes = task.network.GetNodes().size();
    m_urgent.resize(task.sessions.size());
    std::vector<CodeDesign> designs;
    for (const Session& session : task.sessions)
    {
        m_plans.push_back({session,
                           LayOut(session, task.options),
                           m_urgent[designs.size()],
                           GetTraits(task.options).requests});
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
        for (const PacketGraph& round : schedule.rounds)
        {
            if (round.GetSize() + round.packets.size() >= 1 << 24)
            {
                throw Error("a generation has too many packets to number. Lower generationSize.");
            }
        }
        designs[id].rate = routing.rate * schedule.efficiency * HEADROOM / Prepare(id, graph, task);
        for (size_t hop = 0; hop < routing.hops.size(); ++hop)
        {
            designs[id].hops[hop].packets = schedule.packets[hop];
        }
    }
    return designs;
}

double
AdaptiveScheme::Prepare(uint32_t session, const HopGraph& graph, const CodingTask& task)
{
    CodeCycle& cycle = m_cycles[session] = {{}, {}, task.options.symbolSize, true};
    for (const PacketGraph& round : m_plans[session].schedule.rounds)
    {
        cycle.codes.push_back(&m_codes.emplace_back(DrawCode(graph, round, *task.random)));
    }
    for (const HopGraph::Edge& hop : graph.hops)
    {
        cycle.tails.push_back(hop.tail);
    }
    return 1;
}

std::unique_ptr<Coder>
AdaptiveScheme::MakeInnerCoder(const CoderPlace& place, CoderContext& context)
{
    return MakePlannedCoder(m_cycles.at(place.session), place, context);
}

std::unique_ptr<Coder>
AdaptiveScheme::MakeCoder(const CoderPlace& place, CoderContext& context)
{
    return AddRepair(MakeInnerCoder(place, context), m_plans[place.session].repair, place, context);
}

const AdaptivePlan&
AdaptiveScheme::GetPlan(uint32_t session) const
{
    return m_plans[session];
}

std::deque<SessionCode>&
AdaptiveScheme::GetCodes()
{
    return m_codes;
}

uint32_t
AdaptiveScheme::GetHeaderBytes(const Session&, const RunOptions&) const
{
    return REPAIR_PREFIX_SIZE;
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
    for (auto& [index, hop] : plan.repair.hops)
    {
        // The round trip with a tenth to spare, and the time for which a report may be held back.
        const double out = hopTimes[index];
        hop.patience = 1.1 * (out + hop.backDelay) + hop.reportDelay;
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
