// SPDX-License-Identifier: GPL-2.0-or-later

#include "harness.h"

#include "ns3/cflow-scenario-file.h"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <random>

// Reading takes linear time and memory: each format at 100,000 nodes beside itself at 10,000.

namespace ns3::cflow::bench
{
namespace
{

/// How a format writes a network. In the patterns, $ is a node and @ another.
struct Layout
{
    const char* name;
    std::string_view head;
    std::string_view node;
    std::string_view middle;
    std::string_view link;
    std::string_view tail;
};

const Layout LAYOUTS[] = {
    {"scenario",
     R"({"sessions": [{"sources": ["0"], "receivers": ["1"]}], "links": [)",
     "",
     "",
     "{\"source\": \"$\", \"target\": \"@\", \"capacity\": \"155Mbps\", \"delay\": \"2.5ms\"},\n",
     R"({"source": "0", "target": "1", "capacity": "1Mbps"}]})"},
    {"graphml",
     "<graphml><key id='c' attr.name='capacity'/><key id='d' attr.name='delay'/><graph>",
     "<node id='$'/>\n",
     "",
     "<edge source='$' target='@'><data key='c'>155</data><data key='d'>2.5</data></edge>\n",
     "</graph></graphml>"},
    {"gml",
     "graph [\n",
     "node [ id $ ]\n",
     "",
     "edge [ source $ target @ capacity 155 delay 2.5 ]\n",
     "]"},
    {"dot",
     "digraph {\n",
     "",
     "",
     "$ -> @ [capacity=155, delay=2.5]\n@ -> $ [capacity=155]\n",
     "}"},
    {"dot-nested",
     "strict graph { edge [capacity=155] subgraph s {{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{",
     "$;\n",
     "",
     "$ -- @\n",
     "}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}"},
    {"brite",
     "Topology: ( Nodes, Edges )\nNodes:\n",
     "$ 1 2 4 4 -1 RT_NODE\n",
     "Edges:\n",
     "0 $ @ 750.0 2.5 155.0 -1 -1 E_RT U\n",
     ""},
    {"ndnsim", "router\n", "$ NA 1 2\n", "link\n", "$ @ 155Mbps 1 2.5ms\n", ""},
    {"edge-list", "source,target,capacity,delay\n", "", "", "$,@,155,2.5\n", ""},
};

/// Writes a random network with two links a node, line by line, so that this process stays small.
void
WriteFile(const std::string& path, const Layout& layout, uint32_t nodes)
{
    std::ofstream out(path);
    const auto write = [&](std::string_view pattern, uint32_t node, uint32_t other) {
        for (const char c : pattern)
        {
            c == '$' || c == '@' ? out << (c == '$' ? node : other) : out << c;
        }
    };
    out << layout.head;
    for (uint32_t node = 0; node < nodes; ++node)
    {
        write(layout.node, node, 0);
    }
    out << layout.middle;
    std::mt19937 random(1);
    for (uint32_t end = 2; end < 2 * nodes; ++end)
    {
        write(layout.link, end / 2, random() % (end / 2));
    }
    out << layout.tail;
}

void
Read(benchmark::State& state, const Layout* layout)
{
    const auto path =
        std::filesystem::temp_directory_path() / ("cflow-bench-" + std::to_string(getpid()));
    WriteFile(path, *layout, state.range(0));
    state.counters["fileMiB"] = std::filesystem::file_size(path) / 0x1p20;
    MeasureChild(state, [&] { benchmark::DoNotOptimize(ReadScenario(path)); });
    std::filesystem::remove(path);
}

const bool DECLARED = [] {
    for (const auto& layout : LAYOUTS)
    {
        const auto name = std::string("formats/") + layout.name;
        benchmark::RegisterBenchmark(name.c_str(), Read, &layout)
            ->Arg(10000)
            ->Arg(100000)
            ->UseManualTime()
            ->Unit(benchmark::kMillisecond);
        Compare({{name + "/100000", name + "/10000", Within(15), 128}});
    }
    return true;
}();

} // namespace
} // namespace ns3::cflow::bench
