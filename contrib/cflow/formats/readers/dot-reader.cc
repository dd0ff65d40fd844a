// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/dot-lexer.h"
#include "formats/text/read-limits.h"
#include "readers.h"

#include <algorithm>
#include <utility>

// Recursive descent over the grammar in Graphviz's "DOT Language".

namespace ns3::cflow::detail
{
namespace
{

class DotReader
{
  public:
    DotReader(std::string_view text, ParsedTopology& parsed)
        : m_cursor{text},
          m_parsed(parsed)
    {
        Advance();
    }

    void ReadFile()
    {
        m_strict = Accept("strict");
        m_directed = Accept("digraph");
        if (!m_directed)
        {
            Expect("graph");
        }
        ReadBody({{}, m_directed ? Entry::ARC : Entry::LINK}, 0);
        Accept(";");
        if (m_token.kind != DotToken::Kind::END)
        {
            Refuse("the end of the file, after one graph");
        }
    }

  private:
    using Nodes = std::vector<NodeIndex>;

    /// What an edge's attributes say.
    struct Style
    {
        LinkAttributes attributes;
        Entry entry;
    };

    std::string Advance()
    {
        m_parsed.line = m_cursor.line;
        auto text = std::exchange(m_token, TakeDotToken(m_cursor)).text;
        m_parsed.line = m_token.line;
        return text;
    }

    [[noreturn]] void Refuse(const std::string& wanted) const
    {
        throw Error(m_token.kind == DotToken::Kind::END
                        ? "the file is cut short."
                        : "expected " + wanted + ", but found " + Quote(m_token.text) + ".");
    }

    bool Accept(std::string_view word)
    {
        const bool found = m_token.Is(word);
        if (found)
        {
            Advance();
        }
        return found;
    }

    void Expect(std::string_view word)
    {
        if (!Accept(word))
        {
            Refuse(Quote(word));
        }
    }

    std::string TakeName()
    {
        if (m_token.kind != DotToken::Kind::NAME)
        {
            Refuse("a name or a value");
        }
        return Advance();
    }

    template <typename Set>
    void ReadAttributes(Set set)
    {
        while (Accept("["))
        {
            while (!Accept("]"))
            {
                const auto name = TakeName();
                Expect("=");
                const auto value = TakeName();
                const bool isOwnName = value == "\\N"; // Graphviz's default label
                set(name, name != "label" ? value : isOwnName ? "" : DecodeEntities(value));
                Accept(m_token.Is(",") ? "," : ";");
            }
        }
    }

    void SetStyle(Style& style, const std::string& name, const std::string& value)
    {
        if (name == "dir" && m_directed)
        {
            style.entry = IsOneOf(value, "both none") ? Entry::LINK : Entry::ARC;
        }
        style.attributes.Set(m_parsed.GetField(name), value);
    }

    /// Reads a graph's or a subgraph's name and statements. @return a subgraph's nodes
    Nodes ReadBody(Style style, size_t depth)
    {
        NESTING.Check(depth);
        if (m_token.kind == DotToken::Kind::NAME)
        {
            Advance();
        }
        Expect("{");
        Nodes members;
        while (!Accept("}"))
        {
            if (Accept("edge"))
            {
                ReadAttributes([&](auto& name, auto value) { SetStyle(style, name, value); });
            }
            else if (Accept("graph") || Accept("node"))
            {
                ReadAttributes(
                    [&](auto& name, auto value) { m_parsed.SetGraphAttribute(name, value); });
            }
            else if (!Accept(";"))
            {
                ReadStatement(style, depth, members);
            }
            members.resize(depth == 0 ? 0 : members.size());
        }
        m_held -= std::min(m_held, members.size());
        std::sort(members.begin(), members.end());
        members.erase(std::unique(members.begin(), members.end()), members.end());
        return members;
    }

    /// Appends the nodes at one end of an edge: a subgraph, or names with their ports.
    void ReadEnd(const Style& style, size_t depth, Nodes& nodes)
    {
        if (Accept("subgraph") || m_token.Is("{"))
        {
            const auto members = ReadBody(style, depth + 1);
            nodes.insert(nodes.end(), members.begin(), members.end());
            MENTIONS.Check(m_held += members.size());
            return;
        }
        do
        {
            const uint32_t line = m_token.line;
            const auto name = TakeName();
            if (Accept("="))
            {
                m_parsed.SetGraphAttribute(name, TakeName());
                return;
            }
            m_parsed.line = line;
            nodes.push_back(m_parsed.NameNode(name));
            MENTIONS.Check(++m_held);
            while (Accept(":"))
            {
                TakeName();
            }
        } while (Accept(","));
    }

