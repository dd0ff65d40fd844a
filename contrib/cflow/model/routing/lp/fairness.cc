// SPDX-License-Identifier: GPL-2.0-or-later

#include "fairness.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// @return what `select` gives for each session
template <typename Select>
std::vector<double>
ForEachDemand(const Problem& problem, Select select)
{
    std::vector<double> values(problem.demands.size());
    std::transform(problem.demands.begin(), problem.demands.end(), values.begin(), select);
    return values;
}

bool
HasAny(const std::vector<double>& weights)
{
    return std::any_of(weights.begin(), weights.end(), [](double weight) { return weight > 0; });
}

bool
IsProportional(const Problem& problem)
{
    const Fairness fairness = problem.options.fairness;
    return fairness == Fairness::WEIGHTED || fairness == Fairness::EQUAL;
}

bool
IsExtension(const Problem& problem)
{
    return std::any_of(problem.demands.begin(), problem.demands.end(), [](const Demand& demand) {
        return !demand.owned.empty();
    });
}

/// Progressive filling: each step stops the sessions that its duals show to be blocked.
void
RaiseTheUnblocked(Optimizer& optimizer, size_t sessions)
{
    std::vector<double> weights(sessions, 1);
    for (size_t step = 1; step < sessions; ++step)
    {
        for (size_t i = 0; i < sessions; ++i)
        {
            weights[i] = optimizer.IsBlocked(i) ? 0 : weights[i];
        }
        if (!HasAny(weights))
        {
            return;
        }
        optimizer.AimTogether(weights);
        optimizer.Raise();
    }
}

/// A session far slower than the fastest is lost in the tolerances of a sum, so it gets its own.
void
RaiseTheSlow(const Problem& problem, Optimizer& optimizer)
{
    auto ceilings = ForEachDemand(problem, [](const Demand& demand) { return demand.ceiling; });
    while (true)
    {
        const double limit = *std::max_element(ceilings.begin(), ceilings.end()) * 1e-4;
        std::vector<double> weights;
        for (double& ceiling : ceilings)
        {
            ceiling = ceiling < limit ? ceiling : 0;
            weights.push_back(ceiling > 0 ? 1 : 0);
        }
        if (!HasAny(weights))
        {
            return;
        }
        optimizer.AimAtSum(weights);
        optimizer.Raise();
    }
}

/// No packing of trees beats coding, and most reach it. That spares the search for a last tree.
Proof
BoundByCoding(Problem problem, const std::vector<Cut>& thinnest)
{
    problem.options.strategy = Strategy::CODING;
    problem.options.leastBandwidth = false;
    Optimizer optimizer(problem, thinnest);
    AimAtFairness(problem, optimizer);
    optimizer.Raise();
    return optimizer.Prove();
}

Routing
OptimizeWithRoom(const Problem& problem,
                 const std::vector<Cut>& thinnest,
                 const SolveProgress& progress)
{
    const SolveOptions& options = problem.options;
    const bool inSteps = options.fairness == Fairness::MAX_MIN && problem.demands.size() > 1;
    Proof proof;
    if (options.strategy == Strategy::TREES && options.solver == Solver::AUTO &&
        !IsExtension(problem))
    {
        proof = BoundByCoding(problem, thinnest);
    }

    Optimizer optimizer(problem, thinnest);
    const auto floors = ForEachDemand(problem, [](const Demand& demand) { return demand.floor; });
    if (HasAny(floors))
    {
        optimizer.AimTogether(floors, 1);
        optimizer.Raise();
    }
    AimAtFairness(problem, optimizer);
    const bool bounded = proof.bound < INFINITE && !inSteps;
    const bool met =
        optimizer.Raise(bounded ? proof.bound : INFINITE, bounded ? progress : nullptr);

    const auto newcomers = ForEachDemand(problem, [](const Demand& demand) {
        return demand.owned.empty() ? demand.weight : 0;
    });
    if (IsProportional(problem) && IsExtension(problem) && HasAny(newcomers))
    {
        optimizer.AimTogether(newcomers);
        optimizer.Raise();
    }
    if (Proof own = met ? Proof{} : optimizer.Prove(); own.bound < proof.bound * (1 - 10 * DUST))
    {
        proof = std::move(own);
    }

    if (inSteps)
    {
        RaiseTheUnblocked(optimizer, problem.demands.size());
    }
    else if (options.fairness == Fairness::TOTAL)
    {
        RaiseTheSlow(problem, optimizer);
    }
    Routing routing{optimizer.Route()};
    routing.upperBound = proof.bound;
    routing.bottlenecks = std::move(proof.bottlenecks);
    return routing;
}

} // namespace

std::vector<Cut>
SetCeilings(Problem& problem)
{
    std::vector<Cut> cuts;
    double level = INFINITE;
    for (Demand& demand : problem.demands)
    {
        const std::vector<double> widths = problem.Widths(demand);
        cuts.push_back(FindThinnestCut(problem.graph, widths, demand));
        demand.ceiling = cuts.back().GetRate(widths);
        level = demand.ceiling > 0 ? std::min(level, demand.ceiling / demand.weight) : level;
    }
    const bool extension = IsExtension(problem);
    for (Demand& demand : problem.demands)
    {
        if (IsProportional(problem) && !(extension && demand.owned.empty()))
        {
            demand.ceiling =
                std::min(demand.ceiling, std::max(demand.floor, level * demand.weight));
        }
    }
    return cuts;
}

void
AimAtFairness(const Problem& problem, Optimizer& optimizer)
{
    const auto weights = ForEachDemand(problem, [](const Demand& demand) { return demand.weight; });
    if (problem.options.fairness == Fairness::TOTAL)
    {
        optimizer.AimAtSum(weights);
    }
    else
    {
        optimizer.AimTogether(weights);
    }
}

Routing
Optimize(Problem problem, const SolveProgress& progress)
{
    const std::vector<Cut> cuts = SetCeilings(problem);
    const std::vector<Demand> all = std::exchange(problem.demands, {});
    std::vector<Cut> thinnest;
    for (size_t i = 0; i < all.size(); ++i)
    {
        if (all[i].ceiling > 0)
        {
            problem.demands.push_back(all[i]);
            thinnest.push_back(cuts[i]);
        }
    }
    Routing routing = thinnest.empty() ? Routing{} : OptimizeWithRoom(problem, thinnest, progress);
    for (size_t i = 0; i < all.size(); ++i)
    {
        if (!(all[i].ceiling > 0))
        {
            routing.sessions.emplace(routing.sessions.begin() + i);
            if (problem.options.fairness == Fairness::MAX_MIN)
            {
                routing.upperBound = 0;
                routing.bottlenecks.clear();
            }
        }
    }
    return routing;
}

} // namespace ns3::cflow::detail
