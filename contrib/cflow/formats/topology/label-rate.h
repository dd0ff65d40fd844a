// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_LABEL_RATE_H
#define CFLOW_DETAIL_LABEL_RATE_H

#include <optional>
#include <string_view>

namespace ns3::cflow::detail
{

/**
 * The bit/s that a link's label plainly states: "OC-192c", "Lit Fibre (10 Gbps)", "2 x 10GE".
 * Nothing for a range, a bound, rates that disagree, another number, or bytes, which maps often
 * write for bits. `telecom` admits "T1", "E3" and "155M", which elsewhere may be mere names.
 */
std::optional<double> ToLabelRate(std::string_view label, bool telecom);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_LABEL_RATE_H
