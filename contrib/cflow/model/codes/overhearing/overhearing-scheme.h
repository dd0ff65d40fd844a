// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_OVERHEARING_SCHEME_H
#define CFLOW_DETAIL_OVERHEARING_SCHEME_H

#include "overhearing-plan.h"

namespace ns3::cflow::detail
{

/**
 * The code for networks with broadcast channels. As in MORE (Chachulski et al., 2007), a node earns
 * the right to send by what it hears, here in the routing's proportions. What chance then leaves
 * missing is asked for, along a tree towards each source.
 *
 * Each generation lasts until its unluckiest hearer is done, which costs a share that falls with
 * the root of its size. So the field is GF(2), where 256 coefficients take the room of the
 * usual 32.
 */
class OverhearingScheme : public CodingScheme
{
  public:
    static TypeId GetTypeId();

    std::vector<CodeDesign> Design(const CodingTask& task) override;
    std::unique_ptr<Coder> MakeCoder(const CoderPlace& place, CoderContext& context) override;
    uint32_t GetHeaderBytes(const Session& session, const RunOptions& options) const override;
    bool Repairs() const override;
    bool Overhears() const override;
    double PlanLatency(uint32_t session, const std::vector<double>& hopTimes) override;

  private:
    std::vector<OverhearingPlan> m_plans; ///< By session.
    Ptr<UniformRandomVariable> m_random;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_OVERHEARING_SCHEME_H
