// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SETTINGS_H
#define CFLOW_DETAIL_SETTINGS_H

#include "ns3/cflow-scenario.h"
#include "ns3/nstime.h"
#include "ns3/object.h"

namespace ns3::cflow::detail
{

/// CflowHelper's settings, as the attributes of ns3::cflow::Settings.
class Settings : public Object
{
  public:
    static TypeId GetTypeId();

    SolveOptions GetSolveOptions() const;
    RunOptions GetRunOptions() const;
    LinkModel GetLinkModel() const;
    double GetCapacityShare() const;
    uint16_t GetPort() const;

  private:
    std::string m_strategy;
    std::string m_fairness;
    std::string m_solver;
    std::string m_codes;
    std::string m_replan;
    std::string m_linkModel;
    bool m_leastBandwidth = false;
    Time m_timeLimit;
    Time m_controlDelay;
    uint32_t m_symbolSize = 0;
    uint32_t m_generationSize = 0;
    double m_offeredLoad = 0;
    double m_tolerance = 0;
    double m_capacityShare = 0;
    uint16_t m_port = 0;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SETTINGS_H
