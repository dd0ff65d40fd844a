// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RESULT_JSON_H
#define CFLOW_DETAIL_RESULT_JSON_H

#include "json-writer.h"
#include "report/result.h"

#include "ns3/cflow-results.h"

#include <functional>

// The keys written here are format version 1: add to them, but never rename or remove one.
namespace ns3::cflow::detail
{

/// Writes one object: the members that every command gives, then those of `writeMembers`.
void WriteJsonObject(std::ostream& out,
                     const Scenario& scenario,
                     const std::function<void(JsonWriter&)>& writeMembers);

/// Writes the options, the routing and, after a simulation, the measurements.
void WriteResultMembers(JsonWriter& json, const Result& result, Matrices matrices);

/// Writes an array of the nodes' ids.
void WriteNodeIds(JsonWriter& json, const Network& network, const std::vector<NodeIndex>& nodes);

/// Writes the members `link`, `from` and `to`.
void WriteArcMembers(JsonWriter& json, const Network& network, ArcIndex arc);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RESULT_JSON_H
