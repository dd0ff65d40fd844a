// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SESSION_FORMULATION_H
#define CFLOW_DETAIL_SESSION_FORMULATION_H

#include "master.h"
#include "model/routing/cuts/min-cuts.h"

#include <memory>

namespace ns3::cflow::detail
{

/// What the LP is being solved for.
enum class Goal
{
    RATES,     ///< The highest rates.
    TIDINESS,  ///< At those rates, the least bandwidth that the columns so far allow.
    BANDWIDTH, ///< At those rates, the least bandwidth of all.
};

/// Part of a proof: any routing at rate r costs at least `perRate` * r - `credit`.
struct LeastCost
{
    double perRate = 0;
    double credit = 0;
    std::vector<Bottleneck>
        prices{}; ///< Those that it assumes on capacity with no row in the Master.
};

/**
 * How one session is carried under one strategy: its rows and columns in the Master.
 * `spare` is by resource. It is the capacity that no session holds, and a formulation may take from
 * it.
 */
class SessionFormulation
{
  public:
    SessionFormulation(Master& master, size_t session);
    virtual ~SessionFormulation() = default;

    /// Adds rows that the last solution breaks, or columns that improve it. @return whether any
    virtual bool Generate(Goal goal, double rate, std::vector<double>& spare);
    /// Bounds the session's cost from below, at `prices` per unit sent on each arc.
    virtual LeastCost Appraise(const std::vector<double>& prices) = 0;
    /// Turns the last solution, for which nothing was generated, into hops and flows.
    virtual SessionRouting Route(double rate, std::vector<double>& spare) = 0;

  protected:
    /// @return by arc, what a unit sent costs towards a goal, in the last solution
    std::vector<double> GetPrices(Goal goal) const;
    /// @return from about 1 to 1,000: more for an arc that is long or has little capacity to spare
    double GetTieBreaker(ArcIndex arc, const std::vector<double>& spare) const;
    /// Most prices are 0, so this adds the tie breakers, as a share of `scale` too small to matter.
    std::vector<double> BreakTies(std::vector<double> prices,
                                  double scale,
                                  const std::vector<double>& spare) const;

    Master& m_master;
    LinearProgram& m_lp;
    const Problem& m_problem;
    const Demand& m_demand;
    size_t m_session;
};

/// @return the one of the following that the problem's options call for
std::unique_ptr<SessionFormulation> Formulate(Master& master, size_t session, const Cut& thinnest);
/// Coding at every node (cFlow and mFlow), by generating cuts, the first of which is `thinnest`.
std::unique_ptr<SessionFormulation> MakeArcCuts(Master& master,
                                                size_t session,
                                                const Cut& thinnest);
/// Coding at hosts only (oFlow), by generating cuts and paths.
std::unique_ptr<SessionFormulation> MakeOverlayCuts(Master& master, size_t session);
/// All-unicast, by generating paths.
std::unique_ptr<SessionFormulation> MakePathPacking(Master& master, size_t session);
/// Tree packing, by generating trees; or the widest tree.
std::unique_ptr<SessionFormulation> MakeTreePacking(Master& master, size_t session);
/// The same three strategies with every row and column written out.
std::unique_ptr<SessionFormulation> MakeLiteralCoding(Master& master, size_t session);
std::unique_ptr<SessionFormulation> MakeLiteralUnicast(Master& master, size_t session);
std::unique_ptr<SessionFormulation> MakeLiteralTrees(Master& master, size_t session);

/// @return the least that a unit of rate costs if each receiver has its own paths
double GetUnicastCost(const Problem& problem,
                      const Demand& demand,
                      const std::vector<double>& prices);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_FORMULATION_H
