// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TREE_COLUMNS_H
#define CFLOW_DETAIL_TREE_COLUMNS_H

#include "model/routing/lp/session-formulation.h"

namespace ns3::cflow::detail
{

/// What the tree strategies share: a row for each source, and a column for each of its trees.
class TreeColumns : public SessionFormulation
{
  public:
    TreeColumns(Master& master, size_t session);

    /// Prices the trees that have columns, which is right if no others are allowed.
    LeastCost Appraise(const std::vector<double>& prices, double slack) override;
    SessionRouting Route(double rate, std::vector<double>& spare) override;

  protected:
    /// @return whether a source has any receiver but itself
    bool Sends(size_t source) const;
    /// @return whether a source has any column yet
    bool HasTree(size_t source) const;
    /// @return what a tree of a source is worth in the last solution
    double GetWorth(size_t source) const;
    /// @return a source's share of the session's demand, or INFINITE if there is none
    double GetUsefulWidth(size_t source) const;
    /// @return the row that counts what a source's trees carry
    int GetRow(size_t source) const;
    /// @return what the trees of the last solution send on each hop
    std::map<Path, double> ReadHops() const;
    /// Adds a tree, given each hop after its parent. @return whether it is new
    bool AddTree(size_t source, const std::vector<Path>& hops);

  private:
    /// A tree with a column.
    struct Column
    {
        int index;
        std::vector<uint32_t> hops; ///< Positions in m_paths, each after its parent.
    };

    std::vector<int> m_rows; ///< By source; 0 if it sends nothing.
    std::vector<std::map<std::vector<uint32_t>, Column>> m_trees; ///< By source and sorted hops.
    std::vector<Path> m_paths;
    std::vector<std::vector<ArcRate>> m_loads; ///< Of each path, for a unit to arrive.
    std::map<Path, uint32_t> m_positions;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TREE_COLUMNS_H
