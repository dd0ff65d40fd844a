// SPDX-License-Identifier: GPL-2.0-or-later

#include "recoding-scheme.h"

namespace ns3::cflow::detail
{

namespace
{

std::vector<Quota>
GetQuotas(const PacketGraph& packetGraph, size_t hops)
{
    std::vector<Quota> quotas(hops);
    std::vector<Prerequisite> arrivals(packetGraph.GetSize(), {Prerequisite::OWN, 1});
    for (const auto& packet : packetGraph.packets)
    {
        auto& awaited = quotas[packet.hop].emplace_back();
        for (const SymbolId input : packet.inputs)
        {
            awaited.push_back(arrivals[input]);
        }
        arrivals.push_back({packet.hop, static_cast<uint32_t>(quotas[packet.hop].size())});
    }
    return quotas;
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(RecodingScheme);

TypeId
RecodingScheme::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::cflow::RecodingScheme")
                                  .SetParent<AdaptiveScheme>()
                                  .SetGroupName("Cflow")
                                  .AddConstructor<RecodingScheme>();
    return tid;
}

uint32_t
RecodingScheme::GetHeaderBytes(const Session& session, const RunOptions& options) const
{
    return REPAIR_PREFIX_SIZE +
           Subfield(options.field).GetPackedSize(LayOut(session, options).GetSize());
}

AdaptiveScheme::Traits
RecodingScheme::GetTraits(const RunOptions& options) const
{
    constexpr uint32_t ROOM = 44; // for a coding vector, in the usual MTU
    // A request brings a useful packet with a chance of a half at worst, and may be lost or
    // repeated.
    constexpr double REQUESTS_PER_USELESS_PACKET = 4;

    const Subfield field(options.field);
    Traits traits;
    // GF(2) has 1.6 useless packets in a generation of any size, so it needs a large one.
    traits.usualGeneration *= options.field == FiniteField::GF2 ? 4 : 1;
    traits.largestGeneration =
        std::min<uint32_t>(traits.largestGeneration, ROOM * 8 / field.GetPackedSize(8));
    traits.requests = REQUESTS_PER_USELESS_PACKET *
                      (field.GetMeanDraws(traits.usualGeneration) - traits.usualGeneration);
    return traits;
}

double
RecodingScheme::Prepare(uint32_t session, const HopGraph& graph, const CodingTask& task)
{
    const AdaptivePlan& adaptive = GetPlan(session);
    RecodingPlan plan{adaptive, {}, Subfield(task.options.field), task.random};
    for (const PacketGraph& round : adaptive.schedule.rounds)
    {
        plan.rounds.push_back(GetQuotas(round, graph.hops.size()));
    }
    // A receiver's rank falls short as that of random vectors does. What makes up for it takes one
    // path, which carries perhaps half of the rate, and may be as unlucky.
    constexpr double CONCENTRATION = 4;
    const double size = adaptive.layout.GetSize();
    const double useless = plan.field.GetMeanDraws(size) - size;
    m_recodings.emplace(session, std::move(plan));
    return 1 + CONCENTRATION * useless / size;
}

std::unique_ptr<Coder>
RecodingScheme::MakeInnerCoder(const CoderPlace& place, CoderContext& context)
{
    return MakeRecoder(m_recodings.at(place.session), place, context);
}

} // namespace ns3::cflow::detail
