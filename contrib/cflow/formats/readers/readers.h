// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_READERS_H
#define CFLOW_DETAIL_READERS_H

#include "formats/text/source-text.h"
#include "formats/topology/parsed-topology.h"

// One reader for each format. Each keeps Draft::line current, and throws Error without a place.

namespace ns3::cflow::detail
{

void ReadGraphml(std::string_view text, Draft& draft);
void ReadGml(std::string_view text, Draft& draft);
void ReadDot(std::string_view text, Draft& draft);
void ReadNodeLink(std::string_view text, Draft& draft);
void ReadBrite(std::string_view text, Draft& draft);
void ReadInet(std::string_view text, Draft& draft);
void ReadOrbis(std::string_view text, Draft& draft);
void ReadRocketfuelWeights(std::string_view text, Draft& draft);
void ReadRocketfuelLatencies(std::string_view text, Draft& draft);
void ReadRocketfuelMaps(std::string_view text, Draft& draft);
void ReadEdgeList(std::string_view text, Draft& draft);

/// The formats that can be read, as ReadOptions::format names them.
const std::vector<std::string_view>& GetFormatNames();

/// The format of a text, by its start. Throws for one that it knows and cannot read.
std::string_view DetectFormat(const SourceText& source);

/// ReadTopology() on a text in memory. `lacking` is as for FinishDraft().
Topology ParseTopology(SourceText source, const ReadOptions& options, size_t* lacking = nullptr);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_READERS_H
