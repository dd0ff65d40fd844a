// SPDX-License-Identifier: GPL-2.0-or-later

#include "generated.h"

#include "text.h"

#include "ns3/cflow-error.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::cflow::detail
{
namespace
{

double
DrawCapacity(const LinkOptions& options, UniformRandomVariable& random)
{
    if (options.capacities == Capacities::CONSTANT)
    {
        return options.capacity;
    }
    if (options.capacities == Capacities::UNIFORM)
    {
        return random.GetValue(options.capacity, options.maxCapacity);
    }
    constexpr double SHAPE = 1.2;
    const double beyondMost = std::pow(options.capacity / options.maxCapacity, SHAPE);
    return options.capacity * std::pow(random.GetValue(beyondMost, 1), -1 / SHAPE);
}

} // namespace

void
CheckGeneratedSize(double nodes, double links)
{
    if (nodes > 1e6 || links > 4e6)
    {
        throw Error("the network is too large to generate: the limits are 1,000,000 nodes and "
                    "4,000,000 links.");
    }
}

void
CheckBetween(const char* name, double value, double least, double most)
{
    if (!(value >= least && value <= most))
    {
        throw Error(Text(std::setprecision(12),
                         name,
                         " is ",
                         value,
                         Text(std::setprecision(12), "; it must be from ", least, " to ", most),
                         "."));
    }
}

uint32_t
DrawBelow(uint32_t count, UniformRandomVariable& random)
{
    return std::min(static_cast<uint32_t>(random.GetValue(0, count)), count - 1);
}

double
PlaneDistance(const NetworkNode& from, const NetworkNode& to)
{
    const Position a = from.position.value_or(Position{});
    const Position b = to.position.value_or(Position{});
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

Network
ToNetwork(Sketch sketch, const LinkOptions& options, UniformRandomVariable& random)
{
    constexpr double MOST_CAPACITY = 1e15;
    CheckBetween("capacity, in bit/s,", options.capacity, 1, MOST_CAPACITY);
    if (options.capacities != Capacities::CONSTANT)
    {
        CheckBetween("maxCapacity, in bit/s,",
                     options.maxCapacity,
                     options.capacity,
                     MOST_CAPACITY);
    }
    Network network(options.model);
    for (auto& node : sketch.nodes)
    {
        network.AddNode(std::move(node));
    }
    const auto& nodes = network.GetNodes();
    for (const auto& [from, to] : sketch.links)
    {
        constexpr double LIGHT_KM_PER_NS = 299792.458e-9;
        const double nanoseconds =
            sketch.kilometres ? PlaneDistance(nodes[from], nodes[to]) / LIGHT_KM_PER_NS : 1e6;
        network.AddLink({from,
                         to,
                         std::round(DrawCapacity(options, random)),
                         options.delay.value_or(std::round(nanoseconds) / 1e9)});
    }
    return network;
}

} // namespace ns3::cflow::detail
