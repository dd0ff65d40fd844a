// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/entities.h"
#include "formats/text/read-limits.h"
#include "readers.h"

#include <algorithm>

// GML (Himsolt, 1997) is keys and values, where a value is a number, a string or a [ list ].

namespace ns3::cflow::detail
{
namespace
{

class GmlReader
{
  public:
    GmlReader(std::string_view text, ParsedTopology& parsed)
        : m_cursor{text},
          m_parsed(parsed)
    {
    }

    void ReadFile()
    {
        size_t graphs = 0;
        ReadList([&](std::string_view key,
                     const std::string&) { m_hasCreator |= Lower(key) == "creator"; },
                 [&](const std::string& key) {
                     if (key == "graph" && ++graphs > 1)
                     {
                         throw Error("the file holds more than one graph.");
                     }
                     key == "graph" ? ReadGraph() : SkipList();
                 });
        // NetworkX alone signs nothing. It numbers the nodes, and writes their names as labels.
        m_parsed.ids = m_isSerial && !m_hasCreator ? Ids::SERIAL : Ids::NAMES;
    }

  private:
    /// A bracket, a string with its quotes, or a word. Empty at the end of the file.
    std::string_view TakeToken()
    {
        if (!m_cursor.SkipSpace())
        {
            return "";
        }
        m_parsed.line = m_cursor.line;
        const auto rest = m_cursor.rest;
        const auto ends = [](char c) { return IsSpace(c) || c == '[' || c == ']' || c == '"'; };
        size_t size = std::find_if(rest.begin(), rest.end(), ends) - rest.begin();
        if (rest[0] == '"' && (size = rest.find('"', 1) + 1) == 0)
        {
            throw Error("a string is not closed.");
        }
        TOKEN_SIZE.Check(size);
        return m_cursor.Take(std::max<size_t>(size, 1));
    }

    /// Reads up to the list's end. `onList` must read or skip the list that it is told of.
    template <typename OnValue, typename OnList>
    void ReadList(OnValue onValue, OnList onList)
    {
        NESTING.Check(++m_depth);
        for (auto key = TakeToken(); key != (m_depth > 1 ? "]" : ""); key = TakeToken())
        {
            if (!key.empty() && !IsLetter(key[0]) && key[0] != '_')
            {
                throw Error("expected a key of GML, but found " + Quote(key) + ".");
            }
            const auto value = TakeToken();
            if (value.empty() || value == "]")
            {
                throw Error(value.empty() ? "the file is cut short."
                                          : Quote(key) + " has no value.");
            }
            if (value == "[")
            {
                onList(Lower(key));
            }
            else
            {
                onValue(key,
                        value[0] == '"' ? DecodeEntities(value.substr(1, value.size() - 2))
                                        : std::string(value == "NAN" ? "" : value));
            }
        }
        --m_depth;
    }

    void SkipList()
    {
        ReadList([](std::string_view, const std::string&) {},
                 [this](const std::string&) { SkipList(); });
    }

    void ReadGraph()
    {
        bool directed = false;
        ReadList(
            [&](std::string_view key, const std::string& value) {
                directed = Lower(key) == "directed" ? IsOneOf(Lower(value), "1 true") : directed;
                m_hasCreator |= Lower(key) == "creator";
                m_parsed.SetGraphAttribute(key, value);
            },
            [&](const std::string& key) {
                key == "node" ? ReadNode() : key == "edge" ? ReadEdge() : SkipList();
            });
        for (auto& link : m_parsed.links)
        {
            link.entry = directed ? Entry::ARC : Entry::LINK;
        }
    }

    void ReadNode()
    {
        const uint32_t line = m_parsed.line;
        std::string id;
        bool isGroup = false;
        Attributes attributes;
        const auto setPlace = [&](std::string_view key, const std::string& value) {
            if (IsOneOf(key, "x y X Y"))
            {
                attributes.Set(m_parsed.GetNodeField(key), value);
            }
        };
        ReadList(
            [&](std::string_view key, const std::string& value) {
                id = key == "id" || (id.empty() && Lower(key) == "id") ? value : id;
                isGroup |= key == "isGroup" && value != "0";
                attributes.Set(m_parsed.GetNodeField(key), value);
            },
            [&](const std::string& key) {
                key == "graphics" ? ReadList(setPlace, [&](auto) { SkipList(); }) : SkipList();
            });
        m_parsed.line = line;
        m_isSerial &= id == std::to_string(m_parsed.listedNodes);
        id = id.empty() ? attributes.Get(Field::Role::NODE_LABEL).text : id;
        m_parsed.ListNode(id, attributes).isSpare = isGroup;
    }

    void ReadEdge()
    {
        const uint32_t line = m_parsed.line;
        Attributes attributes;
        ReadList(
            [&](std::string_view key, const std::string& value) {
                const Field& field = m_parsed.GetField(key);
                for (const auto& old : attributes.GetAll())
                {
                    if (old.field == &field && (field.IsNumber() || field.IsEnd()) &&
                        !old.text.empty() && old.text != Trim(value))
                    {
                        throw Error("the edge has two values of " + Quote(key) + ".");
                    }
                }
                attributes.Set(field, value);
            },
            [&](auto) { SkipList(); });
        m_parsed.line = line;
        m_parsed.AddLink(Entry::LINK, attributes);
    }

    Cursor m_cursor;
    ParsedTopology& m_parsed;
    size_t m_depth = 0;
    bool m_hasCreator = false;
    bool m_isSerial = true; ///< The nodes' ids count up from 0.
};

} // namespace

/// Whether "graph [" comes first, or after keys and values such as Creator "yEd".
bool
IsGml(const FileStart& file)
{
    constexpr size_t MOST_PAIRS = 100;
    Cursor cursor{file.start};
    for (size_t pairs = 0; pairs < MOST_PAIRS && cursor.SkipSpace(); ++pairs)
    {
        const auto key = cursor.Take(cursor.rest.find_first_of(" \t\n[\""));
        const auto isInKey = [](char c) { return IsLetter(c) || IsDigit(c) || c == '_'; };
        if (!std::all_of(key.begin(), key.end(), isInKey))
        {
            return false;
        }
        if (!cursor.SkipSpace() || cursor.rest[0] == '[')
        {
            return !cursor.rest.empty() && Lower(key) == "graph";
        }
        cursor.Take(cursor.rest[0] == '"' ? cursor.rest.find('"', 1) + 1
                                          : cursor.rest.find_first_of(" \t\n"));
    }
    return false;
}

void
ReadGml(std::string_view text, ParsedTopology& parsed)
{
    GmlReader(text, parsed).ReadFile();
}

} // namespace ns3::cflow::detail
