// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_TREE_CHOOSER_H
#define CFLOW_DETAIL_TREE_CHOOSER_H

#include "express-plan.h"

namespace ns3::cflow::detail
{

/// Chooses trees for a session's symbols, by keeping count of how long each lane is booked.
class TreeChooser
{
  public:
    struct Choice
    {
        uint32_t tree = 0;
        double wait = 0; ///< The symbol would only queue, unless it is held back for so long.
    };

    explicit TreeChooser(const ExpressPlan& plan);

    /// The tree on which a symbol of this length reaches the receivers soonest, counting
    /// the time by which it would hold up later symbols.
    Choice Choose(uint32_t source, double now, uint32_t bytes) const;
    void Book(uint32_t source, uint32_t tree, double now, uint32_t bytes);

  private:
    const ExpressPlan& m_plan;
    std::vector<double> m_free;               ///< By lane: until when it is booked.
    std::vector<std::vector<double>> m_least; ///< By source and tree: the smallest packet's delay.
    double m_longest;                         ///< The mean delay above which symbols are held back.
};

/**
 * Finds the trees for a burst of symbols with this length, by growing the best for each in turn.
 * @return when the last symbol arrives; infinite if there is no tree
 */
double FindTrees(ExpressPlan& plan,
                 size_t nodes,
                 const Session& session,
                 uint32_t symbols,
                 uint32_t bytes);

/// Drops the lanes that no tree takes. @return the former positions of the others
std::vector<uint32_t> DropUnusedLanes(ExpressPlan& plan);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_TREE_CHOOSER_H
