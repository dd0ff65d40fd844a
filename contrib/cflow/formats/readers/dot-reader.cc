// SPDX-License-Identifier: GPL-2.0-or-later

#include "dot-mentions.h"
#include "formats/text/dot-lexer.h"
#include "formats/text/read-limits.h"
#include "readers.h"

#include <boost/algorithm/string/replace.hpp>

#include <memory>
#include <utility>

// Recursive descent over the grammar in Graphviz's "DOT Language", with the meaning that Graphviz
// gives it: the tests compare the two on random graphs.

namespace ns3::cflow::detail
{
namespace
{

using Role = Field::Role;

constexpr Limit SUBGRAPHS{1'000'000, "named subgraphs"};
constexpr Limit KEPT_BYTES{512 << 20, "bytes in attributes that a later statement may change"};

/// Defaults, which a subgraph shares with its parent until it changes them.
using Defaults = std::shared_ptr<const Attributes>;

/// What a named subgraph keeps for when it is opened again.
struct Subgraph
{
    std::string key; ///< Its name, which counts within its parent only.
    size_t number;
    Attributes node{}; ///< The defaults that it sets itself.
    Attributes edge{};
    DotMembers members{};
};

/// An open graph or subgraph.
struct Scope
{
    size_t number = 0;
    size_t depth = 0;
    Defaults node = std::make_shared<Attributes>();
    Defaults edge = node;
    Subgraph* named = nullptr;
};

/// An edge that a later statement may name again: one with a key, or any in a strict graph.
struct KeptEdge
{
    LinkIndex link;
    PackedAttributes attributes;
    std::string key;
};

class DotReader : DotTokens
{
  public:
    DotReader(std::string_view text, ParsedTopology& parsed)
        : DotTokens(text, parsed.line),
          m_parsed(parsed)
    {
    }

    void ReadFile()
    {
        m_strict = Accept("strict");
        m_directed = Accept("digraph");
        if (!m_directed)
        {
            Expect("graph");
        }
        m_name = Peek().kind == DotToken::Kind::NAME ? ToDotName(Advance()) : "";
        ReadBody({});
        Accept(";");
        if (Peek().kind != DotToken::Kind::END)
        {
            Refuse("the end of the file, after one graph");
        }
        DescribeNodes();
        for (; !m_edges.empty(); m_edges.pop_front())
        {
            const KeptEdge& edge = m_edges.front();
            ParsedLink& link = m_parsed.links[edge.link];
            m_parsed.line = link.line;
            link = MakeLink(link.source, link.target, edge.attributes.Unpack());
        }
        if (m_repeats.count > 0)
        {
            m_parsed.Note(Text("As in Graphviz, ",
                               Count(m_repeats.count, "repeated edge"),
                               m_strict ? " of a strict graph" : " with the same key",
                               " made no new link: ",
                               m_repeats.Describe(),
                               "."));
        }
    }

  private:
    template <typename Set>
    void ReadAttributes(Set set)
    {
        while (Accept("["))
        {
            while (!Accept("]"))
            {
                const auto name = TakeName();
                Expect("=");
                auto value = TakeName();
                set(name,
                    EndsWith(name, "label") ? ToDotLabel(value, m_name)
                                            : ToDotName(std::move(value)));
                Accept(Peek().Is(",") ? "," : ";");
            }
        }
    }

    Attributes ReadNodeAttributes()
    {
        Attributes own;
        ReadAttributes(
            [&](auto& name, const auto& value) { own.Set(m_parsed.GetNodeField(name), value); });
        return own;
    }

    Attributes ReadEdgeAttributes(std::string& key)
    {
        Attributes own;
        ReadAttributes([&](auto& name, const auto& value) {
            key = name == "key" ? value : key;
            own.Set(name == "dir" ? m_direction : m_parsed.GetField(name), value);
        });
        return own;
    }

    static void Change(Defaults& defaults, const Attributes& own)
    {
        if (!own.GetAll().empty())
        {
            auto changed = std::make_shared<Attributes>(*defaults);
            changed->Update(own);
            defaults = std::move(changed);
        }
    }

    void Keep(PackedAttributes& kept, const Attributes& own)
    {
        KEPT_BYTES.Check(m_keptBytes += kept.Append(own));
    }

