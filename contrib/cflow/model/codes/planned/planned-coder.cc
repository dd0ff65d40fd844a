// SPDX-License-Identifier: GPL-2.0-or-later

#include "planned-coder.h"

#include "buffer-pool.h"
#include "model/codes/field/gf256.h"

#include "ns3/log.h"

#include <algorithm>
#include <queue>

namespace ns3::cflow::detail
{

NS_LOG_COMPONENT_DEFINE("CflowPlannedCoder");

namespace
{

uint8_t*
SymbolIn(const BufferPool::Handle& buffer)
{
    return buffer->bytes.data();
}

class PlannedCoder : public Coder
{
  public:
    PlannedCoder(const CodeCycle& cycle, const CoderPlace& place, CoderContext& context);

    void Release(uint32_t generation) override;
    std::optional<DropReason> Receive(uint32_t hop, const CodedPacket& packet) override;
    std::optional<CodedPacket> Send(uint32_t hop, bool feedback) override;
    std::optional<uint32_t> GetOldest() const override;

  private:
    struct Input
    {
        BufferPool::Handle buffer; ///< Let go with its last use, while it is still in the cache.
        uint32_t uses = 0;         ///< The rows and blocks that are done with it.
        bool arrived = false;
    };

    struct State
    {
        std::vector<Input> inputs;
        std::vector<uint32_t> awaited; ///< Inputs, by row and then by block of the decoder.
        uint32_t awaitedBlocks = 0;
        uint32_t awaitedInAll = 0;
    };

    /// A packet that waits for its hop. The oldest is the greatest.
    struct Waiting
    {
        uint32_t generation;
        SymbolId id;
        bool combined;
        BufferPool::Handle buffer;

        bool operator<(const Waiting& other) const
        {
            return std::tie(generation, id) > std::tie(other.generation, other.id);
        }
    };

    const NodeProgram& GetProgram(uint32_t generation);
    State& Open(uint32_t generation);
    void Close(std::unique_ptr<State>& state);
    void CloseBefore(uint32_t generation);
    void Accept(uint32_t generation, State& state, uint32_t input, BufferPool::Handle buffer);
    void Combine(const State& state, const NodeProgram::Block& block, uint8_t* const* outputs);
    static void Spend(const NodeProgram& program, State& state, const NodeProgram::Block& block);
    /// Leaves a block's symbols in m_originals, until m_results is cleared.
    void Solve(const State& state, const NodeProgram::Block& block);
    /// All inputs of this block of the decoder have come.
    void Decode(uint32_t generation, State& state, const NodeProgram::Block& block);

