// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_WRITTEN_VALUES_H
#define CFLOW_DETAIL_WRITTEN_VALUES_H

#include "ns3/cflow-network.h"

#include <string_view>

// What every writer writes, under names and in units that read back exactly.

namespace ns3::cflow::detail
{

/// Attributes by name. Only a label can hold text that needs escaping.
using WrittenValues = std::vector<std::pair<std::string_view, std::string>>;

/// The label, the position and the capacities, where the node has them.
WrittenValues GetWrittenValues(const NetworkNode& node);

/// Plain numbers, with the unit in the name, and without a loss of 0 or a cost of 1.
WrittenValues GetWrittenValues(const Link& link);

/// Throws for an id or a label that would not read back the same.
void CheckWritable(const Network& network);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_WRITTEN_VALUES_H
