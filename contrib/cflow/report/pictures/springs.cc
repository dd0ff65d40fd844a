// SPDX-License-Identifier: GPL-2.0-or-later

#include "springs.h"

// GCC sees an uninitialized value in the boost::optional of Boost's edge iterators; there is none.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/kamada_kawai_spring_layout.hpp>
#include <boost/graph/topology.hpp>

#include <algorithm>
#include <cmath>
#include <memory>

namespace ns3::cflow::detail
{
namespace
{

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

/// Boost's own distance calls hypot(), which takes most of both layouts' time.
struct Plane : boost::square_topology<>
{
    using square_topology::square_topology;

    static double distance(const point& a, const point& b)
    {
        return std::sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
    }
};

using Points = std::vector<Plane::point_type>;

constexpr size_t MOST_FOR_KAMADA_KAWAI = 150;

/// Both layouts need a connected graph, so each further part hangs from the first vertex.
Graph
MakeConnected(size_t vertices, Edges edges)
{
    for (auto& [a, b] : edges)
    {
        std::tie(a, b) = std::pair(std::min(a, b), std::max(a, b));
    }
    std::sort(edges.begin(), edges.end());
    Graph graph(edges.begin(), std::unique(edges.begin(), edges.end()), vertices);
    std::vector<size_t> part(vertices);
    boost::connected_components(graph, part.data());
    for (size_t vertex = 0, next = 1; vertex < vertices; ++vertex)
    {
        if (part[vertex] == next)
        {
            boost::add_edge(0, vertex, graph);
            ++next;
        }
    }
    return graph;
}

/// Evenly over a disc, as the seeds of a sunflower lie, so that no random number is needed.
Points
Scatter(size_t vertices, double radius)
{
    constexpr double GOLDEN_ANGLE = 2.399963229728653;
    Points points(vertices);
    for (size_t i = 0; i < vertices; ++i)
    {
        points[i][0] = radius * std::sqrt((i + 0.5) / vertices) * std::cos(i * GOLDEN_ANGLE);
        points[i][1] = radius * std::sqrt((i + 0.5) / vertices) * std::sin(i * GOLDEN_ANGLE);
    }
    return points;
}

/// Untangles the graph. The plane is far larger than it needs, or its leaves would line the walls.
Points
RunFruchtermanReingold(const Graph& graph)
{
    const size_t vertices = boost::num_vertices(graph);
    const double radius = std::sqrt(vertices);
    Points points = Scatter(vertices, radius);
    boost::fruchterman_reingold_force_directed_layout(
        graph,
        points.data(),
        Plane(100 * radius),
        boost::attractive_force(
            [](auto, double, double length, const Graph&) { return length * length; })
            .repulsive_force(
                [](auto, auto, double, double length, const Graph&) { return 1 / length; })
            .force_pairs(boost::all_force_pairs())
            .cooling(boost::linear_cooling<double>(150, radius / 2)));
    return points;
}

/// Evens out the lengths. Newton's method need not converge, so the steps are counted.
Points
RunKamadaKawai(const Graph& graph, const Points& start)
{
    Points points = start;
    auto steps = std::make_shared<size_t>(40 * points.size());
    const auto done = [steps](double pull, auto, const Graph&, bool) {
        *steps -= *steps > 0 ? 1 : 0;
        return *steps == 0 || !(pull > 1e-3);
    };
    boost::kamada_kawai_spring_layout(graph,
                                      points.data(),
                                      boost::static_property_map<double>(1),
                                      Plane(),
                                      boost::edge_length(2.0),
                                      done);
    const bool finite = std::all_of(points.begin(), points.end(), [&](const auto& point) {
        return std::hypot(point[0], point[1]) < 10.0 * points.size();
    });
    return finite ? points : start;
}

} // namespace

std::vector<Pixel>
PlaceBySprings(size_t vertices, Edges edges)
{
    if (vertices < 2)
    {
        return std::vector<Pixel>(vertices);
    }
    const Graph graph = MakeConnected(vertices, std::move(edges));
    Points points = RunFruchtermanReingold(graph);
    if (vertices <= MOST_FOR_KAMADA_KAWAI)
    {
        points = RunKamadaKawai(graph, points);
    }
    std::vector<Pixel> places(vertices);
    std::transform(points.begin(), points.end(), places.begin(), [](const auto& point) {
        return Pixel{point[0], point[1]};
    });
    return places;
}

} // namespace ns3::cflow::detail
