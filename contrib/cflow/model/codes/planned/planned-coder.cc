// SPDX-License-Identifier: GPL-2.0-or-later

#include "planned-coder.h"

#include "buffer-pool.h"
#include "model/codes/field/gf256.h"
#include "model/node/sender.h"
#include "model/node/sink.h"
#include "node-program.h"

#include <algorithm>
#include <queue>

namespace ns3::cflow::detail
{
namespace
{

/// A buffer has room for the header, so that a packet is copied into it in one piece.
uint8_t*
SymbolIn(const BufferPool::Handle& buffer)
{
    return buffer->bytes.data() + HEADER_SIZE;
}

/// The packets that wait for one hop.
class Backlog : public PacketSource
{
  public:
    Backlog(const CoderContext& at, uint32_t hop)
        : PacketSource(at.ports, at.plan.hops[hop].out.front(), at.counters.wireBytes),
          m_at(at),
          m_hop(hop),
          m_limit(at.plan.hops[hop].packets * at.plan.window)
    {
    }

    void Push(uint32_t generation, SymbolId id, BufferPool::Handle buffer)
    {
        m_waiting.push({uint64_t{generation} << 32 | id, std::move(buffer)});
        Wake();
    }

    bool IsFull() const
    {
        return m_waiting.size() >= m_limit;
    }

  private:
    struct Entry
    {
        uint64_t order;
        BufferPool::Handle buffer;

        bool operator<(const Entry& other) const
        {
            return order > other.order;
        }
    };

    Ptr<Packet> Pull() override
    {
        if (m_waiting.empty())
        {
            return nullptr;
        }
        const auto& [order, buffer] = m_waiting.top();
        Fields fields{PacketType::PLANNED, m_at.plan.epoch, m_at.plan.id, m_hop};
        fields.generation = order >> 32;
        fields.sequence = order;
        auto packet = MakePacket(fields, SymbolIn(buffer), m_at.plan.layout.symbolSize);
        m_waiting.pop();
        ++m_at.counters.sent;
        return packet;
    }

    const CoderContext& m_at;
    uint16_t m_hop;
    size_t m_limit;
    std::priority_queue<Entry> m_waiting;
};

class PlannedCoder : public Coder
{
  public:
    explicit PlannedCoder(const CoderContext& at);

    Verdict Receive(const Fields& fields, const Packet& packet) override;
    bool HasRoom(uint32_t generation) const override;
    void Release(uint32_t generation) override;
    uint32_t GetOldest() const override;

  private:
    struct State
    {
        std::vector<BufferPool::Handle> inputs;
        std::vector<uint32_t> awaited; ///< By row.
        uint32_t awaitedByDecoder = 0;
        uint32_t awaitedInAll = 0;
        bool shed = false; ///< Overload costs whole generations, not a packet of each.
    };

    bool IsCongested() const;
    State& Open(uint32_t generation);
    void CloseBefore(uint32_t generation);
    void Accept(uint32_t generation, State& state, uint32_t input, BufferPool::Handle buffer);
    void Combine(const State& state, const NodeProgram::Block& block, uint8_t* const* outputs);
    void Decode(uint32_t generation, const State& state);

