// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_TOPOLOGY_FILE_H
#define CFLOW_TOPOLOGY_FILE_H

#include "ns3/cflow-network.h"
#include "ns3/cflow-session.h"

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace ns3::cflow
{

/// What a topology file may leave unsaid. Each field is also the scenario key of the same name.
struct ReadOptions
{
    /// Such as graphml or edge-list; `cflow info --help` lists them. Empty to tell by content.
    std::string format{};
    /// One of iconv's, for a file that is not Unicode. Empty for windows-1252.
    std::string encoding{};
    /// An edge list's columns in order, such as "-,source,target,capacity". Empty for its header.
    std::string columns{};
    /// The attribute or column that holds capacities. Empty for the usual names.
    std::string capacityAttribute{};
    /// Whether the file lists "links", or "arcs" (their directions). Empty to tell by content.
    std::string listing{};
    /// If absent, the model that the file or its format states, or else shared.
    std::optional<LinkModel> linkModel{};
    /// Bit/s in the unit of bare capacities, where the file states none. If absent, the one
    /// usual in the format, or else 1 Mbit/s.
    std::optional<double> capacityUnit{};
    /// Seconds in the unit of bare delays, where the file states none. If absent, the one
    /// usual in the format, or else 1 ms.
    std::optional<double> delayUnit{};
    /// Bit/s for links that state no capacity. If absent, such a link is an error.
    std::optional<double> defaultCapacity{};
    /// Seconds for links with no delay and no coordinates. If absent, 1 ms.
    std::optional<double> defaultDelay{};
    double loss = 0; ///< For links that state none.
    /// The attribute or column that holds costs. Empty for "cost".
    std::string costAttribute{};
};

/// A topology file as it was read.
struct Topology
{
    Network network;                    ///< The capacitated graph.
    std::string format{};               ///< One of the names in ReadOptions::format.
    std::vector<std::string> notices{}; ///< Each assumption made, as a sentence.
    std::optional<Session> session{};   ///< Of the terminals that the file names, if it does.
};

/**
 * Reads a topology, in time and memory linear in the size of the file.
 * @param path the file, whose format is told by its content
 * @param options what the file leaves unsaid
 * @return the network, and each assumption made
 * @throws Error with the file, the line and the cause
 */
Topology ReadTopology(const std::string& path, const ReadOptions& options = {});

/**
 * Writes a network so that ReadTopology() gives it back.
 * @param out where to write
 * @param network what to write
 * @param format graphml, edge-list or dot
 */
void WriteTopology(std::ostream& out, const Network& network, const std::string& format);

/**
 * Writes a network to a file, which is replaced whole or not at all.
 * @param path the file
 * @param network what to write
 * @param format as above, or empty to go by the extension: .graphml, .xml, .csv, .txt, .dot, .gv
 */
void WriteTopology(const std::string& path, const Network& network, const std::string& format = "");

/// A routing, as far as a picture shows it. Any part may be empty.
struct Drawing
{
    std::vector<double> arcRates{};       ///< Bit/s, by ArcIndex.
    std::vector<NodeIndex> sources{};     ///< Drawn as boxes.
    std::vector<NodeIndex> receivers{};   ///< Drawn with a double outline.
    std::vector<NodeIndex> codingNodes{}; ///< Drawn filled.
    std::vector<LinkIndex> bottlenecks{}; ///< Drawn in red.
};

/**
 * Writes a network for Graphviz, with a routing drawn on it. Without channels, it reads back as
 * the network.
 * @param out where to write
 * @param network what to write
 * @param drawing what to draw on it
 */
void WriteDot(std::ostream& out, const Network& network, const Drawing& drawing = {});

} // namespace ns3::cflow

#endif // CFLOW_TOPOLOGY_FILE_H
