// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/scenario/node-list.h"
#include "formats/scenario/scenario-keys.h"
#include "helpers.h"
#include "model/network/options.h"
#include "support/networks.h"

#include "ns3/cflow-scenario-file.h"

#include <cmath>

namespace ns3::cflow::test
{
namespace
{

/// A scenario with the links A-B, B-C and B-C, and `rest` on line 2.
std::string
With(const std::string& rest)
{
    return R"({"defaultCapacity": "1Mbps", "links": [{"source": "A", "target": "B"}, )"
           R"({"source": "B", "target": "C"}, {"source": "C", "target": "B"}],)"
           "\n" +
           rest + "}";
}

const std::string SESSION = R"("sessions": [{"sources": ["A"], "receivers": ["C"]}])";

} // namespace

TEST(Scenario, HoldsEverythingThatTheFileSays)
{
    const Scenario scenario = ReadScenario("test/formats/samples/scenario.json");
    ASSERT_EQ(scenario.sessions.size(), 1);
    EXPECT_THAT(scenario.sessions[0].sources, ElementsAre(0, 1));
    EXPECT_THAT(scenario.sessions[0].receivers, ElementsAre(2));
    EXPECT_THAT(scenario.sessions[0].shares, ElementsAre(1, 3));
    EXPECT_EQ(scenario.sessions[0].weight, 2);
    EXPECT_EQ(scenario.solve.hosts, std::vector<NodeIndex>{1});
    EXPECT_EQ(scenario.solve.strategy, Strategy::TREES);
    EXPECT_TRUE(scenario.solve.leastBandwidth);
    EXPECT_EQ(scenario.run.symbolSize, 1000);
    ASSERT_EQ(scenario.events.size(), 2);
    const Event& change = scenario.events[0];
    EXPECT_EQ(std::tuple(change.time, change.type, change.link, change.capacity),
              std::tuple(2, Event::Type::LINK_CAPACITY, 1U, 1e6));
    const Event& join = scenario.events[1];
    EXPECT_EQ(std::tuple(join.time, join.type, join.node), std::tuple(3, Event::Type::JOIN, 1U));
    EXPECT_THAT(scenario.notices, ElementsAre());
}

TEST(Scenario, LinksHaveCostsAndNodesHaveCapacities)
{
    const Network network = Parse(R"({"sessions": [], "capacityUnit": "kbps",
        "nodes": [{"id": "A", "uplink": "5Mbps", "downlink": 12}, {"id": "B"}],
        "links": [{"source": "A", "target": "B", "capacity": 1, "cost": 2.5},
                  {"source": "A", "target": "B", "capacity": 1}]})")
                                .network;
    EXPECT_EQ(network.GetLinks().at(0).cost, 2.5);
    EXPECT_EQ(network.GetLinks().at(1).cost, 1);
    EXPECT_EQ(network.GetNodes().at(0).uplink, 5e6);
    EXPECT_EQ(network.GetNodes().at(0).downlink, 12e3);
    EXPECT_FALSE(network.GetNodes().at(1).uplink);
    const auto link = [](const std::string& rest) {
        return R"({"sessions": [], "defaultCapacity": 1, "links": [{"source": 1, "target": 2, )" +
               rest;
    };
    EXPECT_EQ(
        Parse(link(R"("delay": 3}], "costAttribute": "delay"})")).network.GetLinks().at(0).cost,
        3);
    EXPECT_EQ(Links(link(R"("capacity": 2, "cost": 5}], "capacityAttribute": "cost"})")),
              "1-2 5 Mbps");
    EXPECT_ERROR(Parse(link(R"("cost": -1}]})")), "f:1: cost \"-1\" is negative");
    EXPECT_ERROR(Parse(link(R"("cost": 1}], "nodes": [1, {"id": 2, "uplink": "fast"}]})")),
                 "f:1: uplink \"fast\" is not a rate");
    EXPECT_THAT(Notices(link(R"("cost": 1}], "nodes": [1, {"id": 2, "uplnk": 1}]})")),
                Contains(HasSubstr("Did you mean \"uplink\"")));
}

TEST(Scenario, TheExamplesRead)
{
    EXPECT_EQ(Links(ReadScenario("examples/butterfly.json").network),
              Links(ButterflyScenario().network));
    const Scenario abilene = ReadScenario("examples/abilene.json");
    EXPECT_EQ(abilene.network.GetLinks().size(), 14);
    EXPECT_EQ(abilene.network.GetNodes()[abilene.sessions.at(0).sources.at(0)].id, "NYCM");
}

