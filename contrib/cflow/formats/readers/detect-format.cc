// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/cells.h"
#include "formats/text/dot-lexer.h"
#include "model/network/text.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

using Words = std::vector<std::string_view>;

constexpr size_t SAMPLE_BYTES = 1 << 16;
constexpr size_t SAMPLE_LINES = 100;

void
RefuseOtherFormats(std::string_view text)
{
    for (const auto& [start, what] :
         {std::pair{"?sndlib", "in SNDlib's native format, which is not supported"},
          {"%%matrixmarket", "in the Matrix Market format, which is not supported"},
          {"*vertices", "in Pajek's format, which is not supported"},
          {"*network", "in Pajek's format, which is not supported"},
          {"version https://git-lfs",
           "a Git LFS pointer; fetch the file itself with `git lfs pull`"},
          {"```", "wrapped in a Markdown fence; remove the lines with ```"}})
    {
        if (StartsWith(Lower(Trim(text.substr(0, 100))), start))
        {
            throw Error(Text("the file is ", what, "."));
        }
    }
}

/// Whether a text starts "[strict] graph|digraph [name] {".
bool
IsDot(std::string_view text)
{
    const auto start = Lower(text.substr(0, 7));
    if (!StartsWith(start, "graph") && !StartsWith(start, "strict") && start != "digraph")
    {
        return false;
    }
    Cursor cursor{text};
    DotToken token = TakeDotToken(cursor);
    token = token.Is("strict") ? TakeDotToken(cursor) : token;
    if (!token.Is("graph") && !token.Is("digraph"))
    {
        return false;
    }
    token = TakeDotToken(cursor);
    return token.Is("{") || (token.kind == DotToken::Kind::NAME && TakeDotToken(cursor).Is("{"));
}

/// Whether "graph [" comes first, or after keys and values such as Creator "yEd".
bool
IsGml(std::string_view text)
{
    Cursor cursor{text};
    for (size_t pairs = 0; pairs < SAMPLE_LINES && cursor.SkipSpace(); ++pairs)
    {
        const auto key = cursor.Take(cursor.rest.find_first_of(" \t\n[\""));
        const auto isInKey = [](char c) { return IsLetter(c) || IsDigit(c) || c == '_'; };
        if (!std::all_of(key.begin(), key.end(), isInKey))
        {
            return false;
        }
        if (!cursor.SkipSpace() || cursor.rest[0] == '[')
        {
            return !cursor.rest.empty() && Lower(key) == "graph";
        }
        cursor.Take(cursor.rest[0] == '"' ? cursor.rest.find('"', 1) + 1
                                          : cursor.rest.find_first_of(" \t\n"));
    }
    return false;
}

bool
AreWholeNumbers(const Words& words, size_t count)
{
    return words.size() == count && std::all_of(words.begin(), words.end(), IsWholeNumber);
}

/// Two counts, then nodes numbered from 0 or 1 with their coordinates.
bool
IsInet(const std::vector<Words>& lines)
{
    if (lines.size() < 3 || !AreWholeNumbers(lines[0], 2))
    {
        return false;
    }
    const size_t nodes = std::min<double>(ToNumber(lines[0][0]).value_or(0), lines.size() - 1);
    const size_t first = lines[1][0] == "1" ? 1 : 0;
    for (size_t i = 0; i < nodes; ++i)
    {
        if (lines[i + 1].size() != 3 || lines[i + 1][0] != std::to_string(first + i))
        {
            return false;
        }
    }
    return nodes > 1;
}

/// Lines such as "San+Jose,+CA4062 London4083 2.5".
bool
IsRocketfuel(const std::vector<Words>& lines)
{
    const auto isRouter = [](std::string_view name) {
        return IsDigit(name.back()) && !IsDigit(name[0]);
    };
    const auto fits = [&](const Words& line) {
        return line.size() == 3 && isRouter(line[0]) && isRouter(line[1]) && ToNumber(line[2]);
    };
    const auto hasPlus = [](const Words& line) {
        return line[0].find('+') != std::string_view::npos ||
               line[1].find('+') != std::string_view::npos;
    };
    return std::all_of(lines.begin(), lines.end(), fits) &&
           std::any_of(lines.begin(), lines.end(), hasPlus);
}

std::string_view
DetectLines(const std::vector<Words>& lines, std::string_view path)
{
    const auto any = [&](auto test) { return std::any_of(lines.begin(), lines.end(), test); };
    if (any([](const Words& line) {
            return line.size() > 1 && line[0] == "Topology:" && StartsWith(line[1], "(") &&
                   std::find(line.begin(), line.end(), "Nodes,") != line.end();
        }))
    {
        return "brite";
    }
    if (any([](const Words& line) {
            const bool external = line.size() == 3 && line[0][0] == '-' && line[1][0] == '=';
            return external || (line.size() > 3 && StartsWith(line[1], "@") &&
                                std::find(line.begin(), line.end(), "->") != line.end());
        }))
    {
        return "rocketfuel-maps";
    }
    if (IsRocketfuel(lines)) // the two kinds differ in nothing but their names
    {
        const auto name = Lower(path.substr(path.rfind('/') + 1));
        return name.find("latenc") != name.npos ? "rocketfuel-latencies" : "rocketfuel-weights";
    }
    if (IsInet(lines))
    {
        return "inet";
    }
    const bool pairs = !any([](const Words& line) { return !AreWholeNumbers(line, 2); });
    return pairs && !lines.empty() ? "orbis" : "edge-list";
}

} // namespace

std::string_view
DetectFormat(const SourceText& source)
{
    RefuseOtherFormats(source.text);
    if (StartsWith(source.text, Text(OWN_COMMENT, ",linkModel"))) // whatever its names look like
    {
        return "edge-list";
    }
    Cursor cursor{source.text};
    SkipDotSpace(cursor);
    auto text = cursor.rest.substr(0, SAMPLE_BYTES);
    if (StartsWith(text, "<"))
    {
        return "graphml";
    }
    if (StartsWith(text, "{") || (StartsWith(text, "[") && StartsWith(Trim(text.substr(1)), "{")))
    {
        return "node-link";
    }
    if (IsDot(text) || IsGml(text))
    {
        return IsDot(text) ? "dot" : "gml";
    }
    Cursor sample{text.substr(0, text.size() < SAMPLE_BYTES ? text.size() : text.rfind('\n'))};
    std::vector<Words> lines;
    uint32_t at = 0;
    for (Words words; lines.size() < SAMPLE_LINES && sample.TakeWords(words, at);)
    {
        lines.push_back(words);
    }
    return DetectLines(lines, source.path);
}

} // namespace ns3::cflow::detail
