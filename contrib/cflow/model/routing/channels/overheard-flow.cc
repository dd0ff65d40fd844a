// SPDX-License-Identifier: GPL-2.0-or-later

#include "overheard-flow.h"

#include <map>

namespace ns3::cflow::detail
{

OverheardFlow::OverheardFlow(size_t nodes,
                             const std::vector<Transmitter>& transmitters,
                             const std::vector<double>& rates)
    : m_sent(nodes),
      m_heard(nodes)
{
    for (size_t i = 0; i < transmitters.size(); ++i)
    {
        if (rates[i] > 0)
        {
            const Transmitter& transmitter = transmitters[i];
            m_sent[transmitter.node].push_back(m_states.size());
            for (uint32_t position = 0; position < transmitter.hearers.size(); ++position)
            {
                m_heard[transmitter.hearers[position]].emplace_back(m_states.size(), position);
            }
            m_states.push_back({transmitter, rates[i]});
        }
    }
}

OverheardFlow::Room
OverheardFlow::GetRoom(const State& state, uint32_t with, uint32_t without)
{
    const std::vector<double>& losses = state.transmitter.losses;
    double missed = losses[with];
    double carried = state.flows[with];
    Room least{state.rate * (1 - missed) - carried, 0};
    for (uint32_t rank = 0; rank < losses.size() && state.flows[state.order[rank]] > 0; ++rank)
    {
        if (const uint32_t position = state.order[rank]; position != with && position != without)
        {
            missed *= losses[position];
            carried += state.flows[position];
            const double room = state.rate * (1 - missed) - carried;
            least = room < least.rate ? Room{room, rank + 1} : least;
        }
    }
    return least;
}

void
OverheardFlow::Refresh(State& state)
{
    state.order = state.transmitter.Rank(state.flows);
    state.ranks.resize(state.order.size());
    state.rooms.resize(state.order.size());
    for (uint32_t position = 0; position < state.order.size(); ++position)
    {
        state.ranks[state.order[position]] = position;
        state.rooms[position] = GetRoom(state, position, NONE);
    }
}

void
OverheardFlow::Visit(NodeIndex node, const Step& step, double room)
{
    if (m_steps[node].from == NONE && room > m_threshold)
    {
        m_steps[node] = step;
        m_queue.push_back(node);
    }
    else if (m_steps[node].from == NONE)
    {
        m_refused = std::max(m_refused, room);
    }
}

void
OverheardFlow::Spread(NodeIndex from, uint32_t index, uint32_t yields)
{
    State& state = m_states[index];
    if (state.order.empty())
    {
        Refresh(state);
    }
    for (uint32_t gains = 0; gains < state.rooms.size(); ++gains)
    {
        const NodeIndex hearer = state.transmitter.hearers[gains];
        const Room& room = state.rooms[gains];
        if (yields == NONE)
        {
            Visit(hearer, {from, index, gains, NONE}, room.rate);
        }
        // Only a member of a hearer's tightest set can make room for it.
        else if (state.ranks[yields] < room.prefix && m_steps[hearer].from == NONE)
        {
            Visit(hearer,
                  {from, index, gains, yields},
                  std::min(state.flows[yields], GetRoom(state, gains, yields).rate));
        }
    }
}

bool
OverheardFlow::Search(NodeIndex sink)
{
    m_steps.assign(m_sent.size(), {});
    m_queue.clear();
    m_refused = 0;
    for (NodeIndex node = 0; node < m_sent.size(); ++node)
    {
        Visit(node, {node}, m_supplies[node]);
    }
    for (size_t next = 0; next < m_queue.size() && m_steps[sink].from == NONE; ++next)
    {
        const NodeIndex node = m_queue[next];
        for (const uint32_t index : m_sent[node])
        {
            Spread(node, index, NONE);
        }
        for (const auto& [index, position] : m_heard[node])
        {
            if (const double flow = m_states[index].flows[position]; flow > 0)
            {
                Visit(m_states[index].transmitter.node, {node, index, NONE, position}, flow);
                Spread(node, index, position);
            }
        }
    }
    return m_steps[sink].from != NONE;
}

double
OverheardFlow::Limit(const State& state, const std::vector<double>& direction, double amount)
{
    for (size_t i = 0; i < direction.size(); ++i)
    {
        amount = direction[i] < 0 ? std::min(amount, state.flows[i]) : amount;
    }
    // Newton's method: step back to where the sets that would be overfull are just full.
    for (double tried = INFINITE; amount < tried;)
    {
        tried = amount;
        std::vector<double> moved = state.flows;
        for (size_t i = 0; i < moved.size(); ++i)
        {
            moved[i] += tried * direction[i];
        }
        double missed = 1;
        double carried = 0;
        double growth = 0;
        for (const uint32_t position : state.transmitter.Rank(moved))
        {
            missed *= state.transmitter.losses[position];
            carried += state.flows[position];
            growth += direction[position];
            const double room = std::max(0.0, state.rate * (1 - missed) - carried);
            amount = growth > 0 ? std::min(amount, room / growth) : amount;
        }
    }
    return amount;
}

double
OverheardFlow::Augment(NodeIndex sink, double most)
{
    std::map<uint32_t, std::vector<double>> directions; // a path may pass a transmitter twice
    NodeIndex start = sink;
    for (; m_steps[start].from != start; start = m_steps[start].from)
    {
        const Step& step = m_steps[start];
        std::vector<double>& direction = directions[step.state];
        direction.resize(m_states[step.state].flows.size());
        for (const auto& [position, change] : {std::pair(step.gains, 1), {step.yields, -1}})
        {
            if (position != NONE)
            {
                direction[position] += change;
            }
        }
    }
    double amount = std::min(most, m_supplies[start]);
    for (const auto& [index, direction] : directions)
    {
        amount = Limit(m_states[index], direction, amount);
    }
    for (const auto& [index, direction] : directions)
    {
        State& state = m_states[index];
        for (size_t i = 0; i < direction.size(); ++i)
        {
            state.flows[i] += amount * direction[i];
        }
        state.order.clear();
    }
    m_supplies[start] -= amount;
    return amount;
}

double
OverheardFlow::Push(std::vector<double> supplies, NodeIndex sink, double most)
{
    m_supplies = std::move(supplies);
    for (State& state : m_states)
    {
        state.flows.assign(state.transmitter.arcs.size(), 0);
        state.order.clear();
    }
    const double noise = most * DUST / 100;
    double missing = most;
    for (m_threshold = most / 2; missing > most * DUST;)
    {
        if (Search(sink))
        {
            const double amount = Augment(sink, missing);
            missing -= amount;
            if (amount < noise / m_sent.size()) // only rounding errors can do this
            {
                break;
            }
        }
        else if (m_threshold > noise)
        {
            m_threshold = std::max(noise, m_refused / 4);
        }
        else
        {
            break;
        }
    }
    return most - missing;
}

Flow
OverheardFlow::GetFlow() const
{
    Flow flow;
    for (const State& state : m_states)
    {
        for (size_t i = 0; i < state.flows.size(); ++i)
        {
            if (state.flows[i] > 0)
            {
                flow.push_back({state.transmitter.arcs[i], state.flows[i]});
            }
        }
    }
    return flow;
}

std::vector<bool>
OverheardFlow::GetStarved() const
{
    std::vector<bool> starved;
    starved.reserve(m_steps.size());
    for (const Step& step : m_steps)
    {
        starved.push_back(step.from == NONE);
    }
    return starved;
}

} // namespace ns3::cflow::detail
