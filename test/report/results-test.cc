// SPDX-License-Identifier: GPL-2.0-or-later

#include "report/pictures/layout.h"
#include "report/pictures/result-page.h"
#include "support/errors.h"
#include "support/networks.h"
#include "xml.h"

#include "ns3/cflow-results.h"
#include "ns3/cflow-run.h"
#include "ns3/cflow-solve.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <sstream>

namespace ns3::cflow::test
{
namespace
{

using namespace detail;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

template <typename Write>
std::string
Written(Write write)
{
    std::ostringstream out;
    write(out);
    return out.str();
}

std::string
ToTable(const Report& report)
{
    return Written([&](auto& out) { out << report; });
}

/// A solved scenario with made-up measurements, so that what is shown can be checked by eye.
Report
MakeReport(const Scenario& scenario)
{
    Report report;
    report.scenario = scenario;
    report.routing = Solve(scenario.network, scenario.sessions);
    for (size_t i = 0; i < scenario.sessions.size(); ++i)
    {
        const double rate = report.routing.sessions[i].rate;
        auto& session = report.sessions.emplace_back();
        session.optimalRate = rate;
        session.predictedGoodput = 0.96 * rate;
        session.plannedGoodput = 0.95 * rate;
        session.measuredGoodput = 0.925 * rate;
        session.codingNodes = scenario.sessions[i].receivers;
        for (const NodeIndex node : scenario.sessions[i].receivers)
        {
            session.receivers.emplace_back().node = node;
        }
        for (const auto& arc : report.routing.sessions[i].arcs)
        {
            report.arcs.push_back({arc.arc, arc.rate, arc.rate});
        }
    }
    return report;
}

Scenario
MakeRandomScenario(uint32_t nodes, uint32_t sessions, uint32_t receivers)
{
    std::mt19937 random(nodes);
    Scenario scenario{RandomNetwork(random, nodes, 2 * nodes, LinkModel::SHARED)};
    for (uint32_t i = 0; i < sessions; ++i)
    {
        scenario.sessions.push_back(RandomSession(random, scenario.network, 1, receivers));
    }
    return scenario;
}

/// The butterfly, with each node passed through `change`.
template <typename Change>
Scenario
ChangeNodes(Change change)
{
    const Scenario butterfly = ButterflyScenario();
    Scenario scenario{Network(), butterfly.sessions};
    for (NetworkNode node : butterfly.network.GetNodes())
    {
        change(node);
        scenario.network.AddNode(node);
    }
    for (const auto& link : butterfly.network.GetLinks())
    {
        scenario.network.AddLink(link);
    }
    return scenario;
}

Layout
LayOutSolved(const Scenario& scenario)
{
    const Report report = MakeReport(scenario);
    return LayOut(scenario.network, MakeDrawing(Result(report)));
}

TEST(Table, AccountsForEveryPercent)
{
    EXPECT_THAT(ToTable(MakeReport(ButterflyScenario())),
                HasSubstr("  LP rate             2.0000 Mbps     100.00%\n"
                          "  - headers          -0.0800 Mbps      -4.00%\n"
                          "  Predicted goodput   1.9200 Mbps      96.00%\n"
                          "  - whole packets    -0.0200 Mbps      -1.00%\n"
                          "  - the rest         -0.0500 Mbps      -2.50%\n"
                          "  Measured goodput    1.8500 Mbps      92.50%\n"));
    EXPECT_THAT(ToTable(MakeReport(MakeRandomScenario(20, 2, 3))),
                ContainsRegex("-4.00% +-1.00% +-2.50% .* ~96.35%"));
}

TEST(Table, StaysShortAt500NodesAndStillShowsWhatWentWrong)
{
    Report report = MakeReport(MakeRandomScenario(500, 1, 50));
    report.sessions[0].receivers[40].corruptBytes = 4321;
    report.arcs.back().overflow = 8765;
    report.drops["stale"] = 3;
    report.failures.assign(50, "It went wrong.");
    const std::string table = ToTable(report);
    EXPECT_LT(std::count(table.begin(), table.end(), '\n'), 90);
    EXPECT_THAT(table, HasSubstr("4,321"));
    EXPECT_THAT(table, HasSubstr("8,765 in queues; 3 stale"));
    EXPECT_THAT(table, HasSubstr("Validation FAILED"));
}

TEST(Table, SetsALoadWithOtherTrafficAgainstTheDevice)
{
    Report report = MakeReport(ButterflyScenario());
    report.arcs = {{ForwardArc(0), 2e6, 1.5e6}};
    EXPECT_THAT(ToTable(report), ContainsRegex("S -> A +2 Mbps +1.000 Mbps +1.500 Mbps +75.00%"));
}

TEST(Table, SaysWhenNoRateWasJudged)
{
    Report report = MakeReport(ButterflyScenario());
    auto& phases = report.sessions[0].phases;
    phases.resize(2);
    phases[0].optimalRate = 2e6;
    report.doubts = {"It was too short."};
    EXPECT_THAT(
        ToTable(report),
        ContainsRegex("Validation inconclusive\n  Nothing was delivered.\n  It was too short."));
    report.doubts.clear();
    report.verdict = report.sessions[0].verdict = Verdict::PASSED;
    phases[1] = {5, 9, 1e6, 9e5, 9e5, 891e3, true, 0.25, {5}};
    EXPECT_THAT(ToTable(report), HasSubstr("the steady rate was within the tolerance"));
    EXPECT_THAT(ToTable(report), HasSubstr("No rate was judged in 1 phase"));
    EXPECT_THAT(ToTable(report), ContainsRegex("5 s +9 s +1.000 Mbps .* 99.00% +250 ms +R1"));
}

TEST(Results, HostileNamesStayText)
{
    const std::string hostile = "</title><script>\"'&\033[2J\n\xFF";
    Scenario scenario = ChangeNodes([&](NetworkNode& node) {
        node.label = node.id == "R1" ? "" : hostile;
        node.id += hostile;
    });
    scenario.notices = {hostile};
    const Report report = cflow::Run(scenario);
    const NodeIndex receiver = scenario.sessions[0].receivers[0];

    EXPECT_THAT(ToTable(report), Not(ContainsRegex("[\033]")));
    const auto page = Written([&](auto& out) { WriteHtml(out, report, receiver); });
    const size_t start = page.find("<body>");
    const Xml body = ParseXml(page.substr(start, page.find("</html>") - start));
    EXPECT_EQ(body.Find("script").size(), 0);
    EXPECT_THAT(body.text, HasSubstr("R1</title><script>\"'&"));
    const auto json = nlohmann::json::parse(Written([&](auto& out) { WriteJson(out, report); }));
    EXPECT_EQ(json["sessions"][0]["receivers"][0]["node"], "R1</title><script>\"'&\033[2J\n\uFFFD");
}

TEST(Results, MismatchedArgumentsAreRefused)
{
    const Scenario scenario = ButterflyScenario();
    std::ostringstream out;
    EXPECT_ERROR(WriteJson(out, scenario, Routing()), "other sessions: it has 0");
    EXPECT_ERROR(WriteHtml(out, scenario, Solve(scenario.network, scenario.sessions), 0),
                 "not a receiver");
    EXPECT_EQ(out.str(), "");
}

TEST(Picture, ShowsFlowsCodingNodesAndBottlenecks)
{
    const Scenario scenario = ButterflyScenario();
    const Routing routing = Solve(scenario.network, scenario.sessions);
    const Document pictures = DrawRouting({scenario, routing}, scenario.network.FindNode("R1"));
    const Xml all = ParseXml(pictures.at(0).svg);
    EXPECT_EQ(all.Find("flow").size(), 9);
    EXPECT_EQ(all.Find("bottleneck").size(), routing.bottlenecks.size());
    EXPECT_THAT(all.text, HasSubstr("C codes"));
    EXPECT_EQ(all.Find("coding").size(), 2); // with the legend's
    const Xml one = ParseXml(pictures.at(1).svg);
    EXPECT_EQ(one.Find("flow").size(), 6);
    EXPECT_THAT(one.text, Not(HasSubstr("-> R2")));
}

TEST(Layout, FollowsCoordinatesAcrossThePacific)
{
    const std::map<std::string, Position> cities{{"S", {140, 36, true}},
                                                 {"A", {-158, 21, true}},
                                                 {"B", {151, -34, true}},
                                                 {"R1", {-122, 48, true}},
                                                 {"R2", {175, -37, true}}};
    const Layout layout = LayOutSolved(ChangeNodes([&](NetworkNode& node) {
        node.position =
            cities.count(node.id) != 0 ? std::optional(cities.at(node.id)) : std::nullopt;
    }));
    ASSERT_TRUE(layout.onCoordinates);
    EXPECT_LT(layout.places.at(0).x, layout.places.at(1).x); // Tokyo is left of Honolulu
    EXPECT_LT(layout.places.at(0).y, layout.places.at(2).y); // and above Sydney
    EXPECT_GT(layout.places.at(3).x, layout.places.at(2).x); // C lies amid its neighbours
    EXPECT_LT(layout.places.at(3).x, layout.places.at(1).x);
}

TEST(Layout, KeepsNodesApartAndInsideThePicture)
{
    std::vector<Scenario> scenarios{ChangeNodes([](NetworkNode& node) {
                                        node.position = Position{1, 1};
                                    }),
                                    ChangeNodes([](NetworkNode& node) {
                                        node.position = Position{node.id == "S" ? 1e9 : 0, 0};
                                    }),
                                    ButterflyScenario()};
    scenarios.back().network.AddNode({"alone"});
    for (const uint32_t nodes : {2, 3, 30, 500})
    {
        scenarios.push_back(MakeRandomScenario(nodes, 1, 1 + nodes / 50));
    }
    for (const auto& scenario : scenarios)
    {
        const Layout layout = LayOutSolved(scenario);
        ASSERT_EQ(layout.places.size(), scenario.network.GetNodes().size());
        double nearest = INFINITY;
        for (const auto& [node, at] : layout.places)
        {
            ASSERT_TRUE(at.x > 0 && at.x < layout.size.x && at.y > 0 && at.y < layout.size.y);
            for (NodeIndex other = 0; other < node; ++other)
            {
                const Pixel there = layout.places.at(other);
                nearest = std::min(nearest, std::hypot(at.x - there.x, at.y - there.y));
            }
        }
        EXPECT_GT(nearest, 10) << layout.places.size() << " nodes";
    }
}

TEST(Layout, DrawsOnlyTheFlowsOfAHugeNetwork)
{
    const Report report = MakeReport(MakeRandomScenario(3000, 1, 2));
    const Section section = DrawRouting(Result(report), {}).at(0);
    EXPECT_EQ(ParseXml(section.svg).Find("flow").size(), report.arcs.size());
    EXPECT_THAT(section.notes.at(0), HasSubstr("busiest of 6,000 links"));
}

} // namespace
} // namespace ns3::cflow::test
