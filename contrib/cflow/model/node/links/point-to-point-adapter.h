// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_POINT_TO_POINT_ADAPTER_H
#define CFLOW_DETAIL_POINT_TO_POINT_ADAPTER_H

#include "link-adapter.h"

namespace ns3::cflow::detail
{

/// Null unless the device is a PointToPointNetDevice.
std::unique_ptr<LinkAdapter> MakePointToPointAdapter(const Ptr<NetDevice>& device);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_POINT_TO_POINT_ADAPTER_H
