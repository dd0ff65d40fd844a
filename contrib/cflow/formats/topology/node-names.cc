// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/text.h"
#include "settling.h"

#include "ns3/cflow-error.h"

#include <utility>

namespace ns3::cflow::detail
{
namespace
{

using Indices = std::vector<NodeIndex>;

constexpr NodeIndex NOBODY = UINT32_MAX;

/// A name without what a slip of the hand or of a spreadsheet adds: case, spaces, accents, ".0".
std::string
Blur(std::string_view name)
{
    name.remove_suffix(EndsWith(name, ".0") ? 2 : EndsWith(name, ".") ? 1 : 0);
    std::string blurred = Lower(name);
    size_t kept = 0;
    for (size_t i = 0; i < blurred.size(); ++i)
    {
        const uint8_t c = blurred[i];
        const bool combining = c == 0xCC && kept > 0;
        if (combining || (c >= 0xC3 && c <= 0xC5))
        {
            kept -= combining ? 1 : 0;
            blurred[kept++] = '?';
            ++i;
        }
        else if (c == 0xC2 || IsSpace(c))
        {
            i += c == 0xC2 ? 1 : 0;
        }
        else
        {
            blurred[kept++] = c;
        }
    }
    blurred.resize(kept);
    return blurred;
}

/// Where links alone name the nodes, a slip makes a new node and nothing else would show it.
void
NoteDoubtfulNames(ParsedTopology& parsed)
{
    KeyIndex seen;
    Indices distinct;
    const auto idOf = [&](uint32_t key) -> auto&
    {
        return parsed.nodes[distinct[key]].node.id;
    };
    std::string first;
    LineList others;
    for (NodeIndex node = 0; node < parsed.nodes.size(); ++node)
    {
        const auto& id = parsed.nodes[node].node.id;
        const uint32_t line = parsed.nodes[node].line;
        if (id == "NaN" || id == "nan")
        {
            parsed.Note(Text(
                Quote(id),
                " (line ",
                line,
                ") was read as the name of a node, though it may mean that an end is missing."));
        }
        const auto [other, isNew] =
            seen.Add(Blur(id), [&](uint32_t key) { return Blur(idOf(key)); });
        if (isNew)
        {
            distinct.push_back(node);
        }
        else if (first.empty())
        {
            first = Text(Quote(idOf(other)), " and ", Quote(id), " (line ", line, ")");
        }
        else
        {
            others.Add(line);
        }
    }
    if (!first.empty())
    {
        parsed.Note("The names " + first + " are nearly the same, but were read as two nodes." +
                    (others.count == 0 ? ""
                                       : " So with " + Count(others.count, "more name") + ": " +
                                             others.Describe() + "."));
    }
}

void
Renumber(ParsedTopology& parsed, const Indices& to)
{
    for (auto& link : parsed.links)
    {
        link.source = to[link.source];
        link.target = to[link.target];
    }
    for (Indices* members : {&parsed.terminals.sources, &parsed.terminals.receivers})
    {
        for (NodeIndex& node : *members)
        {
            node = to[node];
        }
    }
}

std::vector<bool>
FindLinked(const ParsedTopology& parsed)
{
    std::vector<bool> linked(parsed.nodes.size());
    for (const auto& link : parsed.links)
    {
        linked[link.source] = linked[link.target] = true;
    }
    return linked;
}

/// For each node, the one whose label is its id, or NOBODY. Nothing unless labels tell all apart.
std::optional<Indices>
FindNamesakes(const ParsedTopology& parsed)
{
    KeyIndex labels;
    Indices owners;
    const auto labelOf = [&](uint32_t key) -> auto&
    {
        return parsed.nodes[owners[key]].node.label;
    };
    for (NodeIndex node = 0; node < parsed.nodes.size(); ++node)
    {
        const auto& label = parsed.nodes[node].node.label;
        if (parsed.nodes[node].place != 0)
        {
            if (label.empty() || !labels.Add(label, labelOf).second)
            {
                return std::nullopt;
            }
            owners.push_back(node);
        }
    }
    Indices namesakes;
    for (const auto& entry : parsed.nodes)
    {
        const auto key = labels.Find(entry.node.id, labelOf);
        namesakes.push_back(key ? owners[*key] : NOBODY);
    }
    return namesakes;
}

/// Goes by labels where the links do, or where a user who gave one would get another node's id.
void
SettleLabels(ParsedTopology& parsed)
{
    const bool strangers = parsed.listedNodes < parsed.nodes.size();
    const auto namesakes =
        strangers || parsed.ids != Ids::NAMES ? FindNamesakes(parsed) : std::nullopt;
    const auto linked = FindLinked(parsed);
    bool byLabel = namesakes && (strangers || parsed.ids == Ids::LABELS);
    bool clash = false;
    for (NodeIndex node = 0; namesakes && node < parsed.nodes.size(); ++node)
    {
        const NodeIndex namesake = (*namesakes)[node];
        byLabel &= namesake != NOBODY || (!linked[node] && parsed.nodes[node].place != 0);
        clash |= namesake != NOBODY && namesake != node;
    }
    if (byLabel)
    {
        Renumber(parsed, *namesakes);
        parsed.Note("The links' ends were read as the nodes' names or labels.");
    }
    const bool rename = parsed.ids != Ids::NAMES && (byLabel || (clash && !strangers));
    for (auto& entry : parsed.nodes)
    {
        entry.isSpare |= byLabel && entry.place == 0;
        if (entry.place == 0 && !entry.isSpare)
        {
            parsed.line = entry.line;
            throw Error("a link ends at " + Quote(entry.node.id) +
                        ", which is not the id of any node.");
        }
        entry.node.id = rename ? std::exchange(entry.node.label, "") : entry.node.id;
    }
    if (rename && !byLabel)
    {
        parsed.Note(
            "Nodes are known by their labels, which differ from their numbers in the file.");
    }
    else if (!rename && parsed.ids >= Ids::POSITIONS)
    {
        parsed.Note("Nodes without an \"id\" got their position in the list, from 0.");
    }
}

/// Drops the spare nodes that no link ends at, and sorts the others by their places.
void
ArrangeNodes(ParsedTopology& parsed)
{
    const auto linked = FindLinked(parsed);
    Indices order(parsed.listedNodes > 0 ? parsed.listedNodes : parsed.nodes.size());
    for (NodeIndex node = 0; node < parsed.nodes.size(); ++node)
    {
        if (const uint32_t place = parsed.listedNodes > 0 ? parsed.nodes[node].place : node + 1)
        {
            order[place - 1] = node;
        }
    }
    Indices to(parsed.nodes.size(), NOBODY);
    NodeIndex kept = 0;
    LineList boxes;
    for (const NodeIndex node : order)
    {
        if (linked[node] || !parsed.nodes[node].isSpare)
        {
            to[node] = kept++;
        }
        else if (parsed.nodes[node].place != 0)
        {
            boxes.Add(parsed.nodes[node].line);
        }
    }
    Renumber(parsed, to);
    for (NodeIndex node = 0; node < to.size(); ++node)
    {
        while (to[node] != node && to[node] != NOBODY)
        {
            std::swap(parsed.nodes[node], parsed.nodes[to[node]]);
            std::swap(to[node], to[to[node]]);
        }
    }
    parsed.nodes.resize(kept);
    if (boxes.count > 0)
    {
        parsed.Note("Left out the box of " + Count(boxes.count, "group") + ": " + boxes.Describe() +
                    ".");
    }
}

} // namespace

void
SettleNodes(ParsedTopology& parsed)
{
    parsed.index = {};
    if (parsed.listedNodes > 0)
    {
        SettleLabels(parsed);
    }
    ArrangeNodes(parsed);
    if (parsed.listedNodes == 0)
    {
        NoteDoubtfulNames(parsed);
    }
    if (parsed.rivalEnds.count > 0)
    {
        parsed.Note("Of several attributes that may name a link's end, the first was used: " +
                    parsed.rivalEnds.Describe() + ". \"source\" and \"target\" leave no doubt.");
    }
}

} // namespace ns3::cflow::detail
