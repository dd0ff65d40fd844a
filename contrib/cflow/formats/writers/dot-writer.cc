// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/entities.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "written-values.h"

#include "ns3/cflow-topology-file.h"

#include <algorithm>
#include <cmath>

namespace ns3::cflow
{

using namespace detail;

namespace
{

/// A DOT string. With its backslashes doubled, Graphviz finds no \N or \l in it.
std::string
ToString(std::string_view text)
{
    std::string quoted = "\"";
    for (const char c : text)
    {
        quoted.append(c == '"' || c == '\\' ? 1 : 0, '\\') += c;
    }
    return quoted + '"';
}

void
WriteAttributes(std::ostream& out, const WrittenValues& values)
{
    for (size_t i = 0; i < values.size(); ++i)
    {
        const auto& [name, text] = values[i];
        out << (i == 0 ? " [" : ", ") << name << '='
            << ToString(name == "label" ? EncodeEntities(text, "&") : text);
    }
    out << (values.empty() ? ";\n" : "];\n");
}

std::vector<bool>
Mark(size_t size, const std::vector<uint32_t>& indices)
{
    std::vector<bool> marks(size);
    for (const uint32_t index : indices)
    {
        if (index >= size)
        {
            throw Error("the drawing marks a node or a link that the network does not have.");
        }
        marks[index] = true;
    }
    return marks;
}

/// Arrows the way that the flow goes, as wide as its share of the largest; idle links are grey.
void
DrawFlow(WrittenValues& values, double forward, double backward, double largest)
{
    if (forward <= 0 && backward <= 0)
    {
        values.insert(values.end(), {{"color", "gray75"}, {"style", "dashed"}});
        return;
    }
    const bool both = forward > 0 && backward > 0;
    const double width = std::round(10 + 30 * std::max(forward, backward) / largest) / 10;
    values.emplace_back("label",
                        both ? FormatRate(forward) + " / " + FormatRate(backward) + " back"
                             : FormatRate(forward + backward));
    values.emplace_back("penwidth", FormatNumber(width));
    values.emplace_back("dir", both ? "both" : backward > 0 ? "back" : "forward");
}

} // namespace

void
WriteDot(std::ostream& out, const Network& network, const Drawing& drawing)
{
    CheckWritable(network);
    const auto& nodes = network.GetNodes();
    const auto& links = network.GetLinks();
    const auto& rates = drawing.arcRates;
    if (!rates.empty() && rates.size() != 2 * links.size())
    {
        throw Error(
            Text("the drawing has ", rates.size(), " rates for ", 2 * links.size(), " arcs."));
    }
    const auto sources = Mark(nodes.size(), drawing.sources);
    const auto receivers = Mark(nodes.size(), drawing.receivers);
    const auto coding = Mark(nodes.size(), drawing.codingNodes);
    const auto bottlenecks = Mark(links.size(), drawing.bottlenecks);
    const double largest = rates.empty() ? 0 : *std::max_element(rates.begin(), rates.end());
    const bool directed = network.GetLinkModel() == LinkModel::DIRECTED;

    out << (directed ? "digraph" : "graph")
        << " network {\n  linkModel=" << NameOf(network.GetLinkModel())
        << ";\n  edge [fontsize=10];\n";
    for (NodeIndex node = 0; node < nodes.size(); ++node)
    {
        auto values = GetWrittenValues(nodes[node]);
        values.insert(values.end(), sources[node] ? 1 : 0, {"shape", "box"});
        values.insert(values.end(), receivers[node] ? 1 : 0, {"peripheries", "2"});
        values.insert(values.end(), coding[node] ? 1 : 0, {"style", "filled"});
        out << "  " << ToString(nodes[node].id);
        WriteAttributes(out, values);
    }
    for (LinkIndex link = 0; link < links.size(); ++link)
    {
        // A channel's pair gets no capacity, lest it read back as a wire.
        const auto channel = links[link].channel;
        auto values = channel ? WrittenValues{{"channel", Text(*channel)}, {"arrowhead", "empty"}}
                              : GetWrittenValues(links[link]);
        if (!rates.empty())
        {
            DrawFlow(values, rates[ForwardArc(link)], rates[BackwardArc(link)], largest);
        }
        values.insert(values.end(), bottlenecks[link] ? 1 : 0, {"color", "red3"});
        out << "  " << ToString(nodes[links[link].source].id) << (directed ? " -> " : " -- ")
            << ToString(nodes[links[link].target].id);
        WriteAttributes(out, values);
    }
    out << "}\n";
}

} // namespace ns3::cflow
