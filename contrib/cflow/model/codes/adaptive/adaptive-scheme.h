// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ADAPTIVE_SCHEME_H
#define CFLOW_DETAIL_ADAPTIVE_SCHEME_H

#include "adaptive-plan.h"
#include "model/codes/planned/planned-coder.h"

#include <deque>

namespace ns3::cflow::detail
{

/**
 * Small generations, each with a code that is known to have full rank, on hops that repair their
 * own losses. So no packet is useless, and none needs a coding vector.
 */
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

    /// Before Design(): these sessions carry data that somebody waits for.
    void SetUrgent(std::vector<bool> sessions);
    /// The codes of all sessions and rounds.
    std::deque<SessionCode>& GetCodes();

  protected:
    /// What depends on how coefficients are chosen.
    struct Traits
    {
        /// With fewer symbols, a generation is rounded too coarsely. More only add delay.
        uint32_t usualGeneration = 32;
        /// The most that it is given, unasked, to match the sources' shares.
        uint32_t largestGeneration = 256;
        double requests = 0; ///< As in AdaptivePlan.
    };

    SymbolLayout LayOut(const Session& session, const RunOptions& options) const;
    const AdaptivePlan& GetPlan(uint32_t session) const;

  private:
    virtual Traits GetTraits(const RunOptions& options) const;
    /// Readies the code for a session's schedule. @return the packets needed for each symbol
    virtual double Prepare(uint32_t session, const HopGraph& graph, const CodingTask& task);
    /// A node's coder, for hops that lose nothing.
    virtual std::unique_ptr<Coder> MakeInnerCoder(const CoderPlace& place, CoderContext& context);

    std::vector<bool> m_urgent;
    std::vector<AdaptivePlan> m_plans; ///< By session.
    std::deque<SessionCode> m_codes;
    std::map<uint32_t, CodeCycle> m_cycles; ///< By session.
    size_t m_nodes = 0;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ADAPTIVE_SCHEME_H
