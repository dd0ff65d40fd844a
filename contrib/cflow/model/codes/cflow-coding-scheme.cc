// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-coding-scheme.h"

#include <array>
#include <numeric>
#include <ostream>

namespace ns3::cflow
{

NS_OBJECT_ENSURE_REGISTERED(CodingScheme);

std::ostream&
operator<<(std::ostream& os, DropReason reason)
{
    constexpr std::array NAMES{"truncated",
                               "corrupt",
                               "foreign",
                               "repeated",
                               "stale",
                               "congested",
                               "stopped",
                               "late"};
    return os << NAMES.at(static_cast<size_t>(reason));
}

void
Coder::OnTimer(uint32_t)
{
}

TypeId
CodingScheme::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::cflow::CodingScheme").SetParent<Object>().SetGroupName("Cflow");
    return tid;
}

uint32_t
CodingScheme::GetHeaderBytes(const Session&, const RunOptions&) const
{
    return 0;
}

bool
CodingScheme::Repairs() const
{
    return false;
}

bool
CodingScheme::Overhears() const
{
    return false;
}

double
CodingScheme::PlanLatency(uint32_t, const std::vector<double>& hopTimes)
{
    return std::accumulate(hopTimes.begin(), hopTimes.end(), 0.0);
}

} // namespace ns3::cflow
