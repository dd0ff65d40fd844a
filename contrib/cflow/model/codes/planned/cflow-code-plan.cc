// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-code-plan.h"

#include "coefficients.h"
#include "model/network/options.h"
#include "model/network/text.h"
#include "model/routing/check-arguments.h"
#include "rounding.h"

#include "ns3/cflow-error.h"

namespace ns3::cflow
{

CodePlan
AssignCodes(const Network& network,
            const std::vector<Session>& sessions,
            const Routing& routing,
            Ptr<UniformRandomVariable> random,
            uint32_t largestGeneration)
{
    detail::RefuseWithChannels(network, true, "a planned code");
    detail::CheckRouting(network, sessions, routing);
    if (!random || largestGeneration == 0)
    {
        throw Error("AssignCodes() needs a random variable, and a largest generation above 0.");
    }
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        const SessionRouting& routed = routing.sessions[i];
        const bool idle = routed.rate == 0 && routed.arcs.empty();
        if (!idle && !detail::IsComplete(network, sessions[i], routed))
        {
            throw Error(detail::Text("the routing of session ",
                                     i,
                                     " lacks its hops or flows, or they do not carry its rate. "
                                     "CompleteRouting() finds them."));
        }
    }
    const auto budgets = detail::ShareOut(network, routing);
    CodePlan plan;
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        SessionCode& code = plan.sessions.emplace_back();
        if (routing.sessions[i].rate > 0)
        {
            const detail::HopGraph graph(network, sessions[i], routing.sessions[i], budgets[i]);
            const auto packetGraph = detail::RoundToPackets(graph, largestGeneration);
            code = detail::DrawCode(graph, packetGraph, *random);
            code.rate = routing.sessions[i].rate *
                        graph.GetEfficiency(packetGraph.CountPackets(graph.hops.size()),
                                            packetGraph.symbols);
        }
    }
    return plan;
}

} // namespace ns3::cflow
