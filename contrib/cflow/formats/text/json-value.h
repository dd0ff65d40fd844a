// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_JSON_VALUE_H
#define CFLOW_DETAIL_JSON_VALUE_H

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::cflow::detail
{

/// A JSON value that knows its line, for messages.
struct JsonValue
{
    enum class Kind
    {
        NONE, ///< null
        SCALAR,
        ARRAY,
        OBJECT,
    };

    Kind kind = Kind::NONE;
    uint32_t line = 0;
    std::string key{};              ///< If it is a member of an object.
    std::string text{};             ///< A string, a number, "true" or "false".
    std::vector<JsonValue> items{}; ///< An array's elements, or an object's members.
    bool isString = false;

    /// The member with this key, or null.
    const JsonValue* Find(std::string_view name) const;
};

/// Takes an element of the array "nodes", "links" or "edges", with that key.
using JsonSink = std::function<void(const std::string& key, const JsonValue& element)>;

/**
 * Parses an object with nlohmann-json, allowing comments and Python's NaN (as null), and refusing
 * repeated keys. The elements of its long arrays go to `sink` one by one and are not kept; nor is
 * what lies deep in "graph".
 */
JsonValue ParseJson(std::string_view text, const JsonSink& sink, uint32_t& line);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_JSON_VALUE_H