    /// Reads a node, a subgraph or a chain of edges, and appends its nodes to `nodes`.
    void ReadStatement(const Style& defaults, size_t depth, Nodes& nodes)
    {
        const uint32_t line = m_token.line;
        std::vector<size_t> ends{nodes.size()}; // where each end of the chain starts in `nodes`
        do
        {
            ReadEnd(defaults, depth, nodes);
            ends.push_back(nodes.size());
            LINKS.Check(ends.size() - 2);
        } while (Accept(m_directed ? "->" : "--"));
        if (m_token.Is("->") || m_token.Is("--"))
        {
            Refuse(m_directed ? "\"->\" in a digraph" : "\"--\" in a graph");
        }
        if (ends.size() == 2)
        {
            NodeAttributes attributes;
            ReadAttributes([&](auto& name, auto value) { attributes.Set(name, value); });
            std::for_each(nodes.begin() + ends[0], nodes.end(), [&](NodeIndex node) {
                m_parsed.DescribeNode(node, attributes);
            });
        }
        else
        {
            AddEdges(defaults, line, nodes, ends);
        }
        m_held -= depth == 0 ? nodes.size() : 0;
    }

    void AddEdges(Style style, uint32_t line, const Nodes& nodes, const std::vector<size_t>& ends)
    {
        Style own{};
        ReadAttributes([&](auto& name, auto value) {
            SetStyle(style, name, value);
            SetStyle(own, name, value);
        });
        m_parsed.line = line;
        for (size_t end = 0; end + 2 < ends.size(); ++end)
        {
            for (size_t i = ends[end]; i < ends[end + 1]; ++i)
            {
                for (size_t j = ends[end + 1]; j < ends[end + 2]; ++j)
                {
                    AddEdge(nodes[i], nodes[j], style, own);
                }
            }
        }
    }

    std::string GetKey(NodeIndex source, NodeIndex target) const
    {
        const bool swap = !m_directed && source > target;
        return std::to_string(swap ? target : source) + ' ' +
               std::to_string(swap ? source : target);
    }

    /// In a strict graph, an edge that is there already takes the `own` attributes of the new one.
    void AddEdge(NodeIndex source, NodeIndex target, const Style& style, const Style& own)
    {
        LINKS.Check(++m_edges);
        const auto keyOf = [&](LinkIndex i) {
            return GetKey(m_parsed.links[i].source, m_parsed.links[i].target);
        };
        const auto [index, isNew] =
            m_strict ? m_known.Add(GetKey(source, target), keyOf) : std::pair(0U, true);
        if (isNew)
        {
            m_parsed.AddLink(m_parsed.MakeLink(source, target, style.entry, style.attributes));
            return;
        }
        ParsedLink& link = m_parsed.links[index];
        const ParsedLink update = m_parsed.MakeLink(source, target, link.entry, own.attributes);
        if (!std::isnan(update.capacity) && (!update.fromLabel || std::isnan(link.capacity)))
        {
            link.capacity = update.capacity;
            link.bareCapacity = update.bareCapacity;
            link.fromLabel = update.fromLabel;
        }
        if (!std::isnan(update.delay))
        {
            link.delay = update.delay;
            link.bareDelay = update.bareDelay;
        }
        link.loss = std::isnan(update.loss) ? link.loss : update.loss;
        m_parsed.Note("The graph is strict, so repeated edges were merged.");
    }

    static constexpr Limit MENTIONS{4 * LINKS.most, "mentions of nodes in open subgraphs"};

    Cursor m_cursor;
    ParsedTopology& m_parsed;
    DotToken m_token;
    bool m_strict = false;
    bool m_directed = false;
    size_t m_held = 0;  ///< Nodes in the lists of all open statements and subgraphs.
    size_t m_edges = 0; ///< Merged ones included.
    KeyIndex m_known;   ///< A strict graph's edges, by their ends.
};

} // namespace

void
ReadDot(std::string_view text, ParsedTopology& parsed)
{
    DotReader(text, parsed).ReadFile();
}

} // namespace ns3::cflow::detail
