// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_VERDICT_H
#define CFLOW_DETAIL_VERDICT_H

#include "ns3/cflow-report.h"

namespace ns3::cflow::detail
{

/// What a session sends.
enum class Traffic
{
    TEST_DATA,
    FILE,
    OWN_DATA,
};

/// Why a session's measurements fail the validation, if they do.
std::vector<std::string> Judge(const Report& report, size_t session, Traffic traffic);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_VERDICT_H
