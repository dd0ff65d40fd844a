// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_POTENTIALS_H
#define CFLOW_DETAIL_POTENTIALS_H

#include "model/routing/problem.h"

namespace ns3::cflow::detail
{

/**
 * The cheapest code, roughly, by a primal-dual gradient method. Each receiver has a unit flow and a
 * potential on the nodes. In turn, the flows move up the potentials, less what the largest on each
 * arc must pay; and each potential rises where its flow falls short. An arc that carries nothing
 * costs one comparison for each receiver, so a step is far cheaper than a pivot on the same LP.
 */
class Potentials
{
  public:
    Potentials(const Graph& graph, const Commodity& commodity);

    /// Takes so many steps from where the last call ended. The optimum should be near 1.
    void Step(const Graph& graph, const std::vector<double>& lengths, unsigned steps);

    /**
     * Splits each length among the receivers, as their potentials rise over it. No code costs less
     * than their shortest paths at those shares.
     * @return that bound
     */
    double Bound(const Graph& graph,
                 const std::vector<double>& lengths,
                 const Commodity& commodity) const;

    /// @return by arc, the largest flow
    const std::vector<double>& GetRates() const;

  private:
    /// What lasts only for one call of Step().
    struct Scratch
    {
        std::vector<double> ahead; ///< Where the potentials would be after the same step again.
        std::vector<double> flowSums;
        std::vector<double> wishes; ///< By receiver: its flow on one arc, if that were free.
    };

    void MoveFlows(const Graph& graph, ArcIndex arc, double length, Scratch& scratch);
    void SetFlow(const Graph& graph, ArcIndex arc, size_t receiver, double flow);

    size_t m_receivers;
    std::vector<double> m_heights; ///< By node and receiver: the potentials.
    std::vector<double> m_missing; ///< Likewise: what the flow lacks there.
    std::vector<double> m_flows;   ///< By arc and receiver.
    std::vector<double> m_rates;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_POTENTIALS_H