TEST(Scenario, OverridesReplaceTheFilesValues)
{
    const auto text = With(SESSION + R"(, "fairness": "equal", "duration": "1s", "hosts": ["B"])");
    const Scenario scenario = Parse(
        text,
        {{"fairness", "max-min"}, {"receivers", "all"}, {"hosts", "all"}, {"linkModel", "duplex"}});
    EXPECT_EQ(scenario.solve.fairness, Fairness::MAX_MIN);
    EXPECT_EQ(scenario.run.duration, 1);
    EXPECT_THAT(scenario.sessions.at(0).receivers, ElementsAre(1, 2));
    EXPECT_FALSE(scenario.solve.hosts);
    EXPECT_EQ(scenario.network.GetLinkModel(), LinkModel::DUPLEX);
    EXPECT_EQ(scenario.network.GetLinks().size(), 3) << "a repeated pair is a parallel link";
    EXPECT_EQ(Parse(text, {{"hosts", ""}}).solve.hosts, std::vector<NodeIndex>{});
}

TEST(Scenario, ATopologyTakesItsSessionFromTheOverrides)
{
    const std::string text = "A B 1Mbps\nB C 1Mbps\n";
    EXPECT_TRUE(Parse(text).sessions.empty());
    EXPECT_THAT(Parse(text, {{"source", "B"}, {"receivers", "C, A"}}).sessions.at(0).receivers,
                ElementsAre(2, 0));
    EXPECT_ERROR(Parse(text, {{"source", "B"}}), "both --source and --receivers");
    EXPECT_ERROR(Parse(text, {{"source", "B"}, {"receivers", "A,A"}}),
                 "receiver \"A\" is repeated");
    EXPECT_ERROR(Parse(text, {{"stratgy", "trees"}}), "Did you mean \"strategy\"");
}

TEST(Scenario, NamesInAListMayHoldCommas)
{
    Network network;
    for (const char* id : {"Washington, DC", "Anaheim,+CA1", "Anaheim,+CA2", "a", "b", "a,b"})
    {
        network.AddNode({id, id[0] == 'A' ? "twin" : ""});
    }
    EXPECT_THAT(detail::FindNodes(network, "Anaheim,+CA2,Washington, DC, b"), ElementsAre(2, 0, 4));
    EXPECT_ERROR(detail::FindNodes(network, "a,b"), "several ways");
    EXPECT_THAT(detail::FindNodes(network, "\"a\",b,\"a,b\""), ElementsAre(3, 4, 5));
    EXPECT_ERROR(detail::FindNodes(network, "b,Anahiem,+CA1,a"), "unknown node");
    EXPECT_ERROR(detail::FindNodes(network, "b,Anaheim,+CA11,a"), "Did you mean \"Anaheim,+CA1\"");
    EXPECT_ERROR(detail::FindNodes(network, "b,twin"), "is ambiguous");
}

TEST(Scenario, AnIndexPicksAmongParallelLinks)
{
    const auto event = [](const std::string& rest) {
        return With(
            R"("events": [{"time": "1s", "type": "link-down", "source": "B", "target": "C")" +
            rest + "}]");
    };
    EXPECT_EQ(Parse(event(", \"index\": 1")).events.at(0).link, 2);
    EXPECT_EQ(Parse(event(""), {{"linkModel", "directed"}}).events.at(0).link, 1);
    EXPECT_ERROR(Parse(event("")), "\"index\" from 0 to 1");
    EXPECT_ERROR(Parse(event(", \"index\": 2")), "\"index\" from 0 to 1");
}

