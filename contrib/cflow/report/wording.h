// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_WORDING_H
#define CFLOW_DETAIL_WORDING_H

#include "report/tables/document.h"

#include "ns3/cflow-network.h"

#include <string_view>

// Values as people read them.
namespace ns3::cflow::detail
{

/// "DE (16)", or only the id where the label says no more.
std::string NameNode(const Network& network, NodeIndex node);

/// "A, B, C and 12 more", or "none".
std::string NameNodes(const Network& network, const std::vector<NodeIndex>& nodes, size_t most);

/// "A -> B".
std::string NameArc(const Network& network, ArcIndex arc);

/// "A - B".
std::string NameLink(const Network& network, LinkIndex link);

/// "wifi channel 0".
std::string NameChannel(const Network& network, ChannelIndex channel);

/// A session's number, or nothing if it is the only one.
std::string NameSession(size_t sessions, size_t index);

/// "1,234".
std::string FormatCount(uint64_t count);

/// "1 node" or "1,234 nodes".
std::string FormatCount(uint64_t count, std::string_view noun);

/// A number with a fixed number of decimals, and no sign if they are all 0.
std::string FormatFixed(double number, int decimals);

/// "97.51%", or "-" if `whole` is 0.
std::string FormatPercent(double part, double whole);

/// Measured as a percentage of predicted, after a "~" if the rate was not steady.
std::string FormatMeasured(double measured, double predicted, bool steady);

/// A unit in which rates up to some value are between 1 and 1,000, so that a column lines up.
struct RateUnit
{
    explicit RateUnit(double largest);
    /// "1.875 Mbps". A rate too small to show in this unit gets its own.
    std::string Format(double rate) const;

    double size = 1; ///< In bit/s.
    std::string name;
};

/// Removes the columns that say nothing: those whose every cell is empty.
void DropEmptyColumns(Table& table);

/// Adds a note if a cell has the mark of FormatMeasured().
void NoteUnsteady(Section& section);

/// Adds a note if a table shows only some of `total` things, those that `which` describes.
void NoteOmitted(Section& section, size_t total, std::string_view which);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_WORDING_H
