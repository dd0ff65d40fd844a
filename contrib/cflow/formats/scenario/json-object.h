// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_JSON_OBJECT_H
#define CFLOW_DETAIL_JSON_OBJECT_H

#include "model/network/names.h"
#include "scenario-parts.h"

#include <algorithm>

namespace ns3::cflow::detail
{

/// The elements of an array. Throws for any other value.
inline const std::vector<JsonValue>&
GetArray(const JsonValue& value, uint32_t& line)
{
    line = value.line;
    if (value.kind != JsonValue::Kind::ARRAY)
    {
        throw Error(Quote(value.key) + " must be an array.");
    }
    return value.items;
}

/// An element of one of a scenario's arrays. It keeps `line` current for messages.
class JsonObject
{
  public:
    JsonObject(const JsonValue& value, const char* what, uint32_t& line)
        : m_value(value),
          m_what(what),
          m_line(line)
    {
        line = value.line;
        if (value.kind != JsonValue::Kind::OBJECT)
        {
            throw Error(Text("each ", what, " must be an object."));
        }
    }

    void AllowOnly(const Names& keys) const
    {
        for (const auto& member : m_value.items)
        {
            if (std::find(keys.begin(), keys.end(), member.key) == keys.end())
            {
                m_line = member.line;
                RefuseMember(member.key, keys);
            }
        }
    }

    bool Has(const char* key) const
    {
        return m_value.Find(key) != nullptr;
    }

    const JsonValue& Get(const char* key) const
    {
        m_line = m_value.line;
        if (!Has(key))
        {
            throw Error(Text("the ", m_what, " has no ", Quote(key), "."));
        }
        return *m_value.Find(key);
    }

    const std::string& GetText(const char* key) const
    {
        return GetScalar(Get(key), m_line);
    }

  private:
    const JsonValue& m_value;
    const char* m_what;
    uint32_t& m_line;
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_JSON_OBJECT_H
