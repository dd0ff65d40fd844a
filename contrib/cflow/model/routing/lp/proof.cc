// SPDX-License-Identifier: GPL-2.0-or-later

#include "proof.h"

#include <algorithm>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

/// @return the prices that are more than rounding errors, each times `factor`
std::vector<CapacityPrice>
ListPrices(const Problem& problem, const std::vector<double>& prices, double scale, double factor)
{
    std::vector<CapacityPrice> list;
    for (Resource resource = 0; resource < prices.size(); ++resource)
    {
        if (prices[resource] * problem.capacity[resource] > 10 * DUST * scale)
        {
            list.push_back(DescribeResource(problem.network, resource, prices[resource] * factor));
        }
    }
    return list;
}

/// A session that gains more than it pays takes its ceiling, and any other its floor.
double
BoundSum(const Problem& problem,
         const Aim& aim,
         double worth,
         const std::vector<double>& costs,
         double scale)
{
    double bound = worth * scale;
    for (size_t i = 0; i < costs.size(); ++i)
    {
        const double gain = 1 - costs[i] * scale;
        bound += gain * (gain > 0 ? problem.commodities[i].ceiling : aim.floors[i]);
    }
    return bound;
}

} // namespace

double
GetWorth(const Problem& problem, const std::vector<double>& prices)
{
    return std::inner_product(prices.begin(), prices.end(), problem.capacity.begin(), 0.0);
}

double
GetObjective(const Problem& problem, const std::vector<double>& rates)
{
    Aim aim{{}, {}, true};
    for (const Commodity& commodity : problem.commodities)
    {
        aim.weights.push_back(commodity.demand > 0 ? 0 : 1);
    }
    if (Sum(aim.weights) == 0)
    {
        aim.weights.assign(rates.size(), 1);
    }
    return GetObjective(problem, aim, rates);
}

double
GetObjective(const Problem& problem, const Aim& aim, const std::vector<double>& rates)
{
    if (problem.options.fairness != Fairness::MAX_MIN || !aim.together)
    {
        return Sum(rates);
    }
    double lowest = INFINITE;
    for (size_t i = 0; i < rates.size(); ++i)
    {
        lowest = aim.weights[i] > 0 ? std::min(lowest, rates[i] / aim.weights[i]) : lowest;
    }
    return lowest;
}

Proof
BoundRates(const Problem& problem, const Aim& aim, double level, Appraisal appraisal)
{
    const std::vector<double>& costs = appraisal.costs;
    double worth = appraisal.worth;
    if (!aim.together)
    {
        // Prices may be scaled at will. The best scale makes some session's cost just 1.
        double bound = BoundSum(problem, aim, worth, costs, 1);
        for (const double cost : costs)
        {
            bound =
                cost > 0 ? std::min(bound, BoundSum(problem, aim, worth, costs, 1 / cost)) : bound;
        }
        return {bound, std::move(appraisal.prices)};
    }
    double costPerLevel = 0;
    for (size_t i = 0; i < costs.size(); ++i)
    {
        if (aim.weights[i] * level >= aim.floors[i] * (1 - 10 * DUST))
        {
            costPerLevel += costs[i] * aim.weights[i];
        }
        else
        {
            worth -= costs[i] * aim.floors[i];
        }
    }
    if (!(costPerLevel > 0))
    {
        return {};
    }
    std::vector<double> rates = aim.floors;
    for (size_t i = 0; i < rates.size(); ++i)
    {
        const double raised = aim.weights[i] * std::max(0.0, worth) / costPerLevel;
        rates[i] = std::max(rates[i], raised);
    }
    return {GetObjective(problem, aim, rates), std::move(appraisal.prices)};
}

Proof
BoundCost(const Problem& problem, const Aim& aim, double total, Appraisal appraisal)
{
    const std::vector<double>& costs = appraisal.costs;
    double bound = -appraisal.worth;
    std::vector<std::pair<double, double>> offers; // a session's cost, and how far it may rise
    for (size_t i = 0; i < costs.size(); ++i)
    {
        bound += aim.floors[i] > 0 ? costs[i] * aim.floors[i] : 0;
        total -= aim.floors[i];
        if (aim.weights[i] > 0)
        {
            offers.emplace_back(costs[i], problem.commodities[i].ceiling - aim.floors[i]);
        }
    }
    std::sort(offers.begin(), offers.end());
    for (const auto& [cost, room] : offers)
    {
        bound += total > 0 ? cost * std::min(total, room) : 0;
        total -= room;
    }
    return {std::max(0.0, bound), std::move(appraisal.prices)};
}

void
Attach(const Problem& problem, const Proof& proof, Routing& routing)
{
    routing.upperBound = proof.bound;
    const double worth = GetWorth(problem, proof.prices);
    for (const CapacityPrice& one : ListPrices(problem, proof.prices, worth, proof.bound / worth))
    {
        if (one.kind == CapacityPrice::Kind::LINK)
        {
            routing.bottlenecks.push_back({one.index, one.price});
        }
        else
        {
            routing.nodeBottlenecks.push_back(one);
        }
    }
}

void
AttachCost(const Problem& problem, const Proof& proof, Routing& routing)
{
    routing.costBound = proof.bound / COST_UNIT;
    routing.costBottlenecks = ListPrices(problem, proof.prices, proof.bound, 1);
}

} // namespace ns3::cflow::detail
