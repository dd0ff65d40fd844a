// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_UNDERLAY_FLOW_H
#define CFLOW_DETAIL_UNDERLAY_FLOW_H

#include "model/routing/lp/master.h"

namespace ns3::cflow::detail
{

/// One commodity of the literal LPs: what a node sends, with a column for each arc that it may use.
class UnderlayFlow
{
  public:
    /// What a node takes out of the flow: a multiple of a column.
    using Takers = std::map<NodeIndex, LinearProgram::Term>;

    /**
     * Adds the columns, and a row for each other node: what arrives there is sent on or taken.
     * @param throughHosts whether hosts pass it on, as routers do
     */
    UnderlayFlow(Master& master,
                 size_t session,
                 NodeIndex sender,
                 const Takers& takers,
                 bool throughHosts,
                 const std::string& name);

    /// @return the last solution, as paths from the sender to the takers
    std::vector<Hop> Decompose() const;

  private:
    /// Follows what arrives backwards from a node. @return a path from the sender, or a cycle
    Path Trace(NodeIndex end, const std::vector<double>& sent) const;

    const Problem& m_problem;
    const LinearProgram& m_lp;
    NodeIndex m_sender;
    Takers m_takers;
    std::vector<int> m_columns; ///< By arc; 0 where there is none.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_UNDERLAY_FLOW_H
