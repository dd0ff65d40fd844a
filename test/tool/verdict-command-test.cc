// SPDX-License-Identifier: GPL-2.0-or-later

// Verdicts, given routings and background flows, as the program shows them.

#include "support/program.h"

#include <nlohmann/json.hpp>

namespace ns3::cflow::test
{
namespace
{

using nlohmann::json;
using testing::HasSubstr;

class Runs : public ProgramTest
{
  protected:
    Runs()
    {
        for (const char* name : {"butterfly.json", "butterfly-tree.json", "background.json"})
        {
            std::filesystem::copy(std::filesystem::path("examples") / name, Path(name));
        }
    }
};

TEST_F(Runs, OnlyStrictTakesAnInconclusiveRunAmiss)
{
    for (const char* command : {"run", "compare"})
    {
        const Ending strict = Cflow({command, "butterfly.json", "--duration=0.6", "--strict"});
        EXPECT_EQ(strict.status, 1);
        EXPECT_THAT(strict.out, HasSubstr("too short for a steady rate"));
        EXPECT_THAT(strict.out, testing::Not(HasSubstr("within the tolerance")));
        Succeed({command, "butterfly.json", "--duration=0.6", "--html=page.html"});
        EXPECT_THAT(Read("page.html"), HasSubstr("inconclusive"));
    }
    EXPECT_EQ(json::parse(Succeed({"run", "butterfly.json", "--strict", "--json"}))["verdict"],
              "passed");
}

TEST_F(Runs, AStudyCountsTheThreeVerdicts)
{
    Write(
        "s.json",
        R"({"sweep": {"packets": true, "topology": "butterfly.json", "duration": ["1ms", "0.5s", "5s"]}})");
    const json counts = json::parse(Cflow({"study", "s.json", "--out=all", "--json"}).out);
    EXPECT_EQ(counts["verdicts"], json::parse(R"({"passed": 1, "failed": 1, "inconclusive": 1})"));
    EXPECT_THAT(Read("all/runs.csv"), HasSubstr(",inconclusive\n"));

    Succeed({"study", "s.json", "--out=brief", "--duration=0.5s"});
    EXPECT_EQ(Cflow({"study", "s.json", "--out=brief", "--duration=0.5s", "--strict"}).status, 1);
}

TEST_F(Runs, AStudyStillTakesTheCapacityShareAsAnAttribute)
{
    Write(
        "s.json",
        R"({"sweep": {"packets": true, "model": "butterfly", "ns3::cflow::Settings::CapacityShare": 0.5}})");
    Succeed({"study", "s.json", "--out=out"});
    EXPECT_EQ(json::parse(Read("out/journal.jsonl"))["optimalRate"], 10e6);
}

TEST_F(Runs, TheClockSuitsThePacketsAndTheLinksInUse)
{
    Write("fast.json",
          R"({"links": [{"source": "S", "target": "R", "capacity": "800Gbps", "delay": "1us"},
        {"source": "S", "target": "idle", "capacity": "9600bps"}], "sessions": [{"sources": ["S"], "receivers": ["R"]}]})");
    Succeed({"run", "fast.json", "--strict"});
    Write("small.json",
          R"({"links": [{"source": "S", "target": "R", "capacity": "20Gbps", "delay": "1us"}],
        "sessions": [{"sources": ["S"], "receivers": ["R"]}]})");
    Succeed({"run", "small.json", "--strict", "--symbolSize=8"});
}

TEST_F(Runs, ARoutingComesFromAResultOrFromItsArcsAlone)
{
    Write("solved.json", Succeed({"solve", "butterfly.json", "--json"}));
    const json again = json::parse(
        Succeed({"run", "butterfly.json", "--routing=solved.json", "--strict", "--json"}));
    EXPECT_NEAR(again["sessions"][0]["optimalRate"].get<double>(), 2e6, 1);

    Write("overlay.json", Succeed({"solve", "butterfly.json", "--hosts=S", "--json"}));
    const json overlay = json::parse(Succeed(
        {"run", "butterfly.json", "--hosts=S", "--routing=overlay.json", "--strict", "--json"}));
    EXPECT_NEAR(overlay["sessions"][0]["optimalRate"].get<double>(), 1.5e6, 1);

    const json rows = json::parse(
        Succeed({"compare", "butterfly.json", "--routing=butterfly-tree.json", "--json"}));
    const json& own = rows["strategies"].back();
    EXPECT_EQ(own["name"], "own");
    EXPECT_EQ(own["verdict"], "passed");
    EXPECT_NEAR(own["optimalRate"].get<double>(), 1e6, 1);
    EXPECT_NEAR(own["upperBound"].get<double>(), 2e6, 1);
}

TEST_F(Runs, AFaultyRoutingIsRefusedWithItsPlace)
{
    const auto refuse = [&](const std::string& arcs, const std::string& text) {
        Write("r.json", "{\"sessions\": [{\"arcs\": [\n" + arcs + "]}]}");
        ExpectRefusal({"run", "butterfly.json", "--routing=r.json"}, text);
    };
    refuse(R"({"from": "S", "to": "A", "rate": "2Mbps"})",
           "\"S\" - \"A\", whose capacity is 1 Mbps");
    refuse(R"({"from": "S", "to": "A", "rate": "1Mbps"})",
           "does not lead from every source to receiver \"R1\"");
    refuse(R"({"from": "S", "to": "D", "rate": 1})",
           "r.json:2: there is no link from \"S\" to \"D\"");
    refuse(R"({"from": "S", "to": "A", "link": 1, "rate": 1})", "no link 1 from");
    refuse(R"({"from": "S", "to": "A", "rate": -1})", "r.json:2: rate");
    refuse(R"({"from": "S", "to": "A", "rates": 1})", "Did you mean \"rate\"");
    Write("r.json", R"({"sessions": []})");
    ExpectRefusal({"solve", "butterfly.json", "--routing=r.json"}, "it has 0, and there are 1");
}

TEST_F(Runs, AnEventsErrorHasItsLine)
{
    std::string text = Read("butterfly.json");
    Write("e.json",
          text.insert(
              2,
              R"("events": [{"time": 1, "type": "link-up", "source": "S", "target": "A"}],)"));
    ExpectRefusal({"run", "e.json"}, "e.json:2: the link-up event at 1 s: the link is not down");
}

TEST_F(Runs, BackgroundFlowsGetTheirShareAndAreObserved)
{
    const json result = json::parse(Succeed({"run", "background.json", "--duration=6s", "--json"}));
    EXPECT_NEAR(result["background"][0]["goodput"].get<double>(), 4.7e6, 0.6e6);
    EXPECT_EQ(result["events"][0]["type"], "other-traffic");
    EXPECT_NEAR(result["sessions"][0]["phases"].back()["optimalRate"].get<double>(),
                14.75e6,
                0.1e6);

    ExpectRefusal({"run", "background.json", "--linkModel=shared"}, "--linkModel=duplex");
    ExpectRefusal({"run", "background.json", "--duration=0"}, "need a duration");
    std::string text = Read("background.json");
    Write("b.json", text.replace(text.find("\"udp\""), 5, "\"tcp\""));
    ExpectRefusal({"run", "b.json"}, "a TCP flow has no rate");
}

} // namespace
} // namespace ns3::cflow::test
