// SPDX-License-Identifier: GPL-2.0-or-later

#include "packet-graph.h"

#include <algorithm>
#include <bitset>
#include <deque>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// Only the order of events depends on this, so the real size of a packet need not be known.
constexpr double NOMINAL_PACKET_BITS = 8 * 1450;
/// How far into a queue to look for the input that brings most tokens. Fewer inputs, less coding.
constexpr size_t LOOKAHEAD = 24;

/// A set of receivers for each of several things, in one array.
class ReceiverSets
{
  public:
    explicit ReceiverSets(size_t receivers)
        : m_width(receivers / BITS + 1)
    {
    }

    void Add()
    {
        m_words.resize(m_words.size() + m_width);
    }

    void Set(size_t set, uint32_t receiver, bool member)
    {
        m_words[set * m_width + receiver / BITS][receiver % BITS] = member;
    }

    bool Has(size_t set, uint32_t receiver) const
    {
        return m_words[set * m_width + receiver / BITS][receiver % BITS];
    }

    /// How many of a set's receivers are also in the first set of `others`.
    size_t CountCommon(size_t set, const ReceiverSets& others) const
    {
        size_t count = 0;
        for (size_t word = 0; word < m_width; ++word)
        {
            count += (m_words[set * m_width + word] & others.m_words[word]).count();
        }
        return count;
    }

  private:
    static constexpr size_t BITS = 64;
    size_t m_width;
    std::vector<std::bitset<BITS>> m_words;
};

class Arranger
{
  public:
    Arranger(const HopGraph& graph,
             const std::vector<uint32_t>& symbols,
             const std::vector<WholeFlow>& flows);

    PacketGraph Run();

  private:
    /// The symbols with a receiver's tokens at a node, oldest first. Spent ones go lazily.
    struct Stock
    {
        std::deque<SymbolId> symbols;
        uint32_t count = 0;
        std::vector<std::pair<uint32_t, uint32_t>> feeders; ///< A hop, and its need that ends here.
    };

    struct Need
    {
        uint32_t receiver;
        uint32_t left;
        Stock* from;
        Stock* to;
    };

    struct HopState
    {
        std::vector<Need> needs;
        uint32_t left = 0;
        double gap = 0;
        bool waiting = true;
        const Need* blocker = nullptr; ///< What it last waited for, and likely still does.
    };

    enum class Kind
    {
        ARRIVAL,
        SLOT,
    };

    void Schedule(double time, Kind kind, uint32_t subject);
    void Arrive(uint32_t packet, double now);
    static bool CanSend(HopState& state);
    /// A hop that holds a token for which this one, which is stuck, must wait.
    uint32_t FindBlocker(uint32_t hop) const;
    void Untie(uint32_t hop, double now);
    void Send(uint32_t hop, double now);
    SymbolId ChooseInput(Need& need);
    const std::vector<Token>& GetCargo(SymbolId symbol);

    const HopGraph& m_graph;
    PacketGraph m_packetGraph;
    uint32_t m_size;
    std::map<std::pair<NodeIndex, uint32_t>, Stock> m_stocks;
    std::map<NodeIndex, std::vector<uint32_t>> m_leaving;
    std::vector<HopState> m_hops;
    std::vector<double> m_loads; ///< Packets, by budget.
    std::vector<Need*> m_needs;  ///< By receiver: its need on the hop whose packet is being filled.
    ReceiverSets m_wanted;       ///< One set: those that still lack a token in that packet.
    ReceiverSets m_holds;        ///< By symbol: those whose tokens have not moved on.
    std::vector<Token> m_originalCargo;
    using Event = std::tuple<double, Kind, uint32_t>;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> m_events;
};

