// SPDX-License-Identifier: GPL-2.0-or-later

#include "result-json.h"

#include "model/network/options.h"
#include "report/version.h"
#include "run-json.h"

#include "ns3/cflow-solve.h"
#include "ns3/rng-seed-manager.h"

namespace ns3::cflow::detail
{
namespace
{

constexpr int FORMAT_VERSION = 1;

void
WriteOptions(JsonWriter& json, const Result& result)
{
    const auto& solve = result.scenario.solve;
    for (const OptionRow& row : GetOptionRows())
    {
        if (row.scope != OptionRow::Scope::SOLVE && result.report == nullptr)
        {
            continue;
        }
        const auto value = row.get(solve, result.scenario.run);
        json.Key(row.name);
        row.type == OptionRow::Type::SWITCH
            ? json.Value(std::get<double>(value) != 0)
            : std::visit([&](const auto& held) { json.Value(held); }, value);
    }
    json.Key("hosts");
    solve.hosts ? WriteNodeIds(json, result.network, *solve.hosts) : json.Null();
}

void
WriteHop(JsonWriter& json, const Network& network, const Hop& hop)
{
    std::vector<NodeIndex> path{network.GetTail(hop.arcs.at(0))};
    for (const ArcIndex arc : hop.arcs)
    {
        path.push_back(network.GetHead(arc));
    }
    WriteNodeIds(json.Key("path"), network, path);
    json.Key("links").Array(hop.arcs, [&](ArcIndex arc) { json.Value(LinkOf(arc)); });
    json.Member("rate", hop.rate);
}

/// What has a capacity: an arc, or the channel that it stands for.
void
WriteOwnerMembers(JsonWriter& json, const Network& network, ArcIndex arc)
{
    const auto channel = network.GetChannel(arc);
    channel ? json.Member("channel", *channel) : WriteArcMembers(json, network, arc);
}

/// A setting in which 0 stands for none.
std::optional<double>
IfSet(double value)
{
    return value > 0 ? std::optional(value) : std::nullopt;
}

void
WritePrices(JsonWriter& json, const Network& network, const std::vector<CapacityPrice>& prices)
{
    using Kind = CapacityPrice::Kind;
    json.Objects(prices, [&](const CapacityPrice& one) {
        const bool shared = one.kind == Kind::LINK && network.GetChannel(one.index);
        json.Member("kind",
                    std::string(shared                     ? "channel"
                                : one.kind == Kind::LINK   ? "link"
                                : one.kind == Kind::UPLINK ? "uplink"
                                                           : "downlink"));
        if (one.kind == Kind::LINK)
        {
            WriteOwnerMembers(json, network, one.index);
        }
        else
        {
            json.Member("node", network.GetNodes()[one.index].id);
        }
        json.Member("capacity", one.capacity);
        json.Member("price", one.price);
    });
}

void
WriteSession(JsonWriter& json, const Result& result, size_t index, Matrices matrices)
{
    const auto& nodes = result.network.GetNodes();
    const Session session = WithDefaults(result.scenario.sessions[index], result.scenario.solve);
    const auto& routing = result.routing.sessions[index];
    WriteNodeIds(json.Key("sources"), result.network, session.sources);
    json.Member("shares", GetShares(session));
    json.Member("weight", session.weight);
    json.Member("demand", IfSet(session.demand));
    json.Member("delayBound", IfSet(session.delayBound));
    json.Member("optimalRate", GetOptimalRate(result, index));
    if (result.report != nullptr)
    {
        WriteSessionRunMembers(json, *result.report, index, matrices);
    }
    else
    {
        json.Key("receivers").Objects(session.receivers, [&](NodeIndex node) {
            json.Member("node", nodes[node].id);
        });
    }
    json.Key("arcs").Objects(routing.arcs, [&](const ArcRate& arc) {
        WriteArcMembers(json, result.network, arc.arc);
        json.Member("rate", arc.rate);
    });
    json.Key("broadcasts").Objects(routing.broadcasts, [&](const BroadcastRate& broadcast) {
        json.Member("channel", broadcast.channel);
        json.Member("node", nodes[broadcast.node].id);
        json.Member("rate", broadcast.rate);
    });
    json.Key("hops").Objects(routing.hops,
                             [&](const Hop& hop) { WriteHop(json, result.network, hop); });
    size_t receiver = 0;
    json.Key("flows").Objects(routing.flows, [&](const std::vector<HopFlow>& flow) {
        json.Member("receiver", nodes[session.receivers.at(receiver++)].id);
        json.Key("hops").Array(flow, [&](const HopFlow& part) { json.Value(part.hop); });
        json.Key("rates").Array(flow, [&](const HopFlow& part) { json.Value(part.rate); });
    });
    const auto writeTree = [&](const Tree& tree) {
        json.Member("source", nodes[tree.source].id);
        json.Member("hops", tree.hops);
        json.Member("rate", tree.rate);
    };
    json.Key("trees").Objects(routing.trees, writeTree);
    json.Key("paths").Objects(routing.paths, writeTree);
}

} // namespace

void
WriteJsonObject(std::ostream& out,
                const Scenario& scenario,
                const std::function<void(JsonWriter&)>& writeMembers)
{
    JsonWriter json(out);
    json.Object([&] {
        json.Member("formatVersion", FORMAT_VERSION);
        json.Member("nodes", scenario.network.GetNodes().size());
        json.Member("links", CountWires(scenario.network));
        json.Key("channels").Objects(scenario.network.GetChannels(), [&](const auto& channel) {
            json.Member("type", NameOf(channel.type));
            WriteNodeIds(json.Key("nodes"), scenario.network, channel.nodes);
            json.Member("capacity", channel.capacity);
            json.Member("delay", channel.delay);
            json.Key("reach").Objects(channel.pairs, [&](LinkIndex pair) {
                WriteArcMembers(json, scenario.network, ForwardArc(pair));
                json.Member("loss", scenario.network.GetLoss(ForwardArc(pair)));
                json.Member("backwardLoss", scenario.network.GetLoss(BackwardArc(pair)));
            });
        });
        json.Member("linkModel", NameOf(scenario.network.GetLinkModel()));
        json.Member("notices", scenario.notices);
        json.Member("cflowVersion", GetCflowVersion());
        json.Member("ns3Version", GetNs3Version());
        json.Member("rngSeed", RngSeedManager::GetSeed());
        json.Member("rngRun", RngSeedManager::GetRun());
        writeMembers(json);
    });
}

void
WriteResultMembers(JsonWriter& json, const Result& result, Matrices matrices)
{
    const auto& routing = result.routing;
    json.Key("options").Object([&] { WriteOptions(json, result); });
    json.Member("objective", routing.objective);
    json.Member("upperBound", routing.upperBound);
    json.Member("proven", routing.proven);
    json.Member("stoppedAfter", IfSet(routing.stoppedAfter));
    json.Member("routingOrigin",
                routing.origin.empty() ? std::nullopt : std::optional(routing.origin));
    json.Member("cost", routing.cost);
    json.Member("costBound", routing.costBound);
    json.Member("bandwidth", routing.bandwidth);
    json.Member("bandwidthEfficiency", GetBandwidthEfficiency(result.scenario.sessions, routing));
    if (result.report != nullptr)
    {
        WriteRunMembers(json, *result.report);
    }
    size_t index = 0;
    json.Key("sessions").Objects(routing.sessions, [&](const SessionRouting&) {
        WriteSession(json, result, index++, matrices);
    });
    json.Key("bottlenecks").Objects(routing.bottlenecks, [&](const Bottleneck& bottleneck) {
        WriteOwnerMembers(json, result.network, bottleneck.arc);
        json.Member("capacity", result.network.GetCapacity(bottleneck.arc));
        json.Member("price", bottleneck.price);
    });
    WritePrices(json.Key("nodeBottlenecks"), result.network, routing.nodeBottlenecks);
    WritePrices(json.Key("costBottlenecks"), result.network, routing.costBottlenecks);
    ArcIndex next = 0;
    json.Key("orientation").Array(routing.orientation, [&](double capacity) {
        const ArcIndex arc = next++;
        if (capacity > 0)
        {
            json.Object([&] {
                WriteArcMembers(json, result.network, arc);
                json.Member("capacity", capacity);
            });
        }
    });
}

void
WriteNodeIds(JsonWriter& json, const Network& network, const std::vector<NodeIndex>& nodes)
{
    json.Array(nodes, [&](NodeIndex node) { json.Value(network.GetNodes()[node].id); });
}

void
WriteArcMembers(JsonWriter& json, const Network& network, ArcIndex arc)
{
    json.Member("link", LinkOf(arc));
    json.Member("from", network.GetNodes()[network.GetTail(arc)].id);
    json.Member("to", network.GetNodes()[network.GetHead(arc)].id);
}

} // namespace ns3::cflow::detail
