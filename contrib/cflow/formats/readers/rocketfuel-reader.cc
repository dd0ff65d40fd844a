// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "model/network/units.h"
#include "readers.h"

#include <algorithm>

// The ISP maps of Spring, Mahajan and Wetherall. None states a capacity.

namespace ns3::cflow::detail
{
namespace
{

/// Reads lines of "from to number", where the number is the attribute `name`.
void
ReadArcs(std::string_view text, ParsedTopology& parsed, std::string_view name)
{
    parsed.definesNames = true;
    for (Rows row(text, parsed.line); row.Next();)
    {
        if (row.words.size() != 3 || !ToNumber(row[2]))
        {
            throw Error("expected two routers and a number.");
        }
        parsed.AddLink(row[0], row[1], Entry::ARC, parsed.OfLink({{name, row[2]}}));
    }
}

} // namespace

/// Lines such as "San+Jose,+CA4062 London4083 2.5".
bool
IsRocketfuelWeights(const FileStart& file)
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
    return std::all_of(file.lines.begin(), file.lines.end(), fits) &&
           std::any_of(file.lines.begin(), file.lines.end(), hasPlus);
}

/// They differ from the weights in nothing but the file's name.
bool
IsRocketfuelLatencies(const FileStart& file)
{
    const auto name = Lower(file.path.substr(file.path.rfind('/') + 1));
    return name.find("latenc") != name.npos && IsRocketfuelWeights(file);
}

bool
IsRocketfuelMaps(const FileStart& file)
{
    return std::any_of(file.lines.begin(), file.lines.end(), [](const Words& line) {
        const bool external = line.size() == 3 && line[0][0] == '-' && line[1][0] == '=';
        return external || (line.size() > 3 && StartsWith(line[1], "@") &&
                            std::find(line.begin(), line.end(), "->") != line.end());
    });
}

void
ReadRocketfuelWeights(std::string_view text, ParsedTopology& parsed)
{
    ReadArcs(text, parsed, "weight");
    parsed.capacityAdvice = " Rocketfuel's third column is a weight or a latency.";
    parsed.Note(
        "The third column was taken for a weight, which --costAttribute=weight makes the cost; "
        "--format=rocketfuel-latencies reads it as ms.");
}

void
ReadRocketfuelLatencies(std::string_view text, ParsedTopology& parsed)
{
    ReadArcs(text, parsed, "latency (ms)");
    parsed.Note("The third column was read as a latency in ms.");
}

void
ReadRocketfuelMaps(std::string_view text, ParsedTopology& parsed)
{
    // uid @location [+] [bb] (neighbours) [&externals] -> <uid>... {-external}... =name[!] rN
    for (Rows row(text, parsed.line); row.Next();)
    {
        const Words& words = row.words;
        if (StartsWith(words[0], "-"))
        {
            parsed.Note("Routers outside the ISP, whose ids are negative, were left out.");
            continue;
        }
        const auto arrow = std::find(words.begin(), words.end(), "->");
        if (arrow == words.end() || !IsWholeNumber(words[0]) || !StartsWith(row[1], "@"))
        {
            throw Error("expected a router such as \"1 @City,+ST (2) -> <2> <3> =name r0\".");
        }
        parsed.DescribeNode(parsed.NameNode(words[0]),
                            parsed.OfNode({{"label", words[1].substr(1)}}));
        for (auto word = arrow + 1; word != words.end() && !StartsWith(*word, "="); ++word)
        {
            const auto id = word->substr(1, word->size() - 2);
            if (StartsWith(*word, "<") && EndsWith(*word, ">") && IsWholeNumber(id))
            {
                parsed.AddLink(words[0], id, Entry::ARC);
            }
            else if (!StartsWith(*word, "{"))
            {
                throw Error("expected a neighbour such as <12>, but found " + Quote(*word) + ".");
            }
        }
    }
}

} // namespace ns3::cflow::detail
