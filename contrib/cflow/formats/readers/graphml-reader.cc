// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/read-limits.h"
#include "formats/text/xml.h"
#include "readers.h"

#include <unordered_map>
#include <utility>

namespace ns3::cflow::detail
{
namespace
{

/// Nested graphs are flattened, and yEd's labels, places and groups are read.
class GraphmlReader : public XmlHandler
{
  public:
    explicit GraphmlReader(ParsedTopology& parsed)
        : m_parsed(parsed)
    {
    }

    void Start(std::string_view name, const char** attributes) override
    {
        name.remove_prefix(name.find(':') + 1);
        NESTING.Check(++m_depth);
        if (m_depth == 1 && name != "graphml")
        {
            throw Error("this is XML but not GraphML: its root element is " + Quote(name) + ".");
        }
        if (m_valueDepth != 0)
        {
            StartInValue(name, attributes);
        }
        else if (name == "key")
        {
            StartKey(attributes);
        }
        else if (name == "data" || (name == "default" && m_open.empty()))
        {
            m_key = name == "data" ? std::string(FindAttribute(attributes, "key")) : m_key;
            m_isDefault = name == "default";
            m_valueDepth = m_depth;
            m_text.clear();
        }
        else if (name == "graph" || name == "node" || name == "edge")
        {
            StartElement(name, attributes);
        }
        else if (name == "hyperedge" || name == "locator")
        {
            throw Error(Text("GraphML's <", name, "> is not supported."));
        }
    }

    void AddText(std::string_view text) override
    {
        if (m_valueDepth != 0 && (m_depth == m_valueDepth || m_depth == m_labelDepth))
        {
            TOKEN_SIZE.Check(m_text.size() + text.size());
            m_text += text;
        }
    }

    void End() override
    {
        if (m_depth == m_labelDepth)
        {
            m_labelDepth = 0;
            SetValue("label", m_text);
            m_text.clear();
        }
        else if (m_depth == m_valueDepth)
        {
            m_valueDepth = 0;
            EndValue();
        }
        else if (!m_open.empty() && m_depth == m_open.back().depth)
        {
            EndElement(m_open.back());
            m_open.pop_back();
        }
        --m_depth;
    }

  private:
    /// A graph, node or edge whose end tag has not come yet.
    struct Element
    {
        char kind; ///< The first letter of its name.
        size_t depth;
        uint32_t line;
        bool directed;
        std::string id{}; ///< A node's id, or an edge's source.
        std::string target{};
        Attributes values{};
        bool isGroup = false;
    };

    void StartKey(const char** attributes)
    {
        if (m_sawGraph)
        {
            throw Error("a <key> must come before the <graph>.");
        }
        m_key = FindAttribute(attributes, "id");
        m_keyOwner = FindAttribute(attributes, "for");
        const auto name = FindAttribute(attributes, "attr.name");
        NAME_SIZE.Check(m_key.size() + name.size());
        ATTRIBUTES.Check(m_names.size() + 1);
        // Some writers use one id for a node's key and an edge's.
        const auto owner = IsOneOf(m_keyOwner, "node edge graph") ? m_keyOwner[0] : 'a';
        m_names[owner + m_key] = name.empty() ? m_key : name;
    }

    void StartElement(std::string_view name, const char** attributes)
    {
        if (name == "graph" ? m_open.empty() && std::exchange(m_sawGraph, true) : m_open.empty())
        {
            throw Error("the file must hold one <graph>, with every node and edge inside it.");
        }
        const bool inherited = !m_open.empty() && m_open.back().directed;
        const auto own = FindAttribute(attributes, name == "graph" ? "edgedefault" : "directed");
        const bool directed = own.empty() ? inherited : IsOneOf(Lower(own), "directed true 1");
        Element& element = m_open.emplace_back(Element{name[0], m_depth, m_parsed.line, directed});
        element.values = name == "node" ? m_nodeDefaults : m_linkDefaults;
        element.isGroup = !FindAttribute(attributes, "yfiles.foldertype").empty();
        for (; *attributes != nullptr; attributes += 2)
        {
            const std::string_view key = attributes[0];
            if (key == (name == "node" ? "id" : "source") || key == "target")
            {
                (key == "target" ? element.target : element.id) = attributes[1];
            }
            else if (key != "directed")
            {
                SetValue(key, attributes[1]);
            }
        }
    }

