// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_DOCUMENT_H
#define CFLOW_DETAIL_DOCUMENT_H

#include <iosfwd>
#include <string>
#include <vector>

namespace ns3::cflow::detail
{

/// Cells of plain text. Columns of numbers are aligned to the right.
struct Table
{
    std::vector<std::string> header{}; ///< May be empty.
    std::vector<std::vector<std::string>> rows{};
};

/// A part of a report, in the order shown. Every field may be empty, and all but `svg` is text.
struct Section
{
    std::string title{};
    std::string svg{}; ///< Markup, which only pages show.
    Table table{};
    std::vector<std::string> notes{};
};

/// What a terminal and a page both show.
using Document = std::vector<Section>;

/// Writes aligned text for a terminal.
void WriteText(std::ostream& out, const Document& document);

/// Writes one HTML page that runs no script and loads nothing.
void WritePage(std::ostream& out, const std::string& title, const Document& document);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_DOCUMENT_H
