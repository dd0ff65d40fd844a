// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CAPTURE_H
#define CFLOW_DETAIL_CAPTURE_H

#include "formats/writers/output-file.h"
#include "model/node/links/device-map.h"

#include "ns3/cflow-network.h"

namespace ns3::cflow::detail
{

/**
 * What one device sends and receives, as PREFIX-<node>-<neighbour>-<link>.pcap. ns-3's own
 * writer aborts on a bad path or a full disk, and would leave part of a file.
 */
class Capture
{
  public:
    Capture(const std::string& prefix, const Network& network, const DeviceMap& map, ArcIndex arc);

    void Commit();

  private:
    void Write(Ptr<const Packet> packet);
    void WriteWords(std::initializer_list<uint32_t> words);

    OutputFile m_file;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CAPTURE_H
