// SPDX-License-Identifier: GPL-2.0-or-later

#include "coefficients.h"

#include "model/codes/field/gf256.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

/// A draw suits m receivers with probability (255/256)^m or more, so this serves thousands.
constexpr int MOST_DRAWS = 20000;

using Sparse = std::vector<Term>; ///< Over the original symbols.
using Dense = std::vector<uint8_t>;

/// Room for the arguments of gf::Combine().
struct Terms
{
    std::vector<const uint8_t*> rows;
    Dense factors;
};

/// The original symbols in terms of the packets that now hold one receiver's tokens.
class Inverse
{
  public:
    explicit Inverse(uint32_t size)
        : m_rows(size)
    {
    }

    /// Writes a combination of original symbols in terms of the basis.
    void Express(const Sparse& vector, Dense& result, Terms& terms) const
    {
        terms.rows.clear();
        terms.factors.clear();
        for (const auto& [symbol, factor] : vector)
        {
            if (!m_rows[symbol].empty())
            {
                terms.rows.push_back(m_rows[symbol].data());
                terms.factors.push_back(factor);
            }
        }
        result.resize(m_rows.size());
        uint8_t* const output = result.data();
        gf::Combine(&output,
                    1,
                    terms.rows.data(),
                    terms.rows.size(),
                    terms.factors.data(),
                    result.size());
        for (size_t i = 0; terms.rows.size() < vector.size() && i < vector.size(); ++i)
        {
            result[vector[i].input] ^= m_rows[vector[i].input].empty() ? vector[i].coefficient : 0;
        }
    }

    /// Puts an expressed vector, whose entry at `slot` is not zero, into the basis. Spoils it.
    void Replace(uint32_t slot, Dense& expressed)
    {
        if (m_rows[slot].empty())
        {
            m_rows[slot].resize(m_rows.size());
            m_rows[slot][slot] = 1;
            m_changed.push_back(slot);
        }
        const uint8_t scale = gf::Inverse(expressed[slot]);
        expressed[slot] ^= 1;
        gf::Scale(expressed.data(), scale, expressed.size());
        for (const uint32_t symbol : m_changed)
        {
            Dense& row = m_rows[symbol];
            gf::AddMultiple(row.data(), expressed.data(), row[slot], row.size());
        }
    }

    /// Gives up the rows, in terms of the symbols that hold the tokens.
    std::vector<std::vector<Term>> TakeDecoder(const std::vector<SymbolId>& holders)
    {
        std::vector<std::vector<Term>> decoder(m_rows.size());
        for (uint32_t symbol = 0; symbol < m_rows.size(); ++symbol)
        {
            const Dense row = std::move(m_rows[symbol]);
            if (row.empty())
            {
                decoder[symbol].push_back({holders[symbol], 1});
            }
            for (uint32_t slot = 0; slot < row.size(); ++slot)
            {
                if (row[slot] != 0)
                {
                    decoder[symbol].push_back({holders[slot], row[slot]});
                }
            }
        }
        return decoder;
    }

  private:
    std::vector<Dense> m_rows; ///< An empty row stands for the identity's.
    std::vector<uint32_t> m_changed;
};

class Drawer
{
  public:
    Drawer(const PacketGraph& packetGraph, UniformRandomVariable& random)
        : m_random(random),
          m_inverses(packetGraph.received.size(), Inverse(packetGraph.GetSize())),
          m_sum(packetGraph.GetSize())
    {
        for (SymbolId symbol = 0; symbol < packetGraph.GetSize(); ++symbol)
        {
            m_vectorOf.push_back(symbol);
            m_vectors.push_back({{symbol, 1}});
        }
    }