    void SetGraphAttribute(const Scope& scope, const std::string& name, const std::string& value)
    {
        if (m_parsed.SetGraphAttribute(name, value) && scope.depth > 0)
        {
            m_parsed.Note("A unit or a link model in a subgraph was applied to the whole graph.");
        }
    }

    void ReadBody(Scope scope)
    {
        NESTING.Check(scope.depth);
        Expect("{");
        while (!Accept("}"))
        {
            if (const bool isNode = Accept("node"); isNode || Accept("edge"))
            {
                std::string key; // has no default
                const auto own = isNode ? ReadNodeAttributes() : ReadEdgeAttributes(key);
                Change(isNode ? scope.node : scope.edge, own);
                if (scope.named != nullptr)
                {
                    (isNode ? scope.named->node : scope.named->edge).Update(own);
                    KEPT_BYTES.Check(m_keptBytes +=
                                     own.GetAll().size() * sizeof(Attributes::Value));
                }
            }
            else if (Accept("graph"))
            {
                ReadAttributes(
                    [&](auto& name, const auto& value) { SetGraphAttribute(scope, name, value); });
            }
            else if (!Accept(";"))
            {
                ReadStatement(scope);
            }
            if (scope.depth == 0)
            {
                m_mentions.Forget();
            }
        }
    }

    DotEnd ReadSubgraph(const Scope& parent)
    {
        Scope scope{++m_scopes, parent.depth + 1, parent.node, parent.edge};
        if (Peek().kind == DotToken::Kind::NAME)
        {
            auto key = std::to_string(parent.number) + ' ' + Advance();
            const auto [at, isNew] = m_subgraphIndex.Add(
                key,
                [&](uint32_t i) -> auto& { return m_subgraphs[i].key; });
            if (isNew)
            {
                SUBGRAPHS.Check(at + 1);
                m_subgraphs.push_back({std::move(key), scope.number});
            }
            scope.named = &m_subgraphs[at];
            scope.number = scope.named->number;
            Change(scope.node, scope.named->node);
            Change(scope.edge, scope.named->edge);
        }
        const size_t first = m_mentions.GetSize();
        DotMembers* members = scope.named != nullptr ? &scope.named->members : nullptr;
        ReadBody(std::move(scope));
        return m_mentions.CloseSubgraph(first, members);
    }

    DotEnd ReadEnd(const Scope& scope)
    {
        if (Accept("subgraph") || Peek().Is("{"))
        {
            return ReadSubgraph(scope);
        }
        const size_t first = m_mentions.GetSize();
        do
        {
            const uint32_t line = Peek().line;
            const auto name = ToDotName(TakeName());
            if (Accept("="))
            {
                SetGraphAttribute(scope, name, TakeName());
                break;
            }
            m_parsed.line = line;
            const NodeIndex node = m_parsed.NameNode(name);
            m_mentions.Add(node);
            if (node == m_nodes.size()) // defaults count where a node is made
            {
                Keep(m_nodes.emplace_back(), *scope.node);
            }
            while (Accept(":"))
            {
                TakeName();
            }
        } while (Accept(","));
        return {first, m_mentions.GetSize()};
    }

    /// Reads a list of nodes, a subgraph or a chain of edges.
    void ReadStatement(const Scope& scope)
    {
        const uint32_t line = Peek().line;
        const DotEnd first = ReadEnd(scope);
        std::vector<DotEnd> others;
        while (Accept(m_directed ? "->" : "--"))
        {
            others.push_back(ReadEnd(scope));
            LINKS.Check(others.size());
        }
        if (Peek().Is("->") || Peek().Is("--"))
        {
            Refuse(m_directed ? "\"->\" in a digraph" : "\"--\" in a graph");
        }
        if (others.empty())
        {
            const auto own = ReadNodeAttributes();
            if (!first.isSubgraph && !own.GetAll().empty())
            {
                for (const NodeIndex node : m_mentions.Gather(first))
                {
                    Keep(m_nodes[node], own);
                }
            }
            return;
        }
        std::string key;
        const auto own = ReadEdgeAttributes(key);
        m_parsed.line = line;
        for (size_t i = 0; i < others.size(); ++i)
        {
            AddEdges(i == 0 ? first : others[i - 1], others[i], *scope.edge, own, key);
        }
    }

