// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOOL_STUDY_STUDY_PARTS_H
#define CFLOW_TOOL_STUDY_STUDY_PARTS_H

#include "formats/text/json-value.h"
#include "study.h"

// The parts of a study file. Each function keeps `line` current, for messages.
namespace ns3::cflow::tool
{

using detail::JsonValue;

/// The members of an object. Throws for any other value and, if there are `keys`, any other key.
const std::vector<JsonValue>& GetMembers(const JsonValue& object,
                                         const std::vector<std::string_view>& keys,
                                         uint32_t& line);

/// The text of a member, or `fallback` if there is none.
std::string GetText(const JsonValue& object,
                    const std::string& key,
                    const std::string& fallback,
                    uint32_t& line);

/// A list of different values that are not empty, or a single value.
std::vector<std::string> GetList(const JsonValue& value, uint32_t& line);

/// Throws unless a study can take `name` for a column of its own making.
void CheckNewName(const Study& study, const std::string& name);

/// Where one of cflow's own measures has that name, it gets the prefix "cflow-" in this study.
void FreeName(Study& study, const std::string& name);

/// One entry of a filter. Throws unless the study has that column, and those values in it.
std::vector<std::string> GetChoices(const Study& study, const JsonValue& entry, uint32_t& line);

/// Multiplies "sweep" out into the study's columns and points.
void ReadSweep(const JsonValue& sweep, const Parameters& overrides, Study& study, uint32_t& line);

/// Reads "ratios", "plots" and "tables", or chooses some.
void ReadViews(const JsonValue& root, Study& study, uint32_t& line);

} // namespace ns3::cflow::tool

#endif // CFLOW_TOOL_STUDY_STUDY_PARTS_H
