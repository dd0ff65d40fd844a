// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-topology-file.h"

#include "formats/readers/readers.h"
#include "formats/text/cells.h"
#include "formats/text/dot-lexer.h"
#include "model/network/names.h"

#include <algorithm>

namespace ns3::cflow
{
namespace detail
{
namespace
{

struct Format
{
    std::string_view name;
    FormatTest* fits;
    FormatReader* read;
    bool yields = false; ///< An edge list may look the same, so ReadOptions::columns makes it one.
};

/// Drives detection, the option `format` and its help. The first that fits a file is its format.
constexpr Format FORMATS[] = {
    {"sndlib-xml", IsSndlibXml, ReadSndlibXml},
    {"graphml", IsGraphml, ReadGraphml},
    {"node-link", IsNodeLink, ReadNodeLink},
    {"dot", IsDot, ReadDot},
    {"gml", IsGml, ReadGml},
    {"brite", IsBrite, ReadBrite},
    {"sndlib", IsSndlib, ReadSndlib},
    {"steinlib", IsSteinlib, ReadSteinlib},
    {"dimacs", IsDimacs, ReadDimacs},
    {"repetita", IsRepetita, ReadRepetita},
    {"abilene", IsAbilene, ReadAbilene},
    {"ndnsim", IsNdnsim, ReadNdnsim},
    {"hpcc", IsHpcc, ReadHpcc},
    {"rocketfuel-maps", IsRocketfuelMaps, ReadRocketfuelMaps},
    {"rocketfuel-latencies", IsRocketfuelLatencies, ReadRocketfuelLatencies},
    {"rocketfuel-weights", IsRocketfuelWeights, ReadRocketfuelWeights, true},
    {"inet", IsInet, ReadInet},
    {"matrix", IsMatrix, ReadMatrix, true},
    {"orbis", IsOrbis, ReadEdgeList, true},
    {"edge-list", [](const FileStart&) { return true; }, ReadEdgeList}, // or its reader refuses it
};

FileStart
GetStart(const SourceText& source)
{
    constexpr size_t BYTES = 1 << 16;
    constexpr size_t LINES = 100;
    Cursor cursor{source.text};
    SkipDotSpace(cursor);
    FileStart file{source.path, source.text, cursor.rest.substr(0, BYTES)};
    uint32_t line = 0;
    Rows rows(file.start.substr(0, file.start.size() < BYTES ? BYTES : file.start.rfind('\n')),
              line);
    while (file.lines.size() < LINES && rows.Next())
    {
        file.lines.push_back(rows.words);
    }
    return file;
}

std::string_view
DetectFormat(const SourceText& source, const ReadOptions& options)
{
    if (StartsWith(source.text, Text(OWN_COMMENT, ",linkModel"))) // whatever its names look like
    {
        return "edge-list";
    }
    const FileStart file = GetStart(source);
    RefuseOtherFormats(file);
    return std::find_if(std::begin(FORMATS),
                        std::end(FORMATS),
                        [&](const Format& format) {
                            return (!format.yields || options.columns.empty()) && format.fits(file);
                        })
        ->name;
}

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
    ParsedTopology parsed{options, source.text.size()};
    parsed.notices = source.notices;
    return Locate(source.path, parsed.line, [&] {
        const auto name = options.format.empty() ? DetectFormat(source, options)
                                                 : std::string_view(options.format);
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
