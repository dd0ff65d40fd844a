// SPDX-License-Identifier: GPL-2.0-or-later

#include "content.h"

#include "model/network/text.h"
#include "records.h"

#include "ns3/cflow-error.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <filesystem>

namespace ns3::cflow::detail
{
namespace
{

/// Adds a key to each word. Whole blocks, so that the compiler uses vector instructions.
void
AddKey(uint8_t* __restrict bytes, const uint8_t* __restrict pad, uint32_t size, uint64_t key)
{
    constexpr uint32_t BLOCK = 64;
    for (; size >= BLOCK; size -= BLOCK, bytes += BLOCK, pad += BLOCK)
    {
#pragma GCC unroll 8
        for (uint32_t i = 0; i < BLOCK; i += 8)
        {
            boost::endian::store_little_u64(bytes + i,
                                            boost::endian::load_little_u64(pad + i) + key);
        }
    }
    for (uint32_t i = 0; i < size; ++i)
    {
        bytes[i] = pad[i] + (key >> (8 * (i % 8)));
    }
}

} // namespace

Content::Content(uint32_t symbolSize)
    : m_symbolSize(symbolSize)
{
}

Content::Content(uint32_t symbolSize, const std::string& path)
    : m_symbolSize(symbolSize),
      m_path(path)
{
    std::error_code fault;
    const auto status = std::filesystem::status(path, fault);
    if (!fault && std::filesystem::is_regular_file(status))
    {
        m_size = std::filesystem::file_size(path, fault);
        m_file.open(path, std::ios::binary);
    }
    if (fault || !m_file.is_open())
    {
        const std::string cause = fault    ? fault.message()
                                  : m_size ? "it cannot be opened"
                                           : "it is not a regular file";
        throw Error("cannot send " + Quote(path) + ": " + cause + ".");
    }
}

void
Content::Draw(UniformRandomVariable& random)
{
    m_pad.resize(m_symbolSize);
    std::generate(m_pad.begin(), m_pad.end(), [&] { return random.GetInteger(0, 255); });
}

std::optional<uint64_t>
Content::GetSize() const
{
    return m_size;
}

bool
Content::Has(uint64_t symbol) const
{
    return !m_size || symbol == 0 || GetOffset(symbol) < *m_size;
}

uint64_t
Content::GetOffset(uint64_t symbol) const
{
    return std::min(symbol * (m_symbolSize - RECORD_HEADER_SIZE), m_size.value_or(UINT64_MAX));
}

void
Content::Fill(uint64_t symbol, uint8_t* bytes)
{
    const uint32_t length = GetOffset(symbol + 1) - GetOffset(symbol);
    if (m_size)
    {
        std::fill_n(bytes, m_symbolSize, 0);
        m_file.seekg(GetOffset(symbol));
        if (!m_file.read(reinterpret_cast<char*>(bytes + RECORD_HEADER_SIZE), length))
        {
            throw Error("cannot read " + Quote(m_path) + " to its end. Did it change?");
        }
    }
    else
    {
        // One random symbol, made different in every word for each number, so that no two are
        // alike.
        constexpr uint64_t GOLDEN_RATIO = 0x9E3779B97F4A7C15;
        AddKey(bytes, m_pad.data(), m_symbolSize, symbol * GOLDEN_RATIO);
    }
    WriteRecord({length, symbol == 0, Has(symbol) && !Has(symbol + 1)}, bytes);
}

} // namespace ns3::cflow::detail
