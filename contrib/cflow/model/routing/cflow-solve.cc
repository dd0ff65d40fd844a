// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-solve.h"

#include "cflow-routing-algorithm.h"
#include "check-arguments.h"
#include "model/network/create-by-name.h"
#include "model/network/options.h"
#include "model/routing/cuts/subgradient.h"
#include "model/routing/flows/complete.h"
#include "model/routing/flows/surviving-routing.h"
#include "model/routing/lp/fairness.h"

#include <cmath>
#include <ostream>

namespace ns3::cflow
{
namespace
{

using detail::NameOf;
using detail::Problem;
using detail::Text;

Problem
MakeProblem(const Network& network,
            const std::vector<Session>& sessions,
            const SolveOptions& options)
{
    detail::CheckSessions(network, sessions);
    detail::CheckOptions(options);
    Problem problem(network, sessions, options);
    const auto refuse = [](bool asked, const std::string& what, const std::string& with) {
        if (asked)
        {
            throw Error(what + " is not supported with " + with + ".");
        }
    };
    refuse(options.leastCost, "leastCost", "this version");
    refuse(options.gap > 0, "gap", "this version");
    for (const Session& session : sessions)
    {
        refuse(WithDefaults(session, options).demand != 0, "demand", "this version");
        refuse(WithDefaults(session, options).delayBound != 0, "delayBound", "this version");
    }
    const bool overlay = !problem.isRouter.empty();
    const std::string strategy = "strategy " + NameOf(options.strategy);
    refuse(overlay && options.strategy == Strategy::WIDEST_TREE, strategy, "hosts");
    if (options.solver == Solver::SUBGRADIENT)
    {
        const std::string solver = "solver subgradient";
        refuse(options.strategy != Strategy::CODING, solver, strategy);
        refuse(sessions.size() > 1, solver, "several sessions");
        refuse(overlay, solver, "hosts");
        refuse(options.leastBandwidth, solver, "leastBandwidth");
    }
    return problem;
}

} // namespace

Routing
Solve(const Network& network,
      const std::vector<Session>& sessions,
      const SolveOptions& options,
      const SolveProgress& progress)
{
    const Problem problem = MakeProblem(network, sessions, options);
    if (!options.routingAlgorithm.empty())
    {
        SolveOptions asked = options;
        const auto name = std::exchange(asked.routingAlgorithm, "");
        Routing given = detail::CreateByName<RoutingAlgorithm>("routingAlgorithm", name)
                            ->Route(network, sessions, asked);
        given.origin = name;
        return CompleteRouting(network, sessions, std::move(given), asked);
    }
    Routing routing = options.solver == Solver::SUBGRADIENT
                          ? detail::SolveBySubgradient(problem, progress)
                          : detail::Optimize(problem, progress);
    detail::Complete(network, problem, routing);
    // The bound speaks only of the first step. The later ones may have been cut short too.
    const bool hasSteps =
        options.leastBandwidth || (options.fairness == Fairness::MAX_MIN && sessions.size() > 1);
    const bool searches =
        options.strategy == Strategy::TREES || options.strategy == Strategy::WIDEST_TREE;
    routing.proven = routing.proven && !(hasSteps && searches && problem.IsOutOfTime());
    if (progress)
    {
        progress(routing.objective, routing.upperBound);
    }
    return routing;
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
    detail::CheckIndices(network, kept);
    detail::Keep(problem, kept.sessions);
    Routing routing = detail::Optimize(problem);
    detail::Complete(network, problem, routing);
    return routing;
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
    detail::Optimizer optimizer(problem, detail::SetCeilings(problem));
    detail::AimAtFairness(problem, optimizer);
    // Solvers' tolerances are absolute, so they need numbers near 1.
    const int exponent = std::floor(std::log10(optimizer.GetLp().GetObjectiveSize()));
    out << "\\ Strategy " << NameOf(options.strategy) << ", fairness " << NameOf(options.fairness)
        << ". The objective is in bit/s, all else in 1e" << exponent << " bit/s.\n"
        << "\\ Nodes and links count from 0. Link i is arc 2i from its source, and arc 2i+1 "
           "back.\n";
    optimizer.GetLp().Write(out, std::pow(10.0, exponent));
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
        const detail::Demand demand(sessions[i]);
        for (const NodeIndex receiver : demand.receivers)
        {
            received += routing.sessions[i].rate * (1 - demand.ShareOf(receiver));
        }
    }
    return routing.bandwidth > 0 ? received / routing.bandwidth : 0;
}

} // namespace ns3::cflow
