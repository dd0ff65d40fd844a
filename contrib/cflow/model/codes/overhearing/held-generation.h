// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_HELD_GENERATION_H
#define CFLOW_DETAIL_HELD_GENERATION_H

#include "binary-generation.h"
#include "node-status.h"
#include "overhearing-plan.h"

namespace ns3::cflow::detail
{

/// One generation at one node: what it has, what it may send, and what others have asked of it.
class HeldGeneration
{
  public:
    /// The plan must outlive it. `source` is the node's position among the sources, if it is one.
    HeldGeneration(const OverhearingPlan& plan,
                   const OverhearingPlan::NodeFacts& node,
                   std::optional<uint32_t> source,
                   uint32_t number);

    /// Takes a source's own symbols. Those at the end that are all zeros are never sent.
    void AddOwn(CoderContext& context);
    /// Takes a packet from its source and count on. @return whether its coding vector was new
    bool Add(const uint8_t* packet);
    /// @return whether it has just come to be whole
    bool BecomesWhole();
    std::vector<const uint8_t*> Decode();
    /// Frees the symbols of a node that sends none.
    void Discard();

    /// Takes a request from the far end of a hop.
    void TakeRequest(uint32_t hop, const NodeStatus::Request& request);
    /// Adds the node's own requests: for all that it lacks, or for what its debts call for.
    void Ask(bool all, std::vector<NodeStatus::Request>& requests) const;
    /// Works out what may be sent. It may have got so far in the generation, from 0 to 1.
    void Update(double due);
    /// @return whether some source is known to use fewer than all its symbols
    bool IsPartial() const;

    /// @return whether an outlet has packets left that the routing gives it
    bool HasCredit(uint32_t outlet) const;
    uint32_t GetSent(uint32_t outlet) const;
    bool HasRepairs(uint32_t outlet) const;
    Time GetLastSent(uint32_t outlet) const;
    /// Makes a packet, from its source and count on. @return whether it combines several
    bool Encode(uint32_t outlet, UniformRandomVariable& random, const Time& now, uint8_t* packet);

  private:
    struct Account
    {
        BinaryGeneration vectors; ///< Of the packets that were sent.
        uint32_t sent = 0;
        uint32_t earned = 0;
        uint32_t repairs = 0; ///< Still to be sent.
        Time lastSent = Time::Min();
    };

    /// A request, which stays open until this node has enough that is new to the one who asked.
    struct Debt
    {
        uint32_t has = 0;
        uint32_t wants = 0;
        uint32_t needed = 0; ///< Pivots.
        bool open = false;
    };

    uint32_t CountPivots(uint32_t source) const;
    /// @return the share of the routing's packets that what it holds justifies
    double GetProgress(bool settled) const;
    void ServeDebts();

    const OverhearingPlan& m_plan;
    const OverhearingPlan::NodeFacts& m_node;
    std::optional<uint32_t> m_source;
    uint32_t m_number;
    BinaryGeneration m_held;
    std::vector<uint32_t> m_used;    ///< By source: its symbols, unless fewer are known to count.
    std::vector<uint32_t> m_partial; ///< The sources of which fewer do.
    uint32_t m_own = 0;              ///< The rank from its own symbols.
    bool m_whole = false;
    std::vector<Account> m_accounts;                       ///< By outlet.
    std::map<std::pair<uint32_t, uint32_t>, Debt> m_debts; ///< By hop and source.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_HELD_GENERATION_H
