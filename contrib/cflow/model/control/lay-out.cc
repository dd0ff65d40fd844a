// SPDX-License-Identifier: GPL-2.0-or-later

#include "lay-out.h"

#include "model/network/text.h"
#include "model/routing/graph.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow::detail
{
namespace
{

void
CheckDesign(const Epoch& epoch, size_t id, const CodeDesign& design)
{
    const Network& network = epoch.network;
    const auto& hops = epoch.routing.sessions[id].hops;
    const auto require = [&](bool holds, const char* what) {
        if (!holds)
        {
            throw Error(Text("the coding scheme's design for session ", id, " needs ", what, "."));
        }
    };
    const auto isAmount = [](double value) { return value >= 0 && std::isfinite(value); };
    const auto& symbols = design.symbols;
    require(symbols.size() == epoch.sessions[id].sources.size() &&
                std::count(symbols.begin(), symbols.end(), 0) == 0,
            "symbols for each source");
    require(design.hops.size() == hops.size(), "an entry for each hop of the routing");
    require(std::any_of(design.hops.begin(),
                        design.hops.end(),
                        [](const auto& use) { return use.packets > 0; }),
            "packets on some hop");
    for (size_t hop = 0; hop < hops.size(); ++hop)
    {
        const auto& [packets, feedbackRate, wayBack] = design.hops[hop];
        require(isAmount(packets) && isAmount(feedbackRate) && isAmount(design.rate),
                "numbers that are finite and not negative");
        NodeIndex at = network.GetHead(hops[hop].arcs.back());
        for (const ArcIndex arc : wayBack)
        {
            require(network.GetTail(arc) == at, "ways back that are paths");
            at = network.GetHead(arc);
        }
        require(wayBack.empty() || at == network.GetTail(hops[hop].arcs.front()),
                "ways back that end where their hops start");
    }
    if (hops.size() > UINT16_MAX)
    {
        throw Error(Text("the routing is too large to simulate: session ",
                         id,
                         " has ",
                         hops.size(),
                         " hops, and the limit is ",
                         UINT16_MAX,
                         "."));
    }
}

/// Sets a session's period, and puts its hops on their arcs at the rates that this needs.
void
LayHops(const Epoch& epoch,
        const CodeDesign& design,
        SessionPlan& plan,
        std::map<ArcIndex, double>& feedback)
{
    const SessionRouting& routing = epoch.routing.sessions[plan.id];
    plan.layout.symbols = design.symbols;
    const double size = plan.layout.GetSize();
    double fitting = routing.rate;
    for (size_t hop = 0; hop < routing.hops.size(); ++hop)
    {
        const double packets = design.hops[hop].packets;
        fitting =
            packets > 0 ? std::min(fitting, routing.hops[hop].rate * size / packets) : fitting;
    }
    plan.period = 8 * size * plan.wireBytes / (design.rate > 0 ? design.rate : fitting);

    for (size_t index = 0; index < routing.hops.size(); ++index)
    {
        const auto& [packets, feedbackRate, wayBack] = design.hops[index];
        const auto& arcs = routing.hops[index].arcs;
        const auto expansions = GetExpansions(epoch.network, arcs);
        HopPlan& hop = plan.hops.emplace_back(HopPlan{packets, {}, {}});
        for (size_t i = 0; i < arcs.size() && packets > 0; ++i)
        {
            hop.out.push_back(
                {arcs[i], packets * 8 * plan.wireBytes / plan.period * expansions[i]});
        }
        for (size_t i = 0; i < (wayBack.empty() ? arcs : wayBack).size() && feedbackRate > 0; ++i)
        {
            const ArcIndex arc =
                wayBack.empty() ? OppositeArc(arcs[arcs.size() - 1 - i]) : wayBack[i];
            if (epoch.network.GetCapacity(arc) == 0)
            {
                throw Error(Text("the coding scheme sends feedback against link ",
                                 LinkOf(arc),
                                 ", which has no capacity that way."));
            }
            hop.back.push_back({arc});
            feedback[arc] += feedbackRate;
        }
    }
}

/// Lets the hops fill what their arcs have beside the feedback.
void
SetRates(Epoch& epoch, std::map<ArcIndex, double> feedback, bool policed)
{
    epoch.loads = feedback;
    std::map<ArcIndex, std::pair<double, int>> data; // the rate, and how many hops send it
    for (const SessionPlan& plan : epoch.plans)
    {
        for (const HopPlan& hop : plan.hops)
        {
            for (const Leg& leg : hop.out)
            {
                epoch.loads[leg.arc] += leg.rate;
                data[leg.arc].first += leg.rate;
                ++data[leg.arc].second;
            }
        }
    }
    epoch.DivideCapacities();
    for (SessionPlan& plan : epoch.plans)
    {
        for (HopPlan& hop : plan.hops)
        {
            // No faster than its slowest arc, since routers do not push back.
            double fill = policed ? 1 : INFINITE;
            for (const Leg& leg : hop.out)
            {
                const double free = epoch.rates[leg.arc] - feedback[leg.arc];
                if (free <= 0)
                {
                    throw Error(
                        Text("the coding scheme's feedback fills link ", LinkOf(leg.arc), "."));
                }
                fill = std::min(fill, free / data[leg.arc].first);
            }
            for (Leg& leg : hop.out)
            {
                leg.rate *= fill;
                // A channel's nodes take turns, which a pace would break up.
                leg.alone = epoch.network.GetChannel(leg.arc) ||
                            (!policed && hop.out.size() == 1 && data[leg.arc].second == 1 &&
                             epoch.parts[leg.arc] == 1);
            }
        }
    }
}

void
AssignRoles(const Epoch& epoch, SessionPlan& plan)
{
    const Session& members = epoch.sessions[plan.id];
    for (uint32_t i = 0; i < members.sources.size(); ++i)
    {
        plan.EnsureRole(members.sources[i]).source = i;
    }
    for (uint32_t i = 0; i < members.receivers.size(); ++i)
    {
        plan.EnsureRole(members.receivers[i]).receiver = i;
    }
    for (uint32_t hop = 0; hop < plan.hops.size(); ++hop)
    {
        if (!plan.hops[hop].out.empty() || plan.scheme->Overhears())
        {
            epoch.AssignHop(plan, hop);
        }
    }
}

void
SetWindow(const Epoch& epoch, SessionPlan& plan)
{
    const double bits = 8.0 * plan.wireBytes;
    std::vector<double> hopTimes;
    for (const HopPlan& hop : plan.hops)
    {
        double& time = hopTimes.emplace_back(0);
        for (const Leg& leg : hop.out)
        {
            // A packet waits for its turn in its hop, and then in the device: behind the one that
            // is being sent and one more or, beside other traffic, behind ns-3's usual queue.
            const double queued = epoch.parts[leg.arc] < 1 ? 100 : 3;
            time += epoch.network.GetLinks()[LinkOf(leg.arc)].delay + bits / leg.rate +
                    queued * bits / epoch.rates.at(leg.arc);
        }
    }
    plan.latency = std::max(0.0, plan.scheme->PlanLatency(plan.id, hopTimes));
    // Three times what the pipeline holds. The latency leaves out that a generation's packets queue
    // behind each other, and that one unlucky generation holds up the window: hence the spare ones.
    // Generations on channels are long, and few suffice.
    const bool repairs = plan.scheme->Repairs();
    const double spare = plan.scheme->Overhears() ? 3 : repairs ? 128 : 32;
    plan.window =
        std::min<double>(3 * plan.latency / plan.period + spare, repairs ? UINT16_MAX : 1 << 24);
}

} // namespace

void
LayOut(Epoch& epoch,
       const std::vector<CodeDesign>& designs,
       const RunOptions& options,
       bool policed)
{
    if (designs.size() != epoch.sessions.size())
    {
        throw Error("the coding scheme must give a design for each session.");
    }
    epoch.plans.assign(designs.size(), {});
    std::map<ArcIndex, double> feedback;
    for (size_t id = 0; id < designs.size(); ++id)
    {
        SessionPlan& plan = epoch.plans[id];
        plan.id = id;
        plan.epoch = epoch.number;
        plan.scheme = epoch.scheme;
        plan.dataType = epoch.planned ? PacketType::PLANNED : PacketType::ADAPTIVE;
        plan.layout.symbolSize = options.symbolSize;
        plan.wireBytes = GetWireBytes(*epoch.scheme, epoch.sessions[id], options);
        plan.bodyBytes = plan.wireBytes - GetTransportOverhead(options.transport) - HEADER_SIZE;
        if (epoch.routing.sessions[id].rate > 0)
        {
            CheckDesign(epoch, id, designs[id]);
            LayHops(epoch, designs[id], plan, feedback);
        }
    }
    SetRates(epoch, std::move(feedback), policed);
    for (SessionPlan& plan : epoch.plans)
    {
        if (plan.period > 0)
        {
            SetWindow(epoch, plan);
            AssignRoles(epoch, plan);
        }
    }
}

} // namespace ns3::cflow::detail
