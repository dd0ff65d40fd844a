// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_SCENARIO_PARTS_H
#define CFLOW_DETAIL_SCENARIO_PARTS_H

#include "formats/text/json-value.h"

#include "ns3/cflow-scenario.h"
#include "ns3/cflow-topology-file.h"

// The parts of a scenario file that name nodes. Each function keeps `line` current for messages.

namespace ns3::cflow::detail
{

/// Throws the Error for a key that is not among `keys`, with the nearest or else all of them.
[[noreturn]] void RefuseMember(std::string_view key, const std::vector<std::string_view>& keys);

/// The text of a string, a number or a boolean. Throws for any other value.
const std::string& GetScalar(const JsonValue& value, uint32_t& line);

/// Adds "channels" to the network. They may name new nodes, unless `nodesListed`.
void ReadChannels(const JsonValue& channels,
                  const ReadOptions& options,
                  bool nodesListed,
                  Scenario& scenario,
                  uint32_t& line);

/// Reads "sessions" and "hosts"; either may be null.
void ReadMembers(const JsonValue* sessions,
                 const JsonValue* hosts,
                 Scenario& scenario,
                 uint32_t& line);

/// Reads "events", whose bare capacities count in `capacityUnit`, or in Mbit/s with a notice.
void ReadEvents(const JsonValue& events,
                const std::string& path,
                std::optional<double> capacityUnit,
                Scenario& scenario,
                uint32_t& line);

/// Reads "background", whose bare rates count as those of events do.
void ReadBackground(const JsonValue& flows,
                    std::optional<double> capacityUnit,
                    Scenario& scenario,
                    uint32_t& line);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_SCENARIO_PARTS_H
