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
    RATES,    ///< The highest rates.
    TIDINESS, ///< At those rates, the least bandwidth that the columns so far allow.
    COST,     ///< At those rates, the least cost or bandwidth of all.
};

/// Part of a proof: any routing at rate r costs at least `perRate` * r - `credit`.
struct LeastCost
{
    double perRate = 0;
    double credit = 0;
    /// Those that it assumes on capacity with no row in the Master.
    std::vector<Bottleneck> prices{};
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
    /**
     * Seeks, at more expense, a column that Generate() has missed.
     * @param slack as for Appraise()
     * @return whether it added any
     */
    virtual bool Search(double slack);
    /**
     * Bounds the session's cost from below, at any `prices` per unit sent on each arc.
     * @param slack the share by which it may be too low, to save time. At 1 there is no search.
     */
    virtual LeastCost Appraise(const std::vector<double>& prices, double slack) = 0;
    /// @return how much of `rate` the last solution carries, though it may break rows not yet added
    virtual double Carry(Goal goal, double rate, std::vector<double>& spare);
    /// Turns the last solution, after Generate() or Carry() has passed it, into hops and flows.
    virtual SessionRouting Route(double rate, std::vector<double>& spare) = 0;

  protected:
    /// @return by arc, what a unit sent costs in the last solution
    std::vector<double> GetPrices() const;
    /// @return from about 1 to 1,000: more for an arc that is long or has little capacity to spare
    double GetTieBreaker(ArcIndex arc, const std::vector<double>& spare) const;
    /// Most prices are 0, so this adds the tie breakers, as a share of `scale` too small to matter.
    std::vector<double> BreakTies(std::vector<double> prices,
                                  double scale,
                                  const std::vector<double>& spare) const;

    /// Adds a row that asks for a share of the rate. The columns that carry it have -1 there.
    int AddShareRow(double share, const std::string& name);
    /**
     * Adds the rows that conserve a flow of the rate from the sources to a receiver.
     * @param outflows by node: its columns, with 1 for what leaves and -1 for what arrives
     * @return by node, its row; 0 where no flow can pass
     */
    std::vector<int> AddBalanceRows(NodeIndex receiver, std::vector<LinearProgram::Terms> outflows);
    /// The duals of such rows are heights. @return the rise from one node to another
    double GetRise(const std::vector<int>& rows, NodeIndex from, NodeIndex to) const;
    /// @return the rise of a unit of the rate, from the sources to the receiver
    double GetClimb(const std::vector<int>& rows, NodeIndex receiver) const;

    Master& m_master;
    LinearProgram& m_lp;
    const Problem& m_problem;
    const Commodity& m_commodity;
    size_t m_session;
};

/// @return whether columns are whole paths or trees, so that each solution of the LP is a routing
bool HasWholeColumns(const Problem& problem);

/// @return the one of the following that the problem calls for
std::unique_ptr<SessionFormulation> Formulate(Master& master, size_t session, const Cut& thinnest);
/// Coding at every node (cFlow and mFlow), by generating cuts, the first of which is `thinnest`.
std::unique_ptr<SessionFormulation> MakeArcCuts(Master& master,
                                                size_t session,
                                                const Cut& thinnest);
/// Coding at hosts only (oFlow), by generating cuts and paths.
std::unique_ptr<SessionFormulation> MakeOverlayCuts(Master& master, size_t session);
/// Coding, at all nodes or at hosts, by generating trees and the codes that beat them.
std::unique_ptr<SessionFormulation> MakeCodePacking(Master& master, size_t session);
/// Coding within a delay bound, by generating paths or, for the literal solver, by listing them.
std::unique_ptr<SessionFormulation> MakeCodedPaths(Master& master, size_t session);
/// All-unicast, by generating paths.
std::unique_ptr<SessionFormulation> MakePathPacking(Master& master, size_t session);
/// Tree packing, by generating trees; or the widest tree.
std::unique_ptr<SessionFormulation> MakeTreePacking(Master& master, size_t session);
/// Coding on a network with broadcast channels, by generating cuts or written out.
std::unique_ptr<SessionFormulation> MakeChannelCuts(Master& master, size_t session);
std::unique_ptr<SessionFormulation> MakeLiteralChannels(Master& master, size_t session);
/// Coding, all-unicast and trees, with every row and column written out.
std::unique_ptr<SessionFormulation> MakeLiteralCoding(Master& master, size_t session);
std::unique_ptr<SessionFormulation> MakeLiteralUnicast(Master& master, size_t session);
std::unique_ptr<SessionFormulation> MakeLiteralTrees(Master& master, size_t session);

/// @return the least that a unit of rate costs if each receiver has its own paths
double GetUnicastCost(const Problem& problem,
                      const Commodity& commodity,
                      const std::vector<double>& prices);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SESSION_FORMULATION_H