    const CodeCycle& m_cycle;
    std::vector<std::optional<NodeProgram>> m_programs; ///< Made when first needed.
    uint32_t m_symbolSize;
    const CoderPlace& m_place;
    CoderContext& m_context;
    BufferPool m_pool;
    std::vector<std::priority_queue<Waiting>> m_backlogs; ///< As in CoderPlace::out.
    BufferPool::Handle m_sent;
    uint32_t m_oldest;
    uint32_t m_wholeFrom;                      ///< From here to m_oldest, every packet came.
    std::deque<std::unique_ptr<State>> m_open; ///< From m_oldest on; null until a packet comes.
    std::vector<std::unique_ptr<State>> m_spare;
    std::vector<const uint8_t*> m_inputs;
    std::vector<uint8_t*> m_outputs;
    std::vector<BufferPool::Handle> m_results;
    std::vector<const uint8_t*> m_originals;
};

PlannedCoder::PlannedCoder(const CodeCycle& cycle, const CoderPlace& place, CoderContext& context)
    : m_cycle(cycle),
      m_programs(cycle.codes.size()),
      m_symbolSize(cycle.symbolSize),
      m_place(place),
      m_context(context),
      m_pool(m_symbolSize),
      m_backlogs(place.out.size()),
      m_oldest(place.firstGeneration),
      m_wholeFrom(m_oldest)
{
}

const NodeProgram&
PlannedCoder::GetProgram(uint32_t generation)
{
    const size_t turn = generation % m_programs.size();
    auto& program = m_programs[turn];
    return program ? *program : program.emplace(*m_cycle.codes[turn], m_cycle.tails, m_place);
}

PlannedCoder::State&
PlannedCoder::Open(uint32_t generation)
{
    // One window may wait for the links, and another may be on them.
    if (const uint32_t most = 2 * m_place.window; generation - m_oldest >= most)
    {
        CloseBefore(generation + 1 - most);
        m_wholeFrom = m_oldest;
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
        const NodeProgram& program = GetProgram(generation);
        state->inputs.resize(program.inputs.size());
        for (const auto& row : program.rows)
        {
            state->awaited.push_back(row.block.inputs.size());
        }
        for (const auto& block : program.decoder)
        {
            state->awaited.push_back(block.inputs.size());
        }
        state->awaitedBlocks = program.decoder.size();
        state->awaitedInAll = program.inputs.size();
    }
    return *state;
}

void
PlannedCoder::Close(std::unique_ptr<State>& state)
{
    if (state)
    {
        state->inputs.clear();
        state->awaited.clear();
        m_spare.push_back(std::move(state));
    }
}

void
PlannedCoder::CloseBefore(uint32_t generation)
{
    for (; m_oldest < generation && !m_open.empty(); ++m_oldest, m_open.pop_front())
    {
        Close(m_open.front());
    }
    m_oldest = generation;
}

std::optional<DropReason>
PlannedCoder::Receive(uint32_t hop, const CodedPacket& packet)
{
    const NodeProgram& program = GetProgram(packet.generation);
    const auto position = program.positions.find(packet.sequence);
    if (packet.kind != CodedPacket::Kind::DATA || position == program.positions.end() ||
        program.inputs[position->second].hop != hop)
    {
        return DropReason::FOREIGN;
    }
    if (packet.size < m_symbolSize)
    {
        return DropReason::TRUNCATED;
    }
    if (packet.generation < m_oldest)
    {
        return packet.generation >= m_wholeFrom ? DropReason::REPEATED : DropReason::LATE;
    }
    State& state = Open(packet.generation);
    if (state.inputs[position->second].arrived)
    {
        return DropReason::REPEATED;
    }
    auto buffer = m_pool.Take();
    std::copy_n(packet.body, m_symbolSize, SymbolIn(buffer));
    Accept(packet.generation, state, position->second, std::move(buffer));
    return std::nullopt;
}

std::optional<CodedPacket>
PlannedCoder::Send(uint32_t hop, bool feedback)
{
    if (feedback)
    {
        return std::nullopt;
    }
    const auto& out = m_place.out;
    auto& backlog = m_backlogs[std::lower_bound(out.begin(), out.end(), hop) - out.begin()];
    if (backlog.empty())
    {
        return std::nullopt;
    }
    const auto& [generation, id, combined, buffer] = backlog.top();
    m_sent = buffer;
    const CodedPacket packet{CodedPacket::Kind::DATA,
                             generation,
                             id,
                             SymbolIn(m_sent),
                             m_symbolSize,
                             combined};
    backlog.pop();
    return packet;
}

void
PlannedCoder::Release(uint32_t generation)
{
    if (generation < m_oldest)
    {
        return; // the other sources are far ahead
    }
    State& state = Open(generation);
    for (uint32_t input = 0; input < GetProgram(generation).ownSymbols; ++input)
    {
        auto buffer = m_pool.Take();
        m_context.Read(generation, input, SymbolIn(buffer));
        Accept(generation, state, input, std::move(buffer));
    }
}

std::optional<uint32_t>
PlannedCoder::GetOldest() const
{
    std::optional<uint32_t> oldest;
    for (const auto& backlog : m_backlogs)
    {
        if (!backlog.empty())
        {
            oldest = std::min(oldest.value_or(UINT32_MAX), backlog.top().generation);
        }
    }
    return oldest;
}

void
PlannedCoder::Accept(uint32_t generation, State& state, uint32_t input, BufferPool::Handle buffer)
{
    const NodeProgram& program = GetProgram(generation);
    state.inputs[input] = {std::move(buffer), 0, true};
    for (const uint32_t index : program.inputs[input].rows)
    {
        if (--state.awaited[index] > 0)
        {
            continue;
        }
        const auto& [out, block] = program.rows[index];
        auto output = block.IsCopy() ? state.inputs[input].buffer : m_pool.Take();
        if (!block.IsCopy())
        {
            uint8_t* symbol = SymbolIn(output);
            Combine(state, block, &symbol);
        }
        Spend(program, state, block);
        m_backlogs[out].push(
            {generation, block.outputs.front(), !block.IsCopy(), std::move(output)});
        m_context.Wake(m_place.out[out]);
    }
    for (const uint32_t block : program.inputs[input].blocks)
    {
        if (--state.awaited[program.rows.size() + block] == 0)
        {
            Decode(generation, state, program.decoder[block]);
        }
    }
    if (--state.awaitedInAll > 0)
    {
        return;
    }
    if (m_cycle.repaired)
    {
        return Close(m_open[generation - m_oldest]);
    }
    // A packet never overtakes its counterpart in an older generation, so those are lost.
    if (generation > m_oldest)
    {
        NS_LOG_INFO("node " << m_place.node << " gives up generations " << m_oldest << " to "
                            << generation - 1);
        m_wholeFrom = generation;
    }
    CloseBefore(generation + 1);
}

void
PlannedCoder::Combine(const State& state, const NodeProgram::Block& block, uint8_t* const* outputs)
{
    m_inputs.clear();
    for (const uint32_t input : block.inputs)
    {
        m_inputs.push_back(SymbolIn(state.inputs[input].buffer));
    }
    gf::Combine(outputs,
                block.outputs.size(),
                m_inputs.data(),
                m_inputs.size(),
                block.matrix.data(),
                m_symbolSize);
}

void
PlannedCoder::Spend(const NodeProgram& program, State& state, const NodeProgram::Block& block)
{
    for (const uint32_t index : block.inputs)
    {
        const NodeProgram::Input& input = program.inputs[index];
        if (++state.inputs[index].uses == input.rows.size() + input.blocks.size())
        {
            state.inputs[index].buffer.reset();
        }
    }
}

void
PlannedCoder::Solve(const State& state, const NodeProgram::Block& block)
{
    if (block.IsCopy())
    {
        m_originals[block.outputs.front()] = SymbolIn(state.inputs[block.inputs.front()].buffer);
        return;
    }
    m_outputs.clear();
    for (const SymbolId symbol : block.outputs)
    {
        m_originals[symbol] =
            m_outputs.emplace_back(SymbolIn(m_results.emplace_back(m_pool.Take())));
    }
    Combine(state, block, m_outputs.data());
}

void
PlannedCoder::Decode(uint32_t generation, State& state, const NodeProgram::Block& block)
{
    const NodeProgram& program = GetProgram(generation);
    const bool last = --state.awaitedBlocks == 0;
    if (last)
    {
        NS_LOG_LOGIC("node " << m_place.node << " decodes generation " << generation);
    }
    m_originals.resize(program.generationSize);
    if (m_cycle.repaired) // the rest is sure to follow
    {
        Solve(state, block);
        for (const SymbolId symbol : block.outputs)
        {
            m_context.DeliverSymbol(generation, symbol, m_originals[symbol]);
        }
        Spend(program, state, block);
    }
    else if (last)
    {
        for (const auto& each : program.decoder)
        {
            Solve(state, each);
        }
        m_context.Deliver(generation, m_originals.data());
    }
    m_results.clear();
}

} // namespace

std::unique_ptr<Coder>
MakePlannedCoder(const CodeCycle& cycle, const CoderPlace& place, CoderContext& context)
{
    return std::make_unique<PlannedCoder>(cycle, place, context);
}

} // namespace ns3::cflow::detail
