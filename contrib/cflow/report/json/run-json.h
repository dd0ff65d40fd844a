// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_RUN_JSON_H
#define CFLOW_DETAIL_RUN_JSON_H

#include "result-json.h"

// What a simulation adds to the JSON of a routing.
namespace ns3::cflow::detail
{

/// Writes the members that a run adds to the result.
void WriteRunMembers(JsonWriter& json, const Report& report);

/// Writes the members that a run adds to a session.
void WriteSessionRunMembers(JsonWriter& json,
                            const Report& report,
                            size_t index,
                            Matrices matrices);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_RUN_JSON_H
