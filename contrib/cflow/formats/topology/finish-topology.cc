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
CountLinks(const ParsedTopology& parsed, Test test)
{
    return std::count_if(parsed.links.begin(), parsed.links.end(), test);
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
NoteNearNames(ParsedTopology& parsed)
{
    KeyIndex seen;
    const auto blurred = [&](NodeIndex node) { return Blur(parsed.nodes[node].node.id); };
    for (NodeIndex node = 0; node < parsed.nodes.size(); ++node)
    {
        const auto& id = parsed.nodes[node].node.id;
        if (const auto [other, isNew] = seen.Add(blurred(node), blurred); !isNew)
        {
            parsed.Note(Text("The names ",
                             Quote(parsed.nodes[other].node.id),
                             " and ",
                             Quote(id),
                             " (line ",
                             parsed.nodes[node].line,
                             ") are nearly the same, but were read as two nodes."));
            return;
        }
    }
}

/// Puts the nodes in the order of the file's list, even if links came first.
void
SettleNodes(ParsedTopology& parsed)
{
    parsed.index = {};
    if (parsed.listedNodes == 0)
    {
        NoteNearNames(parsed);
        return;
    }
    for (const auto& entry : parsed.nodes)
    {
        if (entry.place == 0)
        {
            parsed.line = entry.line;
            throw Error("a link ends at " + Quote(entry.node.id) +
                        ", which is not the id of any node.");
        }
    }
    for (auto& link : parsed.links)
    {
        link.source = parsed.nodes[link.source].place - 1;
        link.target = parsed.nodes[link.target].place - 1;
    }
    for (size_t i = 0; i < parsed.nodes.size(); ++i)
    {
        while (parsed.nodes[i].place != i + 1)
        {
            std::swap(parsed.nodes[i], parsed.nodes[parsed.nodes[i].place - 1]);
        }
    }
}

void
DropSelfLoops(ParsedTopology& parsed)
{
    const auto end = std::remove_if(parsed.links.begin(), parsed.links.end(), [](const auto& link) {
        return link.source == link.target;
    });
    if (end != parsed.links.end())
    {
        parsed.Note("Dropped " + Count(parsed.links.end() - end, "self loop") + ".");
        parsed.links.erase(end, parsed.links.end());
    }
}

void
SettleUnits(ParsedTopology& parsed)
{
    const auto rateUnit = parsed.capacityUnit ? parsed.capacityUnit : parsed.options.capacityUnit;
    const auto timeUnit = parsed.delayUnit ? parsed.delayUnit : parsed.options.delayUnit;
    bool bareCapacities = false;
    bool bareDelays = false;
    for (auto& link : parsed.links)
    {
        const double unit = link.bareCapacity ? rateUnit.value_or(1e6) : 1;
        link.capacity *= unit;
        link.backwardCapacity *= unit;
        link.delay = link.bareDelay ? Scale(link.delay, timeUnit.value_or(1e-3)) : link.delay;
        link.loss = std::isnan(link.loss) ? parsed.options.loss : link.loss;
        bareCapacities |= link.bareCapacity;
        bareDelays |= link.bareDelay && link.delay > 0;
        if (std::isinf(link.capacity) || std::isinf(link.backwardCapacity))
        {
            RefuseLink(parsed, link, " has a capacity too large to be a number.");
        }
    }
    for (auto& entry : parsed.nodes)
    {
        if (entry.bareUplink)
        {
            *entry.node.uplink *= rateUnit.value_or(1e6);
        }
        if (entry.bareDownlink)
        {
            *entry.node.downlink *= rateUnit.value_or(1e6);
        }
        bareCapacities |= entry.bareUplink || entry.bareDownlink;
    }
    if (bareCapacities && !rateUnit)
    {
        parsed.Note("Capacities without a unit were read as Mbps; --capacityUnit sets another.");
    }
    if (bareDelays && !timeUnit)
    {
        parsed.Note("Delays without a unit were read as ms; --delayUnit sets another.");
    }
    if (!bareCapacities && parsed.options.capacityUnit)
    {
        parsed.Note("capacityUnit was not applied: no capacity lacks a unit.");
    }
    else if (parsed.capacityUnit && parsed.options.capacityUnit.value_or(*rateUnit) != *rateUnit)
    {
        parsed.Note("capacityUnit was not applied: the file states its own.");
    }
}

/// Says which attributes gave the capacities, unless that is plain.
void
NoteCapacityFields(ParsedTopology& parsed)
{
    std::multimap<int, const Field*> ranked;
    for (const auto& [name, field] : parsed.fields)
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
        parsed.Note(Text("Capacities are from ",
                         names.size() > 1 ? "the first that a link has of " : "",
                         QuoteSome(names),
                         "; --capacityAttribute chooses another."));
    }
    if (const size_t count = CountLinks(parsed, [](const auto& link) { return link.fromLabel; }))
    {
        parsed.Note(Text("Labels gave the capacity of ",
                         Count(count, "link"),
                         ", such as ",
                         parsed.labelExample,
                         "."));
    }
}

