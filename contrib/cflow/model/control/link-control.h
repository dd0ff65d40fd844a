// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LINK_CONTROL_H
#define CFLOW_DETAIL_LINK_CONTROL_H

#include "model/node/links/device-map.h"
#include "plan.h"

#include "ns3/error-model.h"

namespace ns3::cflow::detail
{

/// All changes that cflow makes to devices: events, and the division of shared links.
class LinkControl
{
  public:
    LinkControl(const Plan& plan, const DeviceMap& map);

    /// On shared links, sets the two devices' rates so that they sum to the capacity.
    void Divide(const Epoch& epoch);

    /// Carries out an event, if it is about a link that was built.
    void Apply(const Event& event);

  private:
    const Plan& m_plan;
    const DeviceMap& m_map;
    std::map<LinkIndex, double> m_capacities;    ///< Now, whether or not the nodes know.
    std::map<LinkIndex, double> m_forwardShares; ///< Of the shared links that are divided.
    std::map<ArcIndex, Ptr<ErrorModel>> m_saved; ///< Of the links that are down.

    void SetRates(LinkIndex link);
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LINK_CONTROL_H