    void StartInValue(std::string_view name, const char** attributes)
    {
        if (name == "NodeLabel" || name == "EdgeLabel")
        {
            m_labelDepth = m_depth;
            m_text.clear();
        }
        else if (name == "Geometry")
        {
            SetValue("x", FindAttribute(attributes, "x"));
            SetValue("y", FindAttribute(attributes, "y"));
        }
    }

    const std::string& GetKeyName(char owner) const
    {
        for (const char kind : {owner, 'a', 'e', 'n', 'g'})
        {
            if (const auto found = m_names.find(kind + m_key); found != m_names.end())
            {
                return found->second;
            }
        }
        return m_key;
    }

    void EndValue()
    {
        if (!m_isDefault)
        {
            SetValue(GetKeyName(m_open.empty() ? 'g' : m_open.back().kind), m_text);
            return;
        }
        if (m_keyOwner.empty() || IsOneOf(m_keyOwner, "all node"))
        {
            m_nodeDefaults.Set(m_parsed.GetNodeField(GetKeyName('n')), m_text);
        }
        if (m_keyOwner.empty() || IsOneOf(m_keyOwner, "all edge"))
        {
            m_linkDefaults.Set(m_parsed.GetField(GetKeyName('e')), m_text);
        }
        if (m_keyOwner == "graph")
        {
            m_parsed.SetGraphAttribute(GetKeyName('g'), m_text);
        }
    }

    void SetValue(std::string_view name, std::string_view text)
    {
        if (m_open.empty() || m_open.back().kind == 'g')
        {
            m_parsed.SetGraphAttribute(name, text);
        }
        else
        {
            const bool isNode = m_open.back().kind == 'n';
            const Field& field = isNode ? m_parsed.GetNodeField(name) : m_parsed.GetField(name);
            // No value leaves the key's default, and an empty label of yEd's leaves the others.
            if (field.role == Field::Role::NODE_LABEL ? !Trim(text).empty()
                                                      : !IsMissing(Trim(text)))
            {
                m_open.back().values.Set(field, text);
            }
        }
    }

    void EndElement(const Element& element)
    {
        m_parsed.line = element.line;
        if (element.kind == 'n')
        {
            m_parsed.ListNode(element.id, element.values).isSpare = element.isGroup;
        }
        else if (element.kind == 'e')
        {
            const auto entry = element.directed ? Entry::ARC : Entry::LINK;
            m_parsed.AddLink(element.id, element.target, entry, element.values);
        }
    }

    ParsedTopology& m_parsed;
    std::unordered_map<std::string, std::string> m_names; ///< Of keys, by owner's letter and id.
    Attributes m_nodeDefaults;
    Attributes m_linkDefaults;
    std::vector<Element> m_open;
    std::string m_key;      ///< The id of the key being declared or given a value.
    std::string m_keyOwner; ///< What the last key declared is for.
    std::string m_text;
    size_t m_depth = 0;
    size_t m_valueDepth = 0; ///< Of the open <data> or <default>, or 0.
    size_t m_labelDepth = 0; ///< Of the open yEd label, or 0.
    bool m_isDefault = false;
    bool m_sawGraph = false;
};

} // namespace

bool
IsGraphml(const FileStart& file)
{
    return StartsWith(file.start, "<");
}

void
ReadGraphml(std::string_view text, ParsedTopology& parsed)
{
    GraphmlReader reader(parsed);
    ParseXml(text, reader, parsed.line);
}

} // namespace ns3::cflow::detail
