// SPDX-License-Identifier: GPL-2.0-or-later

#include "support/errors.h"
#include "support/networks.h"

#include "ns3/cflow-generators.h"

#include <cmath>
#include <set>
#include <utility>

namespace ns3::cflow
{
namespace
{

using testing::Each;

Ptr<UniformRandomVariable>
Stream(int64_t number = 1)
{
    auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(number);
    return random;
}

std::vector<std::pair<NodeIndex, NodeIndex>>
Ends(const Network& network)
{
    std::vector<std::pair<NodeIndex, NodeIndex>> ends;
    for (const Link& link : network.GetLinks())
    {
        ends.emplace_back(std::minmax(link.source, link.target));
    }
    return ends;
}

std::vector<uint32_t>
Degrees(const Network& network)
{
    std::vector<uint32_t> degrees(network.GetNodes().size());
    for (const auto& [a, b] : Ends(network))
    {
        ++degrees[a];
        ++degrees[b];
    }
    return degrees;
}

template <typename Value>
double
MeanOverLinks(const Network& network, const Value& value)
{
    double sum = 0;
    for (const Link& link : network.GetLinks())
    {
        sum += value(link);
    }
    return sum / network.GetLinks().size();
}

void
ExpectSimpleAndConnected(const Network& network)
{
    const auto ends = Ends(network);
    EXPECT_EQ(std::set(ends.begin(), ends.end()).size(), ends.size());
    std::set<NodeIndex> reached{0};
    for (size_t before = 0; std::exchange(before, reached.size()) != reached.size();)
    {
        for (const auto& [a, b] : ends)
        {
            if (reached.count(a) + reached.count(b) == 1)
            {
                reached.insert({a, b});
            }
        }
    }
    EXPECT_EQ(reached.size(), network.GetNodes().size());
}

TEST(Generators, RandomModelsAreSimpleAndConnectedDownToTheirSmallestSize)
{
    for (uint32_t m = 1; m <= 4; ++m)
    {
        for (uint32_t nodes = 2 * m; nodes < 40; nodes += 2)
        {
            ExpectSimpleAndConnected(GenerateWaxman(nodes, m, {}, Stream(nodes), 0.01));
            ExpectSimpleAndConnected(GenerateBarabasiAlbert(nodes, m, {}, Stream(nodes)));
            const Network regular = GenerateRegular(nodes + 2, m + 2, {}, Stream(nodes));
            ExpectSimpleAndConnected(regular);
            EXPECT_THAT(Degrees(regular), Each(m + 2));
        }
    }
}

TEST(Generators, HaveAsManyLinksAsBrite)
{
    EXPECT_EQ(GenerateWaxman(100, 2, {}, Stream()).GetLinks().size(), 200);
    EXPECT_EQ(GenerateBarabasiAlbert(100, 2, {}, Stream()).GetLinks().size(), 197);
}

TEST(Generators, BarabasiAlbertFollowsItsPowerLaw)
{
    const auto degrees = Degrees(GenerateBarabasiAlbert(20000, 2, {}, Stream()));
    for (const uint32_t k : {2, 3, 4, 8})
    {
        const double share = std::count(degrees.begin(), degrees.end(), k) / 20000.0;
        EXPECT_NEAR(share * k * (k + 1) * (k + 2) / 12, 1, 0.1) << k;
    }
}

TEST(Generators, WaxmanPrefersShortLinks)
{
    const auto meanKm = [](double beta) {
        return MeanOverLinks(GenerateWaxman(3000, 2, {}, Stream(), beta),
                             [](const Link& link) { return link.delay * 299792.458; });
    };
    // Without preference, the mean distance in a square; with a short reach r, about 2r.
    EXPECT_NEAR(meanKm(1000), 521.4, 12);
    EXPECT_NEAR(meanKm(0.02), 2 * 0.02 * 1414, 5);
}

TEST(Generators, CapacitiesFollowTheirDistribution)
{
    const auto grid = [](Capacities kind) {
        Network network = GenerateGrid(70, 70, {kind, 10e3, 50e3}, Stream());
        EXPECT_THAT(network.GetLinks(),
                    Each(testing::Field(&Link::capacity,
                                        testing::AllOf(testing::Ge(10e3), testing::Le(50e3)))));
        return network;
    };
    const auto low = [](const Link& link) { return link.capacity < 20e3; };
    EXPECT_EQ(MeanOverLinks(grid(Capacities::CONSTANT), std::mem_fn(&Link::capacity)), 10e3);
    EXPECT_NEAR(MeanOverLinks(grid(Capacities::UNIFORM), low), 0.25, 0.02);
    EXPECT_NEAR(MeanOverLinks(grid(Capacities::HEAVY_TAILED), low),
                (1 - std::pow(2, -1.2)) / (1 - std::pow(5, -1.2)),
                0.02);
}

TEST(Generators, TheStreamAloneDecidesTheGraph)
{
    const auto ends = Ends(GenerateWaxman(50, 2, {}, Stream(1)));
    EXPECT_EQ(ends, Ends(GenerateWaxman(50, 2, {Capacities::UNIFORM}, Stream(1))));
    EXPECT_NE(ends, Ends(GenerateWaxman(50, 2, {}, Stream(2))));
    EXPECT_NE(Ends(GenerateRegular(50, 3, {}, Stream(1))),
              Ends(GenerateRegular(50, 3, {}, Stream(2))));
}

TEST(Generators, FixedShapes)
{
    EXPECT_THAT(Degrees(GenerateGrid(2, 3, {}, Stream())), testing::ElementsAre(2, 3, 2, 2, 3, 2));
    const Network torus = GenerateTorus(3, 5, {}, Stream());
    ExpectSimpleAndConnected(torus);
    EXPECT_THAT(Degrees(torus), Each(4));

    const Scenario butterfly = GenerateButterfly({}, Stream());
    EXPECT_EQ(Ends(butterfly.network), Ends(test::ButterflyScenario().network));
    EXPECT_THAT(butterfly.sessions[0].receivers, testing::ElementsAre(5, 6));
}

TEST(Generators, BipartiteHasOneReceiverForEachSubset)
{
    const Scenario scenario = GenerateBipartite(5, 3, {}, Stream());
    EXPECT_EQ(scenario.network.GetNodes().size(), 16);
    EXPECT_EQ(scenario.network.GetLinks().size(), 35);
    std::vector<std::set<NodeIndex>> feeds(16);
    for (const auto& [relay, receiver] : Ends(scenario.network))
    {
        feeds[receiver].insert(relay);
    }
    std::set<std::set<NodeIndex>> subsets;
    for (const NodeIndex receiver : scenario.sessions[0].receivers)
    {
        subsets.insert(feeds[receiver]);
    }
    EXPECT_EQ(subsets.size(), 10);
    EXPECT_THAT(subsets, Each(testing::SizeIs(3)));
}

TEST(Generators, SessionsAreAsDisjointAsPossible)
{
    const Network network = GenerateGrid(2, 5, {}, Stream());
    for (uint32_t members = 2; members <= 10; ++members)
    {
        std::vector<uint32_t> uses(10);
        for (const Session& session : GenerateSessions(network, 7, members, Stream(members)))
        {
            std::set nodes(session.receivers.begin(), session.receivers.end());
            nodes.insert(session.sources.at(0));
            EXPECT_EQ(nodes.size(), members);
            std::for_each(nodes.begin(), nodes.end(), [&](NodeIndex node) { ++uses[node]; });
            const auto [least, most] = std::minmax_element(uses.begin(), uses.end());
            EXPECT_LE(*most - *least, 1);
        }
    }
}

TEST(Generators, MoreSessionsOrMembersKeepTheEarlierOnes)
{
    const Network network = GenerateGrid(5, 5, {}, Stream());
    const auto few = GenerateSessions(network, 2, 4, Stream());
    EXPECT_EQ(few[1].receivers, GenerateSessions(network, 9, 4, Stream())[1].receivers);
    auto grown = GenerateSessions(network, 1, 20, Stream())[0].receivers;
    grown.resize(3);
    EXPECT_EQ(few[0].receivers, grown);
}

TEST(Generators, RefuseSizesThatMakeNoSense)
{
    EXPECT_ERROR(GenerateWaxman(3, 2, {}, Stream()), "nodes is 3; it must be from 4 to 1000000");
    EXPECT_ERROR(GenerateWaxman(9, 2, {}, Stream(), NAN), "beta is nan");
    EXPECT_ERROR(GenerateBarabasiAlbert(9, 0, {}, Stream()), "linksPerNode is 0");
    EXPECT_ERROR(GenerateBarabasiAlbert(1000000, 100, {}, Stream()), "too large");
    EXPECT_ERROR(GenerateRegular(9, 3, {}, Stream()), "even number of nodes");
    EXPECT_ERROR(GenerateGrid(65536, 65536, {}, Stream()), "too large");
    EXPECT_ERROR(GenerateTorus(2, 5, {}, Stream()), "height is 2");
    EXPECT_ERROR(GenerateBipartite(3, 4, {}, Stream()), "k is 4");
    EXPECT_ERROR(GenerateBipartite(100000, 50000, {}, Stream()), "too large");
    EXPECT_ERROR(GenerateButterfly({Capacities::UNIFORM, 2e6, 1e6}, Stream()), "maxCapacity");
    EXPECT_ERROR(GenerateSessions(GenerateGrid(2, 2, {}, Stream()), 1, 5, Stream()),
                 "members is 5");
}

} // namespace
} // namespace ns3::cflow
