// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_PLANNED_SCHEME_H
#define CFLOW_DETAIL_PLANNED_SCHEME_H

#include "planned-coder.h"

#include "ns3/cflow-coding-scheme.h"

namespace ns3::cflow::detail
{

/// One fixed matrix for each node: no coding vectors and no feedback, so a loss costs a generation.
class PlannedScheme : public CodingScheme
{
  public:
    static TypeId GetTypeId();

    std::vector<CodeDesign> Design(const CodingTask& task) override;
    std::unique_ptr<Coder> MakeCoder(const CoderPlace& place, CoderContext& context) override;
    /// The longest chain of packets in a generation.
    double PlanLatency(uint32_t session, const std::vector<double>& hopTimes) override;

    CodePlan& GetCode();

  private:
    CodePlan m_code;
    std::vector<CodeCycle> m_cycles; ///< By session.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_PLANNED_SCHEME_H