    void AddEdges(const DotEnd& from,
                  const DotEnd& to,
                  const Attributes& defaults,
                  const Attributes& own,
                  const std::string& key)
    {
        if (from.IsEmpty() || to.IsEmpty())
        {
            return;
        }
        const auto sources = m_mentions.Gather(from);
        const auto targets = m_mentions.Gather(to);
        LINKS.Check(m_statedEdges += sources.size() * targets.size());
        Attributes all = defaults;
        all.Update(own);
        const bool kept = m_strict || !key.empty();
        ParsedLink link =
            kept ? ParsedLink{0, 0, m_parsed.line} : MakeLink(sources[0], targets[0], all);
        for (const NodeIndex source : sources)
        {
            for (const NodeIndex target : targets)
            {
                link.source = source;
                link.target = target;
                if (!kept || KeepEdge(link, all, own, key))
                {
                    m_parsed.AddLink(link);
                }
            }
        }
    }

    /// Keeps a new edge, or gives an old one its statement's `own` attributes. @return if it is new
    bool KeepEdge(const ParsedLink& link,
                  const Attributes& all,
                  const Attributes& own,
                  const std::string& key)
    {
        const auto identify = [&](const ParsedLink& ends, const std::string& name) {
            const bool swap = !m_directed && ends.source > ends.target;
            return std::to_string(swap ? ends.target : ends.source) + ' ' +
                   std::to_string(swap ? ends.source : ends.target) + (m_strict ? "" : ' ' + name);
        };
        const auto [at, isNew] = m_edgeIndex.Add(identify(link, key), [&](uint32_t i) {
            return identify(m_parsed.links[m_edges[i].link], m_edges[i].key);
        });
        if (isNew)
        {
            m_edges.push_back({LinkIndex(m_parsed.links.size()), {}, key});
            m_keptBytes += key.size();
            Keep(m_edges.back().attributes, all);
            return true;
        }
        if (key.empty() || key == m_edges[at].key) // a strict graph has no room for another key
        {
            Keep(m_edges[at].attributes, own);
        }
        m_repeats.Add(link.line);
        return false;
    }

    ParsedLink MakeLink(NodeIndex source, NodeIndex target, const Attributes& attributes)
    {
        const bool isArc =
            m_directed && !IsOneOf(attributes.Get(Role::DIRECTION).text, "both none");
        return m_parsed.MakeLink(source, target, isArc ? Entry::ARC : Entry::LINK, attributes);
    }

    void DescribeNodes()
    {
        for (NodeIndex node = 0; node < m_nodes.size(); ++node)
        {
            m_parsed.line = m_parsed.nodes[node].line;
            Attributes attributes = m_nodes[node].Unpack();
            for (const auto& [field, text] : std::vector(attributes.GetAll()))
            {
                // A label that is only the node's name is Graphviz's default, and no label.
                const std::string own(1, OWN_DOT_NAME);
                const auto shown =
                    text == own ? ""
                                : boost::replace_all_copy(text, own, m_parsed.nodes[node].node.id);
                attributes.Set(*field, shown);
            }
            m_parsed.DescribeNode(node, attributes);
        }
    }

    const Field m_direction{"dir", Role::DIRECTION};
    ParsedTopology& m_parsed;
    std::string m_name;
    bool m_strict = false;
    bool m_directed = false;
    DotMentions m_mentions;
    std::deque<Subgraph> m_subgraphs;
    KeyIndex m_subgraphIndex;
    size_t m_scopes = 0;
    std::deque<PackedAttributes> m_nodes;
    std::deque<KeptEdge> m_edges;
    KeyIndex m_edgeIndex;
    size_t m_statedEdges = 0; ///< Repeated ones included.
    size_t m_keptBytes = 0;
    LineList m_repeats;
};

} // namespace

bool
IsDot(const FileStart& file)
{
    const auto start = Lower(file.start.substr(0, 7));
    if (!StartsWith(start, "graph") && !StartsWith(start, "strict") && start != "digraph")
    {
        return false;
    }
    Cursor cursor{file.start};
    DotToken token = TakeDotToken(cursor);
    token = token.Is("strict") ? TakeDotToken(cursor) : token;
    if (!token.Is("graph") && !token.Is("digraph"))
    {
        return false;
    }
    token = TakeDotToken(cursor);
    return token.Is("{") || (token.kind == DotToken::Kind::NAME && TakeDotToken(cursor).Is("{"));
}

void
ReadDot(std::string_view text, ParsedTopology& parsed)
{
    DotReader(text, parsed).ReadFile();
}

} // namespace ns3::cflow::detail