    /// The next packet's row.
    std::vector<Term> Draw(const PacketGraph::Packet& packet)
    {
        if (packet.inputs.size() == 1)
        {
            m_vectorOf.push_back(m_vectorOf[packet.inputs.front()]);
            return {{packet.inputs.front(), 1}};
        }
        m_expressed.resize(std::max(m_expressed.size(), packet.tokens.size()));
        Dense coefficients(packet.inputs.size());
        for (int draw = 0; draw < MOST_DRAWS; ++draw)
        {
            DrawCoefficients(m_random, coefficients.data(), coefficients.size());
            std::vector<Term> row;
            for (size_t i = 0; i < coefficients.size(); ++i)
            {
                row.push_back({packet.inputs[i], coefficients[i]});
            }
            if (Accept(Combine(row), packet.tokens))
            {
                return row;
            }
        }
        throw Error("GF(2^8) is too small for so many receivers behind one coded packet. "
                    "Use --codingScheme=ns3::cflow::RecodingScheme or --strategy=trees.");
    }

    std::vector<Inverse>& GetInverses()
    {
        return m_inverses;
    }

  private:
    Sparse Combine(const std::vector<Term>& row)
    {
        std::vector<SymbolId> touched;
        for (const auto& [input, coefficient] : row)
        {
            for (const auto& [symbol, factor] : m_vectors[m_vectorOf[input]])
            {
                touched.push_back(symbol);
                m_sum[symbol] ^= gf::Multiply(coefficient, factor);
            }
        }
        Sparse vector;
        for (const SymbolId symbol : touched)
        {
            if (m_sum[symbol] != 0)
            {
                vector.push_back({symbol, m_sum[symbol]});
                m_sum[symbol] = 0;
            }
        }
        return vector;
    }

    /// Moves the tokens into a packet with this vector, unless a receiver would lose rank.
    bool Accept(Sparse vector, const std::vector<Token>& tokens)
    {
        for (size_t i = 0; i < tokens.size(); ++i)
        {
            m_inverses[tokens[i].receiver].Express(vector, m_expressed[i], m_terms);
            if (m_expressed[i][tokens[i].slot] == 0)
            {
                return false;
            }
        }
        for (size_t i = 0; i < tokens.size(); ++i)
        {
            m_inverses[tokens[i].receiver].Replace(tokens[i].slot, m_expressed[i]);
        }
        m_vectorOf.push_back(m_vectors.size());
        m_vectors.push_back(std::move(vector));
        return true;
    }

    UniformRandomVariable& m_random;
    std::vector<Inverse> m_inverses;
    std::vector<uint32_t> m_vectorOf; ///< By symbol; copies share a vector.
    std::vector<Sparse> m_vectors;
    std::vector<Dense> m_expressed;
    Terms m_terms;
    Dense m_sum; ///< All zero between calls.
};

} // namespace

void
DrawCoefficients(UniformRandomVariable& random, uint8_t* coefficients, size_t count)
{
    constexpr uint32_t CHOICES = 255;
    uint32_t digits = 0;
    for (size_t i = 0; i < count; ++i, digits /= CHOICES)
    {
        if (i % 3 == 0) // a stream's value has 32 bits, and costs more than coding a packet
        {
            digits = random.GetInteger(0, CHOICES * CHOICES * CHOICES - 1);
        }
        coefficients[i] = 1 + digits % CHOICES;
    }
}

SessionCode
DrawCode(const HopGraph& graph, const PacketGraph& packetGraph, UniformRandomVariable& random)
{
    SessionCode code{packetGraph.GetSize(), packetGraph.symbols};
    Drawer drawer(packetGraph, random);
    std::map<NodeIndex, std::vector<PlannedPacket>> matrices;
    SymbolId id = code.generationSize;
    for (const auto& packet : packetGraph.packets)
    {
        matrices[graph.hops[packet.hop].tail].push_back({id++, packet.hop, drawer.Draw(packet)});
    }
    for (auto& [node, rows] : matrices)
    {
        code.nodes.push_back({node, std::move(rows)});
    }
    for (size_t receiver = 0; receiver < packetGraph.received.size(); ++receiver)
    {
        code.decoders.push_back(
            drawer.GetInverses()[receiver].TakeDecoder(packetGraph.received[receiver]));
    }
    return code;
}

} // namespace ns3::cflow::detail
