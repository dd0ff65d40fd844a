// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_JSON_WRITER_H
#define CFLOW_DETAIL_JSON_WRITER_H

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace ns3::cflow::detail
{

/**
 * Streams JSON. A tree of values, as nlohmann's, would take ten times the memory of the routing
 * that it describes. Numbers read back exactly; those that are not finite become null.
 */
class JsonWriter
{
  public:
    explicit JsonWriter(std::ostream& out);

    /// Names the next value, within an object.
    JsonWriter& Key(std::string_view key);

    /// Writes an object whose members `writeMembers` writes.
    template <typename Function>
    void Object(Function writeMembers)
    {
        Open('{');
        writeMembers();
        Close('}');
    }

    /// Writes an array. For each item, `writeItem` writes any number of values.
    template <typename Items, typename Function>
    void Array(const Items& items, Function writeItem)
    {
        Open('[');
        for (const auto& item : items)
        {
            writeItem(item);
        }
        Close(']');
    }

    /// Writes an array with an object for each item.
    template <typename Items, typename Function>
    void Objects(const Items& items, Function writeMembers)
    {
        Array(items, [&](const auto& item) { Object([&] { writeMembers(item); }); });
    }

    void Null();

    /// Writes a truth value, a number or a string.
    template <typename T>
    void Value(const T& value)
    {
        if constexpr (std::is_same_v<T, bool>)
        {
            Token(value ? "true" : "false");
        }
        else if constexpr (std::is_integral_v<T>)
        {
            Token(std::to_string(value));
        }
        else if constexpr (std::is_floating_point_v<T>)
        {
            Number(value);
        }
        else
        {
            String(value);
        }
    }

    template <typename T>
    void Value(const std::optional<T>& value)
    {
        value ? Value(*value) : Null();
    }

    template <typename T>
    void Value(const std::vector<T>& values)
    {
        Array(values, [this](const T& value) { Value(value); });
    }

    template <typename T>
    void Member(std::string_view key, const T& value)
    {
        Key(key).Value(value);
    }

  private:
    void Open(char bracket);
    void Close(char bracket);
    void Token(std::string_view token);
    void Number(double value);
    void String(std::string_view text);

    std::ostream& m_out;
    std::string m_buffer;   ///< Written when it is large, and when the outermost value ends.
    uint32_t m_depth = 0;   ///< Open objects and arrays.
    bool m_follows = false; ///< Whether a comma comes before the next key or value.
};

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_JSON_WRITER_H
