// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-solve.h"

#include "cflow-routing-algorithm.h"
#include "check-arguments.h"
#include "model/network/create-by-name.h"
#include "model/network/options.h"
#include "model/network/units.h"
#include "model/routing/columns/timely-paths.h"
#include "model/routing/cuts/subgradient.h"
#include "model/routing/flows/complete.h"
#include "model/routing/flows/surviving-routing.h"
#include "model/routing/lp/fairness.h"

#include <cmath>
#include <ostream>
#include <utility>

namespace ns3::cflow
{

using namespace detail;

namespace
{

void
CheckChannels(const Problem& problem)
{
    const Network& network = problem.network;
    const SolveOptions& options = problem.options;
    RefuseWithChannels(network, options.strategy == Strategy::WIDEST_TREE, "strategy widest-tree");
    RefuseWithChannels(network, options.solver == Solver::SUBGRADIENT, "solver subgradient");
    RefuseWithChannels(network, !options.routingAlgorithm.empty(), "a routingAlgorithm");
    RefuseWithChannels(network, !problem.isRouter.empty(), "an overlay of hosts");
    for (const Commodity& commodity : problem.commodities)
    {
        RefuseWithChannels(network, commodity.delayBound > 0, "a delayBound");
    }
    for (const BroadcastChannel& channel : network.GetChannels())
    {
        for (const NodeIndex index : channel.nodes)
        {
            if (const NetworkNode& node = network.GetNodes()[index]; node.uplink || node.downlink)
            {
                throw Error("node " + Quote(node.id) +
                            " is on a broadcast channel, so it cannot have an uplink or downlink.");
            }
        }
    }
}

Problem
MakeProblem(const Network& network,
            const std::vector<Session>& sessions,
            const SolveOptions& options)
{
    CheckSessions(network, sessions);
    CheckOptions(options);
    Problem problem(network, sessions, options);
    CheckChannels(problem);
    const auto refuse = [](bool asked, const std::string& what, const std::string& with) {
        if (asked)
        {
            throw Error(what + " is not supported with " + with + ".");
        }
    };
    const auto any = [&](double Session::*limit) {
        const auto& all = problem.commodities;
        return std::any_of(all.begin(), all.end(), [&](auto& one) { return one.*limit > 0; });
    };
    const std::string frugality = any(&Session::demand) ? "a demand" : "leastCost";
    const bool limitsNodes = !problem.resources.empty();
    refuse(options.leastBandwidth && problem.options.leastCost, "leastBandwidth", frugality);
    const bool overlay = !problem.isRouter.empty();
    const std::string strategy = "strategy " + NameOf(options.strategy);
    refuse(overlay && options.strategy == Strategy::WIDEST_TREE, strategy, "hosts");
    refuse(limitsNodes && options.strategy == Strategy::WIDEST_TREE,
           strategy,
           "uplink or downlink");
    if (options.solver == Solver::SUBGRADIENT)
    {
        const std::string solver = "solver subgradient";
        refuse(options.strategy != Strategy::CODING, solver, strategy);
        refuse(sessions.size() > 1, solver, "several sessions");
        refuse(overlay, solver, "hosts");
        refuse(options.leastBandwidth, solver, "leastBandwidth");
        refuse(problem.options.leastCost, solver, frugality);
        refuse(any(&Session::delayBound), solver, "a delayBound");
        refuse(limitsNodes, solver, "uplink or downlink");
    }
    return problem;
}

void
CheckDelayBounds(const Problem& problem)
{
    const auto name = [&](NodeIndex node) { return Quote(problem.network.GetNodes()[node].id); };
    for (size_t i = 0; i < problem.commodities.size(); ++i)
    {
        if (const auto late = FindLate(problem, problem.commodities[i]))
        {
            throw Error(Text(InSession(problem.commodities.size(), i),
                             "receiver ",
                             name(late->receiver),
                             " has no path within the delayBound of ",
                             FormatTime(problem.commodities[i].delayBound),
                             "; the quickest from ",
                             name(late->source),
                             " takes ",
                             FormatTime(late->delay),
                             "."));
        }
    }
}

/// Solves by the problem's solver, and completes the routing.
Routing
Run(Problem problem, const SolveProgress& progress)
{
    const SolveOptions& options = problem.options;
    Routing routing = options.solver == Solver::SUBGRADIENT ? SolveBySubgradient(problem, progress)
                                                            : Optimize(problem, progress);
    Complete(problem, routing);
    if (options.solver == Solver::LITERAL && problem.deadline->GetStop() > 0 &&
        routing.objective == 0)
    {
        // The literal LP was not yet feasible. The first rounds of the other solver give a routing.
        problem.options.solver = Solver::AUTO;
        return Run(std::move(problem), progress);
    }
    // The bounds do not speak of these steps, which may have been cut short.
    const bool hasSteps = options.leastBandwidth ||
                          (options.leastCost && options.strategy == Strategy::WIDEST_TREE) ||
                          (options.fairness == Fairness::MAX_MIN && problem.commodities.size() > 1);
    routing.proven = routing.proven && !(hasSteps && problem.deadline->GetStop() > 0);
    routing.stoppedAfter = routing.proven ? 0 : problem.deadline->GetStop();
    if (progress)
    {
        progress(routing.objective, routing.upperBound);
    }
    return routing;
}

} // namespace

Routing
Solve(const Network& network,
      const std::vector<Session>& sessions,
      const SolveOptions& options,
      const SolveProgress& progress)
{
    Problem problem = MakeProblem(network, sessions, options);
    CheckDelayBounds(problem);
    if (!options.routingAlgorithm.empty())
    {
        SolveOptions asked = options;
        const auto name = std::exchange(asked.routingAlgorithm, "");
        Routing given = CreateByName<RoutingAlgorithm>("routingAlgorithm", name)
                            ->Route(network, sessions, asked);
        given.origin = name;
        return CompleteRouting(network, sessions, std::move(given), asked);
    }
    return Run(std::move(problem), progress);
}

Routing
Extend(const Network& network,
       const std::vector<Session>& sessions,
       const Routing& kept,
       const SolveOptions& options)
{
    Problem problem = MakeProblem(network, sessions, options);
    if (options.solver == Solver::SUBGRADIENT)
    {
        throw Error("solver subgradient is not supported with extending a routing.");
    }
    if (!options.routingAlgorithm.empty())
    {
        throw Error("a routingAlgorithm is not supported with extending a routing.");
    }
    for (const SessionRouting& session : kept.sessions)
    {
        RefuseWithChannels(network, !session.hops.empty(), "extending a routing");
    }
    CheckIndices(network, kept);
    Keep(problem, kept.sessions);
    return Run(std::move(problem), {});
}

void
WriteLp(std::ostream& out,
        const Network& network,
        const std::vector<Session>& sessions,
        const SolveOptions& options)
{
    if (options.strategy == Strategy::WIDEST_TREE)
    {
        throw Error("strategy widest-tree has no LP to write: it chooses one tree.");
    }
    SolveOptions literal = options;
    literal.solver = Solver::LITERAL;
    literal.leastBandwidth = false;
    Problem problem = MakeProblem(network, sessions, literal);
    CheckDelayBounds(problem);
    Optimizer optimizer(problem, SetCeilings(problem));
    const bool costs = problem.options.leastCost;
    std::vector<double> rates;
    if (costs)
    {
        literal.solver = Solver::AUTO;
        literal.gap = 0;
        literal.routingAlgorithm.clear();
        for (const SessionRouting& session : Solve(network, sessions, literal).sessions)
        {
            rates.push_back(session.rate);
        }
        AimAtEconomy(problem, optimizer, rates);
    }
    else
    {
        AimAtFairness(problem, optimizer);
    }
    // Solvers' tolerances are absolute, so they need numbers near 1.
    const double size = optimizer.GetLp().GetObjectiveSize() / problem.GetUsualTariff();
    const int exponent = std::floor(std::log10(size));
    out << "\\ Strategy " << NameOf(options.strategy) << ", fairness " << NameOf(options.fairness)
        << (costs ? ". The objective is the cost, all else is in 1e"
                  : ". The objective is in bit/s, all else in 1e")
        << exponent << " bit/s.\n"
        << "\\ Nodes and links count from 0. Link i is arc 2i from its source, and arc 2i+1 "
           "back.\n";
    optimizer.GetLp().Write(out, std::pow(10.0, exponent), costs ? -1 / COST_UNIT : 1);
}

double
GetBandwidthEfficiency(const std::vector<Session>& sessions, const Routing& routing)
{
    if (sessions.size() != routing.sessions.size())
    {
        throw Error("the routing does not belong to these sessions.");
    }
    double received = 0;
    for (size_t i = 0; i < sessions.size(); ++i)
    {
        const Commodity commodity(sessions[i]);
        for (const NodeIndex receiver : commodity.receivers)
        {
            received += routing.sessions[i].rate * (1 - commodity.ShareOf(receiver));
        }
    }
    return routing.bandwidth > 0 ? received / routing.bandwidth : 0;
}

} // namespace ns3::cflow
