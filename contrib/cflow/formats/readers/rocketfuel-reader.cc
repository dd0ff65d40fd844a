// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/scanning.h"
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
    Cursor cursor{text};
    for (std::vector<std::string_view> words; cursor.TakeWords(words, parsed.line);)
    {
        if (words.size() != 3 || !ToNumber(words[2]))
        {
            throw Error("expected two routers and a number.");
        }
        LinkAttributes attributes;
        attributes.Set(parsed.GetField(name), words[2]);
        parsed.AddLink(words[0], words[1], Entry::ARC, attributes);
    }
}

} // namespace

void
ReadRocketfuelWeights(std::string_view text, ParsedTopology& parsed)
{
    ReadArcs(text, parsed, "weight");
    parsed.capacityAdvice = " Rocketfuel's third column is a weight or a latency.";
    parsed.Note("The third column was taken for a weight, and not used; "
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
    Cursor cursor{text};
    for (std::vector<std::string_view> words; cursor.TakeWords(words, parsed.line);)
    {
        if (StartsWith(words[0], "-"))
        {
            parsed.Note("Routers outside the ISP, whose ids are negative, were left out.");
            continue;
        }
        const auto arrow = std::find(words.begin(), words.end(), "->");
        if (arrow == words.end() || !IsWholeNumber(words[0]) || !StartsWith(words[1], "@"))
        {
            throw Error("expected a router such as \"1 @City,+ST (2) -> <2> <3> =name r0\".");
        }
        NodeAttributes attributes;
        attributes.Set("label", words[1].substr(1));
        parsed.DescribeNode(parsed.NameNode(words[0]), attributes);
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
