// SPDX-License-Identifier: GPL-2.0-or-later

#include "json-value.h"

#include "model/network/units.h"
#include "read-limits.h"
#include "scanning.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

/// How far the parser has come, which nlohmann-json tells nobody but its iterator.
struct Progress
{
    const char* next;
    const char* lastEvent;
};

/// An input iterator that moves a Progress.
struct Reader
{
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    reference operator*() const
    {
        return *at;
    }

    Reader& operator++()
    {
        progress->next = ++at;
        TOKEN_SIZE.Check(at - progress->lastEvent);
        return *this;
    }

    bool operator==(const Reader& other) const
    {
        return at == other.at;
    }

    bool operator!=(const Reader& other) const
    {
        return at != other.at;
    }

    const char* at;
    Progress* progress;
};

/// Builds JsonValues from the parser's events.
class Builder final : public nlohmann::json::json_sax_t
{
  public:
    Builder(Progress& progress, const JsonSink& sink, uint32_t& line)
        : m_progress(progress),
          m_sink(sink),
          m_line(line)
    {
    }

    JsonValue TakeRoot()
    {
        return std::move(m_root);
    }

    bool null() override
    {
        return Open(JsonValue::Kind::NONE) && Close();
    }

    bool boolean(bool value) override
    {
        return AddScalar(value ? "true" : "false");
    }

    bool number_integer(int64_t value) override
    {
        return AddScalar(std::to_string(value));
    }

    bool number_unsigned(uint64_t value) override
    {
        return AddScalar(std::to_string(value));
    }

    bool number_float(double value, const std::string& text) override
    {
        return AddScalar(IsWholeNumber(text) ? text : FormatNumber(value)); // 1.0 is the node 1
    }

    bool string(std::string& text) override
    {
        if (text.find('\0') != std::string::npos)
        {
            Advance();
            throw Error("a string holds a NUL character.");
        }
        return AddScalar(text, true);
    }

    bool binary(binary_t&) override
    {
        return false;
    }

    bool start_object(size_t) override
    {
        return Open(JsonValue::Kind::OBJECT);
    }

    bool key(std::string& text) override
    {
        m_key = text;
        return true;
    }

    bool end_object() override
    {
        return Close();
    }

    bool start_array(size_t) override
    {
        return Open(JsonValue::Kind::ARRAY);
    }

    bool end_array() override
    {
        return Close();
    }

    bool parse_error(size_t, const std::string&, const nlohmann::json::exception& fault) override
    {
        Advance();
        std::string_view cause = fault.what();
        cause = cause.substr(0, cause.find("; last read"));
        const size_t dash = cause.find(" - ");
        cause = cause.substr(dash != cause.npos ? dash + 3 : cause.find("] ") + 2, 200);
        throw Error(Text("bad JSON: ", cause, "."));
    }

  private:
    void Advance()
    {
        // The parser reads one character past a number, which may be the line's end.
        const char* end = std::max(m_progress.lastEvent, m_progress.next - 1);
        m_lineReached += std::count(m_progress.lastEvent, end, '\n');
        m_progress.lastEvent = end;
        m_line = m_lineReached;
    }

    bool AddScalar(const std::string& text, bool isString = false)
    {
        Open(JsonValue::Kind::SCALAR);
        if (m_skipped == 0)
        {
            m_open.back()->text = text;
            m_open.back()->isString = isString;
            m_bytes += text.size();
        }
        return Close();
    }

    bool Open(JsonValue::Kind kind)
    {
        Advance();
        NESTING.Check(m_open.size() + m_skipped);
        if (m_open.empty())
        {
            if (kind != JsonValue::Kind::OBJECT)
            {
                throw Error("this JSON is not an object with \"links\" or \"topology\".");
            }
            m_root = {kind, m_line};
            m_open.push_back(&m_root);
        }
        else if (m_skipped > 0 || (m_open.size() > 2 && m_open[1]->key == "graph"))
        {
            ++m_skipped;
        }
        else
        {
            if (IsStreaming())
            {
                m_before = {m_values, m_bytes};
            }
            JSON_VALUES.Check(++m_values);
            ALL_NAMES_SIZE.Check(m_bytes += m_key.size());
            auto& items = m_open.back()->items;
            items.reserve(4);
            m_open.push_back(&items.emplace_back(JsonValue{kind, m_line, std::move(m_key)}));
        }
        m_key.clear();
        return true;
    }

