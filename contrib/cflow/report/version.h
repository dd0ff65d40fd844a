// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_VERSION_H
#define CFLOW_DETAIL_VERSION_H

#include <string>

namespace ns3::cflow::detail
{

/// @return such as "1.0.0"
std::string GetCflowVersion();

/// @return the release of ns-3 that this was built with, such as "3.37"
std::string GetNs3Version();

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_VERSION_H
