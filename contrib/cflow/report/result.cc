// SPDX-License-Identifier: GPL-2.0-or-later

#include "result.h"

#include "model/network/options.h"
#include "model/network/text.h"
#include "model/routing/check-arguments.h"

#include "ns3/cflow-error.h"
#include "ns3/integer.h"
#include "ns3/object-factory.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// A run may take a larger one for its last percent, but the search would hold up a picture.
constexpr uint32_t PICTURED_GENERATION = 128;

template <typename Items>
void
Append(Items& to, const Items& items)
{
    to.insert(to.end(), items.begin(), items.end());
}

std::vector<NodeIndex>
FindCodingNodes(const Result& result)
{
    std::vector<NodeIndex> nodes;
    if (result.report != nullptr)
    {
        for (const auto& session : result.report->sessions)
        {
            Append(nodes, session.codingNodes);
        }
        return nodes;
    }
    if (result.scenario.solve.strategy != Strategy::CODING)
    {
        return nodes;
    }
    // A fixed stream: taking the next free one would change a later simulation's numbers.
    const auto random =
        CreateObjectWithAttributes<UniformRandomVariable>("Stream", IntegerValue(0));
    CodePlan plan;
    try
    {
        plan = AssignCodes(result.network,
                           result.scenario.sessions,
                           result.routing,
                           random,
                           PICTURED_GENERATION);
    }
    catch (const Error&)
    {
        return nodes; // there is no code so small, but the routing is still worth a picture
    }
    for (const auto& session : plan.sessions)
    {
        for (const auto& code : session.nodes)
        {
            if (Combines(code))
            {
                nodes.push_back(code.node);
            }
        }
    }
    return nodes;
}

} // namespace

Result::Result(const Scenario& asked, const Routing& solved)
    : scenario(asked),
      network(asked.network),
      routing(solved)
{
    CheckOptions(asked.solve, asked.run);
    CheckRouting(network, asked.sessions, solved);
    for (size_t i = 0; i < asked.sessions.size(); ++i)
    {
        if (solved.sessions[i].flows.size() > asked.sessions[i].receivers.size())
        {
            throw Error(Text("the routing of session ",
                             i,
                             " has flows for more receivers than there are."));
        }
    }
    for (const NodeIndex host : asked.solve.hosts.value_or(std::vector<NodeIndex>()))
    {
        if (host >= network.GetNodes().size())
        {
            throw Error(Text("host ", host, " is outside the network."));
        }
    }
}

Result::Result(const Report& simulated)
    : Result(simulated.scenario, simulated.routing)
{
    report = &simulated;
    if (simulated.sessions.size() != scenario.sessions.size())
    {
        throw Error("the report has no measurements for the sessions of its scenario.");
    }
}

double
GetOptimalRate(const Result& result, size_t session)
{
    return result.report != nullptr ? result.report->sessions.at(session).optimalRate
                                    : result.routing.sessions[session].rate;
}

bool
HasCosts(const Network& network)
{
    const auto& links = network.GetLinks();
    return std::any_of(links.begin(), links.end(), [](const Link& link) { return link.cost != 1; });
}

bool
HasCosts(const Network& network, const Routing& routing)
{
    return routing.costBound || HasCosts(network);
}

size_t
CountWires(const Network& network)
{
    const auto& links = network.GetLinks();
    return std::count_if(links.begin(), links.end(), [](const Link& link) {
        return !link.channel;
    });
}

std::vector<double>
GetArcRates(const Result& result)
{
    std::vector<double> rates(2 * result.network.GetLinks().size());
    for (const auto& session : result.routing.sessions)
    {
        for (const auto& [arc, rate] : session.arcs)
        {
            rates.at(arc) += rate;
        }
        for (const auto& [arcs, rate] : session.hops)
        {
            for (const ArcIndex arc : arcs)
            {
                rates[arc] += result.network.GetChannel(arc) ? rate : 0;
            }
        }
    }
    return rates;
}

std::vector<double>
GetFlowTo(const Result& result, NodeIndex receiver)
{
    CheckReceiver(result.scenario, receiver);
    std::vector<double> rates(2 * result.network.GetLinks().size());
    for (size_t i = 0; i < result.routing.sessions.size(); ++i)
    {
        const auto& receivers = result.scenario.sessions[i].receivers;
        const auto& routing = result.routing.sessions[i];
        const size_t at =
            std::find(receivers.begin(), receivers.end(), receiver) - receivers.begin();
        if (at >= std::min(receivers.size(), routing.flows.size()))
        {
            continue;
        }
        for (const auto& [hop, rate] : routing.flows[at])
        {
            for (const ArcIndex arc : routing.hops[hop].arcs)
            {
                rates[arc] += rate;
            }
        }
    }
    return rates;
}

bool
Combines(const NodeCode& code)
{
    return std::any_of(code.rows.begin(), code.rows.end(), [](const PlannedPacket& row) {
        return row.terms.size() > 1;
    });
}

void
CheckReceiver(const Scenario& scenario, NodeIndex node)
{
    for (const auto& session : scenario.sessions)
    {
        if (std::count(session.receivers.begin(), session.receivers.end(), node) > 0)
        {
            return;
        }
    }
    const auto& nodes = scenario.network.GetNodes();
    throw Error(Text("node ",
                     node < nodes.size() ? Quote(nodes[node].id) : Text(node),
                     " is not a receiver at the start, so there is no flow to it to draw."));
}

Drawing
MakeDrawing(const Result& result)
{
    Drawing drawing;
    drawing.arcRates = GetArcRates(result);
    drawing.codingNodes = FindCodingNodes(result);
    for (const auto& session : result.scenario.sessions)
    {
        Append(drawing.sources, session.sources);
        Append(drawing.receivers, session.receivers);
    }
    for (const auto& bottleneck : result.routing.bottlenecks)
    {
        const auto channel = result.network.GetChannel(bottleneck.arc);
        if (!channel)
        {
            drawing.bottlenecks.push_back(LinkOf(bottleneck.arc));
            continue;
        }
        for (const LinkIndex pair : result.network.GetChannels()[*channel].pairs)
        {
            if (drawing.arcRates[ForwardArc(pair)] + drawing.arcRates[BackwardArc(pair)] > 0)
            {
                drawing.bottlenecks.push_back(pair);
            }
        }
    }
    return drawing;
}

} // namespace ns3::cflow::detail
