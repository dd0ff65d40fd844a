// SPDX-License-Identifier: GPL-2.0-or-later

#include "schedule.h"

#include "model/codes/packets/tree-packets.h"
#include "model/network/text.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

/// With 32 symbols, that resolves 1/3,000 of the rate on each hop.
constexpr uint32_t MOST_ROUNDS = 96;
/// What is then lost to rounding is less than feedback takes.
constexpr double GOOD_ENOUGH = 0.997;
/// A link that is one generation's worth behind costs e to this power times as much.
constexpr double STEEPNESS = 4;

/// Who is least over their share with one symbol more (D'Hondt's method). A share may be 0.
size_t
FindNextInLine(const std::vector<double>& shares, const std::vector<uint32_t>& given)
{
    const auto getLoad = [&](size_t i) {
        return shares[i] > 0 ? (given[i] + 1) / shares[i] : INFINITE;
    };
    size_t next = 0;
    for (size_t i = 1; i < shares.size(); ++i)
    {
        next = getLoad(i) < getLoad(next) ? i : next;
    }
    return next;
}

/// One more generation of coded flows, after hops have `sent` so much, and budgets been `spent`.
PacketGraph
RoundFlows(const HopGraph& graph,
           const std::vector<uint32_t>& symbols,
           uint32_t round,
           const std::vector<uint32_t>& sent,
           const std::vector<double>& spent,
           std::vector<FlowRounder>& rounders)
{
    const size_t hops = graph.hops.size();
    const size_t receivers = rounders.size();
    const double size = std::accumulate(symbols.begin(), symbols.end(), 0.0);
    Allowance allowance(graph, [&](uint32_t budget, double load, double amount) {
        const double behind =
            (spent[budget] + load + amount) / (graph.budgets[budget] * size) - round;
        // Bounded below, so that of two paths with room the shorter one wins.
        return std::exp(std::clamp(STEEPNESS * behind, -12.0, 200.0)) * amount /
               graph.budgets[budget];
    });
    for (uint32_t hop = 0; hop < hops; ++hop)
    {
        const double each = graph.hops[hop].rate * size;
        const double credit = std::floor(each * round + 1e-6) - sent[hop];
        allowance.Raise(hop, std::clamp(credit, 0.0, std::ceil(each)));
    }
    std::vector<WholeFlow> flows(receivers);
    for (size_t turn = 0; turn < receivers; ++turn)
    {
        const size_t receiver = (turn + round) % receivers;
        flows[receiver] = rounders[receiver].Round(symbols, allowance).value();
    }
    return ArrangeFlows(graph, symbols, flows);
}

/// One more generation of copies. Each symbol takes the tree that is then least over its rate.
PacketGraph
RoundTrees(const HopGraph& graph,
           const std::vector<uint32_t>& symbols,
           std::vector<uint32_t>& copied)
{
    const auto& trees = graph.routing.trees;
    std::vector<uint32_t> counts(trees.size());
    for (size_t source = 0; source < symbols.size(); ++source)
    {
        std::vector<double> rates;
        rates.reserve(trees.size());
        for (const Tree& tree : trees)
        {
            rates.push_back(tree.source == graph.session.sources[source] ? tree.rate : 0);
        }
        for (uint32_t i = 0; i < symbols[source]; ++i)
        {
            const size_t next = FindNextInLine(rates, copied);
            ++copied[next];
            ++counts[next];
        }
    }
    return CopyAlongTrees(graph, symbols, counts);
}

} // namespace

std::vector<uint32_t>
DivideGeneration(const Session& session, uint32_t least, uint32_t most)
{
    const auto shares = GetShares(session);
    if (most < shares.size())
    {
        throw Error(Text("each of a session's ",
                         shares.size(),
                         " sources needs a symbol in each generation. Raise generationSize."));
    }
    std::vector<uint32_t> symbols(shares.size(), 1);
    size_t given = shares.size();
    std::vector<uint32_t> best;
    double bestExcess = INFINITE;
    for (uint32_t total = std::max<uint32_t>(least, shares.size());
         total <= most && bestExcess * GOOD_ENOUGH > 1;
         ++total)
    {
        for (; given < total; ++given)
        {
            ++symbols[FindNextInLine(shares, symbols)];
        }
        double excess = 0;
        for (size_t source = 0; source < shares.size(); ++source)
        {
            excess = std::max(excess, symbols[source] / (shares[source] * total));
        }
        if (excess < bestExcess - 1e-3)
        {
            bestExcess = excess;
            best = symbols;
        }
    }
    return best;
}

Schedule
MakeSchedule(const HopGraph& graph, const std::vector<uint32_t>& symbols)
{
    const size_t hops = graph.hops.size();
    std::vector<uint32_t> copied(graph.routing.trees.size());
    std::vector<FlowRounder> rounders;
    for (size_t receiver = 0; receiver < graph.session.receivers.size(); ++receiver)
    {
        rounders.emplace_back(graph, receiver);
    }
    Schedule schedule{symbols, {}, std::vector<double>(hops)};
    std::vector<uint32_t> sent(hops);
    std::vector<uint32_t> carried(symbols.size());
    std::vector<double> spent(graph.budgets.size());
    uint32_t best = 0;
    for (uint32_t round = 1; round <= MOST_ROUNDS && schedule.efficiency < GOOD_ENOUGH; ++round)
    {
        const auto packets =
            schedule.rounds
                .emplace_back(graph.routing.trees.empty()
                                  ? RoundFlows(graph, symbols, round, sent, spent, rounders)
                                  : RoundTrees(graph, symbols, copied))
                .CountPackets(hops);
        for (uint32_t hop = 0; hop < hops; ++hop)
        {
            sent[hop] += packets[hop];
            graph.AddLoad(hop, packets[hop], spent);
        }
        std::transform(carried.begin(),
                       carried.end(),
                       symbols.begin(),
                       carried.begin(),
                       std::plus());
        if (const double kept = graph.GetEfficiency(sent, carried); kept > schedule.efficiency)
        {
            schedule.efficiency = kept;
            best = round;
            std::transform(sent.begin(), sent.end(), schedule.packets.begin(), [&](double total) {
                return total / round;
            });
        }
    }
    schedule.rounds.resize(best);
    return schedule;
}

} // namespace ns3::cflow::detail
