// SPDX-License-Identifier: GPL-2.0-or-later

#include "channel-plans.h"

#include "model/codes/overhearing/overhearing-scheme.h"
#include "model/network/create-by-name.h"
#include "model/network/names.h"
#include "model/network/options.h"
#include "planner.h"

namespace ns3::cflow::detail
{

void
SettleChannels(Scenario& scenario)
{
    const Network& network = scenario.network;
    RunOptions& run = scenario.run;
    RefuseWithChannels(network, run.replan != Replan::REOPTIMIZE, "replan " + NameOf(run.replan));
    RefuseWithChannels(network, scenario.solve.strategy == Strategy::UNICAST, "simulating unicast");
    RefuseWithChannels(network, !scenario.background.empty(), "a background flow");
    if (!network.GetChannels().empty() && run.codingScheme.empty())
    {
        RefuseWithChannels(network, run.field == FiniteField::GF16, "field gf16");
        run.field = FiniteField::GF2;
    }
    double tolerance = 0;
    for (const BroadcastChannel& channel : network.GetChannels())
    {
        tolerance = std::max(tolerance, channel.type == BroadcastChannel::Type::WIFI ? 0.2 : 0.12);
    }
    run.tolerance = run.tolerance > 0 ? run.tolerance : tolerance;
}

Ptr<CodingScheme>
ChooseChannelScheme(const Scenario& scenario)
{
    const RunOptions& run = scenario.run;
    if (run.codingScheme.empty())
    {
        RefuseWithChannels(scenario.network, run.codes == Codes::PLANNED, "a planned code");
        return CreateObject<OverhearingScheme>();
    }
    const auto scheme = CreateByName<CodingScheme>("codingScheme", run.codingScheme);
    RefuseWithChannels(scenario.network,
                       !scheme->Overhears(),
                       "the codingScheme " + Quote(run.codingScheme));
    return scheme;
}

Network
AssumeReach(Network network, const std::vector<ChannelIndex>& channels)
{
    for (const ChannelIndex channel : channels)
    {
        const std::vector<NodeIndex> nodes = network.GetChannels()[channel].nodes;
        for (size_t i = 1; i < nodes.size(); ++i)
        {
            std::for_each(nodes.begin(), nodes.begin() + i, [&](NodeIndex earlier) {
                network.AddReach(channel, earlier, nodes[i]);
            });
        }
    }
    return network;
}

void
Planner::AllowForAirtime(Epoch& epoch) const
{
    const auto& channels = m_world.GetNetwork().GetChannels();
    for (ChannelIndex index = 0; index < channels.size(); ++index)
    {
        const double usable =
            LessGaps(channels[index].capacity, m_extraTimes.at(index), epoch.packetBytes);
        epoch.network.SetChannelCapacity(index, usable * m_scenario.run.capacityShare);
    }
}

const std::vector<ChannelIndex>&
Planner::GetUnprobed() const
{
    return m_unprobed;
}

void
Planner::AddPairs(const std::vector<Link>& pairs)
{
    m_world.AddPairs(pairs);
    for (const Link& pair : pairs)
    {
        m_scenario.network.AddReach(pair.channel.value(),
                                    pair.source,
                                    pair.target,
                                    pair.loss,
                                    pair.backwardLoss);
    }
    m_unprobed.clear();
    Observe({});
}

} // namespace ns3::cflow::detail