/// What else might hold the capacities of a file that seems to have none.
std::string
AdviseOnCapacities(const ParsedTopology& parsed)
{
    std::vector<std::string_view> others;
    for (const auto& [name, field] : parsed.fields)
    {
        if (field.role == Field::Role::OTHER && !IsOneOf(name, "id key LinkNote LinkType"))
        {
            others.push_back(name);
        }
    }
    if (!parsed.capacityAdvice.empty() || others.empty())
    {
        return parsed.capacityAdvice;
    }
    return " If one of " + QuoteSome(others) +
           " is the capacity, name it with --capacityAttribute.";
}

void
SettleCapacities(ParsedTopology& parsed, size_t* lacking)
{
    NoteCapacityFields(parsed);
    if (const size_t count =
            CountLinks(parsed, [](const auto& link) { return link.capacity == 0; }))
    {
        parsed.Note("Capacity 0, on " + Count(count, "link") + ", was taken to mean down.");
    }
    const auto lacks = [](const ParsedLink& link) { return std::isnan(link.capacity); };
    const size_t count = CountLinks(parsed, lacks);
    if (count == 0)
    {
        return;
    }
    const auto share =
        Text(count, " of ", Count(parsed.links.size(), "link"), count == 1 ? " has" : " have");
    const auto advice = " Give one with --defaultCapacity=10Gbps." +
                        (count == parsed.links.size() ? AdviseOnCapacities(parsed) : "");
    const auto given = parsed.options.defaultCapacity;
    if (given)
    {
        parsed.Note(share + " no capacity, and got " + FormatRate(*given) + ".");
    }
    else if (lacking != nullptr)
    {
        *lacking = count;
        parsed.Note(share + " no capacity." + advice);
    }
    else
    {
        const auto& first = *std::find_if(parsed.links.begin(), parsed.links.end(), lacks);
        RefuseLink(parsed, first, " has no capacity (" + share + " none)." + advice);
    }
    for (auto& link : parsed.links)
    {
        link.capacity = lacks(link) ? given.value_or(0) : link.capacity;
    }
}

void
SettleDelays(ParsedTopology& parsed)
{
    const double fallback = parsed.options.defaultDelay.value_or(1e-3);
    size_t derived = 0;
    size_t defaulted = 0;
    for (auto& link : parsed.links)
    {
        if (std::isnan(link.delay))
        {
            const auto& a = parsed.nodes[link.source].node.position;
            const auto& b = parsed.nodes[link.target].node.position;
            const bool located = a && b && a->geographic && b->geographic;
            link.delay = located ? GetFibreDelay(*a, *b) : fallback;
            ++(located ? derived : defaulted);
        }
    }
    if (derived > 0)
    {
        parsed.Note("Coordinates gave the delay of " + Count(derived, "link") +
                    ", at 200,000 km/s.");
    }
    if (defaulted > 0)
    {
        parsed.Note(Count(defaulted, "link") + " with no delay got " + FormatTime(fallback) +
                    (parsed.options.defaultDelay ? "." : "; --defaultDelay sets another."));
    }
}

/// Empties `parsed` as it goes, so that the two are never whole in memory together.
Network
BuildNetwork(ParsedTopology& parsed, LinkModel model)
{
    Network network(model);
    network.Reserve(parsed.nodes.size(), parsed.links.size());
    for (; !parsed.nodes.empty(); parsed.nodes.pop_front())
    {
        network.AddNode(std::move(parsed.nodes.front().node));
    }
    for (; !parsed.links.empty(); parsed.links.pop_front())
    {
        const ParsedLink& from = parsed.links.front();
        Link link{from.source, from.target, from.capacity, from.delay, from.loss};
        if (model == LinkModel::DUPLEX && std::islessgreater(from.backwardCapacity, from.capacity))
        {
            link.backwardCapacity = from.backwardCapacity;
        }
        if (std::islessgreater(from.backwardLoss, from.loss))
        {
            link.backwardLoss = from.backwardLoss;
        }
        link.cost = std::isnan(from.cost) ? link.cost : from.cost;
        parsed.line = from.line;
        network.AddLink(link);
    }
    return network;
}

} // namespace

Topology
FinishTopology(ParsedTopology& parsed, size_t* lacking)
{
    parsed.line = 0;
    if (parsed.nodes.empty())
    {
        throw Error("the file has no nodes and no links.");
    }
    const auto model =
        parsed.options.linkModel.value_or(parsed.linkModel.value_or(LinkModel::SHARED));
    if (!parsed.options.linkModel && model != LinkModel::SHARED)
    {
        parsed.Note("The link model is " + NameOf(model) + ", as the file states.");
    }
    SettleNodes(parsed);
    DropSelfLoops(parsed);
    SettleUnits(parsed);
    SettleDirections(parsed, model);
    SettleCapacities(parsed, lacking);
    SettleDelays(parsed);
    return {BuildNetwork(parsed, model), "", std::move(parsed.notices)};
}

} // namespace ns3::cflow::detail
