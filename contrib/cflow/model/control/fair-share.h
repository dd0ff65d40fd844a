// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_FAIR_SHARE_H
#define CFLOW_DETAIL_FAIR_SHARE_H

#include "hold-down.h"

#include <cstdint>
#include <map>
#include <optional>

namespace ns3::cflow::detail
{

/// Decides how much of one capacity cflow takes beside other traffic. It needs no simulator.
class FairShare
{
  public:
    /// What one poll saw. Rates and amounts are in shares of the capacity, and in seconds of it.
    struct Sample
    {
        double seconds = 0;
        double own = 0;                       ///< For which coded packets kept the link busy.
        double other = 0;                     ///< The same for all others.
        std::map<uint64_t, uint64_t> flows{}; ///< The bytes of each of their flows.
        double packetTime = 0;
    };

    /**
     * @param poll counts the polls
     * @param taken the share that the plan may take now
     * @param needed the share that it does take
     * @param tight whether it would gain by more
     * @return the share that it should take from now on, if that is another
     */
    std::optional<double> Update(const Sample& sample,
                                 double poll,
                                 double taken,
                                 double needed,
                                 bool tight);

    /// The share that a plan which is made now anyway should keep to, if that is less than `taken`.
    std::optional<double> Anticipate(double taken) const;

    /// For how many seconds other traffic has been holding the plan up.
    double GetTrouble() const;
    /// Forgets what it has seen so far, but not how often it was wrong.
    void Restart();

  private:
    /// Sums over some polls.
    struct Stretch
    {
        double seconds = 0;
        double other = 0;
        unsigned polls = 0;
    };

    /// What is taken beside others who have this share.
    double Yield(double other) const;
    std::optional<double> GiveWay(const Sample& sample, double needed);
    std::optional<double> TakeMore(const Sample& sample, double taken);

    double m_other = 0; ///< The others' share of the last few polls.
    double m_floor = 1; ///< The fair share at the last poll that saw them.
    double m_debt = 0;  ///< Seconds of the link by which the plan has been held up.
    Stretch m_trouble;  ///< Since the debt began; it counts the polls with other traffic.
    Stretch m_calm;     ///< Since the last look at whether there is more room.
    HoldDown m_hold{16};
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_FAIR_SHARE_H
