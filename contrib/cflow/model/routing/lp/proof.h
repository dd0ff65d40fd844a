// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PROOF_H
#define CFLOW_DETAIL_PROOF_H

#include "model/routing/problem.h"

#include <numeric>

namespace ns3::cflow::detail
{

inline double
Sum(const std::vector<double>& values)
{
    return std::accumulate(values.begin(), values.end(), 0.0);
}

/// A bound, with the prices that prove it.
struct Proof
{
    double bound = INFINITE;
    std::vector<double> prices{}; ///< By resource. Empty if the sessions' ceilings prove it.
};

/// What some prices say of every routing: its rates times their costs sum to `worth` at most.
struct Appraisal
{
    std::vector<double> prices;  ///< By resource.
    double worth = 0;            ///< Of all capacity. Tariffs, if they count, come on top.
    std::vector<double> costs{}; ///< By session: the least that a unit of rate costs.
};

/// The rates that one step of the optimizer may choose. Each vector is by session.
struct Aim
{
    std::vector<double> floors{};  ///< The rates before the step.
    std::vector<double> weights{}; ///< 0 for the sessions that stay at their floors.
    /// If so, each rate is at least its weight times a level, which is raised. Else their sum is.
    bool together = false;
};

/// @return what all free capacity is worth at some prices, which are by resource
double GetWorth(const Problem& problem, const std::vector<double>& prices);

/// @return Routing::objective. Sessions with a demand count as the lowest only if all have one.
double GetObjective(const Problem& problem, const std::vector<double>& rates);

/// @return the same for one step: under max-min fairness, its level
double GetObjective(const Problem& problem, const Aim& aim, const std::vector<double>& rates);

/// @return an upper bound on that, where `level` is the common level reached so far
Proof BoundRates(const Problem& problem, const Aim& aim, double level, Appraisal appraisal);

/// @return a lower bound on the cost of any rates that the aim allows, and that sum to `total`
Proof BoundCost(const Problem& problem, const Aim& aim, double total, Appraisal appraisal);

/// Gives a routing its upper bound and the bottlenecks, whose prices are scaled to sum to it.
void Attach(const Problem& problem, const Proof& proof, Routing& routing);

/// Gives a routing the bound on its cost, and the capacities behind that.
void AttachCost(const Problem& problem, const Proof& proof, Routing& routing);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PROOF_H
