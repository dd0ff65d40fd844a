// SPDX-License-Identifier: GPL-2.0-or-later

#include "document.h"

#include "report/escape.h"

#include <algorithm>
#include <cctype>
#include <ostream>
#include <sstream>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t LINE_WIDTH = 100;

constexpr auto PAGE_HEAD = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff;
       max-width: 62em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
h1 { font-size: 1.5em }
h2 { font-size: 1.15em; margin-top: 1.8em; border-bottom: 1px solid #ddd }
svg { display: block; max-width: 100%; height: auto; margin: 1em 0 }
.table { max-height: 36em; overflow: auto; margin: 1em 0 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: .15em .8em; text-align: left }
th { position: sticky; top: 0; background: #e8edf2 }
tr:nth-child(even) td { background: #f6f8fa }
.number { text-align: right; white-space: nowrap }
p { margin: .4em 0 }
</style>
)";

/// For each column, whether most of its cells begin like a number. The first names the rows.
std::vector<bool>
FindNumberColumns(const Table& table)
{
    std::vector<long> votes(table.header.size());
    for (const auto& row : table.rows)
    {
        votes.resize(std::max(votes.size(), row.size()));
        for (size_t column = 1; column < row.size(); ++column)
        {
            const size_t first = row[column].find_first_not_of("+-~");
            if (first != std::string::npos)
            {
                const unsigned char lead = row[column][first];
                votes[column] += std::isdigit(lead) != 0 ? 1 : -1;
            }
        }
    }
    std::vector<bool> numbers(votes.size());
    std::transform(votes.begin(), votes.end(), numbers.begin(), [&](long vote) {
        return vote > 0 && !table.header.empty();
    });
    return numbers;
}

/// Breaks at spaces, and indents the lines after the first.
void
WriteWrapped(std::ostream& out, const std::string& text, size_t start, size_t indent)
{
    std::istringstream words(Printable(text));
    size_t column = start;
    for (std::string word; words >> word;)
    {
        const size_t width = CountCharacters(word);
        if (column > indent && column + 1 + width > LINE_WIDTH)
        {
            out << '\n' << std::string(indent, ' ');
            column = indent;
        }
        out << (column > indent ? " " : "") << word;
        column += width + (column > indent ? 1 : 0);
    }
    out << '\n';
}

void
WriteTextTable(std::ostream& out, const Table& table)
{
    auto rows = table.rows;
    if (!table.header.empty())
    {
        rows.insert(rows.begin(), table.header);
    }
    const auto numbers = FindNumberColumns(table);
    std::vector<size_t> widths(numbers.size());
    for (auto& row : rows)
    {
        while (!row.empty() && row.back().empty())
        {
            row.pop_back();
        }
        for (size_t column = 0; column < row.size(); ++column)
        {
            row[column] = Printable(row[column]);
            widths[column] = std::max(widths[column], CountCharacters(row[column]));
        }
    }
    for (const auto& row : rows)
    {
        size_t start = 0;
        for (size_t column = 0; column < row.size(); ++column)
        {
            const std::string padding(widths[column] - CountCharacters(row[column]), ' ');
            const bool last = column + 1 == row.size();
            out << "  ";
            start += 2;
            if (last && table.header.empty() && start < LINE_WIDTH / 2)
            {
                WriteWrapped(out, row[column], start, start);
                break;
            }
            out << (numbers[column] ? padding + row[column] : row[column] + (last ? "" : padding))
                << (last ? "\n" : "");
            start += widths[column];
        }
    }
}

void
WriteHtmlTable(std::ostream& out, const Table& table)
{
    const auto numbers = FindNumberColumns(table);
    const auto writeRow = [&](const std::vector<std::string>& row, const char* tag) {
        out << "<tr>";
        for (size_t column = 0; column < row.size(); ++column)
        {
            out << '<' << tag << (numbers[column] ? " class=\"number\">" : ">")
                << EscapeXml(row[column]) << "</" << tag << '>';
        }
        out << "</tr>\n";
    };
    out << "<div class=\"table\"><table>\n";
    if (!table.header.empty())
    {
        writeRow(table.header, "th");
    }
    for (const auto& row : table.rows)
    {
        writeRow(row, "td");
    }
    out << "</table></div>\n";
}

} // namespace

void
WriteText(std::ostream& out, const Document& document)
{
    const char* gap = "";
    for (const auto& section : document)
    {
        if (section.table.rows.empty() && section.notes.empty())
        {
            continue;
        }
        out << gap;
        gap = "\n";
        if (!section.title.empty())
        {
            out << Printable(section.title) << '\n';
        }
        if (!section.table.rows.empty())
        {
            WriteTextTable(out, section.table);
        }
        for (const auto& note : section.notes)
        {
            out << "  ";
            WriteWrapped(out, note, 2, 2);
        }
    }
}

void
WritePage(std::ostream& out, const std::string& title, const Document& document)
{
    out << PAGE_HEAD << "<title>" << EscapeXml(title) << "</title>\n</head>\n<body>\n<h1>"
        << EscapeXml(title) << "</h1>\n";
    for (const auto& section : document)
    {
        if (section.svg.empty() && section.table.rows.empty() && section.notes.empty())
        {
            continue;
        }
        if (!section.title.empty())
        {
            out << "<h2>" << EscapeXml(section.title) << "</h2>\n";
        }
        out << section.svg;
        if (!section.table.rows.empty())
        {
            WriteHtmlTable(out, section.table);
        }
        for (const auto& note : section.notes)
        {
            out << "<p>" << EscapeXml(note) << "</p>\n";
        }
    }
    out << "</body>\n</html>\n";
}

} // namespace ns3::cflow::detail
