// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/text/scanning.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "settling.h"

#include <algorithm>
#include <numeric>

namespace ns3::cflow::detail
{
namespace
{

using Indices = std::vector<LinkIndex>;

std::pair<NodeIndex, NodeIndex>
GetEnds(const ParsedLink& link)
{
    return std::minmax(link.source, link.target);
}

/// The links with those between the same two nodes side by side, by a counting sort on each end.
Indices
SortByEnds(const ParsedTopology& parsed)
{
    Indices order(parsed.links.size());
    std::iota(order.begin(), order.end(), 0);
    for (const bool high : {true, false})
    {
        Indices keys;
        keys.reserve(order.size());
        Indices start(parsed.nodes.size() + 1);
        for (const auto& link : parsed.links)
        {
            keys.push_back(high ? GetEnds(link).second : GetEnds(link).first);
            ++start[keys.back() + 1];
        }
        std::partial_sum(start.begin(), start.end(), start.begin());
        Indices sorted(order.size());
        for (const LinkIndex index : order)
        {
            sorted[start[keys[index]]++] = index;
        }
        order.swap(sorted);
    }
    return order;
}

/// Calls `visit` for each pair of nodes, with the entries that go one way and the other.
template <typename Visit>
void
ForEachPair(const ParsedTopology& parsed, const Indices& order, Visit visit)
{
    Indices up;
    Indices down;
    for (size_t i = 0; i < order.size(); ++i)
    {
        const ParsedLink& link = parsed.links[order[i]];
        (link.source < link.target ? up : down).push_back(order[i]);
        if (i + 1 == order.size() || GetEnds(parsed.links[order[i + 1]]) != GetEnds(link))
        {
            visit(up, down);
            up.clear();
            down.clear();
        }
    }
}

/// What the entries of a file that does not say are: arcs if all have an opposite, else links.
Entry
InferEntry(ParsedTopology& parsed, const Indices& order)
{
    size_t pairs = 0;
    size_t bothWays = 0;
    const ParsedLink* unmatched = nullptr;
    ForEachPair(parsed, order, [&](const Indices& up, const Indices& down) {
        ++pairs;
        bothWays += !up.empty() && !down.empty() ? 1 : 0;
        if (up.size() != down.size() && unmatched == nullptr)
        {
            unmatched = &parsed.links[up.size() > down.size() ? up.back() : down.back()];
        }
    });
    if (unmatched != nullptr && 2 * bothWays > pairs)
    {
        RefuseLink(parsed,
                   *unmatched,
                   Text(" is not listed the other way, though ",
                        bothWays,
                        " of ",
                        pairs,
                        " pairs of nodes are. Say with --listing=arcs that entries are directions, "
                        "or with --listing=links that repeated pairs are parallel links."));
    }
    return unmatched == nullptr ? Entry::ARC : Entry::LINK;
}

/// Drops the entries that only state an earlier one the other way round.
void
DropReverses(ParsedTopology& parsed)
{
    std::vector<bool> dropped(parsed.links.size());
    ForEachPair(parsed, SortByEnds(parsed), [&](const Indices& up, const Indices& down) {
        if (!up.empty() && !down.empty())
        {
            for (const LinkIndex link : up[0] < down[0] ? down : up)
            {
                dropped[link] = true;
            }
        }
    });
    LineList lines;
    size_t kept = 0;
    for (size_t i = 0; i < dropped.size(); ++i)
    {
        parsed.links[i].entry = Entry::LINK;
        if (dropped[i])
        {
            lines.Add(parsed.links[i].line);
            continue;
        }
        parsed.links[kept++] = parsed.links[i];
    }
    parsed.links.resize(kept);
    if (lines.count > 0)
    {
        parsed.Note("Skipped " + Count(lines.count, "row") +
                    " whose reverse came before: " + lines.Describe() + ".");
    }
}

/// The mean of two values, or the one that is stated. Counts them if they differ.
double
Average(double a, double b, size_t& unequal)
{
    unequal += std::islessgreater(a, b) ? 1 : 0;
    return std::fmin(a, b) / 2 + std::fmax(a, b) / 2;
}

/// Joins arcs with their opposites, and keeps count for the notices.
struct Joiner
{
    /// Makes the earlier of two opposite arcs the link.
    void Join(LinkIndex a, LinkIndex b)
    {
        ParsedLink& link = parsed.links[std::min(a, b)];
        const ParsedLink& back = parsed.links[std::max(a, b)];
        dropped[std::max(a, b)] = true;
        link.entry = Entry::LINK;
        link.backwardCapacity = back.capacity;
        link.backwardLoss = back.loss;
        halfStated += std::isnan(link.capacity) != std::isnan(back.capacity) ? 1 : 0;
        link.capacity = std::isnan(link.capacity) ? back.capacity : link.capacity;
        link.delay = Average(link.delay, back.delay, unequalDelays);
        link.cost = Average(link.cost, back.cost, unequalCosts);
        ++joined;
    }

