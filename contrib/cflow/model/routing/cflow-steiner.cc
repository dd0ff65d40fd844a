// SPDX-License-Identifier: GPL-2.0-or-later

#include "cflow-steiner.h"

#include "check-arguments.h"
#include "graph.h"
#include "model/network/names.h"
#include "model/network/options.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace ns3::cflow
{
namespace
{

using detail::INFINITE;
using detail::Text;

using NodeSet = uint32_t; ///< One bit for each node.

bool
Has(NodeSet set, NodeIndex node)
{
    return (set >> node & 1U) != 0;
}

/// Checks the request. @return the sources and receivers
NodeSet
GetMembers(const Network& network, const Session& session, const char* what, bool modelFits)
{
    detail::CheckSessions(network, {session});
    detail::RefuseWithChannels(network, true, what);
    if (!modelFits)
    {
        const auto model = detail::NameOf(network.GetLinkModel());
        throw Error(Text(what, " is not defined for linkModel ", model, "."));
    }
    if (const size_t nodes = network.GetNodes().size(); nodes > MAX_STEINER_NODES)
    {
        throw Error(Text(what,
                         " takes exponential time, so it is limited to ",
                         MAX_STEINER_NODES,
                         " nodes; this network has ",
                         nodes,
                         "."));
    }
    NodeSet members = 0;
    for (const auto* nodes : {&session.sources, &session.receivers})
    {
        for (const NodeIndex node : *nodes)
        {
            members |= 1U << node;
        }
    }
    return members;
}

/// A partition of some nodes, each part with a member.
struct Partition
{
    double capacity = INFINITE; ///< Half of what leaves each part, summed.
    double parts = 0;
};

/// Finds the partition with the least capacity - `bonus` * parts, over subsets in O(3^n).
Partition
FindBestPartition(const std::vector<double>& halfBorders, NodeSet members, double bonus)
{
    std::vector<Partition> best(halfBorders.size());
    best[0] = {0, 0};
    for (NodeSet set = 1; set < best.size(); ++set)
    {
        // The part with the lowest member is split off in every way.
        const NodeSet lowest = set & members & ~((set & members) - 1);
        const NodeSet others = set ^ lowest;
        double least = INFINITE;
        for (NodeSet rest = others; lowest != 0; rest = (rest - 1) & others)
        {
            const Partition split{best[rest].capacity + halfBorders[set ^ rest],
                                  best[rest].parts + 1};
            if (const double value = split.capacity - bonus * split.parts; value < least)
            {
                least = value;
                best[set] = split;
            }
            if (rest == 0)
            {
                break;
            }
        }
    }
    return best.back();
}

using Multiplicities = std::array<std::array<uint64_t, MAX_STEINER_NODES>, MAX_STEINER_NODES>;

uint64_t
GetPrimeBelow(uint64_t number)
{
    --number;
    for (uint64_t divisor = 2; divisor * divisor <= number; ++divisor)
    {
        if (number % divisor == 0)
        {
            --number;
            divisor = 1;
        }
    }
    return number;
}

uint64_t
Invert(uint64_t value, uint64_t prime)
{
    uint64_t inverse = 1;
    for (uint64_t exponent = prime - 2; exponent != 0; exponent /= 2, value = value * value % prime)
    {
        inverse = exponent % 2 != 0 ? inverse * value % prime : inverse;
    }
    return inverse;
}

/// Kirchhoff's theorem: a set's spanning trees are a minor of its Laplacian, here modulo a prime.
uint64_t
CountSpanningTrees(const Multiplicities& links, const std::vector<NodeIndex>& nodes, uint64_t prime)
{
    const size_t size = nodes.size() - 1;
    Multiplicities minor{};
    for (size_t i = 0; i < size; ++i)
    {
        for (size_t j = 0; j <= size; ++j)
        {
            const uint64_t count = links[nodes[i]][nodes[j]];
            minor[i][i] += count;
            minor[i][j] += (prime - count) % prime;
        }
    }
    // Rows are scaled instead of divided, so that only one inverse is needed.
    uint64_t product = 1;
    uint64_t scale = 1;
    for (size_t i = 0; i < size && product != 0; ++i)
    {
        for (size_t row = i + 1; row < size; ++row)
        {
            if (minor[i][i] == 0 && minor[row][i] != 0)
            {
                std::swap(minor[i], minor[row]);
                product = prime - product;
            }
            if (const uint64_t factor = prime - minor[row][i]; factor != prime)
            {
                for (size_t j = i; j < size; ++j)
                {
                    minor[row][j] = (minor[row][j] * minor[i][i] + factor * minor[i][j]) % prime;
                }
                scale = scale * minor[i][i] % prime;
            }
        }
        product = product * minor[i][i] % prime;
    }
    return product * Invert(scale, prime) % prime;
}

/**
 * Inclusion and exclusion over the other nodes that are leaves: each node outside a spanned set is
 * absent, which counts 1, or hangs on the set by one of its links, which counts -1.
 */
uint64_t
CountModulo(const Multiplicities& links, size_t nodeCount, NodeSet members, uint64_t prime)
{
    uint64_t total = 0;
    for (NodeSet set = members; set < 1U << nodeCount; set = (set + 1) | members)
    {
        std::vector<NodeIndex> nodes;
        uint64_t factor = 1;
        for (NodeIndex node = 0; node < nodeCount; ++node)
        {
            if (Has(set, node))
            {
                nodes.push_back(node);
                continue;
            }
            uint64_t ways = 0;
            for (NodeIndex other = 0; other < nodeCount; ++other)
            {
                ways += Has(set, other) ? links[node][other] : 0;
            }
            factor = factor * (prime + 1 - ways) % prime;
        }
        if (factor != 0)
        {
            total = (total + factor * CountSpanningTrees(links, nodes, prime)) % prime;
        }
    }
    return total;
}

} // namespace

double
GetSteinerStrength(const Network& network, const Session& session)
{
    const bool shared = network.GetLinkModel() == LinkModel::SHARED;
    const NodeSet members = GetMembers(network, session, "the Steiner strength", shared);
    std::vector<double> halfBorders(size_t{1} << network.GetNodes().size());
    double strength = INFINITE;
    for (NodeSet set = 0; set < halfBorders.size(); ++set)
    {
        for (const Link& link : network.GetLinks())
        {
            halfBorders[set] +=
                Has(set, link.source) != Has(set, link.target) ? link.capacity / 2 : 0;
        }
        if ((set & members) != 0 && (set & members) != members)
        {
            strength = std::min(strength, 2 * halfBorders[set]);
        }
    }
    // Dinkelbach's iteration for the least ratio, from the best partition in two.
    while (true)
    {
        const auto [capacity, parts] = FindBestPartition(halfBorders, members, strength);
        if (parts < 2 || capacity / (parts - 1) >= strength * (1 - 1e-12))
        {
            return strength;
        }
        strength = capacity / (parts - 1);
    }
}

uint64_t
CountSteinerTrees(const Network& network, const Session& session)
{
    const bool undirected = network.GetLinkModel() != LinkModel::DIRECTED;
    const NodeSet members = GetMembers(network, session, "the number of Steiner trees", undirected);
    Multiplicities links{};
    for (const Link& link : network.GetLinks())
    {
        links[link.source][link.target] += link.capacity > 0 ? 1 : 0;
        links[link.target][link.source] = links[link.source][link.target];
    }
    // No tree is missed by choosing at most one link at each node, which bounds the count.
    double most = 1;
    for (const auto& row : links)
    {
        most *= std::accumulate(row.begin(), row.end(), 1.0);
    }

    // The Chinese remainder theorem, with primes below 2^31 until their product passes that bound.
    uint64_t count = 0;
    uint64_t modulus = 1; // Saturates.
    double covered = 1;
    for (uint64_t prime = 1U << 31; covered <= most; covered *= prime)
    {
        prime = GetPrimeBelow(prime);
        const uint64_t remainder = CountModulo(links, network.GetNodes().size(), members, prime);
        const uint64_t gap = (remainder + prime - count % prime) % prime;
        const uint64_t steps = gap * Invert(modulus % prime, prime) % prime;
        if (gap != 0 && (modulus == UINT64_MAX || steps > (UINT64_MAX - count) / modulus))
        {
            throw Error("the number of Steiner trees is 2^64 or more, too many to count.");
        }
        count += steps * modulus;
        modulus = modulus > UINT64_MAX / prime ? UINT64_MAX : modulus * prime;
    }
    return count;
}

} // namespace ns3::cflow
