// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_READERS_H
#define CFLOW_DETAIL_READERS_H

#include "formats/text/source-text.h"
#include "formats/topology/parsed-topology.h"

namespace ns3::cflow::detail
{

/// What a format is told by.
struct FileStart
{
    std::string_view path;
    std::string_view text;      ///< All of it.
    std::string_view start;     ///< The first 64 KiB after any comments.
    std::vector<Words> lines{}; ///< The first hundred rows of that, none of which is empty.
};

/// Whether a file is in a format.
using FormatTest = bool(const FileStart& file);

/// Reads a format's syntax. Keeps ParsedTopology::line current, and throws Error without a place.
using FormatReader = void(std::string_view text, ParsedTopology& parsed);

FormatTest IsAbilene, IsBrite, IsDimacs, IsDot, IsGml, IsGraphml, IsHpcc, IsInet, IsMatrix,
    IsNdnsim, IsNodeLink, IsOrbis, IsRepetita, IsRocketfuelLatencies, IsRocketfuelMaps,
    IsRocketfuelWeights, IsSndlib, IsSndlibXml, IsSteinlib;

FormatReader ReadAbilene, ReadBrite, ReadDimacs, ReadDot, ReadEdgeList, ReadGml, ReadGraphml,
    ReadHpcc, ReadInet, ReadMatrix, ReadNdnsim, ReadNodeLink, ReadRepetita, ReadRocketfuelLatencies,
    ReadRocketfuelMaps, ReadRocketfuelWeights, ReadSndlib, ReadSndlibXml, ReadSteinlib;

/// Throws for a file in a format that is known, and is not read.
void RefuseOtherFormats(const FileStart& file);

/// The formats that can be read, as ReadOptions::format names them.
const std::vector<std::string_view>& GetFormatNames();

/// ReadTopology() on a text in memory. `lacking` is as for FinishTopology().
Topology ParseTopology(SourceText source, const ReadOptions& options, size_t* lacking = nullptr);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_READERS_H