    CoderContext m_at;
    NodeProgram m_program;
    BufferPool m_pool;
    std::deque<Backlog> m_backlogs;
    uint32_t m_oldest = 0;
    uint32_t m_released = 0;
    std::deque<std::unique_ptr<State>> m_open; ///< From m_oldest on; null until a packet comes.
    std::vector<std::unique_ptr<State>> m_spare;
    std::vector<const uint8_t*> m_inputs;
    std::vector<uint8_t*> m_outputs;
    std::vector<const uint8_t*> m_originals;
};

PlannedCoder::PlannedCoder(const CoderContext& at)
    : m_at(at),
      m_program(at.plan, at.node, at.role),
      m_pool(HEADER_SIZE + at.plan.layout.symbolSize)
{
    for (const uint32_t hop : at.role.out)
    {
        m_backlogs.emplace_back(m_at, hop);
    }
}

bool
PlannedCoder::IsCongested() const
{
    return std::any_of(m_backlogs.begin(), m_backlogs.end(), std::mem_fn(&Backlog::IsFull));
}

PlannedCoder::State&
PlannedCoder::Open(uint32_t generation)
{
    if (generation - m_oldest >= m_at.plan.window)
    {
        CloseBefore(generation + 1 - m_at.plan.window);
    }
    while (m_open.size() <= generation - m_oldest)
    {
        m_open.emplace_back();
    }
    auto& state = m_open[generation - m_oldest];
    if (!state)
    {
        if (m_spare.empty())
        {
            m_spare.push_back(std::make_unique<State>());
        }
        state = std::move(m_spare.back());
        m_spare.pop_back();
        state->inputs.resize(m_program.inputs.size());
        for (const auto& row : m_program.rows)
        {
            state->awaited.push_back(row.block.inputs.size());
        }
        state->awaitedByDecoder = m_program.decoderInputs;
        state->awaitedInAll = m_program.inputs.size();
        state->shed = IsCongested();
    }
    return *state;
}

void
PlannedCoder::CloseBefore(uint32_t generation)
{
    for (; m_oldest < generation && !m_open.empty(); ++m_oldest, m_open.pop_front())
    {
        if (auto& state = m_open.front())
        {
            state->inputs.clear();
            state->awaited.clear();
            m_spare.push_back(std::move(state));
        }
    }
    m_oldest = generation;
}

Verdict
PlannedCoder::Receive(const Fields& fields, const Packet& packet)
{
    const auto position = m_program.positions.find(fields.sequence);
    if (fields.type != PacketType::PLANNED || position == m_program.positions.end() ||
        m_program.inputs[position->second].hop != fields.hop)
    {
        return DropReason::FOREIGN;
    }
    const uint32_t size = HEADER_SIZE + m_at.plan.layout.symbolSize;
    if (packet.GetSize() != size)
    {
        return packet.GetSize() < size ? DropReason::TRUNCATED : DropReason::CORRUPT;
    }
    if (fields.generation < m_oldest)
    {
        return DropReason::REPEATED;
    }
    State& state = Open(fields.generation);
    if (state.inputs[position->second])
    {
        return DropReason::REPEATED;
    }
    const bool shed = state.shed;
    auto buffer = m_pool.Take();
    packet.CopyData(buffer->bytes.data(), size);
    Accept(fields.generation, state, position->second, std::move(buffer));
    return shed ? Verdict(DropReason::CONGESTED) : std::nullopt;
}

bool
PlannedCoder::HasRoom(uint32_t) const
{
    return !IsCongested();
}

void
PlannedCoder::Release(uint32_t generation)
{
    m_released = generation + 1;
    if (generation < m_oldest)
    {
        return; // the other sources are a whole window ahead
    }
    State& state = Open(generation);
    for (uint32_t input = 0; input < m_at.plan.layout.symbols[*m_at.role.source]; ++input)
    {
        auto buffer = m_pool.Take();
        m_at.sender->Read(generation, input, SymbolIn(buffer));
        Accept(generation, state, input, std::move(buffer));
    }
}

uint32_t
PlannedCoder::GetOldest() const
{
    return m_released;
}

void
PlannedCoder::Accept(uint32_t generation, State& state, uint32_t input, BufferPool::Handle buffer)
{
    state.inputs[input] = std::move(buffer);
    for (const uint32_t index : m_program.inputs[input].rows)
    {
        if (--state.awaited[index] > 0 || state.shed)
        {
            continue;
        }
        const auto& [outlet, block] = m_program.rows[index];
        auto output = block.IsCopy() ? state.inputs[input] : m_pool.Take();
        if (!block.IsCopy())
        {
            uint8_t* symbol = SymbolIn(output);
            Combine(state, block, &symbol);
            ++m_at.counters.combined;
        }
        m_backlogs[outlet].Push(generation, block.outputs.front(), std::move(output));
    }
    if (m_program.inputs[input].decoded && --state.awaitedByDecoder == 0)
    {
        Decode(generation, state);
    }
    // A packet never overtakes its counterpart in an older generation, so those are lost.
    if (--state.awaitedInAll == 0)
    {
        CloseBefore(generation + 1);
    }
}

void
PlannedCoder::Combine(const State& state, const NodeProgram::Block& block, uint8_t* const* outputs)
{
    m_inputs.clear();
    for (const uint32_t input : block.inputs)
    {
        m_inputs.push_back(SymbolIn(state.inputs[input]));
    }
    gf::Combine(outputs,
                block.outputs.size(),
                m_inputs.data(),
                m_inputs.size(),
                block.matrix.data(),
                m_at.plan.layout.symbolSize);
}

void
PlannedCoder::Decode(uint32_t generation, const State& state)
{
    std::vector<BufferPool::Handle> results;
    m_originals.resize(m_at.plan.code.generationSize);
    for (const auto& block : m_program.decoder)
    {
        if (block.IsCopy())
        {
            m_originals[block.outputs.front()] = SymbolIn(state.inputs[block.inputs.front()]);
            continue;
        }
        m_outputs.clear();
        for (const SymbolId symbol : block.outputs)
        {
            m_originals[symbol] =
                m_outputs.emplace_back(SymbolIn(results.emplace_back(m_pool.Take())));
        }
        Combine(state, block, m_outputs.data());
    }
    m_at.sink->SkipTo(m_at.sink->IsListening() ? generation : generation + 1);
    m_at.sink->Consume(generation, m_originals.data());
}

} // namespace

std::unique_ptr<Coder>
MakePlannedCoder(const CoderContext& context)
{
    return std::make_unique<PlannedCoder>(context);
}

} // namespace ns3::cflow::detail