Arranger::Arranger(const HopGraph& graph,
                   const std::vector<uint32_t>& symbols,
                   const std::vector<WholeFlow>& flows)
    : m_graph(graph),
      m_packetGraph{symbols, {}, {}},
      m_size(m_packetGraph.GetSize()),
      m_hops(graph.hops.size()),
      m_loads(graph.budgets.size()),
      m_needs(flows.size()),
      m_wanted(flows.size()),
      m_holds(flows.size())
{
    m_wanted.Add();
    for (SymbolId symbol = 0; symbol < m_size; ++symbol)
    {
        m_holds.Add();
    }
    for (uint32_t receiver = 0; receiver < flows.size(); ++receiver)
    {
        auto& holders = m_packetGraph.received.emplace_back();
        for (size_t source = 0; source < symbols.size(); ++source)
        {
            Stock& stock = m_stocks[{graph.session.sources[source], receiver}];
            for (; stock.count < symbols[source]; ++stock.count)
            {
                stock.symbols.push_back(holders.size());
                m_holds.Set(holders.size(), receiver, true);
                holders.push_back(holders.size());
            }
        }
        for (const auto& [hop, packets] : flows[receiver])
        {
            if (packets > 0)
            {
                m_hops[hop].needs.push_back({receiver,
                                             packets,
                                             &m_stocks[{graph.hops[hop].tail, receiver}],
                                             &m_stocks[{graph.hops[hop].head, receiver}]});
                m_hops[hop].needs.back().to->feeders.emplace_back(hop,
                                                                  m_hops[hop].needs.size() - 1);
                m_hops[hop].left = std::max(m_hops[hop].left, packets);
            }
        }
    }
    const double period = m_size * NOMINAL_PACKET_BITS / graph.routing.rate;
    for (uint32_t hop = 0; hop < m_hops.size(); ++hop)
    {
        if (m_hops[hop].left > 0)
        {
            graph.AddLoad(hop, m_hops[hop].left, m_loads);
            m_hops[hop].gap = period / m_hops[hop].left;
            m_leaving[graph.hops[hop].tail].push_back(hop);
            Schedule(0, Kind::SLOT, hop);
        }
    }
}

void
Arranger::Schedule(double time, Kind kind, uint32_t subject)
{
    if (kind == Kind::SLOT)
    {
        m_hops[subject].waiting = false;
    }
    m_events.emplace(time, kind, subject);
}

PacketGraph
Arranger::Run()
{
    double now = 0;
    while (true)
    {
        while (!m_events.empty())
        {
            const auto [time, kind, subject] = m_events.top();
            m_events.pop();
            now = time;
            if (kind == Kind::ARRIVAL)
            {
                Arrive(subject, now);
            }
            else if (CanSend(m_hops[subject]))
            {
                Send(subject, now);
            }
            else
            {
                m_hops[subject].waiting = true;
            }
        }
        const auto stuck = std::find_if(m_hops.begin(), m_hops.end(), [](const HopState& state) {
            return std::any_of(state.needs.begin(), state.needs.end(), [](const Need& need) {
                return need.left > 0 && need.from->count > 0;
            });
        });
        if (stuck == m_hops.end())
        {
            return std::move(m_packetGraph);
        }
        Untie(stuck - m_hops.begin(), now);
    }
}

uint32_t
Arranger::FindBlocker(uint32_t hop) const
{
    const HopState& state = m_hops[hop];
    const Stock* stock =
        std::find_if(state.needs.begin(), state.needs.end(), [&](const Need& need) {
            return need.left == state.left && need.from->count == 0;
        })->from;
    while (stock->count == 0) // up the flow, which is acyclic, to where its tokens lie
    {
        const auto feeder =
            std::find_if(stock->feeders.begin(), stock->feeders.end(), [&](const auto& one) {
                return m_hops[one.first].needs[one.second].left > 0;
            });
        hop = feeder->first;
        stock = m_hops[hop].needs[feeder->second].from;
    }
    return hop;
}

void
Arranger::Untie(uint32_t hop, double now)
{
    std::vector<uint32_t> chain;
    for (; std::find(chain.begin(), chain.end(), hop) == chain.end(); hop = FindBlocker(hop))
    {
        chain.push_back(hop);
    }
    const auto getFullness = [&](uint32_t candidate) {
        double fullness = 0;
        for (const auto& [budget, amount] : m_graph.hops[candidate].draws)
        {
            fullness = std::max(fullness, (m_loads[budget] + amount) / m_graph.budgets[budget]);
        }
        return fullness;
    };
    // Only a hop on the cycle itself helps, and the one with most room costs least.
    hop =
        *std::min_element(std::find(chain.begin(), chain.end(), hop),
                          chain.end(),
                          [&](uint32_t a, uint32_t b) { return getFullness(a) < getFullness(b); });
    ++m_hops[hop].left;
    m_graph.AddLoad(hop, 1, m_loads);
    Send(hop, now);
}

