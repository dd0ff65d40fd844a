// SPDX-License-Identifier: GPL-2.0-or-later

#include "records.h"

#include "ns3/crc32.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

constexpr uint32_t FIRST = 0x8000;
constexpr uint32_t LAST = 0x4000;
constexpr size_t CRC_SIZE = 4;

} // namespace

void
WriteRecord(const Record& record, uint8_t* bytes)
{
    const uint32_t flags = (record.first ? FIRST : 0) | (record.last ? LAST : 0);
    boost::endian::store_big_u16(bytes, record.length | flags);
}

Record
ReadRecord(const uint8_t* bytes)
{
    const uint32_t word = boost::endian::load_big_u16(bytes);
    return {word & (LAST - 1), (word & FIRST) != 0, (word & LAST) != 0};
}

void
Packer::Add(const Packet& packet, double time)
{
    const uint32_t size = packet.GetSize();
    auto& message = m_messages.emplace_back(size + CRC_SIZE, time).first;
    packet.CopyData(message.data(), size);
    boost::endian::store_big_u32(&message[size], CRC32Calculate(message.data(), size));
    m_backlog += RECORD_HEADER_SIZE + message.size();
}

size_t
Packer::GetBacklog() const
{
    return m_backlog;
}

uint64_t
Packer::GetPacked() const
{
    return m_packed;
}

std::vector<uint8_t>
Packer::Pack(uint32_t size, std::vector<double>& times)
{
    std::vector<uint8_t> bytes(std::min<size_t>(size, m_backlog));
    uint8_t* symbol = bytes.data();
    while (size > RECORD_HEADER_SIZE && !m_messages.empty())
    {
        const auto& [message, time] = m_messages.front();
        const uint32_t length =
            std::min<size_t>(size - RECORD_HEADER_SIZE, message.size() - m_offset);
        const bool last = m_offset + length == message.size();
        WriteRecord({length, m_offset == 0, last}, symbol);
        symbol = std::copy_n(&message[m_offset], length, symbol + RECORD_HEADER_SIZE);
        size -= RECORD_HEADER_SIZE + length;
        m_offset += length;
        m_backlog -= length;
        if (last)
        {
            m_packed += message.size() - CRC_SIZE;
            times.push_back(time);
            m_messages.pop_front();
            m_offset = 0;
            m_backlog -= RECORD_HEADER_SIZE;
        }
    }
    return bytes;
}

size_t
Unpacker::Read(const uint8_t* symbol, uint32_t size, const Deliver& deliver)
{
    size_t wrong = 0;
    while (size > RECORD_HEADER_SIZE)
    {
        const Record record = ReadRecord(symbol);
        if (record.length == 0 || record.length > size - RECORD_HEADER_SIZE)
        {
            break;
        }
        symbol += RECORD_HEADER_SIZE;
        if (record.first)
        {
            wrong += m_open ? m_message.size() : 0;
            m_message.clear();
            m_open = m_inStep = true;
        }
        if (m_open)
        {
            m_message.insert(m_message.end(), symbol, symbol + record.length);
        }
        else if (m_inStep)
        {
            wrong += record.length;
        }
        if (m_open && record.last)
        {
            m_open = false;
            const size_t length = m_message.size() - std::min(m_message.size(), CRC_SIZE);
            if (m_message.size() >= CRC_SIZE && boost::endian::load_big_u32(&m_message[length]) ==
                                                    CRC32Calculate(m_message.data(), length))
            {
                deliver(m_message.data(), length);
            }
            else
            {
                wrong += m_message.size();
            }
        }
        symbol += record.length;
        size -= RECORD_HEADER_SIZE + record.length;
    }
    const bool padded = std::all_of(symbol, symbol + size, [](uint8_t byte) { return byte == 0; });
    return wrong + (padded ? 0 : size);
}

void
Unpacker::Reset()
{
    m_open = m_inStep = false;
}

} // namespace ns3::cflow::detail
