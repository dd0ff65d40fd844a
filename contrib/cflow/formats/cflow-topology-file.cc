// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-topology-file.h"

#include "formats/readers/readers.h"
#include "model/network/names.h"

#include <array>

namespace ns3::cflow
{
namespace detail
{
namespace
{

struct Format
{
    std::string_view name;
    void (*read)(std::string_view, ParsedTopology&);
};

constexpr std::array<Format, 11> FORMATS{{
    {"graphml", ReadGraphml},
    {"gml", ReadGml},
    {"brite", ReadBrite},
    {"node-link", ReadNodeLink},
    {"dot", ReadDot},
    {"rocketfuel-weights", ReadRocketfuelWeights},
    {"rocketfuel-latencies", ReadRocketfuelLatencies},
    {"rocketfuel-maps", ReadRocketfuelMaps},
    {"inet", ReadInet},
    {"orbis", ReadOrbis},
    {"edge-list", ReadEdgeList},
}};

} // namespace

const std::vector<std::string_view>&
GetFormatNames()
{
    static const Names names = [] {
        Names all;
        for (const auto& format : FORMATS)
        {
            all.push_back(format.name);
        }
        return all;
    }();
    return names;
}

Topology
ParseTopology(SourceText source, const ReadOptions& options, size_t* lacking)
{
    ParsedTopology parsed{options};
    parsed.notices = source.notices;
    return Locate(source.path, parsed.line, [&] {
        std::string_view name = options.format;
        if (name.empty())
        {
            name = DetectFormat(source);
            const bool columnar = name == "orbis" || name == "rocketfuel-weights";
            name = columnar && !options.columns.empty() ? "edge-list" : name;
        }
        const Format& format = FORMATS[FindName("format", name, GetFormatNames())];
        if (!options.columns.empty() && format.name != "edge-list")
        {
            throw Error(Text("columns is for edge lists, but this file is read as ", name, "."));
        }
        format.read(source.text, parsed);
        std::string().swap(source.text);
        Topology topology = FinishTopology(parsed, lacking);
        topology.format = format.name;
        return topology;
    });
}

} // namespace detail

Topology
ReadTopology(const std::string& path, const ReadOptions& options)
{
    return detail::ParseTopology(detail::LoadText(path, options.encoding), options);
}

} // namespace ns3::cflow
