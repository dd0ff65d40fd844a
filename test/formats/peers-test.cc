// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/scanning.h"
#include "helpers.h"
#include "model/network/text.h"

#include "ns3/cflow-scenario-file.h"

#include <random>
#include <set>

// The readers beside NetworkX and Graphviz, on seeded random graphs.

namespace ns3::cflow::test
{
namespace
{

using detail::Text;
using Lines = std::multiset<std::string>;

bool
Succeeds(const std::string& command)
{
    return std::system(command.c_str()) == 0;
}

Lines
ReadLines(const std::string& path)
{
    Lines lines;
    std::ifstream in(path);
    for (std::string line; std::getline(in, line);)
    {
        lines.insert(line);
    }
    return lines;
}

/// Writes DOT with subgraphs that are opened again, defaults, empty values, keys and chains.
class DotMaker
{
  public:
    explicit DotMaker(unsigned seed)
        : m_random(seed),
          m_strict(seed % 3 == 0),
          m_directed(seed % 2 == 0)
    {
    }

    std::string MakeGraph()
    {
        return Text(m_strict ? "strict " : "",
                    m_directed ? "digraph " : "graph ",
                    MakeBody(0),
                    "\n");
    }

  private:
    size_t Pick(size_t choices)
    {
        return m_random() % choices;
    }

    std::string MakeValue(const char* name)
    {
        return Pick(2) == 0   ? ""
               : Pick(4) == 0 ? Text(name, "=\"\" ")
                              : Text(name, "=", 2 + Pick(50), " ");
    }

    std::string MakeEnd(size_t depth)
    {
        if (depth < 3 && Pick(3) == 0)
        {
            const auto head = Pick(3) == 0 ? "" : Text("subgraph s", Pick(2), " ");
            return head + MakeBody(depth + 1);
        }
        const auto first = Text("n", Pick(7));
        return Pick(5) == 0 ? Text(first, ":p, n", Pick(7)) : first;
    }

    std::string MakeStatement(size_t depth)
    {
        const size_t kind = Pick(7);
        std::string text = kind == 0 ? "node" : kind == 1 ? "edge" : MakeEnd(depth);
        for (size_t ends = kind < 4 ? 0 : 1 + Pick(2); ends > 0; --ends)
        {
            text += (m_directed ? " -> " : " -- ") + MakeEnd(depth);
        }
        const bool isEdge = kind == 1 || kind >= 4;
        text += " [" + MakeValue(isEdge ? "capacity" : "label");
        text += MakeValue(isEdge ? "cost" : "uplink");
        // Graphviz lets a key make a second edge in a strict graph after all, in a subgraph or
        // with the ends swapped.
        return text +
               (isEdge && (!m_strict || (depth == 0 && m_directed)) && Pick(3) == 0
                    ? Text("key=k", Pick(2))
                    : "") +
               "];\n";
    }

    std::string MakeBody(size_t depth)
    {
        std::string text = depth == 0 ? "{ n0;\n" : "{";
        for (size_t count = depth == 0 ? 8 : Pick(4); count > 0; --count)
        {
            text += MakeStatement(depth);
        }
        return text + "}";
    }

    std::mt19937 m_random;
    bool m_strict;
    bool m_directed;
};

/// As the program for gvpr below prints a graph.
Lines
DescribeAsGraphviz(const std::string& path)
{
    const Network network =
        ReadScenario(path, {{"linkModel", "directed"}, {"defaultCapacity", "1"}}).network;
    const auto show = [](double value) { return value == 1 ? "" : Text(value); };
    const auto& nodes = network.GetNodes();
    Lines lines;
    for (const auto& node : nodes)
    {
        lines.insert(Text(node.id, " ", node.label, " ", show(node.uplink.value_or(1e6) / 1e6)));
    }
    for (const auto& link : network.GetLinks())
    {
        lines.insert(Text(nodes[link.source].id,
                          " ",
                          nodes[link.target].id,
                          " ",
                          show(link.capacity / 1e6),
                          " ",
                          show(link.cost)));
    }
    return lines;
}

/// As networkx-graphs.py describes a graph.
Lines
DescribeAsNetworkx(const std::string& path, bool directed)
{
    const Network network = ReadScenario(path,
                                         {{"linkModel", directed ? "directed" : "shared"},
                                          {"listing", "links"},
                                          {"defaultCapacity", "1"}})
                                .network;
    const auto name = [&](NodeIndex index) {
        const NetworkNode& node = network.GetNodes()[index];
        const std::string& known = node.label.empty() ? node.id : node.label;
        EXPECT_EQ(network.FindNode(known), index);
        return detail::Squash(known); // each format spells a tuple in its own way
    };
    Lines lines;
    for (const auto& link : network.GetLinks())
    {
        const auto a = name(link.source);
        const auto b = name(link.target);
        lines.insert(Text(directed || a < b ? Text(a, " ", b) : Text(b, " ", a),
                          " ",
                          link.capacity / 1e6,
                          " ",
                          link.delay * 1e3,
                          " ",
                          link.cost));
    }
    return lines;
}

} // namespace

using Peers = InFolder;

TEST_F(Peers, GraphvizFindsTheSameInRandomDotAndInWhatItWrites)
{
    if (!Succeeds("command -v gvpr >/dev/null"))
    {
        GTEST_SKIP() << "Graphviz is not installed";
    }
    constexpr unsigned GRAPHS = 200;
    for (unsigned seed = 0; seed < GRAPHS; ++seed)
    {
        Write(Text(seed, ".dot"), DotMaker(seed).MakeGraph());
    }
    Write("list", R"(BEGIN { int out; }
        BEG_G { out = openF(sprintf("%s.txt", $F), "w"); writeG($G, sprintf("%s.gv", $F)); }
        N { printf(out, "%s %s %s\n", name, aget($, "label"), aget($, "uplink")); }
        E [tail != head] { printf(out, "%s %s %s %s\n", tail.name, head.name,
                                  aget($, "capacity"), aget($, "cost")); }
        END_G { closeF(out); })");
    ASSERT_TRUE(Succeeds("cd '" + Path("") + "' && gvpr -q -f list *.dot && gvpr -q -f list *.gv"));
    for (unsigned seed = 0; seed < GRAPHS; ++seed)
    {
        for (const auto& path : {Path(Text(seed, ".dot")), Path(Text(seed, ".dot.gv"))})
        {
            ASSERT_EQ(DescribeAsGraphviz(path), ReadLines(path + ".txt")) << Slurp(path);
        }
    }
}

TEST_F(Peers, WhatNetworkxWritesReadsAsItsGraph)
{
    std::string python;
    for (const char* candidate : {"python3", "/usr/bin/python3"})
    {
        python = python.empty() && Succeeds(Text(candidate, " -c 'import networkx' 2>/dev/null"))
                     ? candidate
                     : python;
    }
    if (python.empty())
    {
        GTEST_SKIP() << "NetworkX is not installed";
    }
    ASSERT_TRUE(Succeeds(python + " test/formats/networkx-graphs.py '" + Path("") + "' 48"));
    size_t compared = 0;
    for (const auto& entry : std::filesystem::directory_iterator(Path("")))
    {
        if (auto path = entry.path(); path.extension() != ".expected")
        {
            SCOPED_TRACE(Slurp(path));
            const auto found =
                DescribeAsNetworkx(path, detail::StartsWith(path.filename().string(), "directed"));
            ASSERT_EQ(found, ReadLines(path.replace_extension(".expected")));
            ++compared;
        }
    }
    EXPECT_GE(compared, 48 * 4);
}

} // namespace ns3::cflow::test
