// SPDX-License-Identifier: GPL-2.0-or-later

#include "version.h"

namespace ns3::cflow::detail
{

std::string
GetCflowVersion()
{
    return CFLOW_VERSION;
}

std::string
GetNs3Version()
{
    return CFLOW_NS3_VERSION;
}

} // namespace ns3::cflow::detail
