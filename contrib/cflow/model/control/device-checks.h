// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DEVICE_CHECKS_H
#define CFLOW_DETAIL_DEVICE_CHECKS_H

#include "model/node/links/ip-layer.h"
#include "model/node/links/link-adapter.h"

#include "ns3/node.h"

// What would give no goodput and name no cause. Each function throws an Error that does.

namespace ns3::cflow::detail
{

/// For a device that must send frames of `wireBytes`, with `symbolSize` of them coded.
void CheckDevice(const LinkAdapter& adapter,
                 const std::string& place,
                 uint32_t wireBytes,
                 uint32_t symbolSize);

/// For UDP sockets, which must take packets of this size.
void CheckReceiveBuffer(uint32_t packetBytes);

/// For a node that must get all that comes to a UDP port, at any of its addresses.
void CheckPort(const IpLayer& ip, const Ptr<Node>& node, uint16_t port);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DEVICE_CHECKS_H
