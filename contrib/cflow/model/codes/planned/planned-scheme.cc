// SPDX-License-Identifier: GPL-2.0-or-later

#include "planned-scheme.h"

#include <algorithm>

namespace ns3::cflow::detail
{

NS_OBJECT_ENSURE_REGISTERED(PlannedScheme);

TypeId
PlannedScheme::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::cflow::PlannedScheme")
                                  .SetParent<CodingScheme>()
                                  .SetGroupName("Cflow")
                                  .AddConstructor<PlannedScheme>();
    return tid;
}

std::vector<CodeDesign>
PlannedScheme::Design(const CodingTask& task)
{
    std::vector<Session> sessions = task.sessions;
    for (Session& session : sessions) // AssignCodes() wants receivers, even at rate 0
    {
        session.receivers = session.receivers.empty() ? session.sources : session.receivers;
    }
    const uint32_t largest = task.options.generationSize;
    m_code = largest > 0 ? AssignCodes(task.network, sessions, task.routing, task.random, largest)
                         : AssignCodes(task.network, sessions, task.routing, task.random);

    std::vector<CodeDesign> designs;
    for (const SessionCode& code : m_code.sessions)
    {
        auto& tails = m_cycles.emplace_back(CodeCycle{{&code}, {}, task.options.symbolSize}).tails;
        for (const Hop& hop : task.routing.sessions[designs.size()].hops)
        {
            tails.push_back(task.network.GetTail(hop.arcs.front()));
        }
        CodeDesign design{code.sourceSymbols,
                          std::vector<CodeDesign::HopUse>(tails.size()),
                          code.rate};
        for (const NodeCode& node : code.nodes)
        {
            for (const PlannedPacket& packet : node.rows)
            {
                ++design.hops[packet.hop].packets;
            }
        }
        designs.push_back(std::move(design));
    }
    return designs;
}

std::unique_ptr<Coder>
PlannedScheme::MakeCoder(const CoderPlace& place, CoderContext& context)
{
    return MakePlannedCoder(m_cycles[place.session], place, context);
}

double
PlannedScheme::PlanLatency(uint32_t session, const std::vector<double>& hopTimes)
{
    const SessionCode& code = m_code.sessions[session];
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
            times[id] = std::max(times[id], times[term.input] + hopTimes[packets[id]->hop]);
        }
    }
    return *std::max_element(times.begin(), times.end());
}

CodePlan&
PlannedScheme::GetCode()
{
    return m_code;
}

} // namespace ns3::cflow::detail
