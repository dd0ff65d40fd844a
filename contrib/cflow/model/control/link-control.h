// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LINK_CONTROL_H
#define CFLOW_DETAIL_LINK_CONTROL_H

#include "epoch.h"
#include "model/node/links/link-adapter.h"

#include <functional>

namespace ns3::cflow::detail
{

/// A device's rate, or the capacity that it had before cflow divided that.
double GetNominalRate(const LinkAdapter& adapter);

/// All changes that cflow makes to devices: events, and the division of capacities.
class LinkControl
{
  public:
    /// The adapter of an arc's device; null if it was not built.
    using GetAdapter = std::function<LinkAdapter*(ArcIndex)>;

    explicit LinkControl(GetAdapter getAdapter);

    /**
     * Sets the rates of the devices that share a link's capacity, or a node's, so that they sum to
     * it. What other helpers ask of the same devices counts alike.
     */
    void Divide(const Epoch& epoch, const World& world, const std::set<LinkIndex>& links);
    /// Carries out an event, if it is about a link that was built.
    void Apply(const Event& event);

  private:
    GetAdapter m_getAdapter;
    /// Of the links that are down: the cut, and the model that it replaced.
    std::map<ArcIndex, std::pair<Ptr<ErrorModel>, Ptr<ErrorModel>>> m_cuts;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LINK_CONTROL_H
