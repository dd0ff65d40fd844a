// SPDX-License-Identifier: GPL-2.0-or-later

#include "directions.h"
#include "formats/text/scanning.h"
#include "model/network/names.h"
#include "model/network/units.h"
#include "parsed-topology.h"

#include <algorithm>

namespace ns3::cflow::detail
{
namespace
{

template <typename Test>
size_t
CountLinks(const Draft& draft, Test test)
{
    return std::count_if(draft.links.begin(), draft.links.end(), test);
}

/// Seconds that light in fibre, at 200,000 km/s, takes along the great circle (haversine formula).
double
GetFibreDelay(const Position& a, const Position& b)
{
    constexpr double RADIAN = 3.14159265358979323846 / 180;
    constexpr double EARTH_RADIUS = 6371e3;
    const auto haversine = [](double degrees) {
        return std::pow(std::sin(degrees * RADIAN / 2), 2);
    };
    const double h = haversine(a.y - b.y) +
                     std::cos(a.y * RADIAN) * std::cos(b.y * RADIAN) * haversine(a.x - b.x);
    return 2 * EARTH_RADIUS * std::asin(std::sqrt(std::clamp(h, 0.0, 1.0))) / 2e8;
}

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
NoteNearNames(Draft& draft)
{
    KeyIndex seen;
    const auto blurred = [&](NodeIndex node) { return Blur(draft.nodes[node].node.id); };
    for (NodeIndex node = 0; node < draft.nodes.size(); ++node)
    {
        const auto& id = draft.nodes[node].node.id;
        if (const auto [other, isNew] = seen.Add(blurred(node), blurred); !isNew)
        {
            draft.Note(Text("The names ",
                            Quote(draft.nodes[other].node.id),
                            " and ",
                            Quote(id),
                            " (line ",
                            draft.nodes[node].line,
                            ") are nearly the same, but were read as two nodes."));
            return;
        }
    }
}

/// Puts the nodes in the order of the file's list, even if links came first.
void
SettleNodes(Draft& draft)
{
    draft.index = {};
    if (draft.listedNodes == 0)
    {
        NoteNearNames(draft);
        return;
    }
    for (const auto& [node, line, place] : draft.nodes)
    {
        if (place == 0)
        {
            draft.line = line;
            throw Error("a link ends at " + Quote(node.id) + ", which is not the id of any node.");
        }
    }
    for (auto& link : draft.links)
    {
        link.source = draft.nodes[link.source].place - 1;
        link.target = draft.nodes[link.target].place - 1;
    }
    for (size_t i = 0; i < draft.nodes.size(); ++i)
    {
        while (draft.nodes[i].place != i + 1)
        {
            std::swap(draft.nodes[i], draft.nodes[draft.nodes[i].place - 1]);
        }
    }
}

void
DropSelfLoops(Draft& draft)
{
    const auto end = std::remove_if(draft.links.begin(), draft.links.end(), [](const auto& link) {
        return link.source == link.target;
    });
    if (end != draft.links.end())
    {
        draft.Note("Dropped " + Count(draft.links.end() - end, "self loop") + ".");
        draft.links.erase(end, draft.links.end());
    }
}

void
SettleUnits(Draft& draft)
{
    const auto rateUnit = draft.capacityUnit ? draft.capacityUnit : draft.options.capacityUnit;
    const auto timeUnit = draft.delayUnit ? draft.delayUnit : draft.options.delayUnit;
    bool bareCapacities = false;
    bool bareDelays = false;
    for (auto& link : draft.links)
    {
        const double unit = link.bareCapacity ? rateUnit.value_or(1e6) : 1;
        link.capacity *= unit;
        link.backwardCapacity *= unit;
        link.delay = link.bareDelay ? Scale(link.delay, timeUnit.value_or(1e-3)) : link.delay;
        link.loss = std::isnan(link.loss) ? draft.options.loss : link.loss;
        bareCapacities |= link.bareCapacity;
        bareDelays |= link.bareDelay && link.delay > 0;
        if (std::isinf(link.capacity) || std::isinf(link.backwardCapacity))
        {
            RefuseLink(draft, link, " has a capacity too large to be a number.");
        }
    }
    if (bareCapacities && !rateUnit)
    {
        draft.Note("Capacities without a unit were read as Mbps; --capacityUnit sets another.");
    }
    if (bareDelays && !timeUnit)
    {
        draft.Note("Delays without a unit were read as ms; --delayUnit sets another.");
    }
    if (!bareCapacities && draft.options.capacityUnit)
    {
        draft.Note("capacityUnit was not applied: no capacity lacks a unit.");
    }
    else if (draft.capacityUnit && draft.options.capacityUnit.value_or(*rateUnit) != *rateUnit)
    {
        draft.Note("capacityUnit was not applied: the file states its own.");
    }
}

/// Says which attributes gave the capacities, unless that is plain.
void
NoteCapacityFields(Draft& draft)
{
    std::multimap<int, const Field*> ranked;
    for (const auto& [name, field] : draft.fields)
    {
        if (field.role == Field::Role::CAPACITY && name != "LinkSpeed") // LinkSpeedRaw's twin
        {
            ranked.emplace(field.rank, &field);
        }
    }
    std::vector<std::string_view> names;
    for (const auto& [rank, field] : ranked)
    {
        names.push_back(field->name);
    }
    if (names.size() > 1 || (names.size() == 1 && ranked.begin()->second->weak))
    {
        draft.Note(Text("Capacities are from ",
                        names.size() > 1 ? "the first that a link has of " : "",
                        QuoteSome(names),
                        "; --capacityAttribute chooses another."));
    }
    if (const size_t count = CountLinks(draft, [](const auto& link) { return link.fromLabel; }))
    {
        draft.Note(Text("Labels gave the capacity of ",
                        Count(count, "link"),
                        ", such as ",
                        draft.labelExample,
                        "."));
    }
}

/// What else might hold the capacities of a file that seems to have none.
std::string
AdviseOnCapacities(const Draft& draft)
{
    std::vector<std::string_view> others;
    for (const auto& [name, field] : draft.fields)
    {
        if (field.role == Field::Role::OTHER && !IsOneOf(name, "id key LinkNote LinkType"))
        {
            others.push_back(name);
        }
    }
    if (!draft.capacityAdvice.empty() || others.empty())
    {
        return draft.capacityAdvice;
    }
    return " If one of " + QuoteSome(others) +
           " is the capacity, name it with --capacityAttribute.";
}

void
SettleCapacities(Draft& draft, size_t* lacking)
{
    NoteCapacityFields(draft);
    if (const size_t count = CountLinks(draft, [](const auto& link) { return link.capacity == 0; }))
    {
        draft.Note("Capacity 0, on " + Count(count, "link") + ", was taken to mean down.");
    }
    const auto lacks = [](const DraftLink& link) { return std::isnan(link.capacity); };
    const size_t count = CountLinks(draft, lacks);
    if (count == 0)
    {
        return;
    }
    const auto share =
        Text(count, " of ", Count(draft.links.size(), "link"), count == 1 ? " has" : " have");
    const auto advice = " Give one with --defaultCapacity=10Gbps." +
                        (count == draft.links.size() ? AdviseOnCapacities(draft) : "");
    const auto given = draft.options.defaultCapacity;
    if (given)
    {
        draft.Note(share + " no capacity, and got " + FormatRate(*given) + ".");
    }
    else if (lacking != nullptr)
    {
        *lacking = count;
        draft.Note(share + " no capacity." + advice);
    }
    else
    {
        const auto& first = *std::find_if(draft.links.begin(), draft.links.end(), lacks);
        RefuseLink(draft, first, " has no capacity (" + share + " none)." + advice);
    }
    for (auto& link : draft.links)
    {
        link.capacity = lacks(link) ? given.value_or(0) : link.capacity;
    }
}

void
SettleDelays(Draft& draft)
{
    const double fallback = draft.options.defaultDelay.value_or(1e-3);
    size_t derived = 0;
    size_t defaulted = 0;
    for (auto& link : draft.links)
    {
        if (std::isnan(link.delay))
        {
            const auto& a = draft.nodes[link.source].node.position;
            const auto& b = draft.nodes[link.target].node.position;
            const bool located = a && b && a->geographic && b->geographic;
            link.delay = located ? GetFibreDelay(*a, *b) : fallback;
            ++(located ? derived : defaulted);
        }
    }
    if (derived > 0)
    {
        draft.Note("Coordinates gave the delay of " + Count(derived, "link") +
                   ", at 200,000 km/s.");
    }
    if (defaulted > 0)
    {
        draft.Note(Count(defaulted, "link") + " with no delay got " + FormatTime(fallback) +
                   (draft.options.defaultDelay ? "." : "; --defaultDelay sets another."));
    }
}

/// Empties the draft as it goes, so that the two are never whole in memory together.
Network
BuildNetwork(Draft& draft, LinkModel model)
{
    Network network(model);
    network.Reserve(draft.nodes.size(), draft.links.size());
    for (; !draft.nodes.empty(); draft.nodes.pop_front())
    {
        network.AddNode(std::move(draft.nodes.front().node));
    }
    for (; !draft.links.empty(); draft.links.pop_front())
    {
        const DraftLink& from = draft.links.front();
        Link link{from.source, from.target, from.capacity, from.delay, from.loss};
        if (model == LinkModel::DUPLEX && std::islessgreater(from.backwardCapacity, from.capacity))
        {
            link.backwardCapacity = from.backwardCapacity;
        }
        if (std::islessgreater(from.backwardLoss, from.loss))
        {
            link.backwardLoss = from.backwardLoss;
        }
        draft.line = from.line;
        network.AddLink(link);
    }
    return network;
}

} // namespace

Topology
FinishDraft(Draft& draft, size_t* lacking)
{
    draft.line = 0;
    if (draft.nodes.empty())
    {
        throw Error("the file has no nodes and no links.");
    }
    const auto model =
        draft.options.linkModel.value_or(draft.linkModel.value_or(LinkModel::SHARED));
    if (!draft.options.linkModel && model != LinkModel::SHARED)
    {
        draft.Note("The link model is " + NameOf(model) + ", as the file states.");
    }
    SettleNodes(draft);
    DropSelfLoops(draft);
    SettleUnits(draft);
    SettleDirections(draft, model);
    SettleCapacities(draft, lacking);
    SettleDelays(draft);
    return {BuildNetwork(draft, model), "", std::move(draft.notices)};
}

} // namespace ns3::cflow::detail
