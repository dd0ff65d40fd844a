// SPDX-License-Identifier: GPL-2.0-or-later

#include "capture.h"

#include "formats/writers/file-name.h"
#include "model/network/text.h"

#include "ns3/simulator.h"

#include <boost/endian/buffers.hpp>

namespace ns3::cflow::detail
{

Capture::Capture(const std::string& prefix,
                 const Network& network,
                 const DeviceMap& map,
                 ArcIndex arc)
    : m_file(Text(prefix,
                  "-",
                  ToFileName(network.GetNodes()[network.GetTail(arc)].id),
                  "-",
                  ToFileName(network.GetNodes()[network.GetHead(arc)].id),
                  "-",
                  LinkOf(arc),
                  ".pcap"))
{
    constexpr uint32_t MAGIC_FOR_NANOSECONDS = 0xA1B23C4D;
    constexpr uint32_t VERSION_2_4 = 2 | 4 << 16;
    constexpr uint32_t SNAPSHOT_LENGTH = 65535;
    constexpr uint32_t LINK_TYPE_PPP = 9;
    WriteWords({MAGIC_FOR_NANOSECONDS, VERSION_2_4, 0, 0, SNAPSHOT_LENGTH, LINK_TYPE_PPP});
    map.devices[arc]->TraceConnectWithoutContext("PromiscSniffer",
                                                 MakeCallback(&Capture::Write, this));
}

void
Capture::WriteWords(std::initializer_list<uint32_t> words)
{
    for (const uint32_t word : words)
    {
        const boost::endian::little_uint32_buf_t bytes(word);
        m_file.Append(bytes.data(), sizeof bytes);
    }
}

void
Capture::Write(Ptr<const Packet> packet)
{
    const auto [seconds, nanoseconds] = std::pair(Simulator::Now().GetNanoSeconds() / 1000000000,
                                                  Simulator::Now().GetNanoSeconds() % 1000000000);
    const uint32_t size = packet->GetSize();
    WriteWords({static_cast<uint32_t>(seconds), static_cast<uint32_t>(nanoseconds), size, size});
    std::vector<uint8_t> bytes(size);
    packet->CopyData(bytes.data(), size);
    m_file.Append(bytes.data(), size);
}

void
Capture::Commit()
{
    m_file.Commit();
}

} // namespace ns3::cflow::detail
