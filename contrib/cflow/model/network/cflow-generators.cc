// SPDX-License-Identifier: GPL-2.0-or-later

// The networks of fixed shape, and sessions. The random graphs are in cflow-generators-random.cc.

#include "cflow-generators.h"

#include "generated.h"

#include <algorithm>
#include <numeric>

namespace ns3::cflow
{

using namespace detail;

namespace
{

NodeIndex
Place(Sketch& sketch, std::string id, double x, double y)
{
    sketch.nodes.push_back({std::move(id), "", Position{x, y}});
    return sketch.nodes.size() - 1;
}

Sketch
SketchGrid(uint32_t height, uint32_t width, bool wrap)
{
    CheckBetween("height", height, wrap ? 3 : 1, 1e6);
    CheckBetween("width", width, wrap ? 3 : 1 + (height == 1), 1e6);
    CheckGeneratedSize(1.0 * height * width, 2.0 * height * width);
    Sketch sketch;
    for (uint32_t row = 0; row < height; ++row)
    {
        for (uint32_t column = 0; column < width; ++column)
        {
            const NodeIndex node =
                Place(sketch, std::to_string(sketch.nodes.size()), column, height - 1 - row);
            if (wrap || column + 1 < width)
            {
                sketch.links.emplace_back(node, row * width + (column + 1) % width);
            }
            if (wrap || row + 1 < height)
            {
                sketch.links.emplace_back(node, (row + 1) % height * width + column);
            }
        }
    }
    return sketch;
}

/// Steps to the next ascending subset of 1 to `n`. @return false after the last
bool
NextSubset(std::vector<NodeIndex>& subset, uint32_t n)
{
    for (auto at = subset.end(); at != subset.begin(); --n)
    {
        if (*--at < n)
        {
            std::iota(at, subset.end(), *at + 1);
            return true;
        }
    }
    return false;
}

} // namespace

Network
GenerateGrid(uint32_t height,
             uint32_t width,
             const LinkOptions& links,
             const Ptr<UniformRandomVariable>& random)
{
    return ToNetwork(SketchGrid(height, width, false), links, *random);
}

Network
GenerateTorus(uint32_t height,
              uint32_t width,
              const LinkOptions& links,
              const Ptr<UniformRandomVariable>& random)
{
    return ToNetwork(SketchGrid(height, width, true), links, *random);
}

Scenario
GenerateBipartite(uint32_t n,
                  uint32_t k,
                  const LinkOptions& links,
                  const Ptr<UniformRandomVariable>& random)
{
    CheckBetween("n", n, 1, 1e6);
    CheckBetween("k", k, 1, n);
    double receivers = 1;
    for (uint32_t i = 0; i < std::min(k, n - k); ++i)
    {
        receivers = receivers * (n - i) / (i + 1);
    }
    CheckGeneratedSize(1 + n + receivers, n + k * receivers);

    const double width = std::max<double>(n, receivers);
    Sketch sketch;
    Session session{{Place(sketch, "S", width / 2, 0.6 * width)}, {}};
    for (uint32_t relay = 1; relay <= n; ++relay)
    {
        const double x = width * (relay - 0.5) / n;
        sketch.links.emplace_back(0, Place(sketch, "N" + std::to_string(relay), x, 0.35 * width));
    }
    std::vector<NodeIndex> relays(k);
    std::iota(relays.begin(), relays.end(), 1);
    do
    {
        const size_t number = session.receivers.size() + 1;
        const double x = width * (number - 0.5) / receivers;
        session.receivers.push_back(Place(sketch, "R" + std::to_string(number), x, 0));
        for (const NodeIndex relay : relays)
        {
            sketch.links.emplace_back(relay, session.receivers.back());
        }
    } while (NextSubset(relays, n));
    return {ToNetwork(std::move(sketch), links, *random), {session}};
}

Scenario
GenerateButterfly(const LinkOptions& links, const Ptr<UniformRandomVariable>& random)
{
    Sketch sketch;
    const NodeIndex s = Place(sketch, "S", 2, 4);
    const NodeIndex a = Place(sketch, "A", 0, 3);
    const NodeIndex b = Place(sketch, "B", 4, 3);
    const NodeIndex c = Place(sketch, "C", 2, 2);
    const NodeIndex d = Place(sketch, "D", 2, 1);
    const NodeIndex r1 = Place(sketch, "R1", 0, 0);
    const NodeIndex r2 = Place(sketch, "R2", 4, 0);
    sketch.links = {{s, a}, {s, b}, {a, c}, {b, c}, {c, d}, {a, r1}, {b, r2}, {d, r1}, {d, r2}};
    return {ToNetwork(std::move(sketch), links, *random), {Session{{s}, {r1, r2}}}};
}

std::vector<Session>
GenerateSessions(const Network& network,
                 uint32_t sessions,
                 uint32_t members,
                 const Ptr<UniformRandomVariable>& random)
{
    const uint32_t nodes = network.GetNodes().size();
    CheckBetween("members", members, 2, nodes);
    CheckBetween("sessions", sessions, 1, std::max(1U, 10'000'000 / members));

    // Nodes are dealt like cards: none is dealt again before all have been.
    std::vector<NodeIndex> deck(nodes);
    std::iota(deck.begin(), deck.end(), 0);
    std::vector<uint32_t> lastSession(nodes, sessions);
    std::vector<Session> result(sessions);
    uint32_t dealt = 0;
    for (uint32_t i = 0; i < sessions; ++i)
    {
        for (uint32_t member = 0; member < members; ++member)
        {
            do
            {
                std::swap(deck[dealt], deck[dealt + DrawBelow(nodes - dealt, *random)]);
            } while (lastSession[deck[dealt]] == i);
            lastSession[deck[dealt]] = i;
            (member == 0 ? result[i].sources : result[i].receivers).push_back(deck[dealt]);
            dealt = (dealt + 1) % nodes;
        }
    }
    return result;
}

} // namespace ns3::cflow
