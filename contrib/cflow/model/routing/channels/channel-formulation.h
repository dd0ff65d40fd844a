// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CHANNEL_FORMULATION_H
#define CFLOW_DETAIL_CHANNEL_FORMULATION_H

#include "model/routing/lp/session-formulation.h"
#include "transmitters.h"

namespace ns3::cflow::detail
{

/// What the two forms of coding with channels share: a rate for each transmitter.
class ChannelFormulation : public SessionFormulation
{
  public:
    ChannelFormulation(Master& master, size_t session);

    SessionRouting Route(double rate, std::vector<double>& spare) override;

  protected:
    /// Takes the transmitters' rates from the last solution.
    void ReadRates();
    /// @return by node, what starts there at the session's `rate`
    std::vector<double> GetSupplies(double rate) const;
    /// @return the most that transmitters can gain whose `rewards` for a unit exceed their prices
    double GetCredit(const std::vector<double>& rewards, const std::vector<double>& prices) const;

    std::vector<Transmitter> m_transmitters;
    std::vector<std::vector<int>> m_columns; ///< By transmitter: their sum is its rate.
    std::vector<double> m_rates;             ///< Likewise.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CHANNEL_FORMULATION_H
