// SPDX-License-Identifier: GPL-2.0-or-later

#include "layout.h"

#include "springs.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>
#include <set>

namespace ns3::cflow::detail
{
namespace
{

constexpr size_t MOST_NODES = 1000;
constexpr size_t MOST_LINKS = 5000;
constexpr double MARGIN = 44;
constexpr double DEGREE = 3.141592653589793 / 180;

using Places = std::map<NodeIndex, Pixel>;

double
GetLoad(const Drawing& drawing, LinkIndex link)
{
    return drawing.arcRates[ForwardArc(link)] + drawing.arcRates[BackwardArc(link)];
}

Layout
Select(const Network& network, const Drawing& drawing)
{
    std::vector<LinkIndex> links(network.GetLinks().size());
    std::iota(links.begin(), links.end(), 0);
    Layout layout;
    if (network.GetNodes().size() <= MOST_NODES && links.size() <= MOST_LINKS)
    {
        layout.links = links;
        for (NodeIndex node = 0; node < network.GetNodes().size(); ++node)
        {
            layout.places[node] = {};
        }
        return layout;
    }
    std::stable_sort(links.begin(), links.end(), [&](LinkIndex a, LinkIndex b) {
        return GetLoad(drawing, a) > GetLoad(drawing, b);
    });
    for (const LinkIndex link : links)
    {
        if (GetLoad(drawing, link) == 0 || layout.places.size() + 2 > MOST_NODES ||
            layout.links.size() == MOST_LINKS)
        {
            break;
        }
        layout.links.push_back(link);
        layout.places[network.GetLinks()[link].source] = {};
        layout.places[network.GetLinks()[link].target] = {};
    }
    return layout;
}

/// The top left and the bottom right.
std::pair<Pixel, Pixel>
GetBounds(const Places& places)
{
    Pixel low = places.empty() ? Pixel{} : places.begin()->second;
    Pixel high = low;
    for (const auto& [node, at] : places)
    {
        low = {std::min(low.x, at.x), std::min(low.y, at.y)};
        high = {std::max(high.x, at.x), std::max(high.y, at.y)};
    }
    return {low, high};
}

/// The nodes that have coordinates. A map is true to scale at its middle latitude.
Places
Project(const Network& network, const Places& shown)
{
    Places places;
    Places pacific;
    bool geographic = true;
    for (const auto& [node, unused] : shown)
    {
        const auto& at = network.GetNodes()[node].position;
        if (at && std::abs(at->x) < 1e100 && std::abs(at->y) < 1e100)
        {
            places[node] = {at->x, -at->y};
            pacific[node] = {at->x < 0 ? at->x + 360 : at->x, -at->y};
            geographic = geographic && at->geographic;
        }
    }
    if (geographic)
    {
        const auto [low, high] = GetBounds(places);
        const auto [west, east] = GetBounds(pacific);
        if (east.x - west.x < high.x - low.x - 1)
        {
            places = pacific;
        }
        for (auto& [node, at] : places)
        {
            at.x *= std::max(0.2, std::cos((low.y + high.y) / 2 * DEGREE));
        }
    }
    return places;
}

/// Puts each node whose place is not known amid its neighbours. One with none lies in the corner.
void
PlaceTheRest(const Network& network, const Places& known, Layout& layout)
{
    const auto [low, high] = GetBounds(known);
    for (auto& [node, at] : layout.places)
    {
        at = known.count(node) != 0 ? known.at(node) : Pixel{low.x, high.y};
    }
    std::map<NodeIndex, std::vector<NodeIndex>> neighbours;
    for (const LinkIndex link : layout.links)
    {
        for (const ArcIndex arc : {ForwardArc(link), BackwardArc(link)})
        {
            if (known.count(network.GetTail(arc)) == 0)
            {
                neighbours[network.GetTail(arc)].push_back(network.GetHead(arc));
            }
        }
    }
    for (int round = 0; round < 50; ++round)
    {
        for (const auto& [node, others] : neighbours)
        {
            Pixel mean;
            for (const NodeIndex other : others)
            {
                mean.x += layout.places[other].x / others.size();
                mean.y += layout.places[other].y / others.size();
            }
            layout.places[node] = mean;
        }
    }
}

/**
 * Lays out by springs, and turns the result so that data flows from left to right. In a large
 * network only the links with flow pull: the idle ones would fold it into a ball.
 */
Places
PlaceFreely(const Network& network, const Drawing& drawing, const Layout& layout)
{
    std::map<NodeIndex, size_t> vertices;
    Edges edges;
    std::vector<double> flows;
    for (const LinkIndex link : layout.links)
    {
        if (layout.IsRoomy() || GetLoad(drawing, link) > 0)
        {
            const auto& ends = network.GetLinks()[link];
            const size_t source = vertices.emplace(ends.source, vertices.size()).first->second;
            edges.emplace_back(source,
                               vertices.emplace(ends.target, vertices.size()).first->second);
            flows.push_back(drawing.arcRates[ForwardArc(link)] -
                            drawing.arcRates[BackwardArc(link)]);
        }
    }
    const auto points = PlaceBySprings(vertices.size(), edges);
    const auto get = [&](size_t vertex) {
        return std::complex(points[vertex].x, points[vertex].y);
    };
    std::complex<double> drift;
    for (size_t i = 0; i < edges.size(); ++i)
    {
        drift += flows[i] * (get(edges[i].second) - get(edges[i].first));
    }
    Places places;
    for (const auto& [node, vertex] : vertices)
    {
        const auto at = get(vertex) * std::polar(1.0, -std::arg(drift));
        places[node] = {at.real(), at.imag()};
    }
    return places;
}

/// Scales to the picture. Only a free layout may be stretched.
void
Fit(Layout& layout)
{
    const bool small = layout.places.size() <= 12 && !layout.onCoordinates;
    const Pixel room = small ? Pixel{600, 240} : Pixel{900, layout.IsRoomy() ? 640.0 : 820.0};
    const auto [low, high] = GetBounds(layout.places);
    const Pixel span{high.x - low.x, high.y - low.y};
    const double least = std::max({span.x / 1e3, span.y / 1e3, 1e-100});
    Pixel scale{room.x / std::max(span.x, least), room.y / std::max(span.y, least)};
    const double most = std::min(scale.x, scale.y) * (layout.onCoordinates ? 1 : 2);
    scale = {std::min(scale.x, most), std::min(scale.y, most)};
    layout.size = {room.x + 2 * MARGIN, span.y * scale.y + 2 * MARGIN};
    for (auto& [node, at] : layout.places)
    {
        at = {(at.x - low.x - span.x / 2) * scale.x + layout.size.x / 2,
              (at.y - low.y) * scale.y + MARGIN};
    }
}

/// Pushes apart nodes that would cover each other, such as two routers in one city.
void
Spread(const Network& network, const Drawing& drawing, Layout& layout)
{
    std::set<NodeIndex> busy;
    for (const LinkIndex link : layout.links)
    {
        if (GetLoad(drawing, link) > 0)
        {
            busy.insert({network.GetLinks()[link].source, network.GetLinks()[link].target});
        }
    }
    std::vector<std::pair<Pixel*, double>> marks; // with their weights: idle nodes give way
    for (auto& [node, at] : layout.places)
    {
        marks.emplace_back(&at, busy.count(node) != 0 ? 50 : 1);
    }
    const double gap = std::clamp(400 / std::sqrt(marks.size() + 1.0), 12.0, 36.0);
    for (int round = 0; round < 80; ++round)
    {
        for (size_t i = 0; i < marks.size(); ++i)
        {
            const auto [a, weightA] = marks[i];
            for (size_t j = 0; j < i; ++j)
            {
                const auto [b, weightB] = marks[j];
                const std::complex apart(a->x - b->x, a->y - b->y);
                if (std::norm(apart) < gap * gap)
                {
                    // Further than needed, so that a crowd loosens in few rounds.
                    const double force =
                        1.6 * std::max(0.0, gap - std::abs(apart)) / (weightA + weightB);
                    const auto push =
                        std::polar(force, std::abs(apart) > 0.1 ? std::arg(apart) : i + j);
                    *a = {a->x + weightB * push.real(), a->y + weightB * push.imag()};
                    *b = {b->x - weightA * push.real(), b->y - weightA * push.imag()};
                }
            }
        }
        for (auto& [node, at] : layout.places)
        {
            at.x = std::clamp(at.x, MARGIN / 2, layout.size.x - MARGIN / 2);
            at.y = std::clamp(at.y, MARGIN / 2, layout.size.y - MARGIN / 2);
        }
    }
}

} // namespace

Layout
LayOut(const Network& network, const Drawing& drawing)
{
    Layout layout = Select(network, drawing);
    const Places known = Project(network, layout.places);
    const auto [low, high] = GetBounds(known);
    layout.onCoordinates =
        2 * known.size() > layout.places.size() && (low.x < high.x || low.y < high.y);
    PlaceTheRest(network,
                 layout.onCoordinates ? known : PlaceFreely(network, drawing, layout),
                 layout);
    Fit(layout);
    Spread(network, drawing, layout);
    return layout;
}

} // namespace ns3::cflow::detail
