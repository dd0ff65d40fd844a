// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "readers.h"

#include <set>

// Files that would otherwise be refused without a name, or might pass for an edge list.

namespace ns3::cflow::detail
{
namespace
{

/// A format that its first line gives away.
struct Signature
{
    std::string_view start; ///< In lower case.
    std::string_view format;
};

constexpr Signature SIGNATURES[] = {
    {"%%matrixmarket", "Matrix Market"},
    {"*vertices", "Pajek"},
    {"*network", "Pajek"},
    {"@nodes", "LEMON's LGF"},
    {"<number of zones>", "TNTP"},
    {"leda.graph", "LEDA"},
    {"dl n=", "UCINET's DL"},
    {"dl n =", "UCINET's DL"},
    {"(tlp ", "Tulip"},
    {"nodedef>", "GUESS's GDF"},
    {"graph (#nodes", "GT-ITM"},
    {"[nodes]", "Mini-NDN"},
    {"set ns [new ", "an ns-2 script"},
    {"mpa model", "aSHIIP"},
};

/// Trivial Graph Format: nodes with their labels, a line "#", and then links between those nodes.
bool
IsTgf(std::string_view text)
{
    constexpr size_t MOST_LINES = 100'000;
    std::set<std::string_view> ids;
    bool inLinks = false;
    size_t links = 0;
    for (Cursor cursor{text}; !cursor.rest.empty() && cursor.line < MOST_LINES;)
    {
        const auto words = SplitWords(cursor.TakeLine().substr(0, 1000));
        if (words.empty() || words[0][0] == '#')
        {
            inLinks |= words.size() == 1 && words[0] == "#" && !ids.empty();
        }
        else if (inLinks ? words.size() < 2 || ids.count(words[0]) + ids.count(words[1]) < 2
                         : !ids.insert(words[0]).second)
        {
            return false;
        }
        else
        {
            links += inLinks ? 1 : 0;
        }
    }
    return links > 0;
}

[[noreturn]] void
Refuse(std::string_view format)
{
    throw Error(
        Text("the file's format is ", format, ", which is not supported. Convert it to GraphML."));
}

} // namespace

void
RefuseOtherFormats(const FileStart& file)
{
    Cursor cursor{file.start};
    const auto first = Lower(file.start.substr(0, 100));
    while (StartsWith(cursor.rest, "%") && !StartsWith(cursor.rest, "%%"))
    {
        cursor.TakeLine();
        cursor.SkipSpace();
    }
    for (const auto& [start, format] : SIGNATURES)
    {
        if (Lower(cursor.rest.substr(0, start.size())) == start)
        {
            Refuse(format);
        }
    }
    if (StartsWith(first, "version https://git-lfs"))
    {
        throw Error("the file is a Git LFS pointer; fetch the file itself with `git lfs pull`.");
    }
    if (StartsWith(first, "```"))
    {
        throw Error("the file is wrapped in a Markdown fence; remove the lines with ```.");
    }
    if (StartsWith(first, "demands ") && file.lines.size() > 1 && file.lines[1][0] == "label")
    {
        throw Error(
            "the file holds Repetita's traffic demands. The network is in its .graph file.");
    }
    if (IsTgf(file.text))
    {
        Refuse("TGF (Trivial Graph Format)");
    }
}

} // namespace ns3::cflow::detail
