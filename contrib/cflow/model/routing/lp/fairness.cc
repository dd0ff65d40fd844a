// SPDX-License-Identifier: GPL-2.0-or-later

#include "fairness.h"

#include "model/network/text.h"
#include "model/network/units.h"
#include "model/routing/check-arguments.h"
#include "model/routing/columns/timely-paths.h"
#include "model/routing/flows/assemble.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// @return what `select` gives for each session
template <typename Select>
std::vector<double>
ForEach(const Problem& problem, Select select)
{
    std::vector<double> values(problem.commodities.size());
    std::transform(problem.commodities.begin(), problem.commodities.end(), values.begin(), select);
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
    return std::any_of(problem.commodities.begin(),
                       problem.commodities.end(),
                       [](const Commodity& commodity) { return !commodity.owned.empty(); });
}

/// Progressive filling: each step stops the sessions that its duals show to be blocked.
void
RaiseTheUnblocked(Optimizer& optimizer, std::vector<double> weights, double most)
{
    for (size_t step = 1; step < weights.size(); ++step)
    {
        for (size_t i = 0; i < weights.size(); ++i)
        {
            weights[i] = optimizer.IsBlocked(i) ? 0 : weights[i];
        }
        if (!HasAny(weights))
        {
            return;
        }
        optimizer.AimTogether(weights, most);
        if (!optimizer.Run())
        {
            return;
        }
    }
}

/// @return by session, 1 if it is within sight of the fastest; those are then taken from `ceilings`
std::vector<double>
TakeFastest(std::vector<double>& ceilings)
{
    // Below this share of a sum, the LP's tolerance is no longer far finer than EXACT.
    constexpr double SIGHT = 1e-4;
    const double limit = *std::max_element(ceilings.begin(), ceilings.end()) * SIGHT;
    std::vector<double> fastest;
    for (double& ceiling : ceilings)
    {
        fastest.push_back(ceiling > 0 && ceiling >= limit ? 1 : 0);
        ceiling = ceiling < limit ? ceiling : 0;
    }
    return fastest;
}

/// @return by session, its ceiling if fairness decides its rate, and otherwise 0
std::vector<double>
GetFreeCeilings(const Problem& problem)
{
    return ForEach(problem, [](const Commodity& one) { return one.weight > 0 ? one.ceiling : 0; });
}

/// A session far slower than the fastest is lost in the tolerances of a sum, so it gets its own.
void
RaiseTheSlow(const Problem& problem, Optimizer& optimizer)
{
    std::vector<double> ceilings = GetFreeCeilings(problem);
    for (TakeFastest(ceilings); HasAny(ceilings);)
    {
        optimizer.AimAtSum(TakeFastest(ceilings));
        optimizer.Run();
    }
}

/// No packing of trees beats coding, and most reach it. That spares the search for a last tree.
Proof
BoundByCoding(Problem problem, const std::vector<Cut>& thinnest)
{
    problem.options.strategy = Strategy::CODING;
    problem.options.leastBandwidth = problem.options.leastCost = false;
    if (HasWholeColumns(problem))
    {
        return {}; // That would pack the same trees.
    }
    Optimizer optimizer(problem, thinnest);
    AimAtFairness(problem, optimizer);
    optimizer.Run();
    return optimizer.Prove();
}

/// Gives the sessions their demands or, in an extension, as much of them as there is room for.
void
MeetDemands(const Problem& problem, Optimizer& optimizer, const std::vector<double>& demands)
{
    optimizer.AimTogether(demands, 1);
    const bool finished = optimizer.Run();
    const size_t first =
        std::find_if(demands.begin(), demands.end(), [](double rate) { return rate > 0; }) -
        demands.begin();
    const double most = optimizer.GetRates()[first];
    if (problem.extends)
    {
        RaiseTheUnblocked(optimizer, demands, 1);
    }
    else if (most < demands[first] * (1 - EXACT))
    {
        const size_t others = std::count(demands.begin(), demands.end(), 0.0);
        const bool alone = others + 1 == demands.size();
        const auto asked = FormatRate(demands[first]);
        throw Error(
            !finished ? Text("the timeLimit of ",
                             FormatTime(problem.deadline->GetStop()),
                             " ended before a routing met the demand. Allow more time.")
            : alone   ? Text(InSession(demands.size(), first),
                           "the demand of ",
                           asked,
                           " is more than the network allows; the most is ",
                           FormatRate(most),
                           ".")
                      : Text("the demands together are more than the network allows; the most is ",
                           100 * most / demands[first],
                           "% of each, such as ",
                           FormatRate(most),
                           " of session ",
                           first,
                           "'s ",
                           asked,
                           "."));
    }
}

/// Raises the rates of the sessions that have no demand. @return the bound on the objective
Proof
Divide(const Problem& problem,
       Optimizer& optimizer,
       const Proof& known,
       const SolveProgress& progress)
{
    const SolveOptions& options = problem.options;
    AimAtFairness(problem, optimizer);
    optimizer.SetProgress(progress);
    const bool inSteps = options.fairness == Fairness::MAX_MIN && problem.commodities.size() > 1;
    const bool finished = optimizer.Run(options.gap, inSteps ? Proof{} : known);

    const auto newcomers =
        ForEach(problem, [](const Commodity& one) { return one.owned.empty() ? one.weight : 0; });
    if (IsProportional(problem) && IsExtension(problem) && HasAny(newcomers))
    {
        optimizer.AimTogether(newcomers);
        optimizer.Run(options.gap);
    }
    Proof proof = optimizer.Prove();
    if (progress)
    {
        // The later steps change neither figure, but they may be the longer part.
        const double objective = GetObjective(problem, optimizer.GetRates());
        optimizer.SetProgress(
            [=, bound = proof.bound](double, double) { progress(objective, bound); });
    }
    if (finished && inSteps)
    {
        RaiseTheUnblocked(optimizer, ForEach(problem, std::mem_fn(&Commodity::weight)), INFINITE);
    }
    else if (finished && options.fairness == Fairness::TOTAL)
    {
        RaiseTheSlow(problem, optimizer);
    }
    return proof;
}

