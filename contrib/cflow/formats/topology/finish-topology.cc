// SPDX-License-Identifier: GPL-2.0-or-later

#include "model/network/names.h"
#include "model/network/units.h"
#include "settling.h"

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

/// The names of the links' fields that pass a test, with those that count first in front.
template <typename Test>
Words
ListFields(const ParsedTopology& parsed, Test test)
{
    std::multimap<std::pair<int, Field::Match>, std::string_view> ranked;
    for (const auto& [name, field] : parsed.fields)
    {
        if (!name.empty() && test(field))
        {
            ranked.emplace(std::pair(field.rank, field.match), field.name);
        }
    }
    Words names;
    for (const auto& [rank, name] : ranked)
    {
        names.push_back(name);
    }
    return names;
}

/// Says which attributes gave the values, unless that is plain.
void
NoteFields(ParsedTopology& parsed)
{
    using Role = Field::Role;
    for (const auto& kind : {std::pair{Role::CAPACITY, "Capacities"},
                             {Role::DELAY, "Delays"},
                             {Role::LOSS, "Losses"},
                             {Role::OTHER, "Costs"}})
    {
        bool weak = false;
        const auto names = ListFields(parsed, [&](const Field& field) {
            const bool fits =
                kind.first == Role::OTHER
                    ? field.isCost
                    : field.role == kind.first && field.name != "LinkSpeed"; // LinkSpeedRaw's twin
            weak |= fits && field.weak;
            return fits;
        });
        if (names.size() > 1 || weak)
        {
            parsed.Note(Text(kind.second,
                             " are from ",
                             names.size() > 1 ? "the first that a link has of " : "",
                             QuoteSome(names),
                             kind.first == Role::CAPACITY ? "; --capacityAttribute chooses another."
                                                          : "."));
        }
    }
}

/// Names the numbers that were not used, for a file in which links lack a stated capacity.
std::string
AdviseOnCapacities(const ParsedTopology& parsed)
{
    const auto others = ListFields(parsed, [](const Field& field) {
        return field.holdsNumbers && field.name != "row names" &&
               !IsOneOf(Lower(field.name), "id key linknote linktype penwidth fontsize arrowsize");
    });
    if (!parsed.capacityAdvice.empty() || others.empty() || parsed.definesNames)
    {
        return parsed.capacityAdvice;
    }
    return (others.size() > 1 ? " If one of " : " If ") + QuoteSome(others) +
           " is the capacity, name it with --capacityAttribute.";
}

void
NoteLabels(ParsedTopology& parsed)
{
    if (const size_t count = CountLinks(parsed, [](const auto& link) { return link.fromLabel; }))
    {
        parsed.Note("Labels gave the capacity of " + Count(count, "link") + ", such as " +
                    parsed.labelExample + "." + AdviseOnCapacities(parsed));
    }
    if (const auto& doubted = parsed.doubtedLabels; doubted.count > 0)
    {
        parsed.Note("LinkSpeedRaw was used even where the label may say otherwise, as with " +
                    parsed.doubtExample + " (" + Count(doubted.count, "link") + ": " +
                    doubted.Describe() + ").");
    }
}

/// Refuses a fault where the name surely means what it does here. @return whether there is one
bool
ReportFault(ParsedTopology& parsed, const ValueFault& fault, bool surely, const char* values)
{
    if (fault.cause.empty())
    {
        return false;
    }
    if (surely)
    {
        parsed.line = fault.line;
        throw Error(fault.cause);
    }
    parsed.Note(Text("No ", values, " were read, since on line ", fault.line, " ", fault.cause));
    return true;
}

void
SettleCosts(ParsedTopology& parsed)
{
    const auto& chosen = parsed.options.costAttribute;
    if (ReportFault(parsed, parsed.costFault, parsed.definesNames || !chosen.empty(), "costs"))
    {
        for (auto& link : parsed.links)
        {
            link.cost = NAN;
        }
    }
    const size_t count = CountLinks(parsed, [](const auto& link) { return std::isnan(link.cost); });
    if (count == parsed.links.size() && !chosen.empty())
    {
        const auto others =
            ListFields(parsed, [](const Field& field) { return field.holdsNumbers; });
        throw Error("costAttribute is " + Quote(chosen) +
                    ", but no link has a value of that name." +
                    (others.empty() ? "" : " They have " + QuoteSome(others) + "."));
    }
    if (count > 0 && count < parsed.links.size() && !parsed.definesNames)
    {
        parsed.Note(Count(count, "link") + " with no cost got 1.");
    }
}

void
SettleNodeCapacities(ParsedTopology& parsed)
{
    const bool faulty =
        ReportFault(parsed, parsed.nodeFault, parsed.definesNames, "uplinks or downlinks");
    size_t count = 0;
    for (auto& entry : parsed.nodes)
    {
        if (faulty)
        {
            entry.node.uplink = entry.node.downlink = std::nullopt;
        }
        count += entry.node.uplink || entry.node.downlink ? 1 : 0;
    }
    if (count > 0 && !parsed.definesNames)
    {
        parsed.Note("The uplink or downlink of " + Count(count, "node") +
                    " was read as a limit on its rate.");
    }
}

void
SettleCapacities(ParsedTopology& parsed, size_t* lacking)
{
    NoteLabels(parsed);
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
    const auto others =
        count == parsed.links.size() || parsed.definesNames ? AdviseOnCapacities(parsed) : "";
    const auto advice = " Give one with --defaultCapacity=10Gbps." + others;
    const auto given = parsed.options.defaultCapacity;
    if (given)
    {
        parsed.Note(share + " no capacity, and got " + FormatRate(*given) + "." + others);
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

/// The file's terminals, each once. If none is a source, the first is.
std::optional<Session>
MakeSession(ParsedTopology& parsed)
{
    Session session;
    std::vector<bool> taken(parsed.nodes.size());
    for (const auto role : {&Session::sources, &Session::receivers})
    {
        for (const NodeIndex node : parsed.terminals.*role)
        {
            if (!taken[node])
            {
                taken[node] = true;
                (session.sources.empty() ? session.sources : session.*role).push_back(node);
            }
        }
    }
    if (session.sources.size() > 1)
    {
        parsed.Note(
            "The file's terminals make no session, since it has several sources of one flow.");
    }
    return session.sources.size() == 1 && !session.receivers.empty() ? std::optional(session)
                                                                     : std::nullopt;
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
    SettleNodes(parsed);
    if (parsed.nodes.empty())
    {
        throw Error("the file has no nodes and no links.");
    }
    const auto model =
        parsed.options.linkModel.value_or(parsed.linkModel.value_or(LinkModel::SHARED));
    if (!parsed.options.linkModel && model != LinkModel::SHARED)
    {
        parsed.Note("The link model is " + NameOf(model) + ", as the file or its format states.");
    }
    DropSelfLoops(parsed);
    NoteFields(parsed);
    SettleNodeCapacities(parsed);
    SettleUnits(parsed);
    SettleCosts(parsed);
    SettleDirections(parsed, model);
    SettleCapacities(parsed, lacking);
    SettleDelays(parsed);
    auto session = MakeSession(parsed);
    return {BuildNetwork(parsed, model), "", std::move(parsed.notices), std::move(session)};
}

} // namespace ns3::cflow::detail
