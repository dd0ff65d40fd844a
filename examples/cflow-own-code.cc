// SPDX-License-Identifier: GPL-2.0-or-later

// A coding scheme of the script's own: the source adds one parity packet to every 16, and relays
// only copy. It runs on a tree whose links lose one packet in 500.

#include "ns3/cflow-module.h"
#include "ns3/core-module.h"

#include <deque>
#include <iostream>
#include <utility>

using namespace ns3;

namespace
{

constexpr uint32_t SYMBOLS = 16; ///< Packet number 16 is their sum.
using Bytes = std::vector<uint8_t>;

void
AddTo(Bytes& sum, const Bytes& symbol)
{
    std::transform(sum.begin(), sum.end(), symbol.begin(), sum.begin(), std::bit_xor<>());
}

class ParityCoder : public cflow::Coder
{
  public:
    ParityCoder(const cflow::CoderPlace& place, cflow::CoderContext& context, uint32_t symbolSize)
        : m_place(place),
          m_context(context),
          m_symbolSize(symbolSize)
    {
    }

    void Release(uint32_t generation) override
    {
        Bytes symbol(m_symbolSize);
        Bytes parity(m_symbolSize);
        for (uint32_t index = 0; index < SYMBOLS; ++index)
        {
            m_context.Read(generation, index, symbol.data());
            AddTo(parity, symbol);
            PassOn({generation, index, symbol});
        }
        PassOn({generation, SYMBOLS, parity});
    }

    std::optional<cflow::DropReason> Receive(uint32_t /* hop */,
                                             const cflow::CodedPacket& packet) override
    {
        if (packet.size != m_symbolSize || packet.sequence > SYMBOLS)
        {
            return cflow::DropReason::CORRUPT;
        }
        const Entry entry{packet.generation,
                          packet.sequence,
                          {packet.body, packet.body + packet.size}};
        PassOn(entry);
        if (m_context.Needs(entry.generation))
        {
            Collect(entry);
        }
        return std::nullopt;
    }

    std::optional<cflow::CodedPacket> Send(uint32_t hop, bool /* feedback */) override
    {
        std::deque<Entry>& waiting = m_waiting[hop];
        if (waiting.empty())
        {
            return std::nullopt;
        }
        m_sent = std::move(waiting.front());
        waiting.pop_front();
        cflow::CodedPacket packet{{},
                                  m_sent.generation,
                                  m_sent.index,
                                  m_sent.bytes.data(),
                                  m_symbolSize};
        packet.combined = m_place.source && m_sent.index == SYMBOLS;
        return packet;
    }

    std::optional<uint32_t> GetOldest() const override
    {
        std::optional<uint32_t> oldest;
        for (const auto& [hop, waiting] : m_waiting)
        {
            if (!waiting.empty())
            {
                oldest = std::min(waiting.front().generation, oldest.value_or(UINT32_MAX));
            }
        }
        return oldest;
    }

  private:
    struct Entry
    {
        uint32_t generation = 0;
        uint32_t index = 0;
        Bytes bytes;
    };

    void PassOn(const Entry& entry)
    {
        for (const uint32_t hop : m_place.out)
        {
            m_waiting[hop].push_back(entry);
            m_context.Wake(hop);
        }
    }

    /// Any 16 of the 17 packets sum to the other one. A tree keeps the generations in order.
    void Collect(const Entry& entry)
    {
        if (std::exchange(m_generation, entry.generation) != entry.generation)
        {
            m_held.clear();
        }
        m_held[entry.index] = entry.bytes;
        if (m_held.size() == SYMBOLS)
        {
            Bytes missing(m_symbolSize);
            std::vector<const uint8_t*> symbols(SYMBOLS + 1, missing.data());
            for (const auto& [index, bytes] : m_held)
            {
                AddTo(missing, bytes);
                symbols[index] = bytes.data();
            }
            m_context.Deliver(m_generation, symbols.data());
        }
    }

    const cflow::CoderPlace& m_place;
    cflow::CoderContext& m_context;
    uint32_t m_symbolSize;
    std::map<uint32_t, std::deque<Entry>> m_waiting; ///< By hop.
    Entry m_sent;
    uint32_t m_generation = 0;
    std::map<uint32_t, Bytes> m_held; ///< Of that generation.
};

class ParityScheme : public cflow::CodingScheme
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("ns3::ParityScheme")
                                      .SetParent<cflow::CodingScheme>()
                                      .AddConstructor<ParityScheme>();
        return tid;
    }

    std::vector<cflow::CodeDesign> Design(const cflow::CodingTask& task) override
    {
        m_symbolSize = task.options.symbolSize;
        std::vector<cflow::CodeDesign> designs;
        for (const cflow::SessionRouting& tree : task.routing.sessions)
        {
            designs.push_back({{SYMBOLS}, {tree.hops.size(), {SYMBOLS + 1}}});
        }
        return designs;
    }

    std::unique_ptr<cflow::Coder> MakeCoder(const cflow::CoderPlace& place,
                                            cflow::CoderContext& context) override
    {
        return std::make_unique<ParityCoder>(place, context, m_symbolSize);
    }

  private:
    uint32_t m_symbolSize = 0;
};

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);
    cflow::Scenario scenario = cflow::GenerateButterfly({}, CreateObject<UniformRandomVariable>());
    for (cflow::LinkIndex index = 0; index < scenario.network.GetLinks().size(); ++index)
    {
        cflow::Link link = scenario.network.GetLinks()[index];
        link.loss = 0.002;
        scenario.network.SetLink(index, link);
    }
    scenario.solve.strategy = cflow::Strategy::WIDEST_TREE;
    scenario.run.codingScheme = ParityScheme::GetTypeId().GetName();
    const cflow::Report report = cflow::Run(scenario);
    std::cout << report;
    return report.verdict == cflow::Verdict::PASSED ? 0 : 1;
}
