// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/read-limits.h"
#include "formats/text/scanning.h"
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
        ReadList([](auto, auto) {},
                 [&](const std::string& key) {
                     if (key == "graph" && ++graphs > 1)
                     {
                         throw Error("the file holds more than one graph.");
                     }
                     key == "graph" ? ReadGraph() : SkipList();
                 });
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
                                        : std::string(value));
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
        NodeAttributes attributes;
        const auto setPlace = [&](std::string_view key, const std::string& value) {
            if (key == "x" || key == "y")
            {
                attributes.Set(key, value);
            }
        };
        ReadList(
            [&](std::string_view key, const std::string& value) {
                id = key == "id" ? value : id;
                attributes.Set(key, value);
            },
            [&](const std::string& key) {
                key == "graphics" ? ReadList(setPlace, [&](auto) { SkipList(); }) : SkipList();
            });
        m_parsed.line = line;
        m_parsed.ListNode(id.empty() ? attributes.GetLabel() : id, attributes);
    }

    void ReadEdge()
    {
        const uint32_t line = m_parsed.line;
        LinkAttributes attributes;
        ReadList([&](std::string_view key,
                     const std::string& value) { attributes.Set(m_parsed.GetField(key), value); },
                 [&](auto) { SkipList(); });
        m_parsed.line = line;
        m_parsed.AddLink(attributes.Get(Field::Role::SOURCE).text,
                         attributes.Get(Field::Role::TARGET).text,
                         Entry::LINK,
                         attributes);
    }

    Cursor m_cursor;
    ParsedTopology& m_parsed;
    size_t m_depth = 0;
};

} // namespace

void
ReadGml(std::string_view text, ParsedTopology& parsed)
{
    GmlReader(text, parsed).ReadFile();
}

} // namespace ns3::cflow::detail
