// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ADAPTIVE_SCHEME_H
#define CFLOW_DETAIL_ADAPTIVE_SCHEME_H

#include "adaptive-plan.h"

namespace ns3::cflow::detail
{

/// Fresh coefficients for every packet, in a coding vector, and repair hop by hop.
class AdaptiveScheme : public CodingScheme
{
  public:
    static TypeId GetTypeId();

    std::vector<CodeDesign> Design(const CodingTask& task) override;
    std::unique_ptr<Coder> MakeCoder(const CoderPlace& place, CoderContext& context) override;
    uint32_t GetHeaderBytes(const Session& session, const RunOptions& options) const override;
    bool Repairs() const override;
    /// Also sets the hops' timeouts, and the trees that follow from them.
    double PlanLatency(uint32_t session, const std::vector<double>& hopTimes) override;

  private:
    std::vector<AdaptivePlan> m_plans; ///< By session.
    size_t m_nodes = 0;
    Ptr<UniformRandomVariable> m_random;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ADAPTIVE_SCHEME_H
