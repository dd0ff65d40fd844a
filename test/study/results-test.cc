// SPDX-License-Identifier: GPL-2.0-or-later

#include "study-fixture.h"

#include <array>
#include <cmath>

namespace ns3::cflow::test
{
namespace
{

using namespace testing;
using Results = StudyTest;

TEST_F(Results, EveryBuiltInStudyPassesAtItsQuickSize)
{
    for (const std::string name :
         {"advantage", "overlay", "joins", "sessions", "fairness", "efficiency", "validation"})
    {
        Succeed({"study", name, "--quick", "--seeds=1", "--out=" + name});
        EXPECT_THAT(ReadColumn("status", name + "/runs.csv"), AllOf(SizeIs(Ge(3)), Each("ok")));
        EXPECT_THAT(Read(name + "/index.html"), AllOf(HasSubstr("<svg"), HasSubstr("<th")));
    }
}

TEST_F(Results, APrintedStudyIsAnOrdinaryFile)
{
    Write("s.json", Succeed({"study", "table2", "--print"}));
    Succeed({"study", "s.json", "--quick", "--out=out"});
    EXPECT_THAT(ReadColumn("advantage"),
                ElementsAre("1.066666667", "", "1.111111111", "", "1.125", ""));
    EXPECT_THAT(ReadColumn("steinerTrees"), ElementsAre("", "17", "", "26", "", "1113"));
}

TEST_F(Results, ListsAndCasesMultiply)
{
    Write("nets/b.csv", LINE);
    Write("nets/a.csv", LINE + "A,C,1Mbps\n");
    WriteStudy(R"("net": {"files": {"topology": "nets/*.csv", "source": "A", "receivers": "C"},
                          "made": {"model": "butterfly", "capacity": "4Mbps", "seeds": [5, 9]}},
                  "strategy": ["coding", "widest-tree"])");
    Succeed(STUDY);
    EXPECT_THAT(ReadColumn("optimalRate"),
                ElementsAreArray({"3000000",
                                  "2000000",
                                  "2000000",
                                  "2000000",
                                  "8000000",
                                  "8000000",
                                  "4000000",
                                  "4000000"}));
    EXPECT_THAT(ReadColumn("seed"), ElementsAre("1", "1", "1", "1", "5", "9", "5", "9"));
    EXPECT_EQ(ReadColumn("topology").at(0), "nets/a.csv");
}

TEST_F(Results, WeightsAndANewSessionDivideALink)
{
    Write("n.csv", "source,target,capacity\nA,B,6Mbps\n");
    WriteStudy(R"("topology": "n.csv", "members": "all",
                  "how": {"alone": {}, "late": {"newSession": "incremental"},
                          "again": {"newSession": "reoptimize", "weight2": [1, 2]}})");
    Succeed(STUDY);
    EXPECT_THAT(ReadColumn("lowestRate"), ElementsAre("6000000", "0", "3000000", "2000000"));
}

TEST_F(Results, ALateSessionMustGetItsDemand)
{
    Write("n.csv", "source,target,capacity\nA,B,6Mbps\n");
    WriteStudy(R"("topology": "n.csv", "members": "all", "newSession": "incremental",
                  "demand": ["3Mbps", "4Mbps"])");
    EXPECT_EQ(Cflow(STUDY).status, 1);
    EXPECT_THAT(ReadColumn("lowestRate"), ElementsAre("3000000", ""));
    EXPECT_THAT(ReadColumn("message"), ElementsAre("", HasSubstr("the most is 2 Mbps")));
}

TEST_F(Results, OptionsReplaceTheFilesValues)
{
    WriteStudy(R"("model": "butterfly", "strategy": ["coding", "unicast"], "seeds": 9)");
    Succeed({"study", "s.json", "--out=out", "--strategy=trees", "--seeds=2", "--RngRun=5"});
    EXPECT_THAT(ReadColumn("optimalRate"), ElementsAre("18750000", "18750000"));
    EXPECT_THAT(ReadColumn("seed"), ElementsAre("5", "6"));
}

TEST_F(Results, TheSummaryHasStudentsInterval)
{
    WriteStudy(RANDOM + R"(, "seeds": 3)");
    Succeed(STUDY);
    double sum = 0;
    double squares = 0;
    for (const std::string& rate : ReadColumn("optimalRate"))
    {
        sum += std::stod(rate);
        squares += std::pow(std::stod(rate), 2);
    }
    const double margin = 4.302652730 * std::sqrt((squares - sum * sum / 3) / 2 / 3);
    const Row row = ReadCsv("out/summary.csv").at(3);
    EXPECT_EQ(row.at("measure"), "optimalRate");
    EXPECT_GT(margin, 1e6);
    EXPECT_NEAR(std::stod(row.at("low")), sum / 3 - margin, 1);
    EXPECT_NEAR(std::stod(row.at("high")), sum / 3 + margin, 1);
}

TEST_F(Results, PooledRunsOfOneSeedGiveNoInterval)
{
    WriteStudy(R"("model": "butterfly", "capacity": ["1Mbps", "2Mbps"])",
               R"("tables": [{"rows": ["model"], "values": ["optimalRate"]}])");
    EXPECT_THAT(Succeed(STUDY), ContainsRegex("butterfly +3\n"));
}

TEST_F(Results, AnAttributeReachesOnlyItsOwnRuns)
{
    WriteStudy(R"("model": "butterfly", "packets": true,
                  "gap": {"none": {}, "long": {"ns3::PointToPointNetDevice::InterframeGap": "1ms"}})");
    const std::string environment = "NS_ATTRIBUTE_DEFAULT=InterframeGap=1ms";
    EXPECT_EQ(Wait(Start({environment, GetProgram(), "study", "s.json", "--out=out"})).status, 0);
    EXPECT_THAT(ReadColumn("verdict"), ElementsAre("passed", "passed"));
    EXPECT_NEAR(std::stod(ReadColumn("measuredGoodput").at(0)), 2 * 8 * 1406 / 1163.2e-6, 1e4);
    EXPECT_NEAR(std::stod(ReadColumn("measuredGoodput").at(1)), 2 * 8 * 1406 / 2163.2e-6, 1e4);
}

TEST_F(Results, NamesThatCameAfterVersionOneAreStillFreeToUse)
{
    WriteStudy(
        R"("model": "butterfly", "demand": {"low": {"capacity": "1Mbps"}, "high": {"capacity": "3Mbps"}})",
        R"("ratios": {"cost": {"of": "bandwidth", "to": {"demand": "low"}}}, "tables": [{"rows": ["demand"], "values": ["cost"]}])");
    EXPECT_THAT(Succeed(STUDY), ContainsRegex("high +3\n"));
    EXPECT_THAT(ReadColumn("cost"), ElementsAre("", "3"));
}

TEST_F(Results, CasesMayBeNamedAfterLaterParametersAndTheVerdict)
{
    WriteStudy(R"("model": "butterfly", "packets": true, "uplink": {"u": {}}, "downlink": {"d": {}},
                  "maxCost": {"m": {}}, "verdict": {"v": {}})");
    Succeed(STUDY);
    EXPECT_THAT(ReadCsv("out/runs.csv"),
                ElementsAre(IsSupersetOf(Row{{"uplink", "u"},
                                             {"downlink", "d"},
                                             {"maxCost", "m"},
                                             {"verdict", "v"},
                                             {"cflow-verdict", "passed"}})));
}

TEST_F(Results, ANoticeCountsOnceForEachRun)
{
    WriteStudy(R"("model": "grid", "width": 3, "height": 3, "members": 2, "sessions": 2,
                  "packets": true, "duration": "100ms")");
    EXPECT_THAT(Succeed(STUDY), HasSubstr("1 run  A session was too short"));
}

TEST_F(Results, ALongTableSaysHowManyRowsItHas)
{
    WriteStudy(R"("model": "grid", "width": 2, "height": 2, "members": 2, "seeds": 2001)",
               R"("tables": [{"rows": ["seed"], "values": ["optimalRate"]}])");
    EXPECT_THAT(Succeed(STUDY),
                AllOf(HasSubstr("The first 50 of 2001 rows"), Not(HasSubstr("2000"))));
    EXPECT_THAT(Read("out/index.html"), HasSubstr("The first 2000 of 2001 rows"));
}

TEST_F(Results, NamesStayText)
{
    const std::string name = R"(=1+`touch made`; \"<b>\\)";
    WriteStudy(R"("model": "butterfly", "kind": {")" + name + R"(": {}, "plain": {}})",
               R"("title": "<script>",
                  "plots": [{"name": "p", "x": "kind", "y": "optimalRate", "series": "kind"}])");
    Succeed(STUDY);
    EXPECT_THAT(Read("out/runs.csv"), HasSubstr(R"(,"'=1+`touch made`; ""<b>\",)"));
    for (const std::string file : {"out/index.html", "out/plots/p.svg"})
    {
        EXPECT_THAT(Read(file), HasSubstr("&lt;b&gt;"));
        EXPECT_THAT(Read(file), Not(AnyOf(HasSubstr("<b>"), HasSubstr("<script"))));
    }
    EXPECT_THAT(Read("out/plots/p.gp"), Not(HasSubstr("`")));
    EXPECT_FALSE(exists(Path("made")));
}

TEST_F(Results, GnuplotDrawsLinesBarsAndDots)
{
    if (!IsInstalled("gnuplot"))
    {
        GTEST_SKIP() << "gnuplot is not installed";
    }
    WriteStudy(RANDOM + R"(, "nodes": [10, 20], "seeds": 2)",
               R"("plots": [{"x": "nodes", "y": "optimalRate"}, {"x": "model", "y": "efficiency"},
                            {"x": "bandwidth", "y": "optimalRate"}, {"x": "members", "y": "proven"}])");
    Succeed(STUDY);
    for (const std::string number : {"1", "2", "3", "4"})
    {
        EXPECT_THAT(Read("out/plots/plot" + number + ".pdf"), StartsWith("%PDF")) << number;
    }
}

TEST_F(Results, GnuplotIsOptional)
{
    const Ending ending =
        Wait(Start({"PATH=/none", GetProgram(), "study", "table2", "--quick", "--out=out"}));
    EXPECT_EQ(ending.status, 0);
    EXPECT_THAT(ending.out, HasSubstr("no PDF plots"));
    EXPECT_THAT(Read("out/plots/table2.svg"), StartsWith("<svg"));
}

TEST_F(Results, MistakesInTheFileAreRefusedBeforeAnythingIsWritten)
{
    const std::string base = "\"model\": \"grid\", \"members\": 3,\n";
    const std::vector<std::array<std::string, 3>> cases{
        {R"("stratgy": "trees")", "", R"(s.json:2: unknown parameter "stratgy". Did you mean)"},
        {R"("strategy": ["trees", "tres"])", "", "s.json:2: strategy"},
        {R"("width": [2, 2])", "", "twice"},
        {R"("width": [])", "", "empty"},
        {R"("nodes": 5)", "", "does not take nodes"},
        {R"("topology": "s.json")", "", "either a topology or a model"},
        {R"("topology": "*.gml")", "", "no file matches"},
        {R"("a": {"x": {"members": 4}})", "", "\"members\" is set twice"},
        {R"("seeds": 2, "a": {"x": {"seeds": 4}})", "", "\"seeds\" is set twice"},
        {R"("loss": {"x": {}})", "", "already has a meaning"},
        {R"("seeds": 0)", "", "at least 1"},
        {R"("seeds": 1000000, "width": [2, 3])", "", "at most"},
        {R"("ns3::Node::Colour": 1)", "", "Colour"},
        {R"("ns3::cflow::Settings::SymbolSize": 64)", "", "scenario key"},
        {R"("RngRun": 3)", "", "seeds"},
        {R"("width": 2)", R"("plot": [])", "plots"},
        {R"("width": 2)", R"("plots": [{"x": "width"}])", "\"y\" is missing"},
        {R"("width": 2)", R"("plots": [{"x": "width", "y": "rate"}])", "optimalRate"},
        {R"("width": 2)", R"("plots": [{"name": "../p", "x": "width", "y": "proven"}])", "letters"},
        {R"("width": 2)", R"("ratios": {"r": {"of": "proven", "to": {"width": 2}}})", "swept"},
        {R"("width": [2, 3])", R"("quick": {"width": [4]})", "width"}};
    for (const auto& [sweep, others, message] : cases)
    {
        WriteStudy(base + sweep, others);
        ExpectRefusal(STUDY, message);
    }
    Write("s.json", "[]");
    ExpectRefusal(STUDY, "a study is a JSON object");
    ExpectRefusal({"study", "joinz", "--out=out"}, "Did you mean \"joins\"");
    ExpectRefusal({"study", "joins"}, "--out=DIR");
    ExpectRefusal({"study", "joins", "--out=out", "--jobs=0"}, "at least 1");
    EXPECT_FALSE(exists(Path("out")));
}

} // namespace
} // namespace ns3::cflow::test
