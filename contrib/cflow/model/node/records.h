// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RECORDS_H
#define CFLOW_DETAIL_RECORDS_H

#include "ns3/packet.h"

#include <deque>
#include <functional>
#include <vector>

// A symbol is a series of records, and then zeros. A record is a piece of a message or a file,
// after 16 bits with its length and whether it is the first or last piece. So lengths are coded
// along with the data, and a generation that is not full needs no signalling.
namespace ns3::cflow::detail
{

constexpr uint32_t RECORD_HEADER_SIZE = 2;

struct Record
{
    uint32_t length = 0;
    bool first = false;
    bool last = false;
};

void WriteRecord(const Record& record, uint8_t* bytes);
Record ReadRecord(const uint8_t* bytes);

/// Packs users' packets densely into symbols, each followed by its CRC-32.
class Packer
{
  public:
    void Add(const Packet& packet, double time);

    /// Bytes that wait, with their framing.
    size_t GetBacklog() const;

    /// The bytes of all packets whose last piece has been packed.
    uint64_t GetPacked() const;
    /// As much as waits and fits a symbol of this size, without the zeros that fill it up. Adds the
    /// times of the packets that end in it to `times`.
    std::vector<uint8_t> Pack(uint32_t size, std::vector<double>& times);

  private:
    std::deque<std::pair<std::vector<uint8_t>, double>> m_messages;
    size_t m_offset = 0; ///< In the first message.
    size_t m_backlog = 0;
    uint64_t m_packed = 0;
};

/// Undoes one Packer.
class Unpacker
{
  public:
    using Deliver = std::function<void(const uint8_t* bytes, size_t size)>;

    /// Delivers the messages that end in this symbol. @return the bytes that proved wrong
    size_t Read(const uint8_t* symbol, uint32_t size, const Deliver& deliver);

    /// Says that symbols were missed, so that the message under way is given up.
    void Reset();

  private:
    std::vector<uint8_t> m_message;
    bool m_open = false;
    bool m_inStep = true; ///< Whether a piece without a beginning is a fault.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RECORDS_H
