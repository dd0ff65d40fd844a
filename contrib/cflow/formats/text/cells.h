// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CELLS_H
#define CFLOW_DETAIL_CELLS_H

#include "scanning.h"

#include <optional>

// The rows of a list or a matrix. A separator is one of , ; | and tab, or a space for any white
// space.

namespace ns3::cflow::detail
{

using Cells = std::vector<std::string>;

/// In order of preference.
constexpr std::string_view SEPARATORS = "\t;|, ";

/// Starts the comment lines that hold what rows cannot: the link model, and the nodes.
constexpr std::string_view OWN_COMMENT = "# cflow";

/// Whether a cell holds what a failed formula leaves, such as #N/A.
bool IsSpreadsheetError(std::string_view cell);

/// Whether a cell is a number, perhaps with a unit.
bool IsMeasure(std::string_view cell);

/// What follows the #, % or // that starts a comment line, or nothing for any other line.
std::optional<std::string_view> GetComment(std::string_view line);

/**
 * Takes a row: cells trimmed and unquoted, without a comment or empty cells at the end. Between
 * spaces, "10 Mbps", "Capacity (Mbps)" and "{...}" stay one cell; a tuple always does.
 * @return false if a quote is not closed, or if text follows it
 */
bool TakeCells(Cursor& cursor, char separator, Cells& cells);

/// TakeCells(), where tabs and spaces may mix: the split that gives `width` cells is preferred.
bool TakeRow(Cursor& cursor, char separator, size_t width, Cells& cells);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CELLS_H
