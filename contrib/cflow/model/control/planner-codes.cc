// SPDX-License-Identifier: GPL-2.0-or-later

// How a Planner chooses a code, and lays it over a routing.

#include "channel-plans.h"
#include "express-lanes.h"
#include "lay-out.h"
#include "model/codes/planned/planned-scheme.h"
#include "model/codes/recoding/recoding-scheme.h"
#include "model/network/create-by-name.h"
#include "planner.h"

#include <algorithm>

namespace ns3::cflow::detail
{

Ptr<CodingScheme>
Planner::ChooseScheme(const Scenario& scenario, bool lossy)
{
    const RunOptions& run = scenario.run;
    if (!scenario.network.GetChannels().empty())
    {
        return ChooseChannelScheme(scenario);
    }
    if (!run.codingScheme.empty())
    {
        return CreateByName<CodingScheme>("codingScheme", run.codingScheme);
    }
    if (run.field != FiniteField::GF256)
    {
        return CreateObject<RecodingScheme>();
    }
    if (run.codes == Codes::ADAPTIVE ||
        (run.codes == Codes::AUTO && (lossy || !scenario.events.empty())))
    {
        return CreateObject<AdaptiveScheme>();
    }
    return CreateObject<PlannedScheme>();
}

void
Planner::Code(Epoch& epoch) const
{
    const RunOptions& run = m_scenario.run;
    const uint32_t overhead = GetTransportOverhead(run.transport) + HEADER_SIZE;
    // The capacities allow for a gap after each data packet. A short one has as long a gap.
    double gapBytes = 0;
    for (ArcIndex arc = 0; arc < epoch.parts.size(); ++arc)
    {
        gapBytes =
            std::max(gapBytes,
                     m_world.GetGap(arc) * epoch.network.GetCapacity(arc) / epoch.parts[arc] / 8);
    }
    for (ChannelIndex index = 0; index < m_extraTimes.size(); ++index)
    {
        const double capacity = m_world.GetNetwork().GetChannels()[index].capacity;
        gapBytes = std::max(gapBytes, m_extraTimes[index] * capacity / 8);
    }
    ObjectFactory factory;
    factory.SetTypeId(epoch.scheme->GetInstanceTypeId());
    epoch.scheme = factory.Create<CodingScheme>();
    if (const auto adaptive = DynamicCast<AdaptiveScheme>(epoch.scheme))
    {
        std::vector<bool> urgent;
        for (const Payload& payload : m_payloads)
        {
            urgent.push_back(payload.traffic != Traffic::TEST_DATA);
        }
        adaptive->SetUrgent(std::move(urgent));
    }
    const auto designs = epoch.scheme->Design({epoch.network,
                                               epoch.sessions,
                                               epoch.routing,
                                               run,
                                               overhead + run.symbolSize,
                                               overhead + gapBytes,
                                               m_random});

    // Where a rate is an allotment, and not all that the links allow, overload must not lift it.
    const bool allotted =
        epoch.sessions.size() > 1 || !epoch.routing.proven || epoch.sessions[0].demand > 0 ||
        ((epoch.number > 0 || !m_scenario.events.empty()) && run.replan != Replan::REOPTIMIZE);
    LayOut(epoch, designs, run, allotted && run.offeredLoad > 1);
    AddExpress(epoch);
}

void
Planner::AddExpress(Epoch& epoch) const
{
    // Whoever names a code or a load wants to see just that. Planned codes have lanes only while a
    // loss would still turn them adaptive. Channels have none.
    const RunOptions& run = m_scenario.run;
    if (!run.codingScheme.empty() || run.field != FiniteField::GF256 || run.offeredLoad != 1 ||
        epoch.nominal || (epoch.planned && (run.codes == Codes::PLANNED || epoch.number > 0)))
    {
        return;
    }
    // Nor do the lanes leave a routing that was chosen for more than its rate.
    const SolveOptions& solve = m_scenario.solve;
    const bool free = solve.strategy <= Strategy::TREES && !solve.hosts && !solve.leastCost &&
                      !solve.leastBandwidth && solve.routingAlgorithm.empty() && !m_fixed &&
                      run.replan != Replan::NEVER &&
                      std::all_of(epoch.sessions.begin(),
                                  epoch.sessions.end(),
                                  [](const auto& one) { return one.demand == 0; });
    AddExpressLanes(epoch, m_payloads, free);
}

} // namespace ns3::cflow::detail
