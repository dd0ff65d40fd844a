// SPDX-License-Identifier: GPL-2.0-or-later

#include "overhearing-scheme.h"

#include "binary-generation.h"
#include "model/codes/adaptive/schedule.h"
#include "overhearing-coder.h"

namespace ns3::cflow::detail
{
namespace
{

uint32_t
GetGenerationSize(const RunOptions& options)
{
    // With the default symbol, the coding vector takes what IPv4 or IPv6 leaves of the usual MTU.
    const uint32_t usual = options.transport == Transport::UDP6 ? 176 : 256;
    return options.generationSize > 0 ? options.generationSize : usual;
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(OverhearingScheme);

TypeId
OverhearingScheme::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::cflow::OverhearingScheme")
                                  .SetParent<CodingScheme>()
                                  .SetGroupName("Cflow")
                                  .AddConstructor<OverhearingScheme>();
    return tid;
}

std::vector<CodeDesign>
OverhearingScheme::Design(const CodingTask& task)
{
    m_random = task.random;
    std::vector<CodeDesign> designs(task.sessions.size());
    for (size_t id = 0; id < designs.size(); ++id)
    {
        const Session& session = task.sessions[id];
        const RunOptions& options = task.options;
        const uint32_t size = GetGenerationSize(options);
        m_plans.push_back({{options.symbolSize, DivideGeneration(session, size, size)}});
        if (task.routing.sessions[id].rate > 0)
        {
            const double bytes = task.packetBytes + GetHeaderBytes(session, options);
            designs[id] = PlanOverhearing(task, id, bytes, m_plans.back());
        }
    }
    return designs;
}

std::unique_ptr<Coder>
OverhearingScheme::MakeCoder(const CoderPlace& place, CoderContext& context)
{
    return MakeOverhearingCoder(m_plans[place.session], place, context, *m_random);
}

uint32_t
OverhearingScheme::GetHeaderBytes(const Session&, const RunOptions& options) const
{
    return OVERHEARING_PREFIX_SIZE + BinaryGeneration::GetVectorBytes(GetGenerationSize(options));
}

bool
OverhearingScheme::Repairs() const
{
    return true;
}

bool
OverhearingScheme::Overhears() const
{
    return true;
}

double
OverhearingScheme::PlanLatency(uint32_t session, const std::vector<double>& hopTimes)
{
    OverhearingPlan& plan = m_plans[session];
    for (size_t hop = 0; hop < plan.hops.size(); ++hop)
    {
        plan.hops[hop].flight = plan.hops[hop].wired ? hopTimes[hop] : 0;
    }
    return plan.latency;
}

} // namespace ns3::cflow::detail