TEST(Scenario, FaultsAreNamedWithTheirLine)
{
    const auto session = [](const std::string& rest) {
        return R"("sessions": [{"sources": ["A"], )" + rest + "}]";
    };
    const auto event = [](const std::string& rest) {
        return SESSION + R"(, "events": [{"time": "1s", )" + rest + "}]";
    };
    const std::vector<std::pair<std::string, std::string>> cases{
        {R"("sesions": [])", "unknown key \"sesions\". Did you mean \"sessions\"?"},
        {R"("formatVersion": 2, "novelty": 1)", "formatVersion is \"2\""},
        {R"("loss": 0, "loss": 0.1)", "the key \"loss\" is given twice"},
        {R"("source": "A")", "\"source\" is an option"},
        {R"("strategy": "magic")", "strategy cannot be \"magic\""},
        {R"("strategy": ["trees"])", "\"strategy\" must be a string or a number"},
        {R"("symbolSize": 0)", "symbolSize is 0; it must be from"},
        {R"("sessions": {})", "\"sessions\" must be an array"},
        {session(R"("receivers": ["Bb"])"), "unknown node \"Bb\". Did you mean \"B\"?"},
        {session(R"("recievers": ["B"])"),
         "unknown key \"recievers\". Did you mean \"receivers\"?"},
        {session(R"("receivers": [])"), "the session has no receiver"},
        {session(R"("receivers": ["B", "B"])"), "receiver \"B\" is repeated"},
        {session(R"("receivers": ["B"], "weight": 0)"),
         "the weight is 0; it must be finite and above 0"},
        {session(R"("receivers": ["B"], "shares": [1, 2])"), "there are 2 shares for 1 source"},
        {event(R"("type": "explode")"), "type cannot be \"explode\""},
        {event(R"("type": "join")"), "the event has no \"node\""},
        {event(R"("type": "session-stop", "session": 1)"), "there is no session 1"},
        {event(R"("type": "link-up", "source": "A", "target": "C")"),
         "there is no link from \"A\" to \"C\""},
        {event(R"("type": "link-down", "capacity": 1)"), "unknown key \"capacity\""},
    };
    for (const auto& fault : cases)
    {
        EXPECT_ERROR(Parse(With(fault.first)), "f:2: " + fault.second);
    }
    EXPECT_ERROR(Parse(With(R"("topology": "x")")), "not both");
    EXPECT_ERROR(Parse("{}"), "needs \"topology\" or \"links\"");
    EXPECT_ERROR(Parse(R"({"sessions": [], "links": [{"source": 1, "target": 2, "dealy": 1}]})"),
                 "Did you mean \"delay\"");
}

using ScenarioFile = InFolder;

TEST_F(ScenarioFile, FindsItsTopologyBesideItselfAndPassesOnTheKeys)
{
    Write("net.txt", "\xC4 B 5\n");
    const auto path =
        Write("s.json", R"({"topology": "net.txt", "capacityUnit": "Gbps", "encoding": "cp1251"})");
    EXPECT_EQ(Links(ReadScenario(path).network), "Д-B 5 Gbps");
    EXPECT_EQ(Links(ReadScenario(path, {{"topology", Write("other", "X Y 2")}}).network),
              "X-Y 2 Gbps");
    EXPECT_ERROR(ReadScenario(Write("t.json", R"({"topology": "lost"})")),
                 "t.json:1: the topology \"lost\" does not exist");
    EXPECT_ERROR(ReadScenario(Write("u.json", R"({"topology": "u.json"})")), "is a scenario file");
}

TEST(ScenarioKeys, SetTheFieldOfTheirName)
{
    SolveOptions solve;
    RunOptions run;
    for (const auto& [key, value] : Overrides{{"solver", "literal"},
                                              {"timeLimit", "2min"},
                                              {"leastBandwidth", ""},
                                              {"codes", "adaptive"},
                                              {"transport", "link"},
                                              {"replan", "never"},
                                              {"controlDelay", "20ms"},
                                              {"generationSize", "64"},
                                              {"offeredLoad", "1.2"},
                                              {"burstLength", "3"},
                                              {"tolerance", "5%"}})
    {
        detail::SetOption(solve, run, key, value);
    }
    EXPECT_EQ(std::tie(solve.solver, solve.timeLimit, solve.leastBandwidth),
              std::tuple(Solver::LITERAL, 120, true));
    EXPECT_EQ(std::tie(run.codes, run.transport, run.replan),
              std::tuple(Codes::ADAPTIVE, Transport::LINK, Replan::NEVER));
    EXPECT_EQ(std::tie(run.controlDelay,
                       run.generationSize,
                       run.offeredLoad,
                       run.burstLength,
                       run.tolerance),
              std::tuple(0.02, 64U, 1.2, 3, 0.05));
    EXPECT_ERROR(detail::SetOption(solve, run, "offeredLoad", "0"), "offeredLoad is 0");
    EXPECT_EQ(run.offeredLoad, 1.2);
    run.duration = NAN;
    EXPECT_ERROR(detail::CheckOptions(solve, run), "duration is nan");
}

TEST(ScenarioKeys, AreAllInTheManual)
{
    const auto manual = Slurp("docs/scenarios.md") + Slurp("docs/formats.md");
    for (const auto& key : detail::GetScenarioKeys())
    {
        EXPECT_NE(manual.find("`" + std::string(key.name) + "`"), manual.npos) << key.name;
    }
}

} // namespace ns3::cflow::test
