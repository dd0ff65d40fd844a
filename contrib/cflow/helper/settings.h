// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SETTINGS_H
#define CFLOW_DETAIL_SETTINGS_H

#include "model/network/options.h"

#include "ns3/object.h"

#include <map>

namespace ns3::cflow::detail
{

/// CflowHelper's settings, as the attributes of ns3::cflow::Settings: one for each option's row.
class Settings : public Object
{
  public:
    static TypeId GetTypeId();

    /// An empty scenario with these options and this link model. Throws for a bad value.
    Scenario GetScenario() const;
    /// The one that was asked for, if any.
    std::optional<Transport> GetTransport() const;
    /// Throws if that attribute has a bad value.
    void Check(const std::string& attribute) const;

  private:
    class Accessor;

    /// By row. They are checked when they are used, since ns-3 aborts at a value that is refused.
    std::map<const OptionRow*, OptionRow::Value> m_values;
    std::string m_linkModel;
    std::string m_transport;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SETTINGS_H
