// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RECODING_SCHEME_H
#define CFLOW_DETAIL_RECODING_SCHEME_H

#include "model/codes/adaptive/adaptive-scheme.h"
#include "recoder.h"

namespace ns3::cflow::detail
{

/// Adaptive codes with fresh coefficients for every packet, in a coding vector, from any field.
class RecodingScheme : public AdaptiveScheme
{
  public:
    static TypeId GetTypeId();

    uint32_t GetHeaderBytes(const Session& session, const RunOptions& options) const override;

  private:
    Traits GetTraits(const RunOptions& options) const override;
    double Prepare(uint32_t session, const HopGraph& graph, const CodingTask& task) override;
    std::unique_ptr<Coder> MakeInnerCoder(const CoderPlace& place, CoderContext& context) override;

    std::map<uint32_t, RecodingPlan> m_recodings; ///< By session.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RECODING_SCHEME_H
