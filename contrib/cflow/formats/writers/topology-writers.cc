// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/cells.h"
#include "formats/text/entities.h"
#include "model/network/names.h"
#include "model/network/options.h"
#include "model/network/units.h"
#include "output-file.h"
#include "written-values.h"

#include "ns3/cflow-topology-file.h"

#include <algorithm>
#include <filesystem>

namespace ns3::cflow
{

using namespace detail;

namespace
{

/// The names of the values that any of the nodes or links has, in order of first use.
template <typename Items>
Names
GetValueNames(const Items& items)
{
    Names names;
    for (const auto& item : items)
    {
        for (const auto& [name, text] : GetWrittenValues(item))
        {
            if (std::find(names.begin(), names.end(), name) == names.end())
            {
                names.push_back(name);
            }
        }
    }
    return names;
}

void
WriteGraphml(std::ostream& out, const Network& network)
{
    const auto escape = [](std::string_view text) { return EncodeEntities(text, "&<>\"\n\t"); };
    const auto declare = [&](const char* owner, const Names& names) {
        for (const auto name : names)
        {
            out << "  <key id=\"" << name << "\" for=\"" << owner << "\" attr.name=\"" << name
                << "\" attr.type=\"" << (IsOneOf(name, "label linkModel") ? "string" : "double")
                << "\"/>\n";
        }
    };
    const auto write = [&](const WrittenValues& values) {
        for (const auto& [name, text] : values)
        {
            out << "<data key=\"" << name << "\">" << escape(text) << "</data>";
        }
    };
    const auto& nodes = network.GetNodes();
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        << "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
    declare("graph", {"linkModel"});
    declare("node", GetValueNames(nodes));
    declare("edge", GetValueNames(network.GetLinks()));
    const bool directed = network.GetLinkModel() == LinkModel::DIRECTED;
    out << "  <graph edgedefault=\"" << (directed ? "directed" : "undirected") << "\">\n    ";
    write({{"linkModel", NameOf(network.GetLinkModel())}});
    for (const auto& node : nodes)
    {
        out << "\n    <node id=\"" << escape(node.id) << "\">";
        write(GetWrittenValues(node));
        out << "</node>";
    }
    for (const auto& link : network.GetLinks())
    {
        out << "\n    <edge source=\"" << escape(nodes[link.source].id) << "\" target=\""
            << escape(nodes[link.target].id) << "\">";
        write(GetWrittenValues(link));
        out << "</edge>";
    }
    out << "\n  </graph>\n</graphml>\n";
}

/// A name as a cell that neither a spreadsheet nor the reader takes for anything else.
std::string
ToCell(const std::string& name)
{
    const bool guard =
        (name.find_first_of("=+-@'#") == 0 && !ToNumber(name)) || IsOneOf(name, "source target");
    std::string cell = guard ? "'" : "";
    for (const char c : name)
    {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return name.find_first_of(",;|\"#%/{( \t\n") == name.npos ? cell : '"' + cell + '"';
}

/// Whether the links alone would give the same nodes, in the same order.
bool
LinksImplyNodes(const Network& network)
{
    NodeIndex next = 0;
    for (const auto& link : network.GetLinks())
    {
        for (const NodeIndex node : {link.source, link.target})
        {
            if (node > next)
            {
                return false;
            }
            next += node == next ? 1 : 0;
        }
    }
    return next == network.GetNodes().size() && GetValueNames(network.GetNodes()).empty();
}

void
WriteEdgeList(std::ostream& out, const Network& network)
{
    const auto& nodes = network.GetNodes();
    out << OWN_COMMENT << ",linkModel," << NameOf(network.GetLinkModel()) << '\n';
    for (size_t i = LinksImplyNodes(network) ? nodes.size() : 0; i < nodes.size(); ++i)
    {
        constexpr std::string_view SPECIAL = "&,;|\"#=+-@{(\t\n";
        out << OWN_COMMENT << ",node," << EncodeEntities(nodes[i].id, SPECIAL) << ','
            << EncodeEntities(nodes[i].label, SPECIAL);
        const auto& place = nodes[i].position;
        const auto rate = [](const auto& value) {
            return value ? FormatNumber(*value) + "bps" : "";
        };
        auto rest =
            Text(place ? Text(',', FormatNumber(place->x), ',', FormatNumber(place->y)) : ",,",
                 place && place->geographic ? ",degrees," : ",,",
                 rate(nodes[i].uplink),
                 ',',
                 rate(nodes[i].downlink));
        out << rest.erase(rest.find_last_not_of(',') + 1) << '\n';
    }
    const Names names = GetValueNames(network.GetLinks());
    out << "source,target";
    for (const auto name : names)
    {
        out << ',' << name;
    }
    out << '\n';
    for (const auto& link : network.GetLinks())
    {
        out << ToCell(nodes[link.source].id) << ',' << ToCell(nodes[link.target].id);
        const auto values = GetWrittenValues(link);
        for (const auto name : names)
        {
            const auto found = std::find_if(values.begin(), values.end(), [&](const auto& value) {
                return value.first == name;
            });
            out << ',' << (found == values.end() ? "" : found->second);
        }
        out << '\n';
    }
}

std::string
ChooseFormat(const std::string& path)
{
    const auto extension = Lower(std::filesystem::path(path).extension().string());
    for (const auto& [format, extensions] :
         {std::pair{"graphml", ".graphml .xml"}, {"edge-list", ".csv .txt"}, {"dot", ".dot .gv"}})
    {
        if (IsOneOf(extension, extensions))
        {
            return format;
        }
    }
    throw Error("cannot tell what to write to " + Quote(path) +
                ". End its name with .graphml, .csv or .dot, or name the format.");
}

} // namespace

void
WriteTopology(std::ostream& out, const Network& network, const std::string& format)
{
    FindName("the format to write", format, {"graphml", "edge-list", "dot"});
    RefuseWithChannels(network, true, "writing a topology file");
    if (format == "dot")
    {
        WriteDot(out, network);
        return;
    }
    CheckWritable(network);
    format == "graphml" ? WriteGraphml(out, network) : WriteEdgeList(out, network);
}

void
WriteTopology(const std::string& path, const Network& network, const std::string& format)
{
    const auto chosen = format.empty() ? ChooseFormat(path) : format;
    OutputFile file(path);
    WriteTopology(file.Stream(), network, chosen);
    file.Commit();
}

} // namespace ns3::cflow
