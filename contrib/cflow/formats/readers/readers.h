// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_READERS_H
#define CFLOW_DETAIL_READERS_H

#include "formats/text/source-text.h"
#include "formats/topology/parsed-topology.h"

// One reader for each format. Each keeps ParsedTopology::line current, and throws Error without a
// place.

namespace ns3::cflow::detail
{

void ReadGraphml(std::string_view text, ParsedTopology& parsed);
void ReadGml(std::string_view text, ParsedTopology& parsed);
void ReadDot(std::string_view text, ParsedTopology& parsed);
void ReadNodeLink(std::string_view text, ParsedTopology& parsed);
void ReadBrite(std::string_view text, ParsedTopology& parsed);
void ReadInet(std::string_view text, ParsedTopology& parsed);
void ReadOrbis(std::string_view text, ParsedTopology& parsed);
void ReadRocketfuelWeights(std::string_view text, ParsedTopology& parsed);
void ReadRocketfuelLatencies(std::string_view text, ParsedTopology& parsed);
void ReadRocketfuelMaps(std::string_view text, ParsedTopology& parsed);
void ReadEdgeList(std::string_view text, ParsedTopology& parsed);

/// The formats that can be read, as ReadOptions::format names them.
const std::vector<std::string_view>& GetFormatNames();

/// The format of a text, by its start. Throws for one that it knows and cannot read.
std::string_view DetectFormat(const SourceText& source);

/// ReadTopology() on a text in memory. `lacking` is as for FinishTopology().
Topology ParseTopology(SourceText source, const ReadOptions& options, size_t* lacking = nullptr);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_READERS_H