void
Arranger::Arrive(uint32_t packet, double now)
{
    const auto& [hop, inputs, tokens] = m_packetGraph.packets[packet];
    auto need = m_hops[hop].needs.begin();
    for (const Token& token : tokens) // both are in the order of the receivers
    {
        while (need->receiver != token.receiver)
        {
            ++need;
        }
        need->to->symbols.push_back(m_size + packet);
        ++need->to->count;
    }
    for (const uint32_t next : m_leaving[m_graph.hops[hop].head])
    {
        if (m_hops[next].waiting && CanSend(m_hops[next]))
        {
            Schedule(now, Kind::SLOT, next);
        }
    }
}

bool
Arranger::CanSend(HopState& state)
{
    const auto blocks = [&](const Need& need) {
        return need.left == state.left && need.from->count == 0;
    };
    if (state.blocker != nullptr && blocks(*state.blocker))
    {
        return false;
    }
    bool useful = false;
    for (const Need& need : state.needs)
    {
        if (blocks(need))
        {
            state.blocker = &need;
            return false;
        }
        useful = useful || (need.left > 0 && need.from->count > 0);
    }
    return useful;
}

const std::vector<Token>&
Arranger::GetCargo(SymbolId symbol)
{
    if (symbol >= m_size)
    {
        return m_packetGraph.packets[symbol - m_size].tokens;
    }
    m_originalCargo.resize(m_needs.size());
    for (uint32_t receiver = 0; receiver < m_needs.size(); ++receiver)
    {
        m_originalCargo[receiver] = {receiver, symbol};
    }
    return m_originalCargo;
}

SymbolId
Arranger::ChooseInput(Need& need)
{
    auto& queue = need.from->symbols;
    while (!m_holds.Has(queue.front(), need.receiver))
    {
        queue.pop_front();
    }
    SymbolId best = queue.front();
    size_t most = 0;
    const auto end = queue.begin() + std::min(queue.size(), LOOKAHEAD);
    for (auto symbol = queue.begin(); symbol != end; ++symbol)
    {
        const size_t wanted =
            m_holds.Has(*symbol, need.receiver) ? m_holds.CountCommon(*symbol, m_wanted) : 0;
        if (wanted > most)
        {
            most = wanted;
            best = *symbol;
        }
    }
    return best;
}

void
Arranger::Send(uint32_t hop, double now)
{
    HopState& state = m_hops[hop];
    size_t count = 0;
    for (Need& need : state.needs)
    {
        const bool wanted = need.left > 0 && need.from->count > 0;
        m_needs[need.receiver] = &need;
        m_wanted.Set(0, need.receiver, wanted);
        count += wanted ? 1 : 0;
    }
    const SymbolId id = m_size + m_packetGraph.packets.size();
    m_holds.Add();
    PacketGraph::Packet packet{hop, {}, {}};
    packet.tokens.reserve(count);
    for (Need& need : state.needs)
    {
        if (!m_wanted.Has(0, need.receiver))
        {
            continue;
        }
        const SymbolId input = packet.inputs.emplace_back(ChooseInput(need));
        for (const Token& token : GetCargo(input))
        {
            if (m_wanted.Has(0, token.receiver) && m_holds.Has(input, token.receiver))
            {
                m_wanted.Set(0, token.receiver, false);
                m_holds.Set(input, token.receiver, false);
                m_holds.Set(id, token.receiver, true);
                --m_needs[token.receiver]->left;
                --m_needs[token.receiver]->from->count;
                m_packetGraph.received[token.receiver][token.slot] = id;
                packet.tokens.push_back(token);
            }
        }
    }
    if (packet.inputs.size() > 1)
    {
        std::sort(packet.tokens.begin(), packet.tokens.end(), [](const Token& a, const Token& b) {
            return a.receiver < b.receiver;
        });
    }
    m_packetGraph.packets.push_back(std::move(packet));
    --state.left;
    Schedule(now + state.gap + m_graph.hops[hop].delay, Kind::ARRIVAL, id - m_size);
    Schedule(now + state.gap, Kind::SLOT, hop);
}

} // namespace

uint32_t
PacketGraph::GetSize() const
{
    return std::accumulate(symbols.begin(), symbols.end(), 0U);
}

std::vector<uint32_t>
PacketGraph::CountPackets(size_t hops) const
{
    std::vector<uint32_t> counts(hops);
    for (const Packet& packet : packets)
    {
        ++counts[packet.hop];
    }
    return counts;
}

PacketGraph
ArrangeFlows(const HopGraph& graph,
             const std::vector<uint32_t>& symbols,
             const std::vector<WholeFlow>& flows)
{
    return Arranger(graph, symbols, flows).Run();
}

} // namespace ns3::cflow::detail