/// Lowers the cost or the bandwidth at the objective that was reached. @return a bound on the cost
Proof
Economize(const Problem& problem, Optimizer& optimizer)
{
    const SolveOptions& options = problem.options;
    double kept = 0;
    for (size_t i = 0; i < problem.commodities.size(); ++i)
    {
        const Commodity& commodity = problem.commodities[i];
        for (const auto& [arc, rate] : SumPerArc(problem.network, commodity.intact.hops))
        {
            kept += commodity.Rises(optimizer.GetRates()[i]) ? 0 : rate * problem.Tariff(arc);
        }
    }
    AimAtEconomy(problem, optimizer, optimizer.GetRates());
    optimizer.Run(options.gap);
    Proof proof = options.leastCost ? optimizer.Prove() : Proof{};
    proof.bound += kept;
    return proof;
}

Routing
OptimizeWithRoom(const Problem& problem,
                 const std::vector<Cut>& thinnest,
                 const SolveProgress& progress)
{
    const SolveOptions& options = problem.options;
    const auto demands = ForEach(problem, std::mem_fn(&Commodity::demand));
    const bool packs = options.strategy == Strategy::TREES && options.solver == Solver::AUTO;
    const Proof known = packs && !IsExtension(problem) && !HasAny(demands)
                            ? BoundByCoding(problem, thinnest)
                            : Proof{};

    Optimizer optimizer(problem, thinnest);
    if (const auto floors = ForEach(problem, std::mem_fn(&Commodity::floor)); HasAny(floors))
    {
        optimizer.AimTogether(floors, 1);
        optimizer.Run();
    }
    if (HasAny(demands))
    {
        MeetDemands(problem, optimizer, demands);
    }
    Routing routing;
    Attach(problem,
           HasAny(GetFreeCeilings(problem)) ? Divide(problem, optimizer, known, progress)
                                            : Proof{GetObjective(problem, optimizer.GetRates())},
           routing);
    if (problem.IsFrugal())
    {
        const Proof proof = HasAny(optimizer.GetRates()) ? Economize(problem, optimizer) : Proof{0};
        if (options.leastCost)
        {
            AttachCost(problem, proof, routing);
        }
    }
    routing.sessions = optimizer.Route();
    return routing;
}

} // namespace

std::vector<Cut>
SetCeilings(Problem& problem)
{
    std::vector<Cut> cuts;
    double level = INFINITE;
    for (Commodity& commodity : problem.commodities)
    {
        const std::vector<double> widths = problem.Widths(commodity);
        cuts.push_back(FindThinnestCut(problem.graph, widths, commodity));
        commodity.ceiling =
            std::min(cuts.back().GetRate(widths), BoundTimelyRate(problem, commodity));
        if (commodity.demand > 0)
        {
            commodity.ceiling = std::min(commodity.ceiling, commodity.demand);
        }
        else if (commodity.ceiling > 0)
        {
            level = std::min(level, commodity.ceiling / commodity.weight);
        }
    }
    const bool extension = IsExtension(problem);
    for (Commodity& commodity : problem.commodities)
    {
        if (IsProportional(problem) && commodity.demand == 0 &&
            !(extension && commodity.owned.empty()))
        {
            commodity.ceiling =
                std::min(commodity.ceiling, std::max(commodity.floor, level * commodity.weight));
        }
    }
    return cuts;
}

void
AimAtFairness(const Problem& problem, Optimizer& optimizer)
{
    const auto weights =
        ForEach(problem, [](const Commodity& commodity) { return commodity.weight; });
    if (problem.options.fairness == Fairness::TOTAL)
    {
        optimizer.AimAtSum(weights);
    }
    else
    {
        optimizer.AimTogether(weights);
    }
}

void
AimAtEconomy(const Problem& problem, Optimizer& optimizer, const std::vector<double>& rates)
{
    // Where only the sum of the rates counts, any rates of that sum are optimal.
    const bool trade = problem.options.fairness == Fairness::TOTAL && problem.options.leastCost &&
                       !IsExtension(problem);
    auto ceilings = trade ? GetFreeCeilings(problem) : std::vector<double>(rates.size());
    optimizer.AimAtCost(rates, TakeFastest(ceilings));
}

Routing
Optimize(Problem problem, const SolveProgress& progress)
{
    const std::vector<Cut> cuts = SetCeilings(problem);
    const bool anyFree = HasAny(ForEach(problem, std::mem_fn(&Commodity::weight)));
    const std::vector<Commodity> all = std::exchange(problem.commodities, {});
    std::vector<Cut> thinnest;
    for (size_t i = 0; i < all.size(); ++i)
    {
        if (all[i].ceiling > 0)
        {
            problem.commodities.push_back(all[i]);
            thinnest.push_back(cuts[i]);
        }
    }
    Routing routing = thinnest.empty() ? Routing{} : OptimizeWithRoom(problem, thinnest, progress);
    for (size_t i = 0; i < all.size(); ++i)
    {
        if (!(all[i].ceiling > 0))
        {
            routing.sessions.emplace(routing.sessions.begin() + i);
            if (problem.options.fairness == Fairness::MAX_MIN && (all[i].weight > 0 || !anyFree))
            {
                routing.upperBound = 0;
                routing.bottlenecks.clear();
                routing.nodeBottlenecks.clear();
            }
        }
    }
    return routing;
}

} // namespace ns3::cflow::detail