    bool Close()
    {
        Advance();
        if (m_skipped > 0)
        {
            --m_skipped;
            return true;
        }
        const JsonValue& value = *m_open.back();
        m_open.pop_back();
        if (value.kind == JsonValue::Kind::OBJECT)
        {
            RefuseRepeatedKeys(value);
        }
        if (IsStreaming())
        {
            m_line = value.line;
            m_sink(m_open[1]->key, value);
            m_open[1]->items.clear();
            std::tie(m_values, m_bytes) = m_before;
        }
        return true;
    }

    /// Whether the innermost open value is one of the long arrays.
    bool IsStreaming() const
    {
        return m_open.size() == 2 && m_open[1]->kind == JsonValue::Kind::ARRAY &&
               IsOneOf(Lower(m_open[1]->key.substr(0, 6)), "links nodes edges");
    }

    void RefuseRepeatedKeys(const JsonValue& object)
    {
        m_keys.clear();
        for (const auto& member : object.items)
        {
            m_keys.emplace_back(member.key, member.line);
        }
        std::sort(m_keys.begin(), m_keys.end());
        for (size_t i = 1; i < m_keys.size(); ++i)
        {
            if (m_keys[i].first == m_keys[i - 1].first)
            {
                m_line = m_keys[i].second;
                throw Error("the key " + Quote(m_keys[i].first) + " is given twice.");
            }
        }
    }

    Progress& m_progress;
    const JsonSink& m_sink;
    uint32_t& m_line;
    uint32_t m_lineReached = 1;
    JsonValue m_root;
    std::vector<JsonValue*> m_open; ///< From the root inwards.
    size_t m_skipped = 0;           ///< Open values, inside those, that are not kept.
    std::string m_key;
    std::vector<std::pair<std::string_view, uint32_t>> m_keys;
    size_t m_values = 0;                ///< How many are kept.
    size_t m_bytes = 0;                 ///< The size of their text.
    std::pair<size_t, size_t> m_before; ///< Those two before the element being streamed.
};

/// The text with Python's NaN as null and its Infinity as a string, or nothing if it has neither.
std::string
RespellPythonNumbers(std::string_view text)
{
    std::string plain;
    size_t copied = 0;
    for (size_t i = 0; i < text.size(); ++i)
    {
        const auto rest = text.substr(i);
        if (text[i] == '"')
        {
            while (++i < text.size() && text[i] != '"')
            {
                i += text[i] == '\\' ? 1 : 0;
            }
        }
        else if (StartsWith(rest, "//") || StartsWith(rest, "/*"))
        {
            i += std::min(rest.find(rest[1] == '/' ? "\n" : "*/", 2), rest.size());
            i += rest[1] == '*' ? 1 : 0;
        }
        else if (StartsWith(rest, "NaN") || StartsWith(rest, "Infinity") ||
                 StartsWith(rest, "-Infinity"))
        {
            const auto word = rest.substr(0, rest[0] == 'N' ? 3 : rest.find('y') + 1);
            plain.reserve(text.size() + text.size() / 3); // the most that it can grow to
            plain.append(text.substr(copied, i - copied))
                .append(word == "NaN" ? "null" : Quote(word));
            copied = i + word.size();
            i = copied - 1;
        }
    }
    if (copied > 0)
    {
        plain.append(text.substr(copied));
    }
    return plain;
}

} // namespace

const JsonValue*
JsonValue::Find(std::string_view name) const
{
    const auto found = std::find_if(items.begin(), items.end(), [&](const JsonValue& item) {
        return item.key == name;
    });
    return found == items.end() ? nullptr : &*found;
}

JsonValue
ParseJson(std::string_view text, const JsonSink& sink, uint32_t& line)
{
    const std::string respelt = RespellPythonNumbers(text);
    text = respelt.empty() ? text : respelt;
    Progress progress{text.data(), text.data()};
    Builder builder(progress, sink, line);
    nlohmann::json::sax_parse(Reader{text.data(), &progress},
                              Reader{text.data() + text.size(), &progress},
                              &builder,
                              nlohmann::json::input_format_t::json,
                              /* strict */ true,
                              /* ignore_comments */ true);
    return builder.TakeRoot();
}

} // namespace ns3::cflow::detail