    /// Joins arcs of equal capacity first, so that parallel links keep their own.
    void JoinAll(Indices& up, Indices& down)
    {
        const auto size = [&](LinkIndex i) { return std::fmax(parsed.links[i].capacity, -1); };
        for (Indices* arcs : {&up, &down})
        {
            const auto isLink = [&](LinkIndex i) { return parsed.links[i].entry != Entry::ARC; };
            arcs->erase(std::remove_if(arcs->begin(), arcs->end(), isLink), arcs->end());
            std::sort(arcs->begin(), arcs->end(), [&](LinkIndex a, LinkIndex b) {
                return std::pair(size(a), a) < std::pair(size(b), b);
            });
        }
        Indices upLeft;
        Indices downLeft;
        while (!up.empty() && !down.empty())
        {
            const double excess = size(up.back()) - size(down.back());
            if (excess == 0)
            {
                Join(up.back(), down.back());
                up.pop_back();
                down.pop_back();
                continue;
            }
            Indices& wider = excess > 0 ? up : down;
            (excess > 0 ? upLeft : downLeft).push_back(wider.back());
            wider.pop_back();
        }
        upLeft.insert(upLeft.end(), up.rbegin(), up.rend());
        downLeft.insert(downLeft.end(), down.rbegin(), down.rend());
        for (size_t i = 0; i < std::min(upLeft.size(), downLeft.size()); ++i)
        {
            Join(upLeft[i], downLeft[i]);
        }
    }

    ParsedTopology& parsed;
    std::vector<bool> dropped = std::vector<bool>(parsed.links.size());
    size_t joined = 0;
    size_t halfStated = 0;
    size_t unequalDelays = 0;
    size_t unequalCosts = 0;
};

void
NoteIf(ParsedTopology& parsed, size_t count, const char* noun, const char* rest)
{
    if (count > 0)
    {
        parsed.Note(Count(count, noun) + rest);
    }
}

void
JoinArcs(ParsedTopology& parsed, const Indices& order, LinkModel model)
{
    Joiner joiner{parsed};
    size_t parallel = 0;
    ForEachPair(parsed, order, [&](Indices& up, Indices& down) {
        parallel += up.size() + down.size() - 1;
        if (!up.empty() && !down.empty())
        {
            joiner.JoinAll(up, down);
        }
    });
    // Where a file lists both directions as a rule, a duplex link that lacks one really lacks it.
    const bool keepOneWay = model == LinkModel::DUPLEX && joiner.joined > 0;
    size_t oneWay = 0;
    size_t kept = 0;
    for (size_t i = 0; i < parsed.links.size(); ++i)
    {
        ParsedLink& link = parsed.links[i];
        if (!joiner.dropped[i])
        {
            oneWay += link.entry == Entry::ARC ? 1 : 0;
            link.backwardCapacity =
                link.entry == Entry::ARC && keepOneWay ? 0 : link.backwardCapacity;
            parsed.links[kept++] = link;
        }
    }
    parsed.links.resize(kept);
    NoteIf(parsed,
           joiner.joined,
           "link",
           " listed once each way: the two entries were joined, not added.");
    NoteIf(parsed,
           joiner.halfStated,
           "link",
           " with a capacity in one direction only got it in both.");
    NoteIf(parsed, joiner.unequalDelays, "link", " with a different delay each way got the mean.");
    NoteIf(parsed, joiner.unequalCosts, "link", " with a different cost each way got the mean.");
    NoteIf(parsed,
           oneWay,
           "arc",
           keepOneWay ? " with no opposite stayed one-way."
                      : " with no opposite became two-way; --linkModel=directed keeps directions.");
    NoteIf(parsed, parallel - joiner.joined, "repeated pair", " of nodes became parallel links.");
}

} // namespace

void
SettleDirections(ParsedTopology& parsed, LinkModel model)
{
    const auto has = [&](Entry entry) {
        return std::any_of(parsed.links.begin(), parsed.links.end(), [=](const ParsedLink& link) {
            return link.entry == entry;
        });
    };
    const auto& listing = parsed.options.listing;
    if (!listing.empty())
    {
        const auto entry = static_cast<Entry>(FindName("listing", listing, {"links", "arcs"}));
        for (auto& link : parsed.links)
        {
            link.entry = entry;
        }
    }
    if (has(Entry::ONCE))
    {
        DropReverses(parsed);
    }
    if (model == LinkModel::DIRECTED)
    {
        if (has(Entry::LINK))
        {
            parsed.Note(
                "The file's links are undirected, but were read from source to target only.");
        }
        return;
    }
    const auto order = SortByEnds(parsed);
    if (has(Entry::EITHER))
    {
        const Entry entry = InferEntry(parsed, order);
        for (auto& link : parsed.links)
        {
            link.entry = link.entry == Entry::EITHER ? entry : link.entry;
        }
    }
    JoinArcs(parsed, order, model);
    for (const auto& link : parsed.links)
    {
        if (model == LinkModel::SHARED && std::islessgreater(link.capacity, link.backwardCapacity))
        {
            RefuseLink(parsed,
                       link,
                       " has " + FormatRate(link.capacity) + " one way and " +
                           FormatRate(link.backwardCapacity) +
                           " the other, so its shared capacity is ambiguous. Keep both with "
                           "--linkModel=duplex.");
        }
    }
}

} // namespace ns3::cflow::detail
